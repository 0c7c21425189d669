import type { Announcer } from "../announce/announcer.js";
import type { Eraser } from "../announce/erase/eraser.js";
import type { Clock, Logger, UnifiedClient } from "../sdk/index.js";
import type { Credentials } from "../store/credentials.js";
import type { Guilds } from "../store/guilds.js";
import type { Store } from "../store/store.js";
import type { Lookups } from "../watch/lookups/lookups.js";
import type { Watcher } from "../watch/watcher.js";
import type { WebhookIntake } from "../watch/webhook-intake.js";

/** The parts of the bot that need no gateway connection. */
export interface Engine {
  platforms: UnifiedClient;
  lookups: Lookups;
  watcher: Watcher;
  announcer: Announcer;
  eraser: Eraser;
  guilds: Guilds;
  credentials: Credentials;
  store: Store;
  webhooks: WebhookIntake;
}

/** What commands and listeners work with. Pieces take it from Sapphire's container and hand it on. */
export interface Services extends Engine {
  clock: Clock;
  logger: Logger;
  maxWatchesPerServer: number;
  /** 0 turns `/follow` off. */
  maxFollowsPerMember: number;
  /** Which of members' streams the gateway is told of: the Streaming status, and Go Live. */
  memberStreamSources: { status: boolean; voice: boolean };
  /** Whether the application has the Message Content intent, which unfurling needs. */
  canReadMessages: boolean;
  /** Whether the application lets members add it to their own account. */
  allowsUserInstall: boolean;
  /** Where people open the dashboard, if it is on. */
  dashboardOrigin?: string;
}

/** The same services, with lookups counted against this member's and this server's share. */
export function servicesFor(services: Services, userId: string, guildId: string | null): Services {
  return { ...services, lookups: services.lookups.by({ userId, guildId }) };
}

declare module "@sapphire/pieces" {
  interface Container {
    services: Services;
  }
}
