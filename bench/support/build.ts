import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

let folder: string | undefined;

/** The path of `bot-main.js`, compiled on first use. A loader such as tsx would add to start-up and memory. */
export function compiledBot(): string {
  folder ??= compile();
  return join(folder, "bench/support/bot-main.js");
}

function compile(): string {
  const target = mkdtempSync(join(tmpdir(), "onair-bench-build-"));
  process.on("exit", () => rmSync(target, { recursive: true }));
  const flags = ["-p", "bench", "--noEmit", "false", "--noCheck", "--outDir", target];
  execFileSync(join(ROOT, "node_modules/.bin/tsc"), flags, { cwd: ROOT, stdio: "inherit" });
  copyFileSync(join(ROOT, "package.json"), join(target, "package.json"));
  symlinkSync(join(ROOT, "node_modules"), join(target, "node_modules"));
  return target;
}
