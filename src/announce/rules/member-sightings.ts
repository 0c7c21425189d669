import { isOver, type MemberStream, type Sighting } from "../../store/records/member-streams.js";
import { HOUR, MINUTE } from "../../util/time.js";

/** While any member of a server streams, the gateway says so this often. */
export const SIGHTING_INTERVAL_MS = 5 * MINUTE;
/** A member who is streaming both before and after a longer downtime is taken to have begun again. */
const MAX_UNSEEN_MS = 6 * HOUR;

/** Brings a server's streams into line with who is streaming now. It takes the members' ids as keys. */
export function applySightings(
  streams: MemberStream[],
  sightings: ReadonlyMap<string, Sighting>,
  { now, graceMs }: { now: number; graceMs: number },
): void {
  const unmatched = new Map(sightings);
  for (const stream of streams.filter((one) => !isOver(one, now))) {
    const sighting = unmatched.get(stream.memberId);
    const unseenMs = now - stream.seenAt;
    if (unseenMs > MAX_UNSEEN_MS) stream.stopped = { at: stream.seenAt, graceUntil: now };
    else if (sighting) {
      const { status, voiceChannelId } = sighting;
      Object.assign(stream, { status, voiceChannelId, seenAt: now, stopped: undefined });
      unmatched.delete(stream.memberId);
    } else {
      const at = unseenMs > 2 * SIGHTING_INTERVAL_MS ? stream.seenAt : now;
      stream.stopped ??= { at, graceUntil: now + graceMs };
    }
  }
  for (const [memberId, sighting] of unmatched)
    streams.push({ memberId, ...sighting, startedAt: now, seenAt: now, lookup: {} });
}
