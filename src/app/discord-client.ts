import { type ILogger, LogLevel, SapphireClient } from "@sapphire/framework";
import {
  type Caches,
  type ClientOptions,
  DefaultRestOptions,
  Events,
  GatewayIntentBits,
  LimitedCollection,
  Options,
} from "discord.js";
import type { Level, Logger } from "pino";
import { isLongProfileLimit } from "../discord/own-profile.js";
import type { Services } from "../discord/services.js";
import type { Settings } from "./settings.js";

export interface DiscordClientOptions {
  settings: Settings;
  canReadMessages: boolean;
  memberStreamSources: Services["memberStreamSources"];
  logger: Logger;
  /** Waits for a share of Discord's global limit. */
  pace(): Promise<void>;
}

const LEADER_ONLY_EVENTS: readonly string[] = [Events.InteractionCreate, Events.MessageCreate];
const UNCACHED = new Set<keyof Caches>([
  "MessageManager",
  "GuildEmojiManager",
  "GuildStickerManager",
  "GuildScheduledEventManager",
  "PresenceManager",
  "ReactionManager",
  "StageInstanceManager",
  "VoiceStateManager",
]);

export class DiscordClient extends SapphireClient {
  /** A process that has lost the lead stays connected, so that it can take over again, but answers nobody. */
  isLeader = false;

  constructor({ settings, canReadMessages, memberStreamSources, logger, pace }: DiscordClientOptions) {
    const { Guilds, GuildMessages, MessageContent, GuildPresences, GuildVoiceStates } = GatewayIntentBits;
    super({
      intents: [
        Guilds,
        ...(canReadMessages ? [GuildMessages, MessageContent] : []),
        ...(memberStreamSources.status ? [GuildPresences] : []),
        ...(memberStreamSources.voice ? [GuildVoiceStates] : []),
      ],
      ...shardOptions(settings),
      allowedMentions: { parse: [] },
      makeCache: smallCaches(),
      rest: {
        api: settings.discordApiUrl,
        // The client's own count would also hold up answers to interactions. `pace` keeps to the limit.
        globalRequestsPerSecond: Number.POSITIVE_INFINITY,
        rejectOnRateLimit: isLongProfileLimit,
        async makeRequest(url, init): ReturnType<typeof DefaultRestOptions.makeRequest> {
          // Answers to interactions carry no token, and are exempt from the global limit.
          if (init.headers && "Authorization" in init.headers) await pace();
          return DefaultRestOptions.makeRequest(url, init);
        },
      },
      logger: { instance: toSapphireLogger(logger) },
      baseUserDirectory: null,
      loadDefaultErrorListeners: false,
      loadSubcommandErrorListeners: false,
      loadApplicationCommandRegistriesStatusListeners: false,
    });
  }

  override emit(event: string, ...payload: unknown[]): boolean {
    const isForAnother = !this.isLeader && LEADER_ONLY_EVENTS.includes(event);
    return !isForAnother && super.emit(event, ...payload);
  }
}

function shardOptions({ shardCount, shardIds }: Settings): Pick<ClientOptions, "shards" | "shardCount"> {
  if (!shardCount) return { shards: "auto" };
  return { shardCount, shards: shardIds ?? Array.from({ length: shardCount }, (_, id) => id) };
}

/** The defaults grow with every message and member. Permissions need little but guilds, channels and roles. */
function smallCaches(): ClientOptions["makeCache"] {
  const keepOverLimit = (user: { id: string; client: { user: { id: string } | null } }): boolean =>
    user.id === user.client.user?.id;
  const limited = Options.cacheWithLimits({
    // This keeps the bot and the latest member, since a message's `member` is read from this cache.
    GuildMemberManager: { maxSize: 2, keepOverLimit },
    UserManager: { maxSize: 0, keepOverLimit },
  });
  // They share one empty cache, since each channel and server would otherwise have its own.
  const nothing = new LimitedCollection<string, never>({ maxSize: 0 });
  return (type, holds, manager) => (UNCACHED.has(type.name) ? nothing : limited(type, holds, manager));
}

function toSapphireLogger(logger: Logger): ILogger {
  const at =
    (level: Level) =>
    (...values: readonly unknown[]): void => {
      const err = values.find((value) => value instanceof Error);
      logger[level]({ err }, values.filter((value) => value !== err).join(" "));
    };
  const levelOf = (level: LogLevel): Level => {
    if (level >= LogLevel.Error) return "error";
    return level >= LogLevel.Warn ? "warn" : "debug";
  };
  return {
    has: (level) => level > LogLevel.Trace && logger.isLevelEnabled(levelOf(level)),
    write: (level, ...values) => at(levelOf(level))(...values),
    trace: at("trace"),
    debug: at("debug"),
    info: at("debug"),
    warn: at("warn"),
    error: at("error"),
    fatal: at("fatal"),
  };
}
