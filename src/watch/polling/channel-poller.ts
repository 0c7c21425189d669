import type { BatchResult, Broadcast, UnifiedLiveError } from "../../sdk/index.js";
import { isApiCall } from "../../sdk/rest/manager.js";
import { isOpen } from "../../store/records/channel.js";
import { HOUR, SECOND } from "../../util/time.js";
import { fetchAdultMarks, needsAdultMark, withAdultMark } from "../metadata/adult-mark.js";
import { withExistence } from "../state/channel-updates.js";
import { type LiveSnapshot, toLiveSnapshot } from "../state/live-snapshot.js";
import type { ChannelStatus } from "../status.js";
import type { Checker, CheckerOptions } from "./checker.js";
import { Outage } from "./outage.js";
import { PollScheduler } from "./poll-scheduler.js";

/** This is used when a batch method states no size. */
const DEFAULT_BATCH_SIZE = 100;
/** A channel that is not found, or a host that has gone silent, may be back soon. After this long its stream is over. */
const VANISHED_AFTER_MS = HOUR;

/** Asks about every channel in turn, on platforms that can say who is live. */
export class ChannelPoller implements Checker {
  readonly #scheduler: PollScheduler;
  /** By channel, what its last check cost beyond its part of one call. */
  readonly #extraCalls = new Map<string, number>();

  constructor(private readonly options: CheckerOptions) {
    const { plugin, host, fixedIntervalMs, clock, logger } = options;
    const { broadcasts: batchSize } = plugin.batchSizes;
    this.#scheduler = new PollScheduler({
      ...options,
      batchSize: Number.isFinite(batchSize) ? batchSize : DEFAULT_BATCH_SIZE,
      concurrency: plugin.concurrency,
      intervalMs: fixedIntervalMs ?? plugin.watching.intervalSeconds * SECOND,
      outage: new Outage({ platform: plugin.name, route: "live", ...(host && { host }) }, clock, logger),
      extraCalls: () => [...this.#extraCalls.values()].reduce((sum, calls) => sum + calls, 0),
      check: (channelIds) => this.#check(channelIds),
    });
  }

  get periodMs(): number {
    return this.#scheduler.periodMs;
  }

  follow(channelIds: ReadonlySet<string>): void {
    for (const id of this.#extraCalls.keys()) if (!channelIds.has(id)) this.#extraCalls.delete(id);
    this.#scheduler.checkSoon(this.#scheduler.follow(channelIds));
  }

  checkSoon(channelId: string): void {
    this.#scheduler.checkSoon([channelId]);
  }

  reportLive(channelId: string, live: LiveSnapshot): void {
    this.options.observe(channelId, { type: "live", live });
  }

  sweep(): void {
    this.#scheduler.checkSoon();
  }

  status(channelId: string): Omit<ChannelStatus, "isPushed"> {
    const lagMs = (this.options.plugin.watching.listingLagSeconds ?? 0) * SECOND;
    return { ...this.#scheduler.status(channelId), expectedDelayMs: this.periodMs + lagMs };
  }

  async #check(channelIds: string[]): Promise<ReadonlyMap<string, UnifiedLiveError>> {
    const { plugin, states, onCall } = this.options;
    // A batch reports its failures by id, and throws only when we are stopping.
    const result = await this.#list(channelIds).catch(() => undefined);
    if (!result) return new Map();
    const { values, errors } = result;
    onCall(values.size > 0);

    const unmarked = new Map<string, Broadcast[]>();
    for (const id of channelIds) {
      this.#guarded(id, () => {
        const live = values.get(id);
        const needsMark = (broadcast: Broadcast): boolean => needsAdultMark(broadcast, states.get(id));
        if (plugin.watching.marksAdultOnChannel && live?.some(needsMark)) unmarked.set(id, live);
        else this.#observe(id, live, errors.get(id));
      });
    }
    if (unmarked.size === 0) return errors;
    const channels = await fetchAdultMarks([...unmarked.keys()], this.options);
    for (const [id, live] of unmarked) {
      const withMark = (broadcast: Broadcast): Broadcast => withAdultMark(broadcast, channels.get(id));
      this.#guarded(id, () => this.#observe(id, live.map(withMark)));
    }
    return errors;
  }

  /** The scheduler has paid for one call. Some plugins need more, such as a second page for a live channel. */
  async #list(channelIds: string[]): Promise<BatchResult<Broadcast[]>> {
    const { plugin, pollBudget, signal } = this.options;
    let calls = 0;
    const counted = plugin.withRequests((request) => {
      if (isApiCall(request) && ++calls > 1) pollBudget.spend();
      return request;
    });
    const result = await counted.withSignal(signal).batchGetBroadcasts(channelIds);
    for (const id of result.values.keys()) {
      if (calls > 1) this.#extraCalls.set(id, (calls - 1) / channelIds.length);
      else this.#extraCalls.delete(id);
    }
    return result;
  }

  #guarded(channelId: string, work: () => void): void {
    const { plugin, logger } = this.options;
    try {
      work();
    } catch (error) {
      logger.error(
        { err: error, platform: plugin.name, channelId },
        "The plugin returned a malformed broadcast",
      );
    }
  }

  #observe(channelId: string, live: Broadcast[] | undefined, error?: UnifiedLiveError): void {
    const { states, clock, observe } = this.options;
    if (live?.length) states.update(channelId, (record) => withExistence(record, true, clock.now()));
    if (live || this.#hasVanished(channelId, error))
      observe(channelId, { type: "listing", live: (live ?? []).map(toLiveSnapshot) });
    else observe(channelId, { type: "unknown" });
  }

  #hasVanished(channelId: string, error: UnifiedLiveError | undefined): boolean {
    const { states, clock, host } = this.options;
    const { airings } = states.get(channelId);
    const open = airings.filter(isOpen);
    // An owner may switch their server off within the grace, and leave it off for days. Its last word was "offline".
    const isSwitchedOff =
      host !== undefined && open.length > 0 && open.every(({ missingSince }) => missingSince !== undefined);
    return (
      (error?.code === "NOT_FOUND" || isSwitchedOff) &&
      airings.every(({ lastSeenAt }) => clock.now() - lastSeenAt > VANISHED_AFTER_MS)
    );
  }
}
