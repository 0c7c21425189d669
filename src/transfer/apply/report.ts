import { joinFilter } from "../../admin/filter-text.js";
import { placeholderNotes } from "../../admin/status/design.js";
import { escapeUserText } from "../../cards/text.js";
import type { Texts } from "../../i18n/index.js";
import type { Watch, WatchOptions } from "../../store/records/guild.js";
import type { Column } from "../columns.js";
import type { Row, ServerSettings } from "../read/row.js";
import type { Doubt } from "./doubts.js";

export interface Failure {
  subject: Row | ServerSettings;
  error: unknown;
}

/** A row that was taken, or that would be in a dry run. */
export interface ImportedRow {
  row: Row;
  guildId: string;
  outcome: "added" | "changed" | "unchanged";
  /** The watch as the row leaves it. */
  watch: Watch;
  /** The columns whose values the row changes. For a new watch, those are all that it has. */
  columns: Column[];
}

export interface ImportReport {
  added: number;
  /** Watches that were there already, and took on other options from their rows. */
  changed: number;
  unchanged: number;
  rows: ImportedRow[];
  doubts: Doubt[];
  /** Servers whose settings were restored. */
  restored: number;
  failures: Failure[];
}

/** One line for each failure, in the file's order. */
export function failureLines(
  failures: readonly Failure[],
  texts: Texts,
  explain: (error: unknown) => string,
): string[] {
  const order = ({ subject }: Failure): number => ("cells" in subject ? subject.number : 0);
  return [...failures]
    .sort((one, other) => order(one) - order(other))
    .map(({ subject, error }) =>
      "cells" in subject
        ? rowLine(subject, explain(error), texts)
        : texts.transfer.report.settings(subject.guildId, explain(error)),
    );
}

export function doubtLines(doubts: readonly Doubt[], texts: Texts): string[] {
  return doubts.map(({ row, phrase }) => `⚠️ ${rowLine(row, phrase(texts), texts)}`);
}

/** One line for each filter that the import sets, since a wrong one silences a watch. */
export function filterLines(rows: readonly ImportedRow[], texts: Texts): string[] {
  return rows.flatMap(({ row, watch, columns }) =>
    (["category", "title"] as const).flatMap((column) => {
      const terms = watch.options[`${column}Filter`] ?? [];
      if (terms.length === 0 || !columns.includes(column)) return [];
      return rowLine(
        row,
        texts.transfer.report.filter(column, escapeUserText(joinFilter(terms), 200)),
        texts,
      );
    }),
  );
}

export function placeholderLines(row: Row, options: Partial<WatchOptions>, texts: Texts): string[] {
  return placeholderNotes(options, texts).map((note) => `⚠️ ${rowLine(row, note, texts)}`);
}

export function rowLine({ number, cells }: Row, text: string, { transfer }: Texts): string {
  return transfer.report.row(number, escapeUserText(cells.url ?? "", 100) || "?", text);
}

export function summaryLines(outcome: ImportReport, { transfer: { report } }: Texts): string[] {
  const { added, changed, unchanged, restored, failures } = outcome;
  return [
    report.summary(added, changed, unchanged, failures.length),
    ...(restored > 0 ? [report.restored] : []),
  ];
}
