import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { noticesFor } from "./licence-notices.mjs";

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** They share their chunks, so the bot and a plugin that imports the package have the same SDK classes. */
const ENTRIES = {
  "cli/main": inPackage("src/cli/main.ts"),
  "sdk/index": inPackage("src/sdk/package-entry.ts"),
  "sdk/testing/index": inPackage("src/sdk/testing/index.ts"),
  "plugins/index": inPackage("src/plugins/index.ts"),
};

/** What every start loads. Other dependencies are loaded when they are needed, or have files of their own to find. */
const INLINED = [
  "@sapphire/framework",
  "@sapphire/pieces",
  "@sapphire/plugin-subcommands",
  "commander",
  "discord-api-types",
  "discord.js",
  "keyv",
  "lru-cache",
  "parse5",
  "undici",
  "ws",
  "zod",
  // It extends zod's classes, so it must have our copy.
  "@hono/zod-openapi",
];
/** Libraries use these if they are installed. */
const OPTIONAL = ["bufferutil", "utf-8-validate", "zlib-sync"];

/** Writes the program and the SDK as a few files, since finding and loading a thousand takes most of a start. */
export async function bundleProgram(folder, otherEntries = {}) {
  const { dependencies } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
  const external = [...Object.keys(dependencies).filter((name) => !INLINED.includes(name)), ...OPTIONAL];
  const { output } = await build({
    input: { ...ENTRIES, ...otherEntries },
    platform: "node",
    external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
    // Our files do nothing on import, so one whose exports go unused is left out.
    treeshake: { moduleSideEffects: (id) => (id.startsWith(inPackage("src")) ? false : undefined) },
    // discord.js has an `eval` for its sharding manager, which we do not use.
    checks: { eval: false },
    output: {
      dir: folder,
      chunkFileNames: "chunks/[name]-[hash].js",
      // discord.js finds its caches and its event handlers by their classes' names.
      keepNames: true,
      // V8 keeps each file's text, at two bytes a character if any needs them.
      charset: "ascii",
      comments: false,
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  });
  const files = output.flatMap(({ moduleIds = [] }) => moduleIds);
  writeFileSync(join(folder, "THIRD-PARTY-NOTICES.txt"), noticesFor(files));
}
