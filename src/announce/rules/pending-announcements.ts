import type { Airing, Upcoming, Upload } from "../../store/records/channel.js";
import type { Post } from "../../store/records/delivery.js";
import { type Kind, type WatchOptions, watchedSince } from "../../store/records/guild.js";
import { MINUTE, SECOND } from "../../util/time.js";
import { exclusionOf, exclusionOfScheduled, withKind } from "./filters.js";
import { hasLapsed, pickedAt } from "./member-watches.js";
import type { ChannelWithWatch } from "./watched-channels.js";

const LATE_MS = 30 * MINUTE;
/** A stream that nobody has seen for this long may be over, so it waits for the next successful check. */
const STALE_MS = 10 * MINUTE;
const STALE_RECHECK_MS = 15 * SECOND;
/** The first check follows a new watch at once, so a stream without a start time that it finds was live already. */
const FIRST_CHECK_MS = 2 * MINUTE;

/** What came due before this process started waits this long, so that the platform can say whether it still holds. */
const RECHECK_AFTER_START_MS = 30 * SECOND;

/** Something that a watch wants posted. */
export interface PendingAnnouncement {
  type: Post["type"];
  kind: Kind;
  channel: ChannelWithWatch;
  id: string;
  /** When it happened, for ordering. */
  at: number;
  /** When it may be posted, or should be looked at again. */
  dueAt: number;
  /** Why it gets no ping. */
  silence: Post["silence"];
}

export interface Moment {
  now: number;
  /** When this process started. */
  startedAt: number;
}

export function pendingAnnouncementsOf(channel: ChannelWithWatch, moment: Moment): PendingAnnouncement[] {
  if (channel.watch.paused) return [];
  const { airings, upcoming, uploads } = channel.record;
  return [
    ...airings.flatMap((airing) => pendingLive(channel, airing, moment)),
    ...upcoming.flatMap((item) => pendingReminder(channel, item, moment)),
    ...uploads.flatMap((upload) => pendingUpload(channel, upload, moment)),
  ];
}

function pendingLive(channel: ChannelWithWatch, airing: Airing, moment: Moment): PendingAnnouncement[] {
  const { now, startedAt } = moment;
  if (airing.missingSince !== undefined || exclusionOf(channel.options, airing)) return [];
  if (hasLapsed(channel.via, airing)) return [];
  const isConfirmed = airing.lastSeenAt >= Math.max(startedAt, now - STALE_MS);
  const dueAt = isConfirmed ? now : now + STALE_RECHECK_MS;
  const silence = liveSilence(channel, airing, now);
  return [{ type: "live", kind: airing.kind, channel, id: airing.key, at: airing.startedAt, dueAt, silence }];
}

function liveSilence(
  { watch, options, via }: ChannelWithWatch,
  airing: Airing,
  now: number,
): Post["silence"] {
  // If it did not match from its start, it counts from the change that made it match.
  const matchedAt =
    pickedAt(via, airing) ?? airing.revisions?.findLast((revision) => exclusionOf(options, revision))?.until;
  if (matchedAt === undefined ? wasLiveWhenAdded(watch, airing) : matchedAt < watchedSince(watch))
    return "already-live";
  return now - (matchedAt ?? airing.startedAt) > LATE_MS ? "late" : undefined;
}

export function wasLiveWhenAdded(watch: ChannelWithWatch["watch"], airing: Airing): boolean {
  const { liveWhenAdded } = watch;
  const addedAt = watchedSince(watch);
  if (airing.firstSeenAt < addedAt) return true;
  // The lookup made when adding outranks a start time, which comes from another clock than ours.
  if (liveWhenAdded === false) return false;
  const isFromFirstCheck = airing.firstSeenAt - addedAt < FIRST_CHECK_MS;
  if (airing.startEstimated || (liveWhenAdded && isFromFirstCheck)) return isFromFirstCheck;
  // Start times are rounded down to the second.
  return airing.startedAt <= addedAt - (liveWhenAdded ? 0 : SECOND);
}

function pendingReminder(channel: ChannelWithWatch, item: Upcoming, moment: Moment): PendingAnnouncement[] {
  const { options } = channel;
  const { id, scheduledAt } = item;
  if (!options.kinds.includes("reminder") || scheduledAt === undefined || scheduledAt <= moment.now)
    return [];
  if (exclusionOfScheduled(options, item)) return [];
  const at = reminderTime(options, scheduledAt);
  if (at < (channel.watch.resumedAt ?? 0)) return [];
  return [
    {
      type: "reminder",
      kind: "reminder",
      channel,
      id,
      at,
      dueAt: dueTime(at, channel, moment),
      silence: undefined,
    },
  ];
}

export function reminderTime({ reminderMinutes }: WatchOptions, scheduledAt: number): number {
  return scheduledAt - reminderMinutes * MINUTE;
}

function dueTime(at: number, { watch }: ChannelWithWatch, { startedAt }: Moment): number {
  return Math.max(at, watchedSince(watch)) < startedAt ? startedAt + RECHECK_AFTER_START_MS : at;
}

function pendingUpload(channel: ChannelWithWatch, upload: Upload, moment: Moment): PendingAnnouncement[] {
  const { id, publishedAt: at } = upload;
  if (at <= watchedSince(channel.watch) - SECOND) return [];
  if (exclusionOf(channel.options, withKind(upload))) return [];
  const silence = moment.now - at > LATE_MS ? "late" : undefined;
  return [
    {
      type: "upload",
      kind: withKind(upload).kind,
      channel,
      id,
      at,
      dueAt: dueTime(at, channel, moment),
      silence,
    },
  ];
}
