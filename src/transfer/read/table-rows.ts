import { joinFilter, listOf } from "../../admin/filter-text.js";
import { ROLE_OPTIONS } from "../../store/records/guild.js";
import { predatesQuotedFilters } from "../columns.js";
import { NONE, unescapeCsvCell } from "../csv-cells.js";
import type { Layout } from "./layout.js";
import { linkMakerFor, linksIn, unsupportedPlatform } from "./links.js";
import type { Row } from "./row.js";
import { ANYTHING, type Heading, NOTHING } from "./words.js";

/** `="123"` is how other programs keep a spreadsheet from rounding a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const FILTERS: readonly Heading[] = ["category", "title"];
const CAN_BE_NONE: readonly Heading[] = [
  ...FILTERS,
  ...ROLE_OPTIONS.map(({ name }) => name),
  "more-roles",
  "message",
];

/** Gives a row for each link in the record's `url` cell. */
export function rowsOf(record: readonly string[], layout: Layout, number: number): Row[] {
  const { platform, name, ...cells } = cellsOf(record, layout);
  if (predatesQuotedFilters(cells["permanent-id"] ?? "")) {
    // In such an export, a quotation mark is an ordinary character.
    for (const filter of ["category", "title"] as const) cells[filter] &&= joinFilter(listOf(cells[filter]));
  }
  const row = { number, cells, isFromTable: true };
  if (!record.slice(layout.length).every(isBlank))
    return [{ ...row, problem: ({ transfer }) => transfer.row.tooManyCells }];
  if (cells["permanent-id"]) return [row];

  const withLink = (url: string): Row => ({ ...row, cells: { ...cells, url } });
  const given = cells.url || name || "";
  const links = linksIn(given);
  if (links.length > 0) return links.map(withLink);
  if (!platform || !given) return [row];
  const linkTo = linkMakerFor(platform);
  return [linkTo ? withLink(linkTo(given)) : { ...withLink(given), problem: unsupportedPlatform(platform) }];
}

function cellsOf(record: readonly string[], layout: Layout): Partial<Record<Heading, string>> {
  // An export says `none` for none, so its other words are meant as they stand.
  const isExported = !isBlank(record[layout.indexOf("permanent-id")] ?? "");
  const cells: Partial<Record<Heading, string>> = {};
  for (const [index, heading] of layout.entries()) {
    const cell = record[index]?.trim();
    if (!heading || !cell) continue;
    const isNothing =
      !isExported && (NOTHING.test(cell) || (FILTERS.includes(heading) && ANYTHING.test(cell)));
    if (isNothing && !CAN_BE_NONE.includes(heading)) continue;
    const isNone = isNothing || cell.toLowerCase() === NONE;
    cells[heading] = isNone ? "" : unescapeCsvCell(cell.replace(TEXT_FORMULA, "$1"));
  }
  return cells;
}

export function isBlank(cell: string): boolean {
  return cell.trim() === "";
}
