import { boldNameOf, linkTo, platformOf } from "./embed.js";
import type { Source } from "./inputs.js";
import { LONGEST_DESCRIPTION } from "./limits.js";
import { linesWithin, literal } from "./text.js";
import type { CardTexts } from "./texts/index.js";

const LONGEST_TITLE = 100;
const MOST_LINKS = 7;
const ROOM_FOR_REMAINDER = 50;

/** One stream or video in a list. `notes` are markdown. */
export interface Entry {
  source: Source;
  title: string;
  url: string;
  /** Where else a simulcast runs. */
  mirrors?: readonly { source: Source; url: string }[];
  notes: readonly (string | undefined)[];
}

/** As many entries as fit in an embed's description, and then how many did not. */
export function listOf(entries: readonly Entry[], texts: CardTexts): string {
  const paragraphs = entries.map((entry) => `${paragraphOf(entry, texts)}\n`);
  const shown = linesWithin(paragraphs, LONGEST_DESCRIPTION - ROOM_FOR_REMAINDER);
  const remainder = entries.length - shown.length;
  return [...shown, remainder > 0 ? texts.andMore(remainder) : ""].join("\n").trim();
}

function paragraphOf({ source, title, url, mirrors = [], notes }: Entry, texts: CardTexts): string {
  const links = [{ source, url }, ...mirrors]
    .slice(0, MOST_LINKS)
    .map((place) => linkTo(texts.watchOn(literal(platformOf(place.source), 64)), place.url));
  const headline = [boldNameOf(source), literal(title, LONGEST_TITLE)];
  return [headline, [...links, ...notes]].map((line) => line.filter(Boolean).join(" · ")).join("\n");
}
