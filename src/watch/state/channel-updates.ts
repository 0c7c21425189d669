import type { Archive, ScheduledBroadcast } from "../../sdk/index.js";
import {
  type Airing,
  type ChannelRecord,
  CLIP_WINDOW_MS,
  isOpen,
  type Profile,
  type Recording,
  type Upload,
} from "../../store/records/channel.js";
import { HOUR } from "../../util/time.js";
import { type Observation, observe, type Rules } from "./airings.js";
import { detailsOf, finite } from "./live-snapshot.js";

/** How long an ended airing or an upload stays, for late edits and for `/watch status`. Every platform's terms allow it. */
const RETENTION_MS = 12 * HOUR;
/** This is several times what a feed lists. */
const MAX_SETTLED_IDS = 60;

export function withObservation(
  record: ChannelRecord,
  observation: Observation,
  now: number,
  rules: Rules,
): ChannelRecord {
  const [stream] = observation.type === "unknown" ? [] : [observation.live].flat();
  if (!stream && !record.airings.some(isOpen)) return record;
  const airings = observe(record.airings, observation, now, rules);
  return {
    ...record,
    airings,
    // A live answer carries today's name and link, which is how a rename reaches the cards.
    profile:
      stream && observation.type === "listing" ? { ...record.profile, ...stream.channel } : record.profile,
    upcoming: record.upcoming.filter(({ id }) => !airings.some(({ streamIds }) => streamIds.includes(id))),
  };
}

export function withProfile(record: ChannelRecord, profile: Profile, now: number): ChannelRecord {
  return { ...record, profile, profileAt: now };
}

export function withExistence(record: ChannelRecord, exists: boolean, now: number): ChannelRecord {
  return exists === (record.goneAt === undefined) ? record : { ...record, goneAt: exists ? undefined : now };
}

export function withUpcoming(record: ChannelRecord, scheduled: ScheduledBroadcast): ChannelRecord {
  const { id, kind = "live", startEstimated, scheduledStartAt } = scheduled;
  const item = {
    ...detailsOf(scheduled),
    id,
    kind,
    scheduledAt: startEstimated ? undefined : finite(+scheduledStartAt),
  };
  const index = record.upcoming.findIndex((other) => other.id === id);
  return { ...record, upcoming: index < 0 ? [...record.upcoming, item] : record.upcoming.with(index, item) };
}

function withoutUpcoming(record: ChannelRecord, id: string): ChannelRecord {
  const upcoming = record.upcoming.filter((item) => item.id !== id);
  return upcoming.length === record.upcoming.length ? record : { ...record, upcoming };
}

/** A finished video as it is now: the recording of an airing's part, a recent upload, or just something old. */
export function withFinishedVideo(record: ChannelRecord, video: Archive, now: number): ChannelRecord {
  const { id } = video;
  const airing = record.airings.findLast(({ streamIds }) => streamIds.includes(id));
  const settledIds = record.settledIds.filter((other) => other !== id);
  const wasSettled = settledIds.length < record.settledIds.length;
  // An unlisted video is not settled, so that it is looked at again when a list shows it.
  const isSettled = !video.unlisted;
  return {
    ...withoutUpcoming(airing ? withRecording(record, airing.key, video, id) : record, id),
    uploads: airing || video.startedAt ? record.uploads : withUpload(record.uploads, video, now),
    settledIds:
      isSettled === wasSettled
        ? record.settledIds
        : [...settledIds, ...(isSettled ? [id] : [])].slice(-MAX_SETTLED_IDS),
  };
}

function withUpload(uploads: Upload[], video: Archive, now: number): Upload[] {
  const known = uploads.find(({ id }) => id === video.id);
  const upload = {
    ...detailsOf(video),
    id: video.id,
    publishedAt: known?.publishedAt ?? Math.min(+video.publishedAt, now),
    durationSeconds: finite(video.duration) ?? 0,
    short: video.short || known?.short,
  };
  if (known) return uploads.map((other) => (other === known ? upload : other));
  return now - upload.publishedAt < RETENTION_MS && !upload.unlisted ? [...uploads, upload] : uploads;
}

/** A video was deleted or made private. As an upload or a recording it stays on record, so that its card can follow. */
export function withoutVideo(record: ChannelRecord, id: string): ChannelRecord {
  const hide = (recording: Recording): Recording =>
    recording.streamId === id ? { ...recording, unlisted: true } : recording;
  const withHiddenRecording = (airing: Airing): Airing => ({
    ...airing,
    recording: airing.recording && hide(airing.recording),
    earlierRecordings: airing.earlierRecordings?.map(hide),
  });
  return {
    ...withoutUpcoming(record, id),
    airings: record.airings.map((airing) =>
      airing.streamIds.includes(id) ? withHiddenRecording(airing) : airing,
    ),
    uploads: record.uploads.map((upload) => (upload.id === id ? { ...upload, unlisted: true } : upload)),
  };
}

/** `streamId` names the part that `archive` records, and is the latest by default. */
export function withRecording(
  record: ChannelRecord,
  airingKey: string,
  archive: Archive,
  streamId?: string,
): ChannelRecord {
  const { url, thumbnailUrl, unlisted, title } = detailsOf(archive);
  const end = finite(Number(archive.endedAt));
  const recorded = (airing: Airing): Airing => {
    const { streamIds, earlierRecordings = [] } = airing;
    const recording = { url, thumbnailUrl, unlisted, streamId: streamId ?? streamIds.at(-1) };
    if (recording.streamId === streamIds.at(-1)) {
      // The platform knows the end better than our polls do.
      // The grace still runs from now, as a next part may not have been found yet.
      const ending = end !== undefined && isOpen(airing) && { lastSeenAt: end };
      // It may have turned public after we last saw it live. That counts once it cannot be posted as live any more.
      const isPublicNow = airing.unlisted && !unlisted && airing.missingSince !== undefined;
      return { ...airing, recording, ...ending, ...(isPublicNow && { title, unlisted }) };
    }
    const latestFirst = [recording, ...earlierRecordings];
    return {
      ...airing,
      earlierRecordings: streamIds.flatMap((id) => latestFirst.find((other) => other.streamId === id) ?? []),
    };
  };
  return {
    ...record,
    airings: record.airings.map((airing) => (airing.key === airingKey ? recorded(airing) : airing)),
  };
}

export function pruned(record: ChannelRecord, now: number): ChannelRecord {
  const isKept = (time: number | undefined): boolean => time === undefined || now - time < RETENTION_MS;
  // An end that was noticed late, after downtime, still gets its full time.
  const airings = record.airings.filter(
    (airing) => isOpen(airing) || isKept(airing.missingSince ?? airing.endedAt),
  );
  const uploads = record.uploads.filter(({ publishedAt }) => isKept(publishedAt));
  const clips = record.clips?.some(({ createdAt }) => now - createdAt < CLIP_WINDOW_MS)
    ? record.clips
    : undefined;
  const isSame =
    airings.length === record.airings.length &&
    uploads.length === record.uploads.length &&
    clips === record.clips;
  return isSame ? record : { ...record, airings, uploads, clips };
}
