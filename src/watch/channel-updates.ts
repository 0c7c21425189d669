import type { Archive, Channel, ScheduledBroadcast } from "../sdk/index.js";
import { type Airing, type ChannelRecord, isOpen } from "../store/records/channel.js";
import { HOUR } from "../store/time.js";
import { type Observation, observe, type Rules } from "./airings.js";
import { detailsOf, finite } from "./sighting.js";

/** How long an ended airing or an upload stays, for late edits and for `/watch status`. Within every platform's terms. */
const AFTERLIFE_MS = 12 * HOUR;
/** Several times what a feed lists. */
const MOST_SETTLED_IDS = 60;

export function withObservation(
  record: ChannelRecord,
  observation: Observation,
  now: number,
  rules: Rules,
): ChannelRecord {
  const [sighting] = observation.type === "unknown" ? [] : [observation.live].flat();
  if (!sighting && !record.airings.some(isOpen)) return record;
  const airings = observe(record.airings, observation, now, rules);
  return {
    ...record,
    airings,
    // A live answer carries today's name and link, which is how a rename reaches the cards.
    profile:
      sighting && observation.type === "listing"
        ? { ...record.profile, ...sighting.channel }
        : record.profile,
    upcoming: record.upcoming.filter(({ id }) => !airings.some(({ streamIds }) => streamIds.includes(id))),
  };
}

export function withProfile(
  record: ChannelRecord,
  { name, url, thumbnail }: Channel,
  now: number,
): ChannelRecord {
  return { ...record, profile: { name, url, avatarUrl: thumbnail?.url }, profileAt: now };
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

export function withoutUpcoming(record: ChannelRecord, id: string): ChannelRecord {
  const upcoming = record.upcoming.filter((item) => item.id !== id);
  return upcoming.length === record.upcoming.length ? record : { ...record, upcoming };
}

/** A finished video: the recording of an airing, a new upload, or just something old. */
export function withFinishedVideo(record: ChannelRecord, video: Archive, now: number): ChannelRecord {
  const { id } = video;
  const airing = record.airings.findLast(({ streamIds }) => streamIds.at(-1) === id);
  const publishedAt = +video.publishedAt;
  const isNewUpload =
    !video.startedAt &&
    !airing &&
    now - publishedAt < AFTERLIFE_MS &&
    !record.uploads.some((upload) => upload.id === id);
  const upload = { ...detailsOf(video), id, publishedAt, durationSeconds: finite(video.duration) ?? 0 };
  return {
    ...withoutUpcoming(airing ? withRecording(record, airing.key, video) : record, id),
    uploads: isNewUpload ? [...record.uploads, upload] : record.uploads,
    settledIds: record.settledIds.includes(id)
      ? record.settledIds
      : [...record.settledIds, id].slice(-MOST_SETTLED_IDS),
  };
}

export function withRecording(record: ChannelRecord, airingKey: string, archive: Archive): ChannelRecord {
  const { url, thumbnailUrl } = detailsOf(archive);
  const end = finite(Number(archive.endedAt));
  const recorded = (airing: Airing): Airing => ({
    ...airing,
    recording: { url, thumbnailUrl },
    // The platform knows the end better than our polls do.
    // The grace still runs from now, as a next part may be unfound.
    ...(end !== undefined && isOpen(airing) && { lastSeenAt: end }),
  });
  return {
    ...record,
    airings: record.airings.map((airing) => (airing.key === airingKey ? recorded(airing) : airing)),
  };
}

export function pruned(record: ChannelRecord, now: number): ChannelRecord {
  const isKept = (time: number | undefined): boolean => time === undefined || now - time < AFTERLIFE_MS;
  // An end that was noticed late, after downtime, still gets its full time.
  const airings = record.airings.filter(
    (airing) => isOpen(airing) || isKept(airing.missingSince ?? airing.endedAt),
  );
  const uploads = record.uploads.filter(({ publishedAt }) => isKept(publishedAt));
  const isSame = airings.length === record.airings.length && uploads.length === record.uploads.length;
  return isSame ? record : { ...record, airings, uploads };
}
