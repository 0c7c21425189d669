import { LRUCache } from "lru-cache";
import type { Context } from "./arguments.js";
import { unhandledLink, unreadable } from "./errors.js";
import { spellingsOf } from "./links.js";
import { type Exit, runProcess } from "./process.js";
import { type Playing, readReply } from "./replies.js";
import { RunQueue } from "./run-queue.js";

/** Streamlink may be upgraded while the bot runs. */
const VERSION_LIFETIME_MS = 5 * 60_000;

// These belong to the process, whose processor every instance of the plugin shares.
const queue = new RunQueue();
const versions = new Map<string, { version: Promise<string>; expiresAt: number }>();
const handledLinks = new LRUCache<string, string>({ max: 2000 });

export function versionOf({ options: { program }, clock }: Context): Promise<string> {
  const known = versions.get(program);
  if (known && clock.now() < known.expiresAt) return known.version;
  // Many calls wait for this one run, so no caller's signal may end it.
  const version = queue.run({}, () => runProcess(program, ["--version"], { clock })).then(readVersion);
  versions.set(program, { version, expiresAt: clock.now() + VERSION_LIFETIME_MS });
  version.catch(() => versions.delete(program));
  return version;
}

function readVersion({ code, output }: Exit): string {
  const version = /^\S+ (\d+\.\d+[\w.+-]*)/.exec(output)?.[1];
  if (code !== 0 || !version)
    throw unreadable("`streamlink --version` failed, so Streamlink needs reinstalling");
  return version;
}

/** A version refuses to run with a flag that it does not know. */
function flagsFor(version: string): string[] {
  const [major = 0, minor = 0] = version.split(".").map((part) => Number.parseInt(part, 10));
  // A build that has lost its version calls itself 0.0.0, and may well have a browser.
  if (major >= 6 || version.startsWith("0.0")) return ["--no-config", "--webbrowser=no"];
  return major === 5 && minor >= 5 ? ["--no-config"] : [];
}

async function run(rest: Context, ...args: string[]): Promise<Exit> {
  const flags = flagsFor(await versionOf(rest));
  return queue.run(rest, () => runProcess(rest.options.program, [...flags, ...args], rest));
}

/**
 * The spelling of a page that one of Streamlink's plugins takes. This makes no request. Given any other link,
 * Streamlink would fetch it and follow its redirects to any host.
 */
export async function handledLink(rest: Context, id: string): Promise<string> {
  const key = `${rest.options.program} ${await versionOf(rest)} ${id}`;
  const known = handledLinks.get(key);
  if (known) return known;
  for (const link of spellingsOf(id)) {
    const { code } = await run(rest, "--can-handle-url-no-redirect", link);
    if (code === 1) continue;
    if (code !== 0) throw unreadable("Streamlink failed to say whether it takes the link");
    handledLinks.set(key, link);
    return link;
  }
  throw unhandledLink();
}

/** What is playing at a link that `handledLink` gave, if anything is. */
export async function playingAt(rest: Context, link: string): Promise<Playing | undefined> {
  const { signal, priority } = rest;
  const limit = rest.forHost?.(link).rateLimitStrategy;
  const permit = await limit?.acquire({ method: "GET", path: link, signal, priority });
  try {
    return readReply(await run(rest, "--json", link));
  } finally {
    permit?.complete(new Headers());
  }
}
