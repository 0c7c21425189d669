import { type Airing, isOpen, type Upcoming } from "../../store/records/channel.js";
import { DAY, HOUR, MINUTE } from "../../util/time.js";
import { exclusionOf, exclusionOfScheduled } from "./filters.js";
import type { ChannelWithWatch } from "./watched-channels.js";

/** Further ahead than this, a schedule is usually a placeholder. */
export const MAX_NOTICE_MS = 30 * DAY;
/** Discord refuses a start in the past, by its own clock. */
const MIN_NOTICE_MS = MINUTE;
/** A stream that is later than this is no longer shown as happening. */
export const MAX_LATENESS_MS = 2 * HOUR;

/** Where a scheduled stream's time lies. `due` is too near or past for a new event, but keeps one that exists. */
export type Timing = "too-far" | "ahead" | "due" | "overdue";

export function timingOf(scheduledAt: number, now: number): Timing {
  const noticeMs = scheduledAt - now;
  if (noticeMs > MAX_NOTICE_MS) return "too-far";
  if (noticeMs >= MIN_NOTICE_MS) return "ahead";
  return -noticeMs < MAX_LATENESS_MS ? "due" : "overdue";
}

/** A stream that should have an event now. */
export interface WantedEvent {
  channel: ChannelWithWatch;
  item: Airing | Upcoming;
  startAt: number;
  phase: "ahead" | "due" | "live";
}

export function wantedEvent(
  channel: ChannelWithWatch,
  contentId: string,
  now: number,
): WantedEvent | undefined {
  const { options, record } = channel;
  // A stream that runs on into the next entry of a calendar is over for the one before.
  const airing = record.airings.find(
    (one) => isOpen(one) && (one.streamIds.includes(contentId) || one.calendarIds?.at(-1) === contentId),
  );
  if (airing) {
    const isWanted =
      !exclusionOfScheduled(options, { ...airing, id: contentId }) ||
      exclusionOf(options, airing) === "awaiting-details";
    return isWanted ? { channel, item: airing, startAt: airing.startedAt, phase: "live" } : undefined;
  }
  const item = record.upcoming.find(({ id }) => id === contentId);
  if (item?.scheduledAt === undefined || exclusionOfScheduled(options, item)) return undefined;
  const phase = timingOf(item.scheduledAt, now);
  return phase === "ahead" || phase === "due"
    ? { channel, item, startAt: item.scheduledAt, phase }
    : undefined;
}
