import { groupBy } from "../../sdk/concurrency.js";
import type { ListedHosts } from "../../sdk/index.js";
import { SECOND } from "../../util/time.js";
import type { LiveSnapshot } from "../state/live-snapshot.js";
import type { ChannelStatus } from "../status.js";
import { ChannelPoller } from "./channel-poller.js";
import type { Checker, CheckerOptions } from "./checker.js";
import { PollBudget } from "./poll-budget.js";

/**
 * Gives each listed host a poller of its own, with its own turns, budget and outage.
 * A channel whose host has been taken off the list is not checked, so nothing of it ends.
 */
export class HostPollers implements Checker {
  readonly #pollers = new Map<string, ChannelPoller>();

  constructor(
    private readonly listed: ListedHosts,
    private readonly options: CheckerOptions,
  ) {}

  get periodMs(): number {
    const { plugin, fixedIntervalMs = plugin.watching.intervalSeconds * SECOND } = this.options;
    return Math.max(fixedIntervalMs, ...[...this.#pollers.values()].map(({ periodMs }) => periodMs));
  }

  follow(channelIds: ReadonlySet<string>): void {
    const byHost = groupBy(channelIds, (id) => this.listed.find(id));
    for (const host of this.listed.hosts) {
      if (byHost.has(host) && !this.#pollers.has(host)) this.#pollers.set(host, this.#createFor(host));
      this.#pollers.get(host)?.follow(new Set(byHost.get(host)));
    }
  }

  checkSoon(channelId: string): void {
    this.#pollerOf(channelId)?.checkSoon(channelId);
  }

  reportLive(channelId: string, live: LiveSnapshot): void {
    this.#pollerOf(channelId)?.reportLive(channelId, live);
  }

  sweep(): void {
    for (const poller of this.#pollers.values()) poller.sweep();
  }

  status(channelId: string): Omit<ChannelStatus, "isPushed"> {
    const problem = this.listed.find(channelId) ? undefined : { code: "HOST_NOT_LISTED", since: 0 };
    const status = this.#pollerOf(channelId)?.status(channelId) ?? {
      expectedDelayMs: this.periodMs,
      problem,
    };
    return { ...status, host: this.listed.hostOf(channelId) };
  }

  #pollerOf(channelId: string): ChannelPoller | undefined {
    return this.#pollers.get(this.listed.hostOf(channelId));
  }

  #createFor(host: string): ChannelPoller {
    const { plugin, clock } = this.options;
    const pollBudget = PollBudget.of(clock, plugin.rest.forHost?.(host).rateLimitStrategy);
    return new ChannelPoller({ ...this.options, host, pollBudget });
  }
}
