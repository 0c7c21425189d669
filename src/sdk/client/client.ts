import type {
  Archive,
  ArchiveListOptions,
  BatchResult,
  Broadcast,
  Channel,
  Clip,
  ClipOptions,
  Content,
  Page,
  ResolvedUrl,
  SearchOptions,
} from "../content.js";
import { PlatformNotFoundError, toSdkError, type UnifiedLiveError, ValidationError } from "../errors.js";
import { adopt, type UnifiedLivePlugin } from "../plugin/adopt.js";
import type { PluginOperations } from "../plugin/definition.js";
import { bestMatch, toResolvedUrl, type UrlMatch } from "../plugin/matchers.js";
import type { PlatformPlugin } from "../plugin/plugin.js";
import { rankStreams } from "../streams/rank.js";
import type { Stream, StreamSelection, StreamSource } from "../streams/types.js";
import { describeListing, type MissingListing, missingListings } from "./unlisted.js";

export interface CallOptions {
  signal?: AbortSignal;
}

export interface RankedStreams extends Omit<StreamSource, "entries"> {
  platform: string;
  /** By name, with `best` and `worst`. Empty when there is nothing to play. */
  streams: Record<string, Stream>;
}

/** A platform's page of a search across platforms. One that failed has no items, and says why. */
export type CrossSearchPage = Page<Content> & { error?: UnifiedLiveError };

/** One interface to every registered platform. */
export class UnifiedClient {
  readonly #plugins = new Map<string, PlatformPlugin>();

  static create({
    plugins = [],
  }: {
    plugins?: readonly (PlatformPlugin | UnifiedLivePlugin)[];
  } = {}): UnifiedClient {
    const client = new UnifiedClient();
    for (const plugin of plugins) client.register(plugin);
    return client;
  }

  private constructor() {}

  /** Adds a plugin, in place of any earlier one with its name. */
  register(plugin: PlatformPlugin | UnifiedLivePlugin): void {
    this.#plugins.set(plugin.name, adopt(plugin));
  }

  platforms(): string[] {
    return [...this.#plugins.keys()];
  }

  platform(name: string): PlatformPlugin {
    const plugin = this.#plugins.get(name);
    if (!plugin) throw new PlatformNotFoundError(name);
    return plugin;
  }

  /** What a link points at, without any request. */
  match(url: string): ResolvedUrl | null {
    return toResolvedUrl(this.inspect(url));
  }

  /** Like `match`, with the matcher and its groups. The highest priority wins, then the earliest plugin. */
  inspect(url: string): UrlMatch | null {
    return bestMatch([...this.#plugins.values()].map((plugin) => plugin.inspect(url)));
  }

  /** For a link that no plugin matches: the plugins that would, if its host were listed. It makes no request. */
  missingListings(url: string): MissingListing[] {
    return missingListings(url, [...this.#plugins.values()]);
  }

  /** A channel link gives its live broadcast, or the channel when it is offline. */
  async resolve(url: string, options?: CallOptions): Promise<Content | Channel> {
    const link = this.#requireMatch(url);
    const plugin = this.#operations(link.platform, options);
    if (link.type === "content") return plugin.getContent(link.id, link);
    const channel = await plugin.getChannel(link.id, link);
    if (!this.platform(link.platform).capabilities.supportsBroadcasts) return channel;
    const [broadcast] = await plugin.listBroadcasts(channel.id);
    if (!broadcast) return channel;
    return channel.mature ? { ...broadcast, mature: true } : broadcast;
  }

  /** The playable streams behind a link. Their URLs may hold this host's address and tokens. */
  async streams(url: string, options: StreamSelection & CallOptions = {}): Promise<RankedStreams> {
    const link = this.#requireMatch(url);
    const { entries, ...about } = await this.#operations(link.platform, options).getStreams(link);
    return { ...about, platform: link.platform, streams: rankStreams(entries, options) };
  }

  async getContent(platform: string, id: string, options?: CallOptions): Promise<Content> {
    return this.#operations(platform, options).getContent(id);
  }

  async getChannel(platform: string, id: string, options?: CallOptions): Promise<Channel> {
    return this.#operations(platform, options).getChannel(id);
  }

  async listBroadcasts(platform: string, channelId: string, options?: CallOptions): Promise<Broadcast[]> {
    return this.#operations(platform, options).listBroadcasts(channelId);
  }

  async listArchives(
    platform: string,
    channelId: string,
    cursor?: string,
    pageSize?: number,
    options?: ArchiveListOptions & CallOptions,
  ): Promise<Page<Archive>> {
    return this.#operations(platform, options).listArchives(channelId, cursor, pageSize, options);
  }

  async listClips(
    platform: string,
    channelId: string,
    options?: ClipOptions & CallOptions,
  ): Promise<Page<Clip>> {
    return this.#operations(platform, options).listClips(channelId, options);
  }

  async resolveArchive(live: Broadcast, options?: CallOptions): Promise<Archive | null> {
    return this.#operations(live.platform, options).resolveArchive(live);
  }

  async search(platform: string, options: SearchOptions & CallOptions): Promise<Page<Content>> {
    assertSearchable(options);
    return this.#operations(platform, options).search(options);
  }

  async batchGetBroadcasts(
    platform: string,
    ids: string[],
    options?: CallOptions,
  ): Promise<BatchResult<Broadcast[]>> {
    return this.#operations(platform, options).batchGetBroadcasts(ids);
  }

  async batchGetContents(
    platform: string,
    ids: string[],
    options?: CallOptions,
  ): Promise<BatchResult<Content>> {
    return this.#operations(platform, options).batchGetContents(ids);
  }

  async batchGetChannels(
    platform: string,
    ids: string[],
    options?: CallOptions,
  ): Promise<BatchResult<Channel>> {
    return this.#operations(platform, options).batchGetChannels(ids);
  }

  async batchGetClips(platform: string, ids: string[], options?: CallOptions): Promise<BatchResult<Clip>> {
    return this.#operations(platform, options).batchGetClips(ids);
  }

  /** Channel ids by platform. A platform that fails gives an error for each of its ids. */
  crossListBroadcasts(
    channels: Record<string, string[]>,
    options: CallOptions = {},
  ): Promise<Record<string, BatchResult<Broadcast[]>>> {
    const idsOf = (platform: string): string[] => channels[platform] ?? [];
    return acrossPlatforms(
      Object.keys(channels),
      options,
      (platform) => this.batchGetBroadcasts(platform, idsOf(platform), options),
      (error, platform) => ({ values: new Map(), errors: new Map(idsOf(platform).map((id) => [id, error])) }),
    );
  }

  /** Searches every platform that can, and is on. */
  async crossSearch(options: SearchOptions & CallOptions): Promise<Record<string, CrossSearchPage>> {
    assertSearchable(options);
    const searchable = [...this.#plugins.values()].filter(
      ({ capabilities, missingVariables }) => capabilities.supportsSearch && missingVariables.length === 0,
    );
    return acrossPlatforms<CrossSearchPage>(
      searchable.map(({ name }) => name),
      options,
      (platform) => this.search(platform, options),
      (error) => ({ items: [], hasMore: false, error }),
    );
  }

  #operations(platform: string, options: CallOptions | undefined): PluginOperations {
    return this.platform(platform).withSignal(options?.signal);
  }

  #requireMatch(url: string): UrlMatch {
    const link = this.inspect(url);
    if (link) return link;
    const lines = [`No plugin handles the URL "${url}"`, ...this.missingListings(url).map(describeListing)];
    throw new ValidationError("VALIDATION_INVALID_URL", lines.join("\n"));
  }
}

function assertSearchable({ query, status, channelId }: SearchOptions): void {
  if (!query?.trim() && !status && !channelId) {
    throw new ValidationError("VALIDATION_INVALID_INPUT", "A search needs a query, a status or a channelId");
  }
}

async function acrossPlatforms<Result>(
  platforms: string[],
  { signal }: CallOptions,
  ask: (platform: string) => Promise<Result>,
  onFailure: (error: UnifiedLiveError, platform: string) => Result,
): Promise<Record<string, Result>> {
  const settle = (platform: string): Promise<Result> =>
    ask(platform).catch((error: unknown) => {
      if (signal?.aborted) throw error;
      return onFailure(toSdkError(platform, error), platform);
    });
  return Object.fromEntries(
    await Promise.all(platforms.map(async (name) => [name, await settle(name)] as const)),
  );
}
