import { dropOpenEscape, escapeUserText, plain, timeTag, truncate, ZERO_WIDTH_SPACE } from "./text.js";
import { safeUrl, urlPart } from "./urls.js";

/** Whatever is absent fills in as nothing. */
export interface TemplateValues {
  name: string;
  title: string;
  category?: string;
  url: string;
  platform: string;
  viewers?: string;
  duration?: string;
  /** When it started, starts or was published. */
  time?: number;
}

/** The value behind each placeholder, under our names and under those that people know from other bots. */
const PLACEHOLDERS = new Map<string, keyof TemplateValues>([
  ["name", "name"],
  ["streamer", "name"],
  ["title", "title"],
  ["category", "category"],
  ["game", "category"],
  ["url", "url"],
  ["link", "url"],
  ["platform", "platform"],
  ["viewers", "viewers"],
  ["duration", "duration"],
  ["time", "time"],
]);

const PLACEHOLDER = new RegExp(String.raw`\{(${[...PLACEHOLDERS.keys()].join("|")})\}`, "i");
/** Japanese and Chinese keyboards type full-width braces. */
const MEANT_AS_PLACEHOLDER = /[{｛][^{}｛｝\n]{1,40}[}｝]/g;
const IN_DOUBLE_BRACES = /\{(\{[^{}]+\})\}/g;
const MASKED_LINK_ELSEWHERE = /\]\((?!\{(?:url|link)\}\)|<\{(?:url|link)\}>\))/gi;
/** Text that ends in a bare link whose last part is yet to come. */
const OPEN_LINK = /https?:\/\/[^\s/]+\/(?:[\w./?=&%#@+~-]*[/=#@])?$/i;
/** Where two pieces meet, these would make a link that neither has alone. */
const LINK_JOINTS = ["](", ":/"];
const MAX_VALUE_LENGTH = 300;

/**
 * Fills in an admin's template in one pass, so a value is never read as a placeholder. The template keeps its
 * own markdown, except that a masked link may lead only to the stream.
 */
export function renderTemplate(template: string, values: TemplateValues, max: number): string {
  const pieces = withLineBreaks(template).replace(MASKED_LINK_ELSEWHERE, "]\\(").split(PLACEHOLDER);
  let text = "";
  for (const [index, piece] of pieces.entries()) {
    const fill = (room: number): string =>
      index % 2 === 0 ? dropOpenEscape(truncate(piece, room)) : markdownFor(piece, values, text, room);
    const next = fill(max - text.length);
    const makesLink = LINK_JOINTS.includes(text.slice(-1) + next.charAt(0));
    text += makesLink ? ZERO_WIDTH_SPACE + fill(max - text.length - 1) : next;
  }
  return text.replace(/\p{Surrogate}/gu, "\ufffd").trim();
}

/** The same as one line, for a place that renders no markdown and so cannot show a `{time}`. */
export function renderPlainTemplate(template: string, values: TemplateValues, max: number): string {
  const pieces = withLineBreaks(template)
    .split(PLACEHOLDER)
    .map((piece, index) => {
      const value = index % 2 === 0 ? piece : valueFor(piece, values);
      return typeof value === "string" ? value : "";
    });
  return plain(pieces.join(""), max);
}

/** What looks like a placeholder but is none, and so will show as typed. */
export function unknownPlaceholders(template: string, known = PLACEHOLDER): string[] {
  return (template.match(MEANT_AS_PLACEHOLDER) ?? []).filter((word) => word.search(known) < 0);
}

/** The placeholders that stand in a second pair of braces, as other bots spell them. The outer pair will show. */
export function doubledPlaceholders(template: string, known = PLACEHOLDER): string[] {
  return [...template.matchAll(IN_DOUBLE_BRACES)].flatMap(([, word = ""]) =>
    word.search(known) < 0 ? [] : word,
  );
}

export function hasPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

export function placeholderList(): string {
  return [...PLACEHOLDERS.keys()].map((name) => `{${name}}`).join(" ");
}

/** A slash command cannot take a line break, so people type `\n`. An escaped backslash stays what it is. */
export function withLineBreaks(text: string): string {
  return text.replace(/\\[\\n]/g, (pair) => (pair === "\\n" ? "\n" : pair));
}

function valueFor(placeholder: string, values: TemplateValues): string | number | undefined {
  const key = PLACEHOLDERS.get(placeholder.toLowerCase());
  return key && values[key];
}

/** A link or a time that does not fit is left out, since half of one is of no use. */
function markdownFor(placeholder: string, values: TemplateValues, before: string, room: number): string {
  const whole = (text: string): string => (text.length <= room ? text : "");
  // Discord finds a mention even in a link.
  if (PLACEHOLDERS.get(placeholder.toLowerCase()) === "url")
    return whole(safeUrl(values.url)?.replace(/@(?=everyone|here)/g, "%40") ?? "");
  const value = valueFor(placeholder, values) ?? "";
  if (typeof value === "number") return whole(timeTag(value));
  // In `https://example.com/{name}`, a backslash would become a part of the address.
  if (OPEN_LINK.test(before)) return whole(urlPart(plain(value, MAX_VALUE_LENGTH)));
  return escapeUserText(value, Math.min(room, MAX_VALUE_LENGTH));
}
