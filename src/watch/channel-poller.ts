import type { BatchResult, Broadcast, UnifiedLiveError } from "../sdk/index.js";
import { HOUR, SECOND } from "../store/time.js";
import { needsAdultMark, withAdultMark } from "./adult-mark.js";
import type { Observation } from "./airings.js";
import type { Checker, CheckerOptions } from "./checker.js";
import { Outage } from "./outage.js";
import { Rotation } from "./rotation.js";
import { type Sighting, toSighting } from "./sighting.js";
import type { ChannelStatus } from "./status.js";

/** For a batch method that states no size. */
const DEFAULT_BATCH_SIZE = 100;
/** "Not found" may be an outage too. After this long it is a banned or deleted account, and its stream is over. */
const VANISHED_AFTER_MS = HOUR;

/** For platforms that can say who is live: asks about every channel in turn. */
export class ChannelPoller implements Checker {
  readonly #rotation: Rotation;

  constructor(private readonly options: CheckerOptions) {
    const { plugin, allowance, fixedIntervalMs, clock, logger, signal } = options;
    const { broadcasts: batchSize } = plugin.batchSizes;
    this.#rotation = new Rotation({
      batchSize: Number.isFinite(batchSize) ? batchSize : DEFAULT_BATCH_SIZE,
      concurrency: plugin.concurrency,
      intervalMs: fixedIntervalMs ?? plugin.watching.intervalSeconds * SECOND,
      outage: new Outage({ platform: plugin.name, route: "live" }, clock, logger),
      allowance,
      clock,
      signal,
      check: (channelIds) => this.#check(channelIds),
    });
  }

  get periodMs(): number {
    return this.#rotation.periodMs;
  }

  follow(channelIds: ReadonlySet<string>): void {
    this.#rotation.hurry(this.#rotation.follow(channelIds));
  }

  hurry(channelId: string): void {
    this.#rotation.hurry([channelId]);
  }

  glimpse(channelId: string, live: Sighting): void {
    this.options.observe(channelId, { type: "glimpse", live });
  }

  sweep(): void {
    this.#rotation.hurry();
  }

  status(channelId: string): Omit<ChannelStatus, "isPushed"> {
    const lagMs = (this.options.plugin.watching.listingLagSeconds ?? 0) * SECOND;
    return { ...this.#rotation.status(channelId), expectedDelayMs: this.periodMs + lagMs };
  }

  async #check(channelIds: string[]): Promise<ReadonlyMap<string, UnifiedLiveError>> {
    const { plugin, logger, signal, observe, onCall } = this.options;
    const result = await plugin
      .withSignal(signal)
      .batchGetBroadcasts(channelIds)
      .then((listed) => (plugin.watching.marksAdultOnChannel ? this.#withAdultMarks(listed) : listed))
      .catch(() => undefined);
    // A batch reports its failures by id, and throws only when we are stopping.
    if (!result) return new Map();
    onCall(result.values.size > 0);
    for (const id of channelIds) {
      try {
        observe(id, this.#observation(id, result.values.get(id), result.errors.get(id)));
      } catch (error) {
        logger.error(
          { err: error, platform: plugin.name, channelId: id },
          "The plugin returned a malformed broadcast",
        );
      }
    }
    return result.errors;
  }

  async #withAdultMarks(listed: BatchResult<Broadcast[]>): Promise<BatchResult<Broadcast[]>> {
    const { plugin, book, allowance, signal } = this.options;
    const unmarked = [...listed.values].filter(([id, live]) =>
      live.some((broadcast) => needsAdultMark(broadcast, book.get(id))),
    );
    if (unmarked.length === 0) return listed;
    allowance.spend();
    const channels = await plugin.withSignal(signal).batchGetChannels(unmarked.map(([id]) => id));
    const values = new Map(listed.values);
    for (const [id, live] of unmarked) {
      const channel = channels.values.get(id);
      values.set(
        id,
        live.map((broadcast) => withAdultMark(broadcast, channel)),
      );
    }
    return { ...listed, values };
  }

  #observation(
    channelId: string,
    live: Broadcast[] | undefined,
    error: UnifiedLiveError | undefined,
  ): Observation {
    if (live) return { type: "listing", live: live.map(toSighting) };
    const { book, clock } = this.options;
    const hasVanished =
      error?.code === "NOT_FOUND" &&
      book.get(channelId).airings.every(({ lastSeenAt }) => clock.now() - lastSeenAt > VANISHED_AFTER_MS);
    return hasVanished ? { type: "listing", live: [] } : { type: "unknown" };
  }
}
