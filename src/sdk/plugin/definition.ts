import type { Clock } from "../clock.js";
import type {
  Archive,
  ArchiveListOptions,
  BatchResult,
  Broadcast,
  BroadcastKind,
  Channel,
  Clip,
  ClipOptions,
  Content,
  Page,
  ResolvedUrl,
  ScheduledBroadcast,
  SearchOptions,
} from "../content.js";
import type { UnifiedLiveError } from "../errors.js";
import type { Logger } from "../logger.js";
import type { HostRules, ListedHosts } from "../rest/listed-hosts.js";
import type { RestManager } from "../rest/manager.js";
import type { RateLimitStrategy } from "../rest/rate-limit.js";
import type { TokenManager } from "../rest/token-manager.js";
import type { ErrorReply, Fetch, RequestPriority, RestRequest, RetryConfig } from "../rest/types.js";
import type { UnofficialRoutes } from "../rest/unofficial-routes.js";
import type { StreamSource } from "../streams/types.js";
import type { ArgumentDeclarations, OptionsOf } from "./arguments.js";
import type { PluginCache } from "./cache.js";
import type { CategoryListOptions, Collection, CollectionMatcher, CollectionRef } from "./collections.js";
import type { PluginCookies } from "./cookies.js";
import type { Matcher, UrlMatch } from "./matchers.js";
import type { PluginMetadata } from "./metadata.js";
import type { PushHost, PushSession, WebhookRequest, WebhookResult } from "./push.js";

/** What the host gives a plugin. */
export interface PluginServices<Arguments extends ArgumentDeclarations = ArgumentDeclarations> {
  readonly platform: string;
  readonly options: OptionsOf<Arguments>;
  /** Present if the plugin declares `listedHosts`. */
  readonly listedHosts?: ListedHosts;
  readonly cache: PluginCache;
  readonly cookies: Pick<PluginCookies, "save" | "load" | "clear">;
  readonly clock: Clock;
  readonly fetch: Fetch;
  readonly logger: Logger;
}

/** The first parameter of every method: a `RestManager` with the plugin's services on it. */
export type PluginContext<Arguments extends ArgumentDeclarations = ArgumentDeclarations> = RestManager &
  PluginServices<Arguments> & {
    /** Whether this call may use the plugin's `unofficial` routes. A request to one is refused otherwise. */
    readonly allowsUnofficial: boolean;
    /** Aborts when the caller gives up. `request` heeds it already; other work, such as a program's run, should. */
    readonly signal?: AbortSignal;
    /** What such work should give way by. A poll has none. */
    readonly priority?: RequestPriority;
  };

/** A value, or a function that makes it from the plugin's options and services. */
export type Configurable<Value, Arguments extends ArgumentDeclarations> =
  Value | ((services: PluginServices<Arguments>) => Value);

export interface PluginCapabilities {
  supportsBroadcasts: boolean;
  supportsArchives: boolean;
  supportsArchiveResolution: boolean;
  supportsBatchContent: boolean;
  supportsBatchBroadcasts: boolean;
  supportsSearch: boolean;
  supportsClips: boolean;
  supportsStreams: boolean;
  authModel: "apiKey" | "oauth2" | "basic" | "none";
  rateLimitModel: "quota" | "tokenBucket";
}

export interface Appearance {
  /** The platform's name as it spells it. */
  label: string;
  /** As `0xRRGGBB`. */
  colour: number;
  /** Discord plays this platform's uploads in place, which beats a card. */
  nativePlayer?: boolean;
  /** The plugin stands for many sites, so a card names the host of its channel's link in place of `label`. */
  labelsByHost?: boolean;
}

/** How the bot watches the platform's channels. */
export interface Watching {
  /** Between two checks of a channel, budget allowing. 60 by default. */
  intervalSeconds: number;
  /** How long the platform's listing may trail a real start. */
  listingLagSeconds?: number;
  /** How long `readFeed`'s answers are cached, and so the least useful time between two reads. */
  feedIntervalSeconds?: number;
  /** What the platform tells apart. Only `live` by default. With `clip`, the bot polls `listClips` for those who ask. */
  kinds: readonly (BroadcastKind | "upload" | "video" | "short" | "reminder" | "clip")[];
  /** Every category, where the platform has a fixed list, or none. The bot warns of a filter that matches none. */
  categories?: readonly string[];
  /** False where the platform's terms forbid figures derived from its data. True by default. */
  allowsPeakViewers: boolean;
  /** How long the platform's terms let us keep its data without fetching it again. 24 by default. */
  retentionHours: number;
  /** The platform marks channels as adult and not their streams, so the bot asks before it shows a picture. */
  marksAdultOnChannel?: boolean;
  /** `getChannel` answers also for a channel that does not exist, so the bot asks admins to check the link. */
  cannotConfirmChannels?: boolean;
  /** What makes a channel's name into its link, as `https://example.tv/`. With it, admins can add a watch by name. */
  channelUrlPrefix?: string;
  /** The links of its teams and categories, which `getCollection` looks up. They can be watched, and get no card. */
  collections?: readonly CollectionMatcher[];
  /** What `startPush` needs. */
  push?: "socket" | "webhook";
}

/** One reading of a channel's feed. */
export interface Feed {
  /** Newest first. */
  ids: string[];
  /** Those that the feed marks as Shorts. Others may be Shorts too. */
  shortIds?: string[];
  /** How much longer the platform's cache will serve this copy, if it said. */
  expiresInSeconds?: number;
}

/** The most ids that one call of each batch method may be given. */
export type BatchSizes = Partial<Record<"broadcasts" | "contents" | "channels" | "clips", number>>;

export interface PluginDefinition<Arguments extends ArgumentDeclarations = ArgumentDeclarations> {
  /** Lower case. It is part of stored keys, so it must never change. */
  name: string;
  /** Only a plugin with `listedHosts` may leave it out. */
  baseUrl?: string;
  /** Hosts it may call besides that of `baseUrl`, each exact or like `*.example.tv`. `*` is any host. */
  hosts?: readonly string[];
  /**
   * For a platform whose hosts the operator lists, in an `argument` of the type `hostList`. The matchers then apply
   * on those hosts alone, and each host has a rate limit and outages of its own.
   * Every id must begin with its host, as `tube.example` and `tube.example/mossfox` do.
   */
  listedHosts?: HostRules & { argument: keyof NoInfer<Arguments> & string };
  unofficial?: UnofficialRoutes;
  keyless?: Keyless<NoInfer<Arguments>>;
  /** Give either `matchers` or `matchUrl`. */
  matchers?: readonly Matcher[];
  matchUrl?: (url: string) => ResolvedUrl | null;
  arguments?: Arguments;
  metadata?: PluginMetadata;
  appearance?: Appearance;
  watching?: Partial<Watching>;
  /** A link that should always resolve, for `onair doctor`. */
  sampleUrl?: string;
  /**
   * For a plugin that needs something on this machine, such as a program. It says in a sentence what it found, or
   * throws what to do. The bot calls it at its start, and so does `onair doctor`.
   */
  checkReady?: (rest: PluginContext<NoInfer<Arguments>>) => Promise<string>;
  /** Follows from the methods present unless declared. */
  capabilities?: Partial<PluginCapabilities>;
  /** Why each absent method is absent, in a sentence for users. */
  unsupported?: Partial<Record<keyof PluginMethods, string>>;
  batchSizes?: BatchSizes;
  /** Whether `batchGetChannels` finds the channel of this link by the link's id. False by default. */
  isBatchableLink?: (link: UrlMatch) => boolean;
  /** Calls that one batch may have under way at once. 4 by default. */
  concurrency?: number;

  rateLimitStrategy?: Configurable<RateLimitStrategy, Arguments>;
  tokenManager?: Configurable<TokenManager, Arguments>;
  headers?: Configurable<Record<string, string>, Arguments>;
  transformRequest?: (request: RestRequest, services: PluginServices<Arguments>) => RestRequest;
  /** Reads the platform's own error bodies. Returning nothing leaves it to the status code. */
  classifyError?: (reply: ErrorReply, rest: PluginContext<Arguments>) => UnifiedLiveError | undefined;
  retry?: RetryConfig;
  /** 8 MiB by default. */
  maxResponseBytes?: number;
  fetch?: Fetch;
}

/** A plugin has these only if it has the method. */
interface OptionalOperations {
  /** The channel's own calendar from that time on, without what is called off. No stream will carry these ids. */
  listSchedule(channelId: string, from: Date): Promise<ScheduledBroadcast[]>;
  /** It throws rather than give a part of a team's members. */
  getCollection(ref: CollectionRef): Promise<Collection>;
  /** What is live in a category, most watched first. */
  listCategoryBroadcasts(categoryId: string, options?: CategoryListOptions): Promise<Page<Broadcast>>;
}

/**
 * What a plugin can do. Callers see each method without its first parameter.
 * `link` is there when the id came from a URL, and tells apart ids that look alike.
 */
export interface PluginOperations extends Partial<OptionalOperations> {
  getContent(id: string, link?: UrlMatch): Promise<Content>;
  /** Takes a permanent id, or the name that a link gives. */
  getChannel(id: string, link?: UrlMatch): Promise<Channel>;
  /** Empty only when the channel is known to be offline. Anything less certain throws. */
  listBroadcasts(channelId: string): Promise<Broadcast[]>;
  listArchives(
    channelId: string,
    cursor?: string,
    pageSize?: number,
    options?: ArchiveListOptions,
  ): Promise<Page<Archive>>;
  /** The recording of a broadcast, or null while there is none. It may not rely on `raw`. */
  resolveArchive(live: Broadcast): Promise<Archive | null>;
  listClips(channelId: string, options?: ClipOptions): Promise<Page<Clip>>;
  search(options: SearchOptions): Promise<Page<Content>>;
  /** An offline channel has an empty list. An id in neither map counts as not found. */
  batchGetBroadcasts(channelIds: string[]): Promise<BatchResult<Broadcast[]>>;
  batchGetContents(ids: string[]): Promise<BatchResult<Content>>;
  batchGetChannels(ids: string[]): Promise<BatchResult<Channel>>;
  batchGetClips(ids: string[]): Promise<BatchResult<Clip>>;
  /** No entries means offline. It runs without credentials, until it reads a missing option. */
  getStreams(link: UrlMatch): Promise<StreamSource>;

  /**
   * For a platform that cannot cheaply say who is live: the channel's newest content ids, at no cost to the
   * budget. The bot then follows those ids through `batchGetContents` in place of polling channels.
   */
  readFeed(channelId: string): Promise<string[]>;
  /** `readFeed`, with what else the feed tells. A `RateLimitError` says that the host has blocked our address. */
  readFeedDetails(channelId: string): Promise<Feed>;
  /** The same ids as `readFeed`, but fresh, for one unit of the budget. */
  listRecentIds(channelId: string): Promise<string[]>;
  /** Ids from further back than the feed reaches, among which a stream may be running or planned. */
  listOlderIds(channelId: string): Promise<string[]>;
  /** The channel's newest Shorts, for one unit. The bot asks when a new upload leaves `short` undefined. */
  listShortIds(channelId: string): Promise<string[]>;
  /** Keeps subscriptions and sockets up. Returns nothing when push is off or lacks the public address it needs. */
  startPush(host: PushHost): Promise<PushSession | undefined>;
  /** Verifies and reads one webhook delivery. Any process may get it, so it cannot rely on the session. */
  receiveWebhook(request: WebhookRequest): Promise<WebhookResult>;
}

export type PluginMethods<Arguments extends ArgumentDeclarations = ArgumentDeclarations> = {
  [Name in keyof PluginOperations]?: (
    rest: PluginContext<Arguments>,
    ...parameters: Parameters<Required<PluginOperations>[Name]>
  ) => ReturnType<Required<PluginOperations>[Name]>;
};

/** The lookups that a person asks for one at a time. Batches, feeds and push always need the credentials. */
export type KeylessOperation = "getContent" | "getChannel" | "listBroadcasts" | "listArchives" | "listClips";

/** How a plugin answers while none of its required arguments is set. It is never used for an unattended call. */
export interface Keyless<Arguments extends ArgumentDeclarations = ArgumentDeclarations> {
  /** The address that the methods call. They are off where the setting for unofficial routes forbids it. */
  url: string;
  /** Each runs in place of the plugin's method of that name. */
  methods: Pick<PluginMethods<Arguments>, KeylessOperation>;
}

/** The colour of a card that has no platform's colour. */
export const NEUTRAL_COLOUR = 0x747f8d;
