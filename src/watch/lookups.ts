import { LRUCache } from "lru-cache";
import { abortable } from "../sdk/concurrency.js";
import {
  type Broadcast,
  type Channel,
  type Clock,
  type Content,
  NetworkError,
  type PlatformPlugin,
  QuotaExhaustedError,
  type UnifiedClient,
  type UrlMatch,
  ValidationError,
} from "../sdk/index.js";
import type { PluginOperations } from "../sdk/plugin/definition.js";
import { MINUTE, SECOND } from "../store/time.js";
import { withAdultMark } from "./adult-mark.js";
import { isQuotaStrained } from "./allowance.js";

const LIVE_TTL_MS = 10 * SECOND;
const CHANNEL_TTL_MS = 5 * MINUTE;
const FAILURE_TTL_MS = 10 * SECOND;
/** A member gets an answer by then, even if the call is still queued behind a rate limit. */
const DEADLINE_MS = 20 * SECOND;
const MOST_ENTRIES = 2000;

export interface Resolved {
  item: Content | Channel;
  /** The owner, for its avatar. Absent if only that lookup failed. */
  channel: Channel | undefined;
}

export interface LookupsOptions {
  platforms: UnifiedClient;
  clock: Clock;
  /** Shortens the time for which live state is cached, as it shortens polls. */
  fixedIntervalMs?: number;
  /** Called with each broadcast fresh from the platform. */
  onLive(broadcast: Broadcast): void;
}

/** Members' lookups. The same link in many servers at once costs one set of calls, whether it works or fails. */
export class Lookups {
  readonly #channels: Memo<Channel>;
  readonly #broadcasts: Memo<Broadcast[]>;
  readonly #contents: Memo<Content>;

  constructor(private readonly options: LookupsOptions) {
    const liveTtlMs = Math.min(LIVE_TTL_MS, options.fixedIntervalMs ?? LIVE_TTL_MS);
    this.#channels = new Memo(options.clock, CHANNEL_TTL_MS);
    this.#broadcasts = new Memo(options.clock, liveTtlMs);
    this.#contents = new Memo(options.clock, liveTtlMs);
  }

  async resolve(url: string): Promise<Resolved> {
    const link = this.#match(url);
    if (link.type === "content") {
      const item = await this.#content(link);
      return { item, channel: await this.#ownerOf(item).catch(() => undefined) };
    }
    const channel = await this.#channel(link);
    const [broadcast] = await this.liveOn(channel);
    return { item: broadcast ?? channel, channel };
  }

  /** The channel that a link names, or that owns the content it names. */
  async channelOf(url: string): Promise<Channel> {
    const link = this.#match(url);
    return link.type === "channel" ? this.#channel(link) : this.#ownerOf(await this.#content(link));
  }

  #match(url: string): UrlMatch {
    const link = this.options.platforms.inspect(url);
    if (!link) throw new ValidationError("VALIDATION_INVALID_URL", "No plugin handles that link");
    return link;
  }

  #channel(link: UrlMatch): Promise<Channel> {
    return this.#channels.get(keyOf(link), () =>
      this.ask(link.platform, (api) => api.getChannel(link.id, link)),
    );
  }

  #ownerOf({ platform, channel }: Content): Promise<Channel> {
    return this.#channels.get(`${platform} ${channel.id}`, () =>
      this.ask(platform, (api) => api.getChannel(channel.id)),
    );
  }

  #content(link: UrlMatch): Promise<Content> {
    return this.#contents.get(keyOf(link), async () => {
      const content = await this.ask(link.platform, (api) => api.getContent(link.id, link));
      if (content.type === "broadcast") this.options.onLive(content);
      return content;
    });
  }

  async liveOn(channel: Channel): Promise<Broadcast[]> {
    const { id, platform } = channel;
    const { capabilities, watching } = this.options.platforms.platform(platform);
    if (!capabilities.supportsBroadcasts) return [];
    return this.#broadcasts.get(`${platform} ${id}`, async () => {
      const listed = await this.ask(platform, (api) => api.listBroadcasts(id));
      const broadcasts = watching.marksAdultOnChannel
        ? listed.map((live) => withAdultMark(live, channel))
        : listed;
      for (const broadcast of broadcasts) this.options.onLive(broadcast);
      return broadcasts;
    });
  }

  /** Any other call for a member. It is not cached, but has the same deadline and spares the same quota. */
  async ask<Value>(platform: string, call: (api: PluginOperations) => Promise<Value>): Promise<Value> {
    const { platforms, clock } = this.options;
    const plugin = platforms.platform(platform);
    assertQuotaToSpare(plugin, clock.now());
    const deadline = new AbortController();
    const cancel = clock.after(DEADLINE_MS, () =>
      deadline.abort(new NetworkError(platform, "NETWORK_TIMEOUT", { message: "the lookup took too long" })),
    );
    return abortable(call(plugin.withSignal(deadline.signal)), deadline.signal).finally(cancel);
  }
}

/** The matcher is part of it, since `/c/name` and `/user/name` may be different channels. */
function keyOf({ platform, matcher, id }: UrlMatch): string {
  return `${platform} link ${matcher?.name ?? ""} ${id}`;
}

function assertQuotaToSpare({ name, rest }: PlatformPlugin, now: number): void {
  if (!rest.rateLimitStrategy || !isQuotaStrained(rest.rateLimitStrategy, now)) return;
  const { limit, remaining, resetsAt } = rest.rateLimitStrategy.getStatus();
  throw new QuotaExhaustedError(name, { consumed: limit - remaining, limit, resetsAt, requestedCost: 1 });
}

/** Shares a pending call, then its outcome for a while. */
class Memo<Value> {
  readonly #entries = new LRUCache<string, { outcome: Promise<Value>; expiresAt: number }>({
    max: MOST_ENTRIES,
  });

  constructor(
    private readonly clock: Clock,
    private readonly ttlMs: number,
  ) {}

  get(key: string, fetch: () => Promise<Value>): Promise<Value> {
    const known = this.#entries.get(key);
    if (known && this.clock.now() < known.expiresAt) return known.outcome;
    const entry = { outcome: fetch(), expiresAt: Number.POSITIVE_INFINITY };
    const keepFor = (ms: number) => (): void => {
      entry.expiresAt = this.clock.now() + ms;
    };
    entry.outcome.then(keepFor(this.ttlMs), keepFor(Math.min(this.ttlMs, FAILURE_TTL_MS)));
    this.#entries.set(key, entry);
    return entry.outcome;
  }
}
