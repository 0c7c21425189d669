import { loadavg } from "node:os";
import { Argument, program } from "commander";
import { cluster } from "./cluster.js";
import { dashboard } from "./dashboard.js";
import { fairness } from "./fairness.js";
import { fanOut } from "./fan-out.js";
import { push } from "./push.js";
import { sameLink } from "./same-link.js";
import { scale } from "./scale.js";
import { smallHost } from "./small-host.js";
import type { Figure } from "./support/figures.js";
import { formatReport, writeReport } from "./support/report.js";
import { sweep } from "./sweep.js";
import { youtubeFew } from "./youtube-few.js";
import { youtubeMany } from "./youtube-many.js";

const BENCHMARKS: Record<string, () => Promise<Figure[]>> = {
  "small-host": smallHost,
  push,
  fairness,
  sweep,
  "fan-out": fanOut,
  "same-link": sameLink,
  dashboard,
  scale,
  cluster,
  "youtube-many": youtubeMany,
  "youtube-few": youtubeFew,
};

async function run(names: string[], { write }: { write?: boolean }): Promise<void> {
  for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    console.log(`## ${name}\n`);
    const [load = 0] = loadavg();
    const figures = await benchmark();
    const report = formatReport(figures, load);
    console.log(`${report}\n`);
    if (write) writeReport(name, report);
    if (figures.some(({ target }) => target && !target.isMet)) process.exitCode = 1;
  }
}

await program
  .name("npm run bench --")
  .description("Measures Onair against simulated services. Exits with 1 if a target is missed.")
  .addArgument(
    new Argument("[name...]", "the benchmarks to run; all by default").choices(Object.keys(BENCHMARKS)),
  )
  .option("--write", "put the figures into docs/benchmarks.md")
  .action(run)
  .parseAsync();
