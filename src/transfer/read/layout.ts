import { hasPlaceholder } from "../../cards/template.js";
import { isLink, isYoutubeId, linkMakerFor } from "./links.js";
import { type Heading, headingNamed, LOGIN_HEADING } from "./words.js";

/** What each column of a table holds. An undefined one is left out. */
export type Layout = (Heading | undefined)[];
type Records = readonly (readonly string[])[];

const MAX_COLUMNS = 200;
const MAX_ROWS_SAMPLED = 100;
/** An id, also as a spreadsheet formats or rounds it. */
const BARE_ID =
  /^(?:'|=")?(?:(?:\d{17,20}|\d{1,3}(?:[,.\s'’]\d{3}){5,6})(?:[.,]0+)?|\d(?:[.,]\d+)?e\+?\d\d)"?$/i;
const SENTENCE = /\s|[!！。]|\P{ASCII}{4}/u;

/** Values that show what their column is, whatever it is called. */
const MARKS: [Heading, RegExp][] = [
  ["channel", /^(?:<#\d+>|#[^\s\d]\S*)$/],
  ["role", /^(?:<@&\d+>|@everyone)$/],
  ["member", /^<@\d+>$/],
];

export function namesStreamers(layout: Layout): boolean {
  return layout.includes("url") || (layout.includes("platform") && layout.includes("name"));
}

/** Goes by the header's names, except where the values show that a name means something else. */
export function layoutUnder(header: readonly string[], records: Records): Layout {
  const layout = header.map(headingNamed);
  const columns = columnsOf(records);
  for (const [index, heading] of layout.entries()) {
    const values = columns[index] ?? [];
    // In Google Takeout, and lists like it, "channel" is the streamer's.
    if (heading === "channel" && (mostly(values, isYoutubeId) || mostly(values, isStreamLink)))
      layout[index] = undefined;
  }
  const nameAt = layout.findIndex(
    (heading, index) => heading === "name" && LOGIN_HEADING.test(header[index] ?? ""),
  );
  const keptName = nameAt >= 0 ? nameAt : layout.indexOf("name");
  for (const [index, heading] of layout.entries()) {
    if (heading === "name" && index !== keptName) layout[index] = undefined;
  }
  if (!layout.includes("platform")) replace(layout, "name", undefined);
  if (!layout.includes("url")) {
    claim(layout, columns, "url", isStreamLink);
    if (!namesStreamers(layout) && layout.includes("platform")) replace(layout, "channel", "name");
    claimMarked(layout, columns);
  }
  return layout;
}

/** Goes by the values alone. Bare ids and plain sentences are taken in the order `url,channel,role,message`. */
export function layoutOf(records: Records): Layout {
  const columns = columnsOf(records);
  const layout: Layout = columns.map(() => undefined);
  claim(layout, columns, "url", isStreamLink);
  if (!layout.includes("url")) {
    claim(layout, columns, "platform", (value) => linkMakerFor(value) !== undefined);
    claim(layout, columns, "name", (value) => /^@?[\w.:-]+$/.test(value) && !BARE_ID.test(value));
  }
  claimMarked(layout, columns);
  for (const heading of ["channel", "role"] as const)
    claim(layout, columns, heading, (value) => BARE_ID.test(value));
  const last = columns.findLastIndex((values) => values.length > 0);
  const endsInMessage =
    !layout[last] &&
    !layout.includes("message") &&
    layout.includes("channel") &&
    columns.every((values, index) => index === last || layout[index] || values.length === 0) &&
    mostly(columns[last] ?? [], (value) => SENTENCE.test(value));
  if (endsInMessage) layout[last] = "message";
  return layout;
}

export function isStreamLink(value: string): boolean {
  return isLink(value) && !hasPlaceholder(value);
}

function claimMarked(layout: Layout, columns: Records): void {
  for (const [heading, mark] of MARKS) claim(layout, columns, heading, (value) => mark.test(value));
  claim(layout, columns, "message", hasPlaceholder);
}

/** Gives the heading to the first free column whose values fit, unless another has it. */
function claim(layout: Layout, columns: Records, heading: Heading, fits: (value: string) => boolean): void {
  const index = columns.findIndex((values, at) => at < layout.length && !layout[at] && mostly(values, fits));
  if (index >= 0 && !layout.includes(heading)) layout[index] = heading;
}

function replace(layout: Layout, heading: Heading, other: Heading | undefined): void {
  if (layout.includes(heading)) layout[layout.indexOf(heading)] = other;
}

function mostly(values: readonly string[], fits: (value: string) => boolean): boolean {
  return values.length > 0 && values.filter(fits).length >= values.length / 2;
}

/** The values of each column that are not blank. */
function columnsOf(records: Records): string[][] {
  const sample = records.slice(0, MAX_ROWS_SAMPLED);
  const length = Math.min(MAX_COLUMNS, Math.max(0, ...sample.map((record) => record.length)));
  return Array.from({ length }, (_, index) =>
    sample.flatMap((record) => record[index]?.normalize("NFKC").trim() || []),
  );
}
