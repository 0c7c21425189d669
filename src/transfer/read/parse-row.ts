import { listOf } from "../../admin/filter-text.js";
import { checkPlatform, parseBoolean, parseGroup, parseOptions } from "../../admin/options.js";
import { pluginToWatch } from "../../admin/watch-subject.js";
import { escapeUserText } from "../../cards/text.js";
import { Refusal } from "../../i18n/refusal.js";
import type { UnifiedClient } from "../../sdk/index.js";
import { ROLE_OPTIONS, type WatchOptions } from "../../store/records/guild.js";
import { type Column, type PermanentId, parsePermanentId } from "../columns.js";
import { parseReference, type Reference, roundingErrorOf } from "./reference.js";
import type { Cells, Row } from "./row.js";
import { inEnglish } from "./words.js";

/** Options whose roles have yet to be found in a server. */
export interface ParsedOptions {
  options: Partial<WatchOptions>;
  /** By column, each role that the row gives. Null means none. */
  roles: Partial<Record<Column, Reference | null>>;
  moreRoles: Reference[] | undefined;
}

/** A row that is parsed as far as it can be without asking Discord or a platform. */
export interface ParsedRow extends ParsedOptions {
  url: string;
  permanentId: PermanentId | undefined;
  channel: Reference | undefined;
  tag: Reference | undefined;
  memberId: string | undefined;
  group: string | undefined;
  paused: boolean | undefined;
}

export function parseRow({ cells, problem, isFromTable }: Row, platforms: UnifiedClient): ParsedRow {
  if (problem) throw new Refusal("bad-row", problem);
  const { url = "" } = cells;
  const permanentId = parsePermanentId(cells["permanent-id"] ?? "", url);
  if (!url && !permanentId) throw new Refusal("no-link", ({ transfer }) => transfer.row.noLink);
  const plugin = permanentId ? platforms.platform(permanentId.platform) : pluginToWatch(url, platforms);
  const { options, roles, moreRoles } = parseOptionCells(cells, isFromTable);
  checkPlatform(plugin, options);

  const reference = (column: Column): Reference | undefined =>
    cells[column] ? parseReference(column, cells[column], isFromTable) : undefined;
  return {
    url,
    permanentId,
    channel: reference("channel"),
    tag: reference("tag"),
    memberId: memberIdOf(reference("member")),
    group: parseGroup(cells.group ?? ""),
    paused: cells.paused ? parseBoolean(inEnglish(cells.paused.trim()), "paused") : undefined,
    options,
    roles,
    moreRoles,
  };
}

export function parseOptionCells(cells: Cells, isFromTable = false): ParsedOptions {
  const options = parseOptions((name, type) => {
    if (type === "role" || type === "roles") return undefined;
    if (type === "text" || type === "filter") return cells[name];
    // A number may come in full-width digits, or with the decimals of a spreadsheet's number format.
    const cell = cells[name]?.normalize("NFKC").replace(/[.,]0{1,2}$/, "");
    return cell && type === "boolean" ? inEnglish(cell) : cell;
  });
  const roles: ParsedOptions["roles"] = {};
  for (const { name } of ROLE_OPTIONS) {
    const cell = cells[name];
    if (cell !== undefined) roles[name] = cell === "" ? null : parseReference(name, cell, isFromTable);
  }
  // As in the command, mentions need no comma between them.
  const list = cells["more-roles"]?.replace(/(?<=\d>)|\s(?=<?@)/g, ",");
  const moreRoles =
    list === undefined
      ? undefined
      : listOf(list).map((cell) => parseReference("more-roles", cell, isFromTable));
  return { options, roles, moreRoles };
}

function memberIdOf(member: Reference | undefined): string | undefined {
  if (!member) return undefined;
  const roundingError = roundingErrorOf(member);
  if (roundingError) throw roundingError;
  if ("id" in member) return member.id;
  throw new Refusal("not-a-member", ({ transfer }) =>
    transfer.row.notAMember(escapeUserText(member.name, 50)),
  );
}
