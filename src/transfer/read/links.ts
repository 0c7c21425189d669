import { escapeUserText } from "../../cards/text.js";
import type { Phrase } from "../../i18n/refusal.js";

const HOST = String.raw`(?:[a-z\d][a-z\d-]{0,62}\.){1,5}[a-z]{2,20}\/`;
const SCHEME = String.raw`(?:https?|rtmps?|hls|dash):\/\/`;
/** Spacing, separators, quotes, brackets, markdown and emoji all end a link. */
const BODY =
  String.raw`[^\s,;|<>()[\]{}"'\`*!“”‘’«»„–—•·→、。「」『』【】《》〈〉〜・\p{Extended_Pictographic}]*`.replace(
    "\\`",
    "`",
  );
const LINK = new RegExp(`(?:${SCHEME}|(?<![a-z\\d@])(?!\\d+\\.)${HOST})${BODY}`, "giu");
/** Where a link follows another with no space. One inside a query belongs to the first. */
const NEXT_LINK = new RegExp(`(?<![=/]|hls:|dash:)(?=https?://)|(?<!/)[+&/](?=${HOST}|https?://)`, "gi");
/** These scripts put no space after a link. Only a handle or a custom name may be written in them. */
const UNSPACED_WORD = /(?<!(?:\/@|\/c\/)[^/\s]{0,100})[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]+/gu;
const MAX_LINK_LENGTH = 2000;

/** Finds each link in text that a person wrote, without the markup and punctuation around it. */
export function linksIn(text: string): string[] {
  const plain = text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\\(?=[_*~.-])/g, "")
    .replace(NEXT_LINK, " ")
    .replace(UNSPACED_WORD, " ");
  const links = new Map<string, string>();
  for (const { 0: found, index } of plain.matchAll(LINK)) {
    // A name may end in an underscore, so only those that close an emphasis are taken off.
    const emphasis =
      /(?:^|\s)[*~|]*(_{1,3})(?:(?!_\s).)*$/.exec(plain.slice(Math.max(0, index - 100), index))?.[1] ?? "";
    const link = found
      .slice(0, MAX_LINK_LENGTH)
      .replace(/[.:?~\\]+$/, "")
      .replace(new RegExp(`${emphasis}$`), "");
    links.set(link.replace(/^https?:\/\/(?:www\.)?/i, ""), link);
  }
  return [...links.values()];
}

export function isLink(text: string): boolean {
  return !/[\s,;]|\w\|\w/.test(text.trim()) && linksIn(text).length === 1;
}

/** The note that names the links in the parts of a file that are not imported. */
export function skippedLinkNotes(skipped: readonly string[]): Phrase[] {
  const links = skipped.flatMap(linksIn);
  const shown = escapeUserText(links.join(", "), 300);
  return links.length > 0 ? [({ transfer }) => transfer.notes.skippedLinks(links.length, shown)] : [];
}

const CHANNEL_LINKS = new Map<string, (name: string) => string>([
  ["twitch", (name) => `https://www.twitch.tv/${name}`],
  ["youtube", (name) => `https://www.youtube.com/${isYoutubeId(name) ? "channel/" : "@"}${name}`],
  ["kick", (name) => `https://kick.com/${name}`],
  ["picarto", (name) => `https://picarto.tv/${name}`],
  ["twitcasting", (name) => `https://twitcasting.tv/${name}`],
  ["bilibili", (room) => `https://live.bilibili.com/${room}`],
  ["showroom", (key) => `https://www.showroom-live.com/r/${key}`],
  ["chzzk", (id) => `https://chzzk.naver.com/${id}`],
  ["soop", (id) => `https://www.sooplive.com/station/${id}`],
  [
    "niconico",
    (name) => `https://${/^\d+$/.test(name) ? "www.nicovideo.jp/user" : "ch.nicovideo.jp"}/${name}`,
  ],
]);

const PLATFORM_ALIASES = new Map([
  ["yt", "youtube"],
  ["ttv", "twitch"],
  ["ツイキャス", "twitcasting"],
  ["ニコニコ", "niconico"],
  ["ニコ生", "niconico"],
  ["b站", "bilibili"],
  ["哔哩哔哩", "bilibili"],
  ["ショールーム", "showroom"],
  ["트위치", "twitch"],
  ["유튜브", "youtube"],
  ["치지직", "chzzk"],
  ["숲", "soop"],
  ["sooplive", "soop"],
  ["afreeca", "soop"],
  ["afreecatv", "soop"],
  ["아프리카tv", "soop"],
]);

export function isYoutubeId(text: string): boolean {
  return /^UC[\w-]{22}$/.test(text);
}

/** Returns what makes a channel's link from its name, if `platform` is one that we know. */
export function linkMakerFor(platform: string): ((name: string) => string) | undefined {
  const key = platform
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s|\.(?:tv|com)$/g, "");
  const linkTo = CHANNEL_LINKS.get(PLATFORM_ALIASES.get(key) ?? key);
  return linkTo && ((name) => linkTo(name.replace(/^@/, "").replace(/[\s/?#]/g, encodeURIComponent)));
}

export function unsupportedPlatform(platform: string): Phrase {
  return ({ transfer }) => transfer.row.unsupportedPlatform(escapeUserText(platform, 50));
}
