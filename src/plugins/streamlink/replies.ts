import { z } from "zod";
import type { StreamEntry, StreamSource } from "../../sdk/index.js";
import { reportedError, unreadable } from "./errors.js";
import type { Exit } from "./process.js";

const NO_STREAMS = "No playable streams found on this URL";
const SYNONYM = /^(?:best|worst)(?:-unfiltered)?$/;
/** These plugins' `id` is new for each stream. Many others give the channel's. */
const PLUGINS_WITH_STREAM_IDS = ["douyin", "huya", "tiktok"];

export interface Playing extends StreamSource {
  /** The name of Streamlink's plugin for the site. */
  plugin?: string;
}

const text = z
  .union([z.string(), z.number()])
  .nullish()
  .transform((value) => String(value ?? "").trim() || undefined);

const replySchema = z.union([
  z.object({ error: z.string() }),
  z.object({
    plugin: z.string().optional(),
    metadata: z.object({ id: text, author: text, category: text, title: text }).partial().optional(),
    streams: z.record(z.string(), z.unknown()).refine((streams) => Object.keys(streams).length > 0),
  }),
]);

/** Other types, such as a picture and a sound that Streamlink joins itself, have no address that a player can open. */
const playableSchema = z.object({
  type: z.enum(["hls", "dash", "http"]),
  url: z.string(),
  master: z.string().optional(),
  headers: z.record(z.string(), z.string()).optional(),
});

/** What `--json` says is playing, or undefined if it says that nothing is. Anything less certain throws. */
export function readReply({ code, output }: Exit): Playing | undefined {
  const reply = replySchema.safeParse(parseJson(output)).data;
  if (!reply || code !== ("error" in reply ? 1 : 0))
    throw unreadable(
      `Streamlink gave no readable answer, and ${code === null ? "was killed" : `exited with ${code}`}`,
    );
  if (!("error" in reply))
    return { ...reply.metadata, plugin: reply.plugin, entries: entriesOf(reply.streams) };
  if (reply.error.startsWith(NO_STREAMS)) return undefined;
  throw reportedError(reply.error);
}

/** The parser's error would quote the output, with the addresses in it. */
function parseJson(output: string): unknown {
  try {
    return JSON.parse(output);
  } catch {
    return undefined;
  }
}

function entriesOf(streams: Record<string, unknown>): StreamEntry[] {
  // Only Streamlink's plugin can rank names such as `origin` and `hd`, so there its own best and worst are kept.
  const canRank = Object.keys(streams).some((name) => /^\d+[pk]/.test(name));
  return Object.entries(streams).flatMap(([name, stream]) => {
    const playable = playableSchema.safeParse(stream).data;
    return playable && !(canRank && SYNONYM.test(name)) ? [[name, playable] as const] : [];
  });
}

/** Undefined where the id may be the channel's, or a placeholder such as 0. */
export function streamIdOf({ plugin = "", id = "" }: Playing): string | undefined {
  return PLUGINS_WITH_STREAM_IDS.includes(plugin) && /^[1-9]\d{0,29}$/.test(id) ? id : undefined;
}

/** Streamlink has no flag for it, but some plugins give a recording away by its name or its file. */
export function playsRecording({ entries }: StreamSource): boolean {
  const named = entries.filter(([name]) => !SYNONYM.test(name));
  const isFile = ([name, { type, url }]: StreamEntry): boolean =>
    /^(?:video|vod)$/.test(name) || (type === "http" && /^[^?]*\.mp4(?:\?|$)/i.test(url));
  return named.length > 0 && named.every(isFile);
}
