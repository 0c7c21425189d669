import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path from the top of `src/`, or after a build of `dist/`. This file lies one folder deep in both. */
export function packagedFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export function packageManifest(): { version: string; description: string } {
  return JSON.parse(readFileSync(packagedFile("../package.json"), "utf8"));
}
