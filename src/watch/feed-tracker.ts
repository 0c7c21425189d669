import { toSdkError } from "../sdk/errors.js";
import type { UnifiedLiveError } from "../sdk/index.js";
import { SECOND } from "../store/time.js";
import { Allowance } from "./allowance.js";
import type { Checker, CheckerOptions } from "./checker.js";
import { ContentChecker } from "./content-checker.js";
import { ListBudget } from "./list-budget.js";
import { Outage } from "./outage.js";
import { Rotation, type RotationOptions } from "./rotation.js";
import type { Sighting } from "./sighting.js";
import type { ChannelStatus } from "./status.js";

/** Feeds cost nothing, but their hosts block addresses that read too fast. */
const FEED_READS_PER_SECOND = 10;
/** Reading a moment after the cache expires gets a fresh feed; a moment before, the old one again. */
const FEED_CACHE_MARGIN = 1.01;

type Source = "readFeed" | "listRecentIds";

/**
 * For platforms that cannot cheaply say who is live. New videos are found in the free feed and, with whatever
 * budget is spare, in the paid list, which is fresher and outlasts a feed outage.
 */
export class FeedTracker implements Checker {
  readonly #contents: ContentChecker;
  readonly #feeds: Rotation;
  readonly #lists: Rotation | undefined;
  readonly #listBudget: ListBudget;
  #hasStarted = false;

  constructor(private readonly options: CheckerOptions) {
    const { plugin, allowance, fixedIntervalMs, clock } = options;
    const { intervalSeconds, feedIntervalSeconds = intervalSeconds } = plugin.watching;
    this.#contents = new ContentChecker(options);
    const feedOutage = this.#outageOf("readFeed");
    this.#listBudget = new ListBudget(allowance, feedOutage, this.#contents.beatMs, clock);
    this.#feeds = this.#rotation("readFeed", {
      outage: feedOutage,
      intervalMs: fixedIntervalMs ?? feedIntervalSeconds * SECOND * FEED_CACHE_MARGIN,
      allowance: Allowance.perSecond(clock, FEED_READS_PER_SECOND),
    });
    this.#lists = plugin.has("listRecentIds")
      ? this.#rotation("listRecentIds", {
          intervalMs: fixedIntervalMs ?? intervalSeconds * SECOND,
          allowance: this.#listBudget,
          outage: this.#outageOf("listRecentIds"),
        })
      : undefined;
  }

  get periodMs(): number {
    return this.#contents.runningPeriodMs;
  }

  follow(channelIds: ReadonlySet<string>): void {
    this.#contents.keepOnly(channelIds);
    const added = this.#feeds.follow(channelIds);
    if (this.#lists) this.#listBudget.cover(channelIds.size);
    this.#lists?.follow(channelIds);
    for (const channelId of added) this.#contents.resume(channelId);
    this.#feeds.hurry(added);
    // A paid round of everything would take hours, and a channel added meanwhile would wait behind it.
    if (this.#hasStarted) this.#lists?.hurry(added);
    this.#hasStarted = true;
  }

  hurry(channelId: string, contentId?: string): void {
    if (contentId) this.#contents.check(channelId, contentId);
    else (this.#lists ?? this.#feeds).hurry([channelId]);
  }

  /** Here a channel may run several streams at once, so one alone does not tell whether it is a new broadcast. */
  glimpse(channelId: string, { streamId }: Sighting): void {
    const isKnown = this.options.book
      .get(channelId)
      .airings.some(({ streamIds }) => streamIds.includes(streamId));
    if (!isKnown) this.#contents.check(channelId, streamId);
  }

  sweep(): void {
    this.#feeds.hurry();
  }

  status(channelId: string): Omit<ChannelStatus, "isPushed"> {
    const { plugin, allowance, fixedIntervalMs, clock } = this.options;
    const [feed, list] = [this.#feeds.status(channelId), this.#lists?.status(channelId)];
    const cacheMs = fixedIntervalMs ? 0 : (plugin.watching.feedIntervalSeconds ?? 0) * SECOND;
    const delays = [
      !feed.problem || !list ? this.#feeds.periodMs + cacheMs : undefined,
      this.#lists && this.#lists.periodMs + this.#contents.beatMs,
    ];
    const budget = plugin.rest.rateLimitStrategy?.getStatus();
    const spent = budget && allowance.readyAt() >= +budget.resetsAt && allowance.callsPerMs === 0;
    const scheduledDelayMs = this.#contents.scheduledPeriodMs;
    return {
      checkedAt: extreme(Math.max, [feed.checkedAt, list?.checkedAt]),
      nextCheckAt: extreme(Math.min, [feed.nextCheckAt, list?.nextCheckAt]),
      expectedDelayMs: Math.max(
        scheduledDelayMs,
        extreme(Math.min, delays) ?? this.#feeds.periodMs + cacheMs,
      ),
      scheduledDelayMs,
      problem: spent
        ? { code: "QUOTA_EXHAUSTED", since: clock.now(), retryAt: +budget.resetsAt }
        : (this.#contents.outage.current ?? (list ? list.problem : feed.problem)),
    };
  }

  #outageOf(route: Source): Outage {
    const { plugin, clock, logger } = this.options;
    return new Outage({ platform: plugin.name, route }, clock, logger);
  }

  #rotation(source: Source, pace: Pick<RotationOptions, "intervalMs" | "allowance" | "outage">): Rotation {
    const { plugin, fixedIntervalMs, clock, signal, onCall } = this.options;
    const operations = plugin.withSignal(signal);
    // At its own pace a feed is minutes old already, so a few more seconds are not worth a call.
    const canWait = source === "readFeed" && fixedIntervalMs === undefined;
    const check = async (channelIds: string[]): Promise<Map<string, UnifiedLiveError>> => {
      const errors = new Map<string, UnifiedLiveError>();
      for (const channelId of channelIds) {
        await operations[source](channelId).then(
          (ids) => this.#contents.discover(channelId, ids, !canWait),
          (error: unknown) => errors.set(channelId, toSdkError(plugin.name, error)),
        );
      }
      onCall(errors.size === 0);
      // The lists may be asleep until there is something to spare, which an outage of the feeds changes.
      if (source === "readFeed" && errors.size > 0) this.#lists?.hurry([]);
      return errors;
    };
    return new Rotation({
      ...pace,
      batchSize: 1,
      concurrency: plugin.concurrency,
      clock,
      signal,
      check,
    });
  }
}

function extreme(pick: (...values: number[]) => number, values: (number | undefined)[]): number | undefined {
  const known = values.filter((value): value is number => Number.isFinite(value));
  return known.length > 0 ? pick(...known) : undefined;
}
