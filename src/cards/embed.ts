import type { APIEmbed, APIEmbedField } from "discord-api-types/v10";
import { catalogues } from "../i18n/index.js";
import type { Appearance } from "../sdk/index.js";
import { buttonRows, type Link } from "./buttons.js";
import type { Fact } from "./facts.js";
import type { CardContext, MessagePayload, Source } from "./inputs.js";
import { escapeUserText, plain } from "./text.js";
import { safeUrl } from "./urls.js";

export const MAX_TITLE_LENGTH = 256;
const MAX_NAME_LENGTH = 80;
const MAX_PLATFORM_LENGTH = 32;
const MAX_PLATFORMS_LENGTH = 150;
const MAX_DESCRIPTION_LENGTH = 300;

/** A platform, with a link on it where there is one. */
export interface Site {
  appearance: Appearance;
  profile?: { url: string };
}

/** What every card about a channel or its content is made of. All but `facts` is outside text, as it came. */
export interface EmbedContent {
  source: Source;
  /** The footer names every platform of a simulcast. */
  simulcast?: readonly Source[];
  /** It follows the platform's name in the footer. */
  status: string;
  title: string;
  url: string;
  description?: string;
  facts: readonly Fact[];
  imageUrl?: string;
  thumbnailUrl?: string;
  mature?: boolean;
  time?: number;
}

export function embedOf(content: EmbedContent, cardContext: CardContext): APIEmbed {
  const { source, time } = content;
  const picture = (url: string | undefined): string | undefined =>
    content.mature && !cardContext.ageRestricted ? undefined : safeUrl(url);
  const [image, thumbnail] = [content.imageUrl, content.thumbnailUrl].map(picture);
  const channelUrl = safeUrl(source.profile.url);
  return {
    color: source.appearance.colour,
    author: { name: nameOf(source), url: channelUrl, icon_url: picture(source.profile.avatarUrl) },
    title: escapeUserText(content.title, MAX_TITLE_LENGTH) || catalogues[cardContext.locale].cards.untitled,
    url: safeUrl(content.url) ?? channelUrl,
    description: escapeUserText(content.description ?? "", MAX_DESCRIPTION_LENGTH) || undefined,
    fields: content.facts.flatMap(fieldOf),
    image: image ? { url: image } : undefined,
    thumbnail: thumbnail ? { url: thumbnail } : undefined,
    footer: { text: `${platformsOf(content)} · ${content.status}` },
    timestamp: time === undefined ? undefined : new Date(time).toISOString(),
  };
}

/** A message of cards that pings nobody. */
export function quietMessage(embeds: APIEmbed[], links: readonly Link[] = []): MessagePayload {
  return { content: "", embeds, components: buttonRows(links), allowed_mentions: { parse: [] } };
}

/** The name as plain text, which is never blank. */
export function nameOf(source: Source): string {
  return plain(source.profile.name, MAX_NAME_LENGTH) || platformOf(source);
}

/** The name as markdown, which is never blank. */
export function boldNameOf(source: Source): string {
  return `**${escapeUserText(nameOf(source), 2 * MAX_NAME_LENGTH)}**`;
}

export function platformOf({ appearance, profile }: Site): string {
  const host = appearance.labelsByHost && URL.parse(profile?.url ?? "")?.hostname.replace(/^www\./, "");
  return plain(host || appearance.label, MAX_PLATFORM_LENGTH);
}

/** A masked link. Its label must be our own text, and is left bare when the URL is unusable. */
export function linkTo(label: string, url: string): string {
  const target = safeUrl(url, 300);
  return target ? `[${label}](${target})` : label;
}

function platformsOf({ source, simulcast = [] }: EmbedContent): string {
  return plain([...new Set([source, ...simulcast].map(platformOf))].join(" + "), MAX_PLATFORMS_LENGTH);
}

function fieldOf([name, value]: Fact): APIEmbedField[] {
  return value ? [{ name, value, inline: true }] : [];
}
