import { createHash } from "node:crypto";
import { optionsIn, ROLE_OPTIONS, sectionOf, WATCH_OPTIONS, type Watch } from "../store/records/guild.js";

/** The columns of a table, which are also the keys of a watch in our JSON. */
export const COLUMNS = [
  "url",
  "channel",
  ...optionsIn(undefined).map(({ name }) => name),
  "group",
  "member",
  "tag",
  "permanent-id",
  "paused",
  // These come last, so that the others keep their places for whoever reads an export by position.
  ...WATCH_OPTIONS.filter(sectionOf).map(({ name }) => name),
] as const;

export type Column = (typeof COLUMNS)[number];

const ALIASES: Record<string, Column> = {
  link: "url",
  streamurl: "url",
  streamlink: "url",
  channelurl: "url",
  channelid: "channel",
  discordchannel: "channel",
  roleid: "role",
  pingrole: "role",
  memberid: "member",
  liveroleid: "live-role",
};

const COLUMNS_BY_KEY = new Map([
  ...COLUMNS.map((column) => [keyOf(column), column] as const),
  ...Object.entries(ALIASES),
]);

/** The columns that hold one of Discord's ids, and how a table wraps it so that no spreadsheet sees a number. */
export const ID_WRAPPERS: Partial<Record<Column, readonly [before: string, after: string]>> = {
  channel: ["<#", ">"],
  ...Object.fromEntries(ROLE_OPTIONS.map(({ name }) => [name, ["<@&", ">"]])),
  "more-roles": ["<@&", ">"],
  member: ["<@", ">"],
  tag: ["id:", ""],
};

/** Marks our own JSON. */
export const FORMAT = { format: "onair", version: 1 } as const;

export function columnNamed(name: string): Column | undefined {
  return COLUMNS_BY_KEY.get(keyOf(name));
}

/** `On end`, `ON_END` and `"on-end"` are one name. */
export function keyOf(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N},;\t|]/gu, "")
    .trim();
}

export type PermanentId = Pick<Watch, "platform" | "channelId">;

/** The id ends in a digest of the link, so that a row whose link is edited later follows the new link. */
export function formatPermanentId({ platform, channelId }: PermanentId, url: string): string {
  return `${platform}:${channelId}~${digestOf(url)}`;
}

export function parsePermanentId(text: string, url: string): PermanentId | undefined {
  const [, platform, channelId, digest] = /^([^:]+):(.+?)(?:~([\da-f]{6}|[\da-f]{8}))?$/.exec(text) ?? [];
  const isStale = digest !== undefined && !digestOf(url).startsWith(digest);
  return platform && channelId && !isStale ? { platform, channelId } : undefined;
}

/** Exports from before a filter could be quoted have a digest of six digits, and later ones of eight. */
export function predatesQuotedFilters(permanentId: string): boolean {
  return /~[\da-f]{6}$/.test(permanentId);
}

function digestOf(url: string): string {
  return createHash("sha256").update(url).digest("hex").slice(0, 8);
}
