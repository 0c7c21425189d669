import { type ILogger, LogLevel, SapphireClient } from "@sapphire/framework";
import { type ClientOptions, DefaultRestOptions, Events, GatewayIntentBits, Options } from "discord.js";
import type { Level, Logger } from "pino";
import type { Settings } from "./settings.js";

export interface DiscordClientOptions {
  settings: Settings;
  canReadMessages: boolean;
  logger: Logger;
  /** Waits for a share of Discord's global limit. */
  pace(): Promise<void>;
}

const MEMBERS_EVENTS: readonly string[] = [Events.InteractionCreate, Events.MessageCreate];

export class DiscordClient extends SapphireClient {
  /** A process that another has relieved keeps its connection, to take over again, but answers nobody. */
  isOnDuty = false;

  constructor({ settings, canReadMessages, logger, pace }: DiscordClientOptions) {
    const { Guilds, GuildMessages, MessageContent } = GatewayIntentBits;
    super({
      intents: canReadMessages ? [Guilds, GuildMessages, MessageContent] : [Guilds],
      ...shardOptions(settings),
      allowedMentions: { parse: [] },
      makeCache: smallCaches(),
      rest: {
        api: settings.discordApiUrl,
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
    const isForAnother = !this.isOnDuty && MEMBERS_EVENTS.includes(event);
    return !isForAnother && super.emit(event, ...payload);
  }
}

function shardOptions({ shardCount, shardIds }: Settings): Pick<ClientOptions, "shards" | "shardCount"> {
  if (!shardCount) return { shards: "auto" };
  return { shardCount, shards: shardIds ?? Array.from({ length: shardCount }, (_, id) => id) };
}

/** The defaults grow with every message and member. Permissions need only guilds, channels, roles and ourselves. */
function smallCaches(): ClientOptions["makeCache"] {
  const onlyOurselves = {
    maxSize: 0,
    keepOverLimit: (user: { id: string; client: { user: { id: string } | null } }) =>
      user.id === user.client.user?.id,
  };
  return Options.cacheWithLimits({
    GuildMemberManager: onlyOurselves,
    UserManager: onlyOurselves,
    MessageManager: 0,
    GuildEmojiManager: 0,
    GuildStickerManager: 0,
    GuildScheduledEventManager: 0,
    PresenceManager: 0,
    ReactionManager: 0,
    StageInstanceManager: 0,
    VoiceStateManager: 0,
  });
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
