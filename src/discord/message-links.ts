import type { Message } from "discord.js";
import type { UnifiedClient } from "../sdk/index.js";

// A branch can fail far from its start only at the last mark of its kind, which keeps the scan linear.
const ESCAPED_OR_HIDDEN = /(\\[\\`|<])|```.+?```|``.+?``|`[^`]+`|\|\|.+?\|\||<[^\s<>]+>/gs;

const START = String.raw`https?:\/\/|(?<![\w.@/-])(?=[a-z0-9-]+\.[a-z0-9.-]+\/)`;
/** Markdown, brackets, and the punctuation of Chinese and Japanese, which no space follows. */
const STOP = String.raw`\s<>|*~"\x60,()[\]{}\u3001\u3002\u3008-\u3011\uff01-\uff0f\uff1a-\uff1f`;
const ADDRESS = new RegExp(`(_{0,2})((?:${START})[^${STOP}]*[^${STOP}.!?:;'])`, "gi");
const UNSPACED_SCRIPT = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u;

export interface MessageLinks {
  /** In order, and one for each thing that they point at. */
  streams: string[];
  /** Those things, named alike however their links are written. */
  targets: string[];
  /** Whether it also shows links that are not ours. */
  hasOthers: boolean;
}

/** A forward has no text of its own, but a copy of another message's. */
export function textsOf({ content, messageSnapshots }: Message): string[] {
  return [content, ...messageSnapshots.map((snapshot) => snapshot.content ?? "")];
}

/** The stream links that a message's texts show. Those in `<>`, spoilers and code are hidden, and left out. */
export function scanLinks(texts: string | readonly string[], platforms: UnifiedClient): MessageLinks {
  const streams = new Map<string, string>();
  let hasOthers = false;
  for (const address of [texts].flat().flatMap(addressesIn)) {
    // Chinese, Japanese and Korean words may be part of a handle, or just what the sentence goes on with.
    const [beforeWords = address] = address.split(UNSPACED_SCRIPT, 1);
    const link = platforms.inspect(address) ?? platforms.inspect(beforeWords);
    if (!link) {
      hasOthers ||= /^https?:/i.test(address);
      continue;
    }
    // Two forms of a channel's link may use one number for different people.
    const form = link.type === "channel" ? link.matcher?.name : "";
    const target = `${link.platform} ${link.type} ${form} ${link.id}`;
    if (!streams.has(target)) streams.set(target, link.url);
  }
  return { streams: [...streams.values()], targets: [...streams.keys()], hasOthers };
}

function addressesIn(content: string): string[] {
  const shown = content.replace(ESCAPED_OR_HIDDEN, (_, escaped = " ") => escaped);
  // A name may end in an underscore, so one is dropped only when it closes an emphasis.
  return [...shown.matchAll(ADDRESS)].map(([, emphasis, address = ""]) =>
    emphasis && address.endsWith(emphasis) ? address.slice(0, -emphasis.length) : address,
  );
}
