import type { APIEmbedField } from "discord-api-types/v10";
import type { Texts } from "../i18n/index.js";
import type { Appearance, Content, RankedStreams } from "../sdk/index.js";
import { NEUTRAL_COLOUR } from "../sdk/plugin/definition.js";
import { platformOf, quietMessage, type Site } from "./embed.js";
import { inline } from "./facts.js";
import type { MessagePayload } from "./inputs.js";
import { detailsOf, sourceOf } from "./item.js";
import { listOf } from "./list.js";
import { escapeUserText, linesWithin, plain } from "./text.js";

export interface Listing {
  /** Markdown. */
  title: string;
  results: readonly { item: Content; appearance: Appearance }[];
  /** Shown in place of an empty list. */
  whenEmpty: string;
  note?: string;
}

export function listingCard({ title, results, whenEmpty, note = "" }: Listing, texts: Texts): MessagePayload {
  const items = results.map(({ item, appearance }) => {
    const { status, facts } = detailsOf(item, texts.cards);
    const notes = [status, ...facts.map((fact) => inline(fact, texts.cards))];
    const source = sourceOf({ item, appearance, channel: undefined });
    return { source, title: item.title, url: item.url, notes };
  });
  const colours = new Set(results.map(({ appearance }) => appearance.colour));
  return quietMessage([
    {
      color: colours.size === 1 ? [...colours][0] : NEUTRAL_COLOUR,
      title,
      description: listOf(items, texts.cards) || whenEmpty,
      footer: note ? { text: plain(note, 500) } : undefined,
    },
  ]);
}

/** Names only: a stream's URL holds the host's address and tokens. */
export function qualitiesCard(ranked: RankedStreams, site: Site, { members }: Texts): MessagePayload {
  const { best, worst, ...streams } = ranked.streams;
  const lines = Object.entries(streams).map(([name, stream]) => {
    const ranks = [stream === best && members.best, stream === worst && members.worst];
    return `- ${[`**${escapeUserText(name, 64)}**`, ...ranks].filter(Boolean).join(" · ")}`;
  });
  const author = plain(ranked.author ?? "", 80);
  return quietMessage([
    {
      color: site.appearance.colour,
      author: author ? { name: author } : undefined,
      title: escapeUserText(ranked.title ?? "", 256) || members.qualities,
      description: linesWithin(lines.reverse(), 2000).join("\n"),
      footer: { text: `${platformOf(site)} · ${members.qualities}` },
    },
  ]);
}

/** A field for each platform, for as many as fit in a message. */
export function platformsCard(fields: readonly APIEmbedField[], texts: Texts): MessagePayload {
  const sizes = fields.slice(0, 25).map(({ name, value }) => name + value);
  const shown = fields.slice(0, linesWithin(sizes, 5800).length);
  const remainder = fields.length - shown.length;
  const footer = remainder > 0 ? { text: texts.cards.andMore(remainder) } : undefined;
  return quietMessage([
    { color: NEUTRAL_COLOUR, title: texts.members.platforms.title, fields: shown, footer },
  ]);
}
