import { z } from "zod";
import { profileSchema } from "./channel.js";
import { streamingSettingsSchema } from "./member-streams.js";
import {
  DEFAULT_OPTIONS,
  optionsSchema,
  STREAM_KINDS,
  snowflake,
  type WatchOptions,
} from "./watch-options.js";

export * from "./watch-options.js";

export const LOCALES = ["en", "ja", "ko", "zh-CN"] as const;
export type Locale = (typeof LOCALES)[number];

const watchSchema = z.object({
  platform: z.string(),
  /** The platform's permanent id, or a `collectionId`. */
  channelId: z.string(),
  /** As it was when added. The channel's own record, if there is one, is newer. */
  profile: profileSchema,
  /** How many of a team's members it follows, which the server's limit may hold below the team's size. */
  memberCount: z.number().optional(),
  destinationId: snowflake,
  destinationType: z.enum(["text", "announcement", "thread", "forum"]),
  forumTagId: snowflake.optional(),
  /** Watches of one destination with the same group share a card. */
  group: z.string().optional(),
  /** The member who is this streamer. */
  memberId: snowflake.optional(),
  /** What is absent falls back on the guild's defaults. */
  options: optionsSchema,
  addedAt: z.number(),
  /** Absent when nobody looked. */
  liveWhenAdded: z.boolean().optional(),
  /** An admin has paused it. */
  paused: z.boolean().optional(),
  resumedAt: z.number().optional(),
});

export type Watch = z.infer<typeof watchSchema>;

/** What happened before this time is not news to the watch. */
export function watchedSince({ addedAt, resumedAt = 0 }: Watch): number {
  return Math.max(addedAt, resumedAt);
}

/** What a server's admins have set up. Written only through `Guilds.update`. */
export const guildSchema = z.object({
  /** The language of cards. */
  locale: z.enum(LOCALES),
  /** The zone of its quiet hours. UTC if absent. */
  timeZone: z.string().optional(),
  unfurl: z.object({
    enabled: z.boolean(),
    /** Channels that differ from `enabled`, by id. */
    channels: z.record(snowflake, z.boolean()),
    hidePreview: z.boolean(),
  }),
  defaults: optionsSchema,
  /** At most one for a channel and destination. */
  watches: z.array(watchSchema),
  board: z.object({ destinationId: snowflake, createdAt: z.number() }).optional(),
  streaming: streamingSettingsSchema.optional(),
  /** The bot's name and picture here, as Discord has them, once an admin has asked for either. */
  look: z
    .object({
      name: z.string().optional(),
      hasAvatar: z.boolean(),
      /** When an admin last changed it. By this the log of changes tells one picture from the next. */
      setAt: z.number().optional(),
    })
    .optional(),
  /** Its members may run watches without Manage Server. */
  managerRoleId: snowflake.optional(),
  /** By role id, the channels hidden from the bot that the role is known not to open. */
  confirmedRoles: z.record(snowflake, z.array(snowflake)).optional(),
  /** Live roles that may open a channel hidden from the bot. They stay set, and nobody is to hold them. */
  suspendedLiveRoleIds: z.array(snowflake).optional(),
  /** When the server removed the bot. */
  removedAt: z.number().optional(),
});

export type GuildRecord = z.infer<typeof guildSchema>;

export function emptyGuild(locale: Locale = "en"): GuildRecord {
  return { locale, unfurl: { enabled: true, channels: {}, hidePreview: false }, defaults: {}, watches: [] };
}

export function effectiveOptions(
  guild: GuildRecord,
  watch: Pick<Watch, "options"> | undefined,
): WatchOptions {
  const options: Record<string, unknown> = { ...DEFAULT_OPTIONS };
  for (const chosen of [guild.defaults, watch?.options ?? {}]) {
    for (const [key, value] of Object.entries(chosen)) if (value !== undefined) options[key] = value;
  }
  return options as WatchOptions;
}

/** The role that the "Notify me" button toggles. Nobody can leave @everyone, so that gets no button. */
export function notifyRoleOf(options: WatchOptions, guildId: string): string | undefined {
  return options.notifyButton && options.roleId && options.roleId !== guildId ? options.roleId : undefined;
}

/** The live role that may be given just now: none while it is suspended. */
export function liveRoleOf(guild: GuildRecord, { liveRoleId }: Partial<WatchOptions>): string | undefined {
  return liveRoleId && !guild.suspendedLiveRoleIds?.includes(liveRoleId) ? liveRoleId : undefined;
}

/** Every live role that the defaults, a watch or the settings for members name, suspended or not. */
export function liveRoleIdsOf({ defaults, watches, streaming }: GuildRecord): string[] {
  const everyOptions = [defaults, ...watches.map(({ options }) => options)];
  return [
    ...new Set(
      [...everyOptions.map(({ liveRoleId }) => liveRoleId), streaming?.roleId].flatMap((id) => id ?? []),
    ),
  ];
}

/** The text above an upload or a reminder. A message that may have been written for streams gives way to the standard. */
export function messageBeyondStreams(
  watch: Pick<Watch, "options"> | undefined,
  options: WatchOptions,
): string {
  const hasStreams = STREAM_KINDS.some((kind) => options.kinds.includes(kind));
  const isSetWithItsKinds = watch?.options.message !== undefined || watch?.options.kinds === undefined;
  return !hasStreams && isSetWithItsKinds ? options.message : "";
}
