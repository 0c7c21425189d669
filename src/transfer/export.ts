import { stringify } from "csv-stringify/sync";
import { type Actor, readGuild } from "../admin/actor.js";
import { joinFilter } from "../admin/filter-text.js";
import { streamingFields } from "../admin/streaming.js";
import type { Services } from "../discord/services.js";
import { type GuildRecord, WATCH_OPTIONS, type Watch, type WatchOptions } from "../store/records/guild.js";
import { COLUMNS, type Column, FORMAT, formatPermanentId, ID_WRAPPERS } from "./columns.js";
import { escapeCsvCell, NONE } from "./csv-cells.js";
import type { Follower } from "./followers.js";

/** An undefined field is left to the server's default. */
type Field = WatchOptions[keyof WatchOptions] | undefined;
type Fields = Partial<Record<Column, Field>>;

/** Exports the admin's own server in both formats. */
export async function exportForAdmin(
  actor: Actor,
  services: Services,
): Promise<{ json: string; csv: string; watchCount: number }> {
  const record = await readGuild(actor, services);
  const records = new Map([[actor.member.guild.id, record]]);
  return { json: writeJson(records), csv: writeCsv(records), watchCount: record.watches.length };
}

/** Writes all that the admins of these servers have set up. */
export function writeJson(guilds: ReadonlyMap<string, GuildRecord>, followers?: Follower[]): string {
  const servers = [...guilds].map(
    ([id, { locale, timeZone, unfurl, defaults, board, streaming, look, watches }]) => ({
      id,
      locale,
      timeZone,
      unfurl,
      defaults: optionFields(defaults),
      board: board?.destinationId,
      streaming: streaming && streamingFields(streaming),
      botName: look?.name,
      botHasAvatar: look?.hasAvatar || undefined,
      watches: watches.map(watchFields),
    }),
  );
  return `${JSON.stringify({ ...FORMAT, servers, followers }, null, 2)}\n`;
}

/** Writes only the watches. Without a byte-order mark, Excel would read the file in the local code page. */
export function writeCsv(guilds: ReadonlyMap<string, GuildRecord>): string {
  const rows = [...guilds.values()]
    .flatMap(({ watches }) => watches.map(watchFields))
    .map((fields) => COLUMNS.map((column) => cellOf(column, fields[column])));
  return stringify([COLUMNS, ...rows], { bom: true, record_delimiter: "\r\n", quoted_match: /[;\t\r\n]/ });
}

export function optionFields(options: Partial<WatchOptions>): Fields {
  return Object.fromEntries(WATCH_OPTIONS.map(({ key, name }) => [name, options[key]]));
}

export function watchFields(watch: Watch): Fields {
  const { url } = watch.profile;
  return {
    url,
    channel: watch.destinationId,
    ...optionFields(watch.options),
    group: watch.group,
    member: watch.memberId,
    tag: watch.forumTagId,
    "permanent-id": formatPermanentId(watch, url),
    paused: watch.paused,
  };
}

function cellOf(column: Column, field: Field): string {
  if (field === undefined) return "";
  if (typeof field === "number" || typeof field === "boolean") return String(field);
  const text = Array.isArray(field) ? joinFilter(field) : field;
  if (!text) return NONE;
  const wrapper = ID_WRAPPERS[column];
  if (!wrapper) return escapeCsvCell(text);
  const ids = Array.isArray(field) ? field : [text];
  return ids.map((id) => wrapper.join(id)).join(" ");
}
