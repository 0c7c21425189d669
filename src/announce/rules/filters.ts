import type { Upcoming, Upload } from "../../store/records/channel.js";
import { type Kind, STREAM_KINDS, type WatchOptions } from "../../store/records/guild.js";

export type Exclusion = "unlisted" | "kind-off" | "awaiting-details" | "filtered-category" | "filtered-title";

/** What the filters read of a stream, a scheduled stream or an upload. */
export interface Item {
  kind: Kind;
  title: string;
  category?: string;
  categoryUnknown?: boolean;
  unlisted?: boolean;
  /** It is set while only a push has reported the stream, which may lack the title or the category. */
  unlistedUntil?: number;
}

/** Why a watch does not want an item, if it does not. */
export function exclusionOf(options: WatchOptions, item: Item): Exclusion | undefined {
  if (item.unlisted) return "unlisted";
  if (!wantsKind(options, item.kind)) return "kind-off";
  if (lacksFilteredDetail(options, item)) return "awaiting-details";
  if (!passes(options.categoryFilter, item.category ?? "")) return "filtered-category";
  return passes(options.titleFilter, item.title) ? undefined : "filtered-title";
}

/** A watch that asks for reminders or events, and for no kind of stream, gets them for ordinary streams. */
export function exclusionOfScheduled(options: WatchOptions, item: Upcoming): Exclusion | undefined {
  return exclusionOf(wantsStreams(options) ? options : { ...options, kinds: ["live"] }, item);
}

export function withKind(upload: Upload): Upload & { kind: Kind } {
  return { ...upload, kind: upload.short ? "short" : "video" };
}

export function wantsStreams({ kinds }: Pick<WatchOptions, "kinds">): boolean {
  return STREAM_KINDS.some((kind) => kinds.includes(kind));
}

export function wantsUploads(options: Pick<WatchOptions, "kinds">): boolean {
  return wantsKind(options, "video") || wantsKind(options, "short");
}

export function wantsKind({ kinds }: Pick<WatchOptions, "kinds">, kind: Kind): boolean {
  return kinds.includes(kind) || ((kind === "video" || kind === "short") && kinds.includes("upload"));
}

function lacksFilteredDetail({ categoryFilter, titleFilter }: WatchOptions, item: Item): boolean {
  if (item.categoryUnknown && categoryFilter.length > 0) return true;
  if (item.unlistedUntil === undefined) return false;
  return (
    (categoryFilter.length > 0 && item.category === undefined) ||
    (titleFilter.length > 0 && item.title === "")
  );
}

export function passes(filter: readonly string[], text: string): boolean {
  const holds = (words: string): boolean => containsWords(fold(text), fold(words));
  const wanted = filter.filter((term) => !term.startsWith("-"));
  const unwanted = filter.filter((term) => term.startsWith("-")).map((term) => term.slice(1));
  return !unwanted.some(holds) && (wanted.length === 0 || wanted.some(holds));
}

function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}

/** Two letters that belong to one word, in the scripts that put spaces between words. */
const INSIDE_WORD = /^[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]{2}$|^\d{2}$/u;

/** `art` is in "Digital Art" but not in "Party Games". */
function containsWords(text: string, words: string): boolean {
  const splitsWord = (index: number): boolean =>
    index > 0 && INSIDE_WORD.test(text.slice(index - 1, index + 1));
  if (words === "") return false;
  for (let start = text.indexOf(words); start >= 0; start = text.indexOf(words, start + 1)) {
    if (!splitsWord(start) && !splitsWord(start + words.length)) return true;
  }
  return false;
}
