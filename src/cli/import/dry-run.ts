import { joinFilter } from "../../admin/filter-text.js";
import { catalogues } from "../../i18n/index.js";
import type { UnifiedClient } from "../../sdk/index.js";
import { doubtsAbout } from "../../transfer/apply/doubts.js";
import { doubtLines, type Failure, placeholderLines } from "../../transfer/apply/report.js";
import { NONE } from "../../transfer/csv-cells.js";
import { optionFields } from "../../transfer/export.js";
import { type ParsedRow, parseRow } from "../../transfer/read/parse-row.js";
import { type Reference, roundingErrorOf, textOf } from "../../transfer/read/reference.js";
import type { Row } from "../../transfer/read/row.js";
import { print } from "../output.js";

const texts = catalogues.en;

/** Prints each row that can be read, in columns separated by tabs, and returns what is wrong or odd. */
export function dryRun(
  rows: readonly Row[],
  platforms: UnifiedClient,
  channelId: string | undefined,
): { warnings: string[]; failures: Failure[] } {
  const warnings: string[] = [];
  const failures: Failure[] = [];
  const lines = ["link\tchannel\trole\tmessage\toptions"];
  for (const row of rows) {
    try {
      const parsed = parseRow(row, platforms);
      const references = [
        parsed.channel,
        ...Object.values(parsed.roles),
        ...(parsed.moreRoles ?? []),
        parsed.tag,
      ];
      // Without Discord, there is no telling whether an id that looks rounded is real.
      const roundingError = references.map(roundingErrorOf).find(Boolean);
      if (roundingError) throw roundingError;
      warnings.push(
        ...doubtLines(doubtsAbout(row, parsed), texts),
        ...placeholderLines(row, parsed.options, texts),
      );
      lines.push(cellsOf(parsed, channelId).map(onOneLine).join("\t").trimEnd());
    } catch (error) {
      failures.push({ subject: row, error });
    }
  }
  print(lines.join("\n"));
  return { warnings, failures };
}

function cellsOf(parsed: ParsedRow, channelId = ""): string[] {
  const { message, ...options } = optionFields(parsed.options);
  const { role, ...otherRoles } = parsed.roles;
  const others = {
    ...options,
    ...Object.fromEntries(Object.entries(otherRoles).map(([name, other]) => [name, show(other)])),
    "more-roles": parsed.moreRoles?.map(textOf),
    group: parsed.group,
    member: parsed.memberId,
    tag: show(parsed.tag),
  };
  const settings = Object.entries(others).flatMap(([name, value]) =>
    value === undefined
      ? []
      : `${name}=${(Array.isArray(value) ? joinFilter(value, ",") : String(value)) || NONE}`,
  );
  return [
    parsed.url,
    show(parsed.channel) ?? channelId,
    show(role) ?? "",
    message === "" ? NONE : String(message ?? ""),
    settings.join("; "),
  ];
}

function show(reference: Reference | null | undefined): string | undefined {
  return reference === null ? NONE : reference && textOf(reference);
}

function onOneLine(text: string): string {
  return text.replaceAll("\n", "\\n").replaceAll("\t", "\\t");
}
