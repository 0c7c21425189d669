import { type Airing, latestStartOf, type Upcoming } from "../../store/records/channel.js";
import { MINUTE } from "../../util/time.js";

// A dual stream is one show that a channel sends twice, wide and upright. Only their times link the two halves.

const MAX_START_GAP_MS = 2 * MINUTE;

export function isDualStream(one: Airing, other: Airing): boolean {
  // Under a clock that is behind, a half that was seen at once is dated by us, and one found later by the platform.
  const startsOf = (airing: Airing): number[] => [
    airing.startedAt,
    airing.statedStartAt ?? airing.startedAt,
    latestStartOf(airing),
  ];
  const beganBeforeEndOf = (first: Airing, second: Airing): boolean =>
    first.startedAt < (second.endedAt ?? Number.POSITIVE_INFINITY);
  return (
    one.kind === other.kind &&
    beganBeforeEndOf(one, other) &&
    beganBeforeEndOf(other, one) &&
    startsOf(one).some((start) => startsOf(other).some((otherStart) => areClose(start, otherStart)))
  );
}

export function isDualSchedule(one: Upcoming, other: Upcoming): boolean {
  if (one.scheduledAt === undefined || other.scheduledAt === undefined) return false;
  return one.kind === other.kind && areClose(one.scheduledAt, other.scheduledAt);
}

function areClose(time: number, other: number): boolean {
  return Math.abs(time - other) <= MAX_START_GAP_MS;
}
