import { type APIEmbed, channelMention, type Guild, userMention } from "discord.js";
import { quoteTerm } from "../admin/filter-text.js";
import type { GuildView } from "../admin/status/notes.js";
import { nameOf, platformOf } from "../cards/embed.js";
import { formatDuration } from "../cards/facts.js";
import type { Source } from "../cards/inputs.js";
import { MAX_DESCRIPTION_LENGTH } from "../cards/limits.js";
import { mentionRole } from "../cards/pings.js";
import { escapeUserText, linesWithin } from "../cards/text.js";
import { safeUrl } from "../cards/urls.js";
import type { Texts } from "../i18n/index.js";
import {
  sectionOf,
  WATCH_OPTIONS,
  type Watch,
  type WatchOption,
  type WatchOptions,
} from "../store/records/guild.js";
import type { ChannelStatus } from "../watch/status.js";

const MAX_VALUE_LENGTH = 500;
/** The sections have many texts, which must all fit in one embed. */
const MAX_SECTION_VALUE_LENGTH = 100;

/** A watch's settings, under the names by which `/watch edit` changes them. */
export function watchEmbed(watch: Watch, source: Source, view: GuildView): APIEmbed {
  const { replies } = view.texts.admin;
  const inherited = { ...view.record.defaults };
  for (const { key } of WATCH_OPTIONS) if (watch.options[key] !== undefined) delete inherited[key];
  const lines = [
    setting("channel", channelMention(watch.destinationId)),
    watch.forumTagId && setting("tag", tagName(watch, view.guild)),
    watch.group && setting("group", escapeUserText(watch.group, MAX_VALUE_LENGTH)),
    watch.memberId && setting("member", userMention(watch.memberId)),
    ...optionLines(watch.options, view),
    ...optionLines(inherited, view).map(replies.inherited),
  ].flatMap((line) => line || []);
  return { ...sourceEmbed(source), description: linesWithin(lines, MAX_DESCRIPTION_LENGTH).join("\n") };
}

export function sourceEmbed(source: Source): APIEmbed {
  const author = { name: `${nameOf(source)} · ${platformOf(source)}`, url: safeUrl(source.profile.url) };
  return { color: source.appearance.colour, author };
}

export function optionLines(options: Partial<WatchOptions>, { guild, texts }: GuildView): string[] {
  return WATCH_OPTIONS.flatMap((option) => {
    const value = options[option.key];
    if (value === undefined) return [];
    return setting(option.name, valueText(option, value, guild.id, texts) || texts.admin.rules.none);
  });
}

export function delayLine(status: ChannelStatus, texts: Texts): string {
  const { replies } = texts.admin;
  const { expectedDelayMs, scheduledDelayMs = expectedDelayMs } = status;
  const span = (ms: number): string => formatDuration(Math.ceil(ms / 1000), texts.cards);
  return scheduledDelayMs < expectedDelayMs
    ? replies.delayOrScheduled(span(expectedDelayMs), span(scheduledDelayMs))
    : replies.delay(span(expectedDelayMs));
}

export function setting(name: string, value: string): string {
  return `\`${name}\` ${value}`;
}

function valueText(
  option: WatchOption,
  value: WatchOptions[keyof WatchOptions],
  guildId: string,
  texts: Texts,
): string {
  const { replies } = texts.admin;
  const { type } = option;
  const max = sectionOf(option) ? MAX_SECTION_VALUE_LENGTH : MAX_VALUE_LENGTH;
  if (value === null || value === undefined) return "";
  if (typeof value === "boolean") return value ? replies.on : replies.off;
  if (typeof value === "number") return type === "minutes" ? replies.minutes(value) : String(value);
  if (type === "role" || type === "roles")
    return [value]
      .flat()
      .map((id) => mentionRole(id, guildId))
      .join(" ");
  if (Array.isArray(value))
    return escapeUserText((type === "filter" ? value.map(quoteTerm) : value).join(", "), max);
  return escapeUserText(value, max);
}

function tagName({ destinationId, forumTagId = "" }: Watch, guild: Guild): string {
  const forum = guild.channels.cache.get(destinationId);
  const tag = forum?.isThreadOnly() ? forum.availableTags.find(({ id }) => id === forumTagId) : undefined;
  return escapeUserText(tag?.name ?? forumTagId, MAX_VALUE_LENGTH);
}
