import type { Clock, Logger, PlatformPlugin } from "../sdk/index.js";
import type { Observation } from "./airings.js";
import type { Allowance } from "./allowance.js";
import type { ChannelBook } from "./channel-book.js";
import type { Sighting } from "./sighting.js";
import type { ChannelStatus } from "./status.js";

/** A way to keep up with one platform's channels. It runs until its signal aborts. */
export interface Checker {
  /** The longest time between two checks of a running stream, when all is well. */
  readonly periodMs: number;
  follow(channelIds: ReadonlySet<string>): void;
  /** Something may have changed there: check soon. */
  hurry(channelId: string, contentId?: string): void;
  /** A push or a pasted link showed the channel live. */
  glimpse(channelId: string, sighting: Sighting): void;
  /** Pushes may have been lost: check everything soon. */
  sweep(): void;
  status(channelId: string): Omit<ChannelStatus, "isPushed">;
}

export interface CheckerOptions {
  plugin: PlatformPlugin;
  book: ChannelBook;
  allowance: Allowance;
  /** Replaces every period of the plugin's. */
  fixedIntervalMs: number | undefined;
  clock: Clock;
  logger: Logger;
  signal: AbortSignal;
  observe(channelId: string, observation: Observation): void;
  /** Counts one call to the platform. */
  onCall(succeeded: boolean): void;
}
