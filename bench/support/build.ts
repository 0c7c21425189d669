import { copyFileSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { bundleProgram } from "../../scripts/bundle-program.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The paths of the scripts that the benchmarks run. */
export interface Programs {
  onair: string;
  bot: string;
  floor: string;
}

let programs: Promise<Programs> | undefined;

/** Builds them on first use, as a release is built. A loader such as tsx would add to start-up and memory. */
export function builtPrograms(): Promise<Programs> {
  programs ??= buildAll();
  return programs;
}

async function buildAll(): Promise<Programs> {
  const target = mkdtempSync(join(tmpdir(), "onair-bench-build-"));
  process.on("exit", () => rmSync(target, { recursive: true }));
  copyFileSync(join(ROOT, "package.json"), join(target, "package.json"));
  symlinkSync(join(ROOT, "node_modules"), join(target, "node_modules"));
  const onair = join(target, "dist/cli/main.js");
  const bot = join(target, "bot/cli/main.js");
  const floor = join(target, "floor.js");
  await bundleProgram(join(target, "dist"));
  await bundleProgram(join(target, "bot"), { "cli/main": join(ROOT, "bench/support/bot-main.ts") });
  await build({
    input: join(ROOT, "bench/support/floor-main.ts"),
    external: /^[@a-z]/,
    output: { file: floor },
  });
  return { onair, bot, floor };
}
