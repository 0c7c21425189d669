import { abortable } from "../../sdk/concurrency.js";
import {
  type BatchResult,
  type Broadcast,
  type Channel,
  type Clock,
  NetworkError,
  type UnifiedClient,
  type UrlMatch,
} from "../../sdk/index.js";
import type { PluginOperations } from "../../sdk/plugin/definition.js";
import { MINUTE, SECOND } from "../../util/time.js";
import { LookupBatcher } from "./lookup-batcher.js";
import { type Asker, LookupShares } from "./lookup-shares.js";

/** A member gets an answer by then, even if the call is still queued behind a rate limit. */
const DEADLINE_MS = 20 * SECOND;
/** An import takes only what is spare, and can wait for it. */
const IMPORT_DEADLINE_MS = 5 * MINUTE;

type Call<Value> = (api: PluginOperations) => Promise<Value>;

/** Makes the calls behind lookups: in batches where the platform has them, after polls, and within a deadline. */
export class LookupCalls {
  readonly #shares: LookupShares;
  readonly #channelBatchers = new Map<string, LookupBatcher<Channel, Asker>>();
  readonly #broadcastBatchers = new Map<string, LookupBatcher<Broadcast[], Asker>>();

  constructor(
    private readonly platforms: UnifiedClient,
    private readonly clock: Clock,
  ) {
    this.#shares = new LookupShares(clock);
    for (const name of platforms.platforms()) {
      const { batchSizes, keylessOperations, listedHosts } = platforms.platform(name);
      // A batch needs the platform's credentials, and one across hosts would wait for the slowest.
      if (keylessOperations.length > 0 || listedHosts) continue;
      const { channels, broadcasts } = batchSizes;
      const byChannel = this.#batcher(name, channels, (api, ids) => api.batchGetChannels(ids));
      const byBroadcast = this.#batcher(name, broadcasts, (api, ids) => api.batchGetBroadcasts(ids));
      if (byChannel) this.#channelBatchers.set(name, byChannel);
      if (byBroadcast) this.#broadcastBatchers.set(name, byBroadcast);
    }
  }

  channelAt(link: UrlMatch, asker: Asker): Promise<Channel> {
    const { platform, id } = link;
    const isBatched = this.platforms.platform(platform).isBatchableLink(link);
    const batcher = isBatched ? this.#channelBatchers.get(platform) : undefined;
    return batcher?.get(id, asker) ?? this.ask(platform, [asker], (api) => api.getChannel(id, link));
  }

  channel(platform: string, id: string, asker: Asker): Promise<Channel> {
    const batcher = this.#channelBatchers.get(platform);
    return batcher?.get(id, asker) ?? this.ask(platform, [asker], (api) => api.getChannel(id));
  }

  broadcasts(platform: string, id: string, asker: Asker): Promise<Broadcast[]> {
    const batcher = this.#broadcastBatchers.get(platform);
    return batcher?.get(id, asker) ?? this.ask(platform, [asker], (api) => api.listBroadcasts(id));
  }

  async ask<Value>(platform: string, askers: readonly Asker[], call: Call<Value>): Promise<Value> {
    const plugin = this.platforms.platform(platform);
    const deadline = new AbortController();
    const deadlineMs = askers.every((asker) => asker === "import") ? IMPORT_DEADLINE_MS : DEADLINE_MS;
    const cancel = this.clock.after(deadlineMs, () =>
      deadline.abort(new NetworkError(platform, "NETWORK_TIMEOUT", { message: "the lookup took too long" })),
    );
    const api = plugin
      .withRequests((request) => ({
        ...request,
        priority: this.#shares.charge(plugin, askers, request.host),
      }))
      .withSignal(deadline.signal);
    return abortable(call(api), deadline.signal).finally(cancel);
  }

  /** A batch with no size lists the whole site, which is slower and staler than asking about one channel. */
  #batcher<Value>(
    platform: string,
    size: number,
    fetchMany: (api: PluginOperations, ids: string[]) => Promise<BatchResult<Value>>,
  ): LookupBatcher<Value, Asker> | undefined {
    if (size === 1 || !Number.isFinite(size)) return undefined;
    return new LookupBatcher(size, this.clock, (ids, askers) =>
      this.ask(platform, askers, (api) => fetchMany(api, ids)),
    );
  }
}
