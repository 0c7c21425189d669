import { Announcer } from "../announce/announcer.js";
import type { CallDiscord } from "../announce/api/requests.js";
import { Eraser } from "../announce/erase/eraser.js";
import { concernsGuild } from "../announce/extras/index.js";
import { passes } from "../announce/rules/filters.js";
import type { Backend } from "../coordination/backend.js";
import type { Engine } from "../discord/services.js";
import { SubscriptionListener } from "../listeners/subscription.js";
import {
  type Clock,
  type Logger,
  type OpenSocket,
  type PlatformPlugin,
  UnifiedClient,
} from "../sdk/index.js";
import { Credentials } from "../store/credentials.js";
import { isFollowerId } from "../store/followers.js";
import { Guilds } from "../store/guilds.js";
import { channelKey } from "../store/keys.js";
import { createStore } from "../store/store.js";
import { SECOND } from "../util/time.js";
import { Lookups } from "../watch/lookups/lookups.js";
import { WatchIndex } from "../watch/watch-index.js";
import { Watcher } from "../watch/watcher.js";
import { createWebhookIntake } from "../watch/webhook-intake.js";
import { publicOnly } from "./public-only.js";
import type { Settings } from "./settings.js";

export interface EngineOptions {
  settings: Pick<
    Settings,
    | "pollIntervalSeconds"
    | "offlineGraceSeconds"
    | "publicUrl"
    | "maxWatchesPerServer"
    | "maxFollowsPerMember"
  > &
    Partial<Pick<Settings, "allowPrivateAddresses">>;
  plugins: readonly PlatformPlugin[];
  backend: Backend;
  callDiscord: CallDiscord;
  fetch?: typeof globalThis.fetch;
  openSocket: OpenSocket;
  clock: Clock;
  logger: Logger;
}

/** Starts all that needs no gateway: watching and announcing. It runs until the backend's coordinator closes. */
export async function startEngine(options: EngineOptions): Promise<Engine> {
  const { settings, backend, callDiscord, fetch, openSocket, clock, logger } = options;
  const { database, coordinator } = backend;
  const guardAnyHost = settings.allowPrivateAddresses ? undefined : publicOnly;
  const plugins = options.plugins.map((plugin) =>
    plugin.configure({
      store: database.keyv,
      ledger: coordinator.ledger,
      fetch,
      guardAnyHost,
      clock,
      logger,
    }),
  );
  // Whatever a command asks through this client gives way to the watcher's polls.
  const platforms = UnifiedClient.create({ plugins: plugins.map((plugin) => plugin.withPriority("lookup")) });
  const store = createStore(database, logger);
  const guilds = new Guilds(store, coordinator);
  const credentials = new Credentials(store.credentials, coordinator, clock);
  const withCalendars = plugins.filter((plugin) => plugin.listSchedule).map(({ name }) => name);
  const isServed = (guildId: string): boolean => settings.maxFollowsPerMember !== 0 || !isFollowerId(guildId);
  const index = await WatchIndex.load(store.guilds, guilds, concernsGuild, logger, withCalendars, isServed);
  const fixedIntervalMs = settings.pollIntervalSeconds && settings.pollIntervalSeconds * SECOND;

  const eraser = new Eraser({ store, guilds, coordinator, callDiscord, clock, logger });
  const announcer = new Announcer({
    isServed,
    eraser,
    plugins,
    store,
    guilds,
    coordinator,
    callDiscord,
    clock,
    logger,
  });
  const watcher = new Watcher({
    plugins,
    store,
    guilds,
    index,
    coordinator,
    rules: { maxWatchesPerServer: settings.maxWatchesPerServer, passesFilter: passes },
    graceMs: settings.offlineGraceSeconds * SECOND,
    fixedIntervalMs,
    publicUrl: settings.publicUrl,
    openSocket,
    clock,
    logger,
  });
  new SubscriptionListener().start(watcher, index, announcer);

  return {
    platforms,
    store,
    guilds,
    credentials,
    watcher,
    announcer,
    eraser,
    lookups: new Lookups({
      platforms,
      clock,
      fixedIntervalMs,
      readRecord: async (address) =>
        index.deliveryKeys(address.platform, address.channelId).length > 0
          ? store.channels.get(channelKey(address))
          : undefined,
      onLive: (broadcast) => watcher.handleLookup(broadcast),
    }),
    webhooks: createWebhookIntake(plugins, (platform, event) => watcher.handlePush(platform, event)),
  };
}
