import { type Airing, type ChannelRecord, SETTLE_MS } from "../../store/records/channel.js";
import { MINUTE } from "../../util/time.js";

/** Some titles carry a counter. This many changes in this long earn no more checks. */
const RESTLESS = { changes: 3, withinMs: 5 * MINUTE };

/** The streams that have just changed, and are worth asking about again as soon as that could have settled. */
export function newlyChanged(record: ChannelRecord, before: ChannelRecord): Airing[] {
  return record.airings.filter((airing) => {
    const earlier = counterpart(airing, before);
    if (!earlier || earlier.changedAt === airing.changedAt) return false;
    const recent = airing.revisions?.filter(({ until }) => airing.changedAt - until < RESTLESS.withinMs);
    return earlier.category !== airing.category || (recent?.length ?? 0) < RESTLESS.changes;
  });
}

/** Whether a stream has now been seen to keep its latest change. */
export function hasNewlySettled(record: ChannelRecord, before: ChannelRecord): boolean {
  return record.airings.some((airing) => {
    const earlier = airing.revisions && counterpart(airing, before);
    return earlier !== undefined && isSettled(airing) && !isSettled(earlier);
  });
}

function isSettled({ lastSeenAt, changedAt }: Airing): boolean {
  return lastSeenAt - changedAt >= SETTLE_MS;
}

function counterpart({ key }: Airing, { airings }: ChannelRecord): Airing | undefined {
  return airings.find((other) => other.key === key);
}
