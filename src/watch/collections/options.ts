import type { Guilds } from "../../store/guilds.js";
import type { ReadQueueOptions } from "../polling/read-queue.js";
import type { ChannelStateCache } from "../state/channel-state-cache.js";

/** What the watcher must know of rules that belong to the layers above it. */
export interface CollectionRules {
  maxWatchesPerServer: number;
  passesFilter(filter: readonly string[], text: string): boolean;
}

export interface CollectionReaderOptions extends Omit<ReadQueueOptions, "subject" | "read"> {
  states: ChannelStateCache;
  guilds: Pick<Guilds, "update">;
  rules: CollectionRules;
  /** The members of a collection have changed. */
  onMembers(): void;
}
