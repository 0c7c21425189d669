import type { ScheduledBroadcast } from "../../sdk/index.js";
import { type Airing, type ChannelRecord, isOpen, type Upcoming } from "../../store/records/channel.js";
import { DAY, HOUR } from "../../util/time.js";
import { detailsOf } from "../state/live-snapshot.js";

// No stream carries the id of its entry in a calendar, so only their times link the two.

/** Calendars repeat weekly, and a server can have only 100 events. */
const HORIZON_MS = 7 * DAY;
const MAX_ENTRIES = 14;
/** A stream that starts up to this long before an entry is that entry's. */
const MAX_EARLY_MS = HOUR;
/** An entry waits this long for its stream. */
export const MAX_LATE_MS = 2 * HOUR;
/** A stream that runs for days is only asked about the entries that a read can still bring. */
const MAX_CLAIMS = 5;

/** The record with the calendar as it was just read. */
export function withCalendar(
  record: ChannelRecord,
  entries: readonly ScheduledBroadcast[],
  now: number,
): ChannelRecord {
  const upcoming = entries
    .map((entry) => ({
      ...detailsOf(entry),
      id: entry.id,
      kind: entry.kind ?? "live",
      scheduledAt: +entry.scheduledStartAt,
      fromCalendar: true,
    }))
    .filter(({ scheduledAt }) => scheduledAt > now - MAX_LATE_MS && scheduledAt <= now + HORIZON_MS)
    .filter((item) => !record.airings.some((airing) => hasAired(airing, item)))
    .sort((one, other) => one.scheduledAt - other.scheduledAt)
    .slice(0, MAX_ENTRIES);
  if (upcoming.length === 0 && record.upcoming.length === 0) return record;
  return withEntriesSettled({ ...record, upcoming }, now);
}

/** Hands each entry whose stream is on air over to that stream, and drops those whose stream never came. */
export function withEntriesSettled(record: ChannelRecord, now: number): ChannelRecord {
  let { airings, upcoming } = record;
  for (const item of record.upcoming) {
    const { id, scheduledAt, fromCalendar } = item;
    if (!fromCalendar || scheduledAt === undefined) continue;
    const owner = airings.findLast((airing) => isStreamOf(airing, scheduledAt));
    if (!owner && now < scheduledAt + MAX_LATE_MS) continue;
    const calendarIds = [...(owner?.calendarIds ?? []), id].slice(-MAX_CLAIMS);
    airings = airings.map((airing) => (airing === owner ? { ...airing, calendarIds } : airing));
    upcoming = upcoming.filter((other) => other !== item);
  }
  return upcoming === record.upcoming ? record : { ...record, airings, upcoming };
}

/** It began for that time, or was still running then. A stream that began for one entry leaves the next to its time. */
function isStreamOf(airing: Airing, scheduledAt: number): boolean {
  if (!isOpen(airing) || airing.missingSince !== undefined) return false;
  if (airing.startedAt >= scheduledAt + MAX_LATE_MS) return false;
  const isEarlyStart = !airing.calendarIds && airing.startedAt >= scheduledAt - MAX_EARLY_MS;
  return isEarlyStart || airing.lastSeenAt >= scheduledAt;
}

/** A stream that ended before the entry's time was a sound check, or the entry has been moved, so it is ahead again. */
function hasAired({ calendarIds, endedAt }: Airing, { id, scheduledAt = 0 }: Upcoming): boolean {
  return Boolean(calendarIds?.includes(id)) && (endedAt === undefined || endedAt >= scheduledAt);
}
