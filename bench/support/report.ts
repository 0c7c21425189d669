import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import type { Figure } from "./figures.js";

const PAGE = new URL("../../docs/benchmarks.md", import.meta.url);

/** A Markdown table, aligned so that it reads in a terminal too, and the machine that it was measured on. */
export function formatReport(figures: readonly Figure[], loadBefore: number): string {
  const header = ["Figure", "Measured", "Target", "Result"];
  const rows = figures.map(({ label, measured, target }) =>
    target ? [label, measured, target.text, target.isMet ? "met" : "**missed**"] : [label, measured, "", ""],
  );
  const widths = header.map((_, column) =>
    Math.max(...[header, ...rows].map((row) => row[column]?.length ?? 0)),
  );
  const lines = [header, widths.map((width) => "-".repeat(width)), ...rows].map(
    (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`,
  );
  return [...lines, "", `${hardware()}; load average ${loadBefore.toFixed(1)} beforehand.`].join("\n");
}

/** Replaces what stands between the benchmark's two marks in the docs. */
export function writeReport(name: string, report: string): void {
  const page = readFileSync(PAGE, "utf8");
  const block = new RegExp(`(?<=<!-- figures: ${name} -->\n).*?(?=<!-- end -->)`, "s");
  if (!block.test(page)) throw new Error(`docs/benchmarks.md has no "<!-- figures: ${name} -->" block`);
  writeFileSync(
    PAGE,
    page.replace(block, () => `${report}\n`),
  );
}

function hardware(): string {
  const processors = cpus();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${processors.length} cores of ${processors[0]?.model}, ${memory}, ${type()}, Node.js ${process.versions.node}`;
}
