import { Keyv } from "keyv";
import { type Clock, systemClock } from "../clock.js";
import type { KeyValueStore } from "../key-value-store.js";
import { type Logger, silentLogger } from "../logger.js";
import { withHostManagers } from "../rest/host-managers.js";
import { createStoredLedger, type Ledger } from "../rest/ledger.js";
import { type ApiAccess, createRestManager, type RestManager } from "../rest/manager.js";
import type { RateLimitStrategy } from "../rest/rate-limit.js";
import type { Fetch, RestRequest } from "../rest/types.js";
import type { UnofficialRoutesMode, UnofficialRoutesPolicy } from "../rest/unofficial-routes.js";
import { type ArgumentDeclarations, bindOptions, type OptionsOf, type PluginArgument } from "./arguments.js";
import { PluginCache } from "./cache.js";
import { PluginCookies } from "./cookies.js";
import type { Configurable, PluginContext, PluginDefinition, PluginServices } from "./definition.js";
import { readListedHosts } from "./link-reader.js";

export interface PluginConfiguration<Arguments extends ArgumentDeclarations = ArgumentDeclarations> {
  options?: Partial<OptionsOf<Arguments>>;
  /** A Keyv for the cache, saved cookies and the quota's count. Memory by default. */
  store?: KeyValueStore;
  /** Where budgets are counted, for processes that share them. `store` by default. */
  ledger?: Ledger;
  /** When routes that the platform has not published may be called. `on-request` by default. */
  unofficialRoutes?: UnofficialRoutesMode;
  fetch?: Fetch;
  /** Wraps the `fetch` of a plugin that declares any host (`*`), except for calls to its own API and listed hosts. */
  guardAnyHost?: (fetch: Fetch, platform: string) => Fetch;
  clock?: Clock;
  logger?: Logger;
}

export function createContext<Arguments extends ArgumentDeclarations>(
  definition: PluginDefinition<Arguments>,
  declared: readonly PluginArgument[],
  configuration: PluginConfiguration<Arguments>,
  unofficialRoutes: UnofficialRoutesPolicy,
): PluginContext<Arguments> {
  const { name: platform, baseUrl, retry, transformRequest, classifyError } = definition;
  const { clock = systemClock, logger = silentLogger, store = new Keyv() } = configuration;
  const fetch: Fetch = definition.fetch ?? configuration.fetch ?? ((...call) => globalThis.fetch(...call));
  const guardedFetch = definition.hosts?.includes("*")
    ? configuration.guardAnyHost?.(fetch, platform)
    : undefined;
  const cache = new PluginCache(platform, store, clock);
  const cookies = new PluginCookies(cache, clock);
  const options = bindOptions(platform, declared, configuration.options ?? {}) as OptionsOf<Arguments>;
  const listedHosts = readListedHosts(definition, declared, configuration.options);
  const services: PluginServices<Arguments> = {
    platform,
    options,
    listedHosts,
    cache,
    cookies,
    clock,
    fetch: guardedFetch ?? fetch,
    logger,
  };

  const make = <Value extends object>(
    field: Configurable<Value, Arguments> | undefined,
  ): Value | undefined => (typeof field === "function" ? field(services) : field);
  // Left unbound otherwise, a strategy object stays the one that its author holds and may share.
  const isHosted = configuration.clock ?? configuration.store ?? configuration.ledger ?? listedHosts;
  const ledger = configuration.ledger ?? createStoredLedger(store);
  const strategyOn = (ledger: Ledger): RateLimitStrategy | undefined => {
    const strategy = make(definition.rateLimitStrategy);
    return (isHosted && strategy?.bind?.({ clock, ledger })) || strategy;
  };
  let access: ApiAccess | undefined;

  const managerOf = (url: string, rateLimitStrategy: RateLimitStrategy | undefined): RestManager =>
    createRestManager({
      baseUrl: url,
      retry,
      transport: {
        platform,
        fetch,
        guardedFetch,
        clock,
        cookies,
        hosts: [...(baseUrl ? [new URL(baseUrl).hostname] : []), ...(definition.hosts ?? [])],
        listedHosts,
        unofficialRoutes,
        timeoutMs: retry?.timeout,
        maxBytes: definition.maxResponseBytes,
      },
      rateLimitStrategy,
      classifyError: (reply) => classifyError?.(reply, context),
      access(): ApiAccess {
        access ??= {
          tokenManager: make(definition.tokenManager),
          headers: make(definition.headers),
          transformRequest: transformRequest && ((request) => transformRequest(request, services)),
        };
        return access;
      },
    });
  const general = baseUrl ? managerOf(baseUrl, strategyOn(ledger)) : managerOf("", undefined);
  const hostManager = (origin: string): RestManager =>
    managerOf(origin, strategyOn(ledgerFor(origin, ledger)));

  const context: PluginContext<Arguments> = {
    ...services,
    allowsUnofficial: unofficialRoutes.allows(false),
    ...(listedHosts ? withHostManagers(general, listedHosts, hostManager) : general),
  };
  return context;
}

/** The same ledger, with budgets that belong to one host. */
function ledgerFor(origin: string, ledger: Ledger): Ledger {
  const { host } = new URL(origin);
  return { shared: ledger.shared, add: (budget, ...entry) => ledger.add(`${budget}:${host}`, ...entry) };
}

export type RequestChange = <Data>(request: RestRequest<Data>) => RestRequest<Data>;

/** The same context, whose requests all pass through `change` first. */
export function withRequests<Arguments extends ArgumentDeclarations>(
  context: PluginContext<Arguments>,
  change: RequestChange,
): PluginContext<Arguments> {
  return { ...context, request: (request) => context.request(change(request)) };
}

/** The same context, for calls that nobody asked for. */
export function unattended<Arguments extends ArgumentDeclarations>(
  context: PluginContext<Arguments>,
  unofficialRoutes: UnofficialRoutesPolicy,
): PluginContext<Arguments> {
  return {
    ...withRequests(context, (request) => ({ unattended: true, ...request })),
    allowsUnofficial: unofficialRoutes.allows(true),
  };
}

/** The same context, whose requests all end when `signal` aborts. */
export function withSignal<Arguments extends ArgumentDeclarations>(
  context: PluginContext<Arguments>,
  signal: AbortSignal,
): PluginContext<Arguments> {
  return withRequests({ ...context, signal }, (request) => ({
    ...request,
    signal: request.signal ? AbortSignal.any([signal, request.signal]) : signal,
  }));
}
