import type { Clock, Logger, PlatformPlugin } from "../../sdk/index.js";
import type { Observation } from "../state/airings.js";
import type { ChannelStateCache } from "../state/channel-state-cache.js";
import type { LiveSnapshot } from "../state/live-snapshot.js";
import type { ChannelStatus } from "../status.js";
import type { PollBudget } from "./poll-budget.js";

/** A way to keep up with one platform's channels. It runs until its signal aborts. */
export interface Checker {
  /** The longest time between two checks of a running stream, when all is well. */
  readonly periodMs: number;
  follow(channelIds: ReadonlySet<string>): void;
  /** Something may have changed there: check soon. */
  checkSoon(channelId: string, contentId?: string): void;
  /** A push or a pasted link showed the channel live. */
  reportLive(channelId: string, live: LiveSnapshot): void;
  /** Pushes may have been lost: check everything soon. */
  sweep(): void;
  status(channelId: string): Omit<ChannelStatus, "isPushed">;
}

export interface CheckerOptions {
  plugin: PlatformPlugin;
  /** The one listed host whose channels it checks, if the platform has such hosts. */
  host?: string;
  states: ChannelStateCache;
  pollBudget: PollBudget;
  /** Replaces every period of the plugin's. */
  fixedIntervalMs: number | undefined;
  clock: Clock;
  logger: Logger;
  signal: AbortSignal;
  observe(channelId: string, observation: Observation): void;
  /** Counts one call to the platform. */
  onCall(succeeded: boolean): void;
}
