import { cp, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { noticesFor } from "./licence-notices.mjs";

const source = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
const bundle = (entryPoints, outdir) =>
  build({
    entryPoints,
    outdir,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2023",
    charset: "utf8",
    metafile: true,
  });

/** Writes the demo page's main.js and main.css. */
export async function bundleDemo(folder) {
  await bundle({ main: source("sandbox/page/client/main.ts") }, folder);
}

/** Writes the whole dashboard: index.html, app.js, app.css and the licences of what they hold. */
export async function bundleDashboard(folder) {
  const { metafile } = await bundle({ app: source("dashboard/main.tsx") }, folder);
  const files = Object.keys(metafile.inputs).map((file) => resolve(file));
  await writeFile(`${folder}/THIRD-PARTY-NOTICES.txt`, noticesFor(files));
  await cp(source("dashboard/index.html"), `${folder}/index.html`);
}
