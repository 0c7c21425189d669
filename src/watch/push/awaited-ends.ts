import type { Clock, PushSession } from "../../sdk/index.js";
import { type Airing, type ChannelRecord, isOpen } from "../../store/records/channel.js";
import { MINUTE } from "../../util/time.js";
import type { Rules } from "../state/airings.js";

/** After a time in which an end may have been lost, a push session gets this long to find that out. */
const DOUBT_MS = 3 * MINUTE;

/** The channels whose stream only a push has told of, and whose end the push session will report too. */
export class AwaitedEnds {
  /** By channel, until when its stream may already be over without our knowing. */
  readonly #doubtedUntil = new Map<string, number>();
  #session: PushSession | undefined;

  /** Takes up the streams that were still awaited, past the listing's usual lag, when their records were stored. */
  constructor(
    records: Iterable<[channelId: string, record: ChannelRecord]>,
    private readonly clock: Clock,
  ) {
    const wasAwaited = (airing: Airing): boolean =>
      isOpen(airing) && airing.lastSeenAt > (airing.unlistedUntil ?? airing.lastSeenAt);
    for (const [channelId, { airings }] of records) {
      if (airings.some(wasAwaited)) this.#doubtedUntil.set(channelId, clock.now() + DOUBT_MS);
    }
  }

  get isEmpty(): boolean {
    return this.#doubtedUntil.size === 0;
  }

  /** Without a session that reports ends, none is awaited. */
  reportedBy(session: PushSession | undefined): void {
    this.#session = session;
    if (session?.awaitEnds) this.#tellSession();
    else this.#doubtedUntil.clear();
  }

  stateOf(channelId: string): Rules["awaitedEnd"] {
    const until = this.#doubtedUntil.get(channelId);
    if (until === undefined) return undefined;
    return this.clock.now() < until ? "maybe-lost" : "to-come";
  }

  add(channelId: string): void {
    if (!this.#session?.awaitEnds) return;
    this.#doubtedUntil.set(channelId, 0);
    this.#tellSession();
  }

  /** The platform could not be reached. */
  doubt(channelId: string): void {
    if (this.#doubtedUntil.has(channelId)) this.#doubtedUntil.set(channelId, this.clock.now() + DOUBT_MS);
  }

  delete(channelId: string): void {
    if (this.#doubtedUntil.delete(channelId)) this.#tellSession();
  }

  #tellSession(): void {
    this.#session?.awaitEnds?.([...this.#doubtedUntil.keys()]);
  }
}
