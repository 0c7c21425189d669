import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { fileURLToPath } from "node:url";

const POSITION = /(file:\/\/\S+\.js):(\d+):(\d+)/g;

/** By position in a built file. There are only as many as there are places that fail. */
const known = new Map<string, string>();

/**
 * Rewrites a stack trace's positions in built files as those in their source. Node's own `--enable-source-maps`
 * would read every map at the start and keep it, which takes more memory than the code.
 */
export function withSourceLines(stack: string): string {
  const maps = new Map<string, SourceMap | undefined>();
  return stack.replace(POSITION, (position, file: string, line: string, column: string) => {
    if (!known.has(position)) {
      if (!maps.has(file)) maps.set(file, readMap(file));
      const origin = maps.get(file)?.findOrigin(Number(line), Number(column));
      if (!origin || !("fileName" in origin)) return position;
      const source = fileURLToPath(new URL(origin.fileName, file));
      known.set(position, `${source}:${origin.lineNumber}:${origin.columnNumber}`);
    }
    return known.get(position) ?? position;
  });
}

/** Only files of our own build count. A message may quote any path, and that must not be opened. */
function readMap(file: string): SourceMap | undefined {
  try {
    const url = new URL(`${file}.map`);
    if (!url.href.startsWith(new URL("..", import.meta.url).href)) return undefined;
    return new SourceMap(JSON.parse(readFileSync(url, "utf8")));
  } catch {
    return undefined;
  }
}
