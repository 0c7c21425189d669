import {
  backoffMs,
  type Clock,
  type Logger,
  type OpenSocket,
  type PlatformPlugin,
  type PushEvent,
  type PushSession,
  type PushStatus,
  sleep,
} from "../sdk/index.js";
import { wantsSchedule } from "../store/calendar-options.js";
import { collectionOf } from "../store/collections.js";
import type { JobPriority, Lease } from "../store/coordinator.js";
import type { Guilds } from "../store/guilds.js";
import { type ChannelRecord, isOpen, SETTLE_MS } from "../store/records/channel.js";
import type { Table } from "../store/table.js";
import { DAY, MINUTE, SECOND } from "../util/time.js";
import { Collections } from "./collections/collections.js";
import type { CollectionRules } from "./collections/options.js";
import { FeedTracker } from "./feeds/feed-tracker.js";
import { MetadataRefresher } from "./metadata/metadata-refresher.js";
import { ChannelPoller } from "./polling/channel-poller.js";
import type { Checker, CheckerOptions } from "./polling/checker.js";
import { DeadlineTimer } from "./polling/deadline-timer.js";
import { HostPollers } from "./polling/host-pollers.js";
import { PollBudget } from "./polling/poll-budget.js";
import { AwaitedEnds } from "./push/awaited-ends.js";
import { type Notice, noticeOfPush } from "./push/notice.js";
import { withEntriesSettled } from "./schedules/calendar.js";
import { ScheduleReader } from "./schedules/schedule-reader.js";
import type { Observation } from "./state/airings.js";
import { ChannelStateCache } from "./state/channel-state-cache.js";
import { pruned, withObservation } from "./state/channel-updates.js";
import { newlyChanged } from "./state/settling.js";
import type { ChannelStatus } from "./status.js";
import type { WatchIndex } from "./watch-index.js";

const UPKEEP_MS = 30 * SECOND;
/** Lets a burst of changes, such as an import, be taken in one go. */
const FOLLOW_DELAY_MS = 100;
const MAX_HEARTBEAT_MS = 150 * SECOND;

export interface PlatformWatcherOptions {
  plugin: PlatformPlugin;
  table: Table<ChannelRecord>;
  guilds: Guilds;
  index: WatchIndex;
  rules: CollectionRules;
  graceMs: number;
  fixedIntervalMs: number | undefined;
  callbackUrl: string | undefined;
  openSocket: OpenSocket;
  clock: Clock;
  logger: Logger;
  onStored(channelId: string, priority: JobPriority): void;
  onCall(succeeded: boolean): void;
  /** A new broadcast was seen, this long after its start. */
  onDetected(delayMs: number): void;
}

/** Watches one platform's channels, in the one process that holds its lease. */
export class PlatformWatcher {
  readonly #checker: Checker;
  readonly #metadata: MetadataRefresher;
  readonly #followTimer: DeadlineTimer;
  readonly #startedAt: number;
  readonly #awaitedEnds: AwaitedEnds;
  readonly #collections: Collections | undefined;
  readonly #schedules: ScheduleReader | undefined;
  #push: PushSession | undefined;
  #isPushStarted = false;
  /** The watched channels, and those whose last watch was removed in mid-stream: their cards still need an end. */
  #followed = new Set<string>();

  private constructor(
    private readonly options: PlatformWatcherOptions,
    private readonly states: ChannelStateCache,
    private readonly signal: AbortSignal,
  ) {
    const { plugin, clock } = options;
    const checking: CheckerOptions = {
      ...options,
      states,
      signal,
      pollBudget: PollBudget.of(clock, plugin.rest.rateLimitStrategy),
      observe: (channelId, observation) => this.#observe(channelId, observation),
    };
    const { listedHosts } = plugin;
    if (plugin.has("readFeed")) this.#checker = new FeedTracker(checking);
    else this.#checker = listedHosts ? new HostPollers(listedHosts, checking) : new ChannelPoller(checking);
    this.#startedAt = clock.now();
    this.#awaitedEnds = new AwaitedEnds(states.entries(), clock);
    this.#metadata = new MetadataRefresher({ ...options, states, signal });
    this.#followTimer = new DeadlineTimer(clock, signal, () => this.#follow());
    const reading = { ...options, plugin: plugin.withPriority("background"), states, signal };
    const onMembers = (): void => this.#followTimer.fireBy(clock.now());
    this.#collections = plugin.getCollection && new Collections({ ...reading, onMembers });
    this.#schedules = plugin.listSchedule && new ScheduleReader(reading);
  }

  static async load(options: PlatformWatcherOptions, lease: Lease): Promise<PlatformWatcher> {
    const heartbeatMs = heartbeatFor(options.graceMs);
    const states = await ChannelStateCache.load({
      ...options,
      platform: options.plugin.name,
      lease,
      heartbeatMs,
      wantsChanges: (channelId) => options.index.wantsChanges(options.plugin.name, channelId),
    });
    return new PlatformWatcher(options, states, lease.signal);
  }

  get pushStatus(): PushStatus | undefined {
    return this.#push?.status();
  }

  /** Ends only by throwing, when the signal aborts. */
  async run(): Promise<void> {
    const { plugin, index, clock } = this.options;
    const onChanged = (platform: string): void => {
      if (platform === plugin.name) this.#followTimer.fireBy(clock.now() + FOLLOW_DELAY_MS);
    };
    index.on("platform", onChanged);
    try {
      this.#follow();
      for (;;) {
        await sleep(clock, Math.min(UPKEEP_MS, this.options.fixedIntervalMs ?? UPKEEP_MS), this.signal);
        this.#upkeep();
      }
    } finally {
      index.off("platform", onChanged);
      this.#push?.stop();
      await this.states.close();
    }
  }

  handleNotice({ channelId, contentId, sighting: live, pushed }: Notice): void {
    if (!this.#followed.has(channelId)) return;
    const isKnown = (streamId: string): boolean =>
      this.states.get(channelId).airings.some(({ streamIds }) => streamIds.includes(streamId));
    // A start that arrives twice may come after its end, which would then be awaited in vain.
    if (pushed === "start" && live && !isKnown(live.streamId)) this.#awaitedEnds.add(channelId);
    if (pushed === "end") this.#awaitedEnds.delete(channelId);
    if (live) this.#checker.reportLive(channelId, live);
    else this.#checker.checkSoon(channelId, contentId);
  }

  status(channelId: string): ChannelStatus {
    const polled = this.#checker.status(channelId);
    if (this.#collections && collectionOf(channelId))
      return this.#collections.status(channelId, Math.ceil(Math.min(polled.expectedDelayMs, DAY)));
    const push = this.pushStatus;
    const isPushed = push?.state === "connected" && push.covered.has(channelId);
    const corrupt = this.states.isCorrupt(channelId) ? { code: "CORRUPT_RECORD", since: 0 } : undefined;
    return {
      ...polled,
      isPushed,
      pushProblem: push?.problem,
      isScheduleFailing: this.#schedules?.problemOf(channelId) && true,
      // A push is sooner, but it can be lost, so only the polls' delay is promised.
      expectedDelayMs: Math.ceil(Math.min(polled.expectedDelayMs, DAY)),
      problem: corrupt ?? polled.problem,
    };
  }

  #follow(): void {
    this.#collections?.follow();
    const watched = this.#watched();
    const running = [...this.states.entries()].filter(([, { airings }]) => airings.some(isOpen));
    this.#followed = new Set([
      ...watched,
      ...(this.#collections?.awaited ?? []),
      ...running.map(([channelId]) => channelId),
    ]);
    this.#checker.follow(this.#followed);
    this.#schedules?.follow(this.#scheduled());
    this.#push?.follow(watched);
    if (this.#isPushStarted) return;
    if (!this.options.plugin.has("startPush")) this.#awaitedEnds.reportedBy(undefined);
    else if (watched.length > 0 || !this.#awaitedEnds.isEmpty) void this.#startPush();
  }

  /** The channels that have a watch of their own, and then the members of teams. */
  #watched(): string[] {
    const own = this.options.index.channels(this.options.plugin.name);
    const members = this.#collections?.teamMembers ?? [];
    return members.length > 0 ? [...new Set([...own, ...members])] : own;
  }

  /** The channels whose calendar a watch asks for. */
  #scheduled(): Set<string> {
    const { plugin, index } = this.options;
    const asking = index.listedWatches(plugin.name).filter(({ options }) => wantsSchedule(options));
    return new Set(
      asking.flatMap(({ watch }) => {
        const kind = collectionOf(watch.channelId)?.kind;
        if (kind === undefined) return watch.channelId;
        return (kind === "team" && this.#collections?.memberIdsOf(watch)) || [];
      }),
    );
  }

  #observe(channelId: string, observation: Observation): void {
    const { plugin, graceMs, clock, onDetected } = this.options;
    if (!this.#followed.has(channelId)) return;
    if (observation.type === "unknown") this.#awaitedEnds.doubt(channelId);
    const now = clock.now();
    this.states.update(channelId, (record) => {
      if (observation.type === "listing" && observation.live.length === 0 && record.airings.length === 0)
        return record;
      const next = withObservation(record, observation, now, {
        graceMs,
        unobservedMs: heartbeatFor(graceMs) + this.#checker.periodMs,
        catchingUpUntil: this.#startedAt + heartbeatFor(graceMs),
        listingLagMs: (plugin.watching.listingLagSeconds ?? 0) * SECOND,
        clockAheadMs: plugin.rest.clockAheadMs?.(),
        awaitedEnd: this.#awaitedEnds.stateOf(channelId),
        allowsPeakViewers: plugin.watching.allowsPeakViewers,
      });
      if (!next.airings.some((airing) => isOpen(airing) && airing.unlistedUntil !== undefined))
        this.#awaitedEnds.delete(channelId);
      for (const { startedAt } of next.airings.slice(record.airings.length)) onDetected(now - startedAt);
      for (const { streamIds } of newlyChanged(next, record))
        this.#confirmChange(channelId, streamIds.at(-1));
      return withEntriesSettled(next, now);
    });
  }

  /** The channel's next turn may be too late for a notice within two minutes. */
  #confirmChange(channelId: string, streamId: string | undefined): void {
    const { plugin, index, clock } = this.options;
    if (!index.wantsChanges(plugin.name, channelId)) return;
    sleep(clock, SETTLE_MS, this.signal).then(
      () => this.#checker.checkSoon(channelId, streamId),
      () => undefined,
    );
  }

  #upkeep(): void {
    try {
      this.#collections?.prune();
      this.#prune();
      this.#metadata.run();
    } catch (error) {
      this.signal.throwIfAborted();
      this.options.logger.error({ err: error, platform: this.options.plugin.name }, "Upkeep failed");
    }
  }

  #prune(): void {
    const { plugin, index, clock } = this.options;
    for (const [channelId, { airings, members }] of this.states.entries()) {
      if (members) continue;
      this.states.update(channelId, (record) => withEntriesSettled(pruned(record, clock.now()), clock.now()));
      if (index.deliveryKeys(plugin.name, channelId).length > 0 || airings.some(isOpen)) continue;
      if (airings.length === 0) this.states.forget(channelId);
      if (this.#followed.has(channelId)) this.#followTimer.fireBy(clock.now());
    }
  }

  /** Polling does not wait for this, and carries on if it never succeeds. */
  async #startPush(): Promise<void> {
    const { plugin, callbackUrl, openSocket, clock, logger } = this.options;
    const emit = (event: PushEvent): void => this.handleNotice(noticeOfPush(event, clock.now()));
    this.#isPushStarted = true;
    for (let attempt = 0; !this.signal.aborted; attempt++) {
      try {
        this.#push = await plugin.withPriority("background").startPush({
          callbackUrl,
          openSocket,
          emit,
          reportGap: () => this.#checker.sweep(),
        });
        this.#awaitedEnds.reportedBy(this.#push);
        if (this.signal.aborted) this.#push?.stop();
        else this.#push?.follow(this.#watched());
        return;
      } catch (error) {
        this.#awaitedEnds.reportedBy(undefined);
        logger.warn({ err: error, platform: plugin.name }, "Push could not start; polling carries on");
        await sleep(clock, backoffMs(attempt, 5 * SECOND, 10 * MINUTE), this.signal).catch(() => undefined);
      }
    }
  }
}

/** After a crash, a gap is misjudged by at most this much, and always toward "the same broadcast". */
function heartbeatFor(graceMs: number): number {
  return Math.min(graceMs / 2, MAX_HEARTBEAT_MS);
}
