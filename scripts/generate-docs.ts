// Writes what follows from the plugins' declarations. With --check it only fails when that is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { builtinPlugins } from "../src/plugins/index.js";
import { environmentSection, platformsPage } from "./platform-docs.js";

const BEGIN = "# BEGIN plugin settings (made by scripts/generate-docs.ts)";
const END = "# END plugin settings";

function withPluginSettings(example: string): string {
  const [start, end] = [example.indexOf(BEGIN), example.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`.env.example needs the lines "${BEGIN}" and "${END}"`);
  return `${example.slice(0, start)}${BEGIN}\n\n${environmentSection(builtinPlugins)}\n\n${example.slice(end)}`;
}

const generators: Record<string, (current: string) => string> = {
  "docs/platforms.md": () => platformsPage(builtinPlugins),
  ".env.example": withPluginSettings,
};

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
for (const [name, generate] of Object.entries(generators)) {
  const file = new URL(`../${name}`, import.meta.url);
  const current = existsSync(file) ? readFileSync(file, "utf8") : "";
  const wanted = generate(current);
  if (wanted === current) continue;
  if (check) {
    console.error(`${name} is stale: run npm run docs`);
    process.exitCode = 1;
  } else {
    writeFileSync(file, wanted);
    console.log(`Wrote ${name}`);
  }
}
