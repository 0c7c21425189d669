export {
  type CallOptions,
  type CrossSearchPage,
  type RankedStreams,
  UnifiedClient,
} from "./client/client.js";
export { paginate } from "./client/paginate.js";
export { backoffMs, type Clock, sleep } from "./clock.js";
export * from "./content.js";
export {
  AuthenticationError,
  type ErrorCode,
  NetworkError,
  NotFoundError,
  ParseError,
  PlatformDisabledError,
  PlatformNotFoundError,
  QuotaExhaustedError,
  RateLimitError,
  UnavailableError,
  UnifiedLiveError,
  UnlistedHostError,
  UnsupportedError,
  ValidationError,
} from "./errors.js";
export type { Logger } from "./logger.js";
export { parseWith } from "./parse.js";
export { type ArgumentType, argumentTypes } from "./plugin/argument-types.js";
export type {
  ArgumentDeclaration,
  ArgumentDeclarations,
  OptionsOf,
  PluginArgument,
} from "./plugin/arguments.js";
export { batchOf } from "./plugin/batch.js";
export type {
  CategoryListOptions,
  Collection,
  CollectionKind,
  CollectionMatcher,
  CollectionRef,
} from "./plugin/collections.js";
export type { PluginConfiguration } from "./plugin/context.js";
export { numberedCursor } from "./plugin/cursor.js";
export type {
  Appearance,
  Feed,
  PluginCapabilities,
  PluginContext,
  PluginDefinition,
  PluginMethods,
  PluginServices,
  Watching,
} from "./plugin/definition.js";
export { readBatch } from "./plugin/items.js";
export { type Matcher, Priority, type UrlMatch } from "./plugin/matchers.js";
export type { PluginMetadata } from "./plugin/metadata.js";
export { PlatformPlugin } from "./plugin/plugin.js";
export type * from "./plugin/push.js";
export { keepSubscribed } from "./plugin/subscriptions.js";
export type { ListedHosts } from "./rest/listed-hosts.js";
export type { RestManager } from "./rest/manager.js";
export { createQuotaBudgetStrategy } from "./rest/quota-budget.js";
export {
  createRateLimitHeaderParser,
  type RateLimitHandle,
  type RateLimitInfo,
  type RateLimitStatus,
  type RateLimitStrategy,
} from "./rest/rate-limit.js";
export { createTokenBucketStrategy } from "./rest/token-bucket.js";
export { TokenManager } from "./rest/token-manager.js";
export type { ErrorReply, RequestPriority, RestRequest, RestResponse, RetryConfig } from "./rest/types.js";
export type { UnofficialRoutes, UnofficialRoutesMode } from "./rest/unofficial-routes.js";
export { dashStreams } from "./streams/dash.js";
export { hlsStreams } from "./streams/hls.js";
export { rankStreams } from "./streams/rank.js";
export type { Stream, StreamEntry, StreamSelection, StreamSource } from "./streams/types.js";
export * as validate from "./validate/index.js";
