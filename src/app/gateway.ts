import "@sapphire/plugin-subcommands/register";
import { once } from "node:events";
import { ApplicationCommandRegistries, container, Events, RegisterBehavior } from "@sapphire/framework";
import { GatewayCloseCodes } from "discord.js";
import type { Logger } from "pino";
import { GuildSync } from "../admin/guild-sync.js";
import { DatabaseOutage } from "../discord/database-outage.js";
import { trackHiddenChannels } from "../discord/hidden-channels.js";
import type { MemberStreamTracker } from "../discord/member-streams/tracker.js";
import type { Services } from "../discord/services.js";
import { Unfurler } from "../discord/unfurl/unfurler.js";
import { messageOf } from "../sdk/errors.js";
import type { Coordinator, Lease } from "../store/coordinator.js";
import { SECOND } from "../util/time.js";
import { DiscordClient } from "./discord-client.js";
import { loadPieces } from "./pieces.js";
import type { Settings } from "./settings.js";

const CLOSE_ADVICE: Record<number, string> = {
  [GatewayCloseCodes.AuthenticationFailed]: "The token is no longer valid.",
  [GatewayCloseCodes.DisallowedIntents]:
    "The Message Content or the Presence intent was withdrawn. Start again to run without it.",
  [GatewayCloseCodes.InvalidShard]: "Check SHARD_COUNT and SHARD_IDS.",
  [GatewayCloseCodes.ShardingRequired]: "Raise SHARD_COUNT, or leave it unset.",
};

declare module "@sapphire/pieces" {
  interface Container {
    guildSync: GuildSync;
    unfurler: Unfurler;
    databaseOutage: DatabaseOutage;
  }
}

export interface GatewayOptions {
  token: string;
  settings: Settings;
  services: Services;
  coordinator: Coordinator;
  logger: Logger;
  /** Called when the connection is lost for good. */
  onFatal(error: Error): void;
}

export interface Gateway {
  /** False while it should be connected and is not. A process that stands by for another is ready. */
  isReady(): boolean;
  close(): Promise<void>;
}

/** Answers commands and messages. Of the processes that have the same shards, one does so at a time. */
export async function openGateway(options: GatewayOptions): Promise<Gateway> {
  const { token, settings, services, coordinator, logger, onFatal } = options;
  container.services = services;
  ApplicationCommandRegistries.setDefaultBehaviorWhenNotIdentical(RegisterBehavior.BulkOverwrite);
  const { canReadMessages, memberStreamSources } = services;
  const pace = (): Promise<void> => services.announcer.paceReply();
  const client = new DiscordClient({ settings, canReadMessages, memberStreamSources, logger, pace });
  const guildSync = new GuildSync(client, services);
  container.guildSync = guildSync;
  container.unfurler = new Unfurler(services, client.rest);
  container.databaseOutage = new DatabaseOutage(services, client.rest);
  services.guilds.onChange((guildId) => void guildSync.afterChange(guildId));
  trackHiddenChannels(client);
  const tracker = memberStreamSources.voice
    ? await trackMemberStreams(client, guildSync, options)
    : undefined;
  await loadPieces();
  reportEvents(client, logger, onFatal);

  let hasLoggedIn = false;
  const serve = async ({ signal }: Lease): Promise<void> => {
    client.isLeader = true;
    tracker?.reportAll();
    if (!hasLoggedIn) {
      hasLoggedIn = true;
      client.login(token).catch((error: unknown) => {
        onFatal(new Error(`Could not connect to Discord: ${messageOf(error)}`));
      });
    }
    if (!signal.aborted) await once(signal, "abort");
    client.isLeader = false;
  };
  coordinator.lead(`gateway:${settings.shardIds ?? "all"}`, serve, { stays: true });
  return {
    isReady: () => !client.isLeader || client.isReady(),
    close(): Promise<void> {
      guildSync.stop();
      tracker?.stop();
      // A listener that is still running will find the database closed, which is no fault.
      client.removeAllListeners(Events.ListenerError);
      return client.destroy();
    },
  };
}

async function trackMemberStreams(
  client: DiscordClient,
  guildSync: GuildSync,
  { settings, services }: GatewayOptions,
): Promise<MemberStreamTracker> {
  const { MemberStreamTracker } = await import("../discord/member-streams/tracker.js");
  const graceMs = settings.offlineGraceSeconds * SECOND;
  return new MemberStreamTracker({ client, services, graceMs, checkRoles: (id) => guildSync.sync(id) });
}

function reportEvents(client: DiscordClient, logger: Logger, onFatal: GatewayOptions["onFatal"]): void {
  client.on(Events.ClientReady, ({ user, guilds }) => {
    logger.info({ user: user.tag, servers: guilds.cache.size }, "Connected to Discord");
  });
  client.on(Events.ApplicationCommandRegistriesBulkOverwriteError, (err) => {
    logger.error({ err }, "Could not register the commands");
  });
  client.on(Events.ListenerError, (err, { piece }) => {
    logger.error({ err, listener: piece.name }, "A listener failed");
  });
  client.on(Events.Error, (err) => logger.error({ err }, "The Discord client failed"));
  client.on(Events.ShardError, (err, shard) => logger.warn({ err, shard }, "A gateway connection failed"));
  // The client emits this only for a close that it will not reconnect after.
  client.on(Events.ShardDisconnect, ({ code }) => {
    onFatal(new Error(`Discord closed the gateway with code ${code}. ${CLOSE_ADVICE[code] ?? ""}`.trim()));
  });
}
