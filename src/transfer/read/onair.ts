import { z } from "zod";
import { joinFilter } from "../../admin/filter-text.js";
import { Refusal } from "../../i18n/refusal.js";
import { guildSchema, snowflake } from "../../store/records/guild.js";
import { columnNamed, FORMAT } from "../columns.js";
import { followerSchema } from "../followers.js";
import { type Cells, type JsonFormat, numbered } from "./row.js";

const MAX_UNFURL_CHANNELS = 2000;

const cell = z
  .union([z.string(), z.boolean(), z.null(), z.array(z.string())])
  .transform((value) => (Array.isArray(value) ? joinFilter(value) : String(value ?? "").trim()));

const cells = z.record(z.string(), cell).transform((fields): Cells => {
  const known = Object.entries(fields).flatMap(([name, text]) => {
    const column = columnNamed(name);
    return column ? [[column, text]] : [];
  });
  return Object.fromEntries(known);
});

const id = snowflake.nullable().default(null);

const server = z.object({
  id: snowflake,
  locale: guildSchema.shape.locale,
  timeZone: guildSchema.shape.timeZone,
  unfurl: guildSchema.shape.unfurl.refine(
    ({ channels }) => Object.keys(channels).length <= MAX_UNFURL_CHANNELS,
  ),
  defaults: cells,
  board: snowflake.nullish(),
  streaming: z
    .object({
      role: id,
      channel: id,
      gate: id,
      status: z.boolean().default(true),
      voice: z.boolean().default(false),
    })
    .optional(),
  botName: z.string().optional(),
  botHasAvatar: z.boolean().optional(),
  watches: z.array(cells),
});

const version = z.coerce.number().transform((number) => {
  if (number > FORMAT.version) throw new Refusal("newer-format", ({ transfer }) => transfer.file.newer);
  return number;
});

export const onairExport: JsonFormat = {
  signature: z.object({ format: z.literal(FORMAT.format) }),
  contents: z
    .object({ version, servers: z.array(server), followers: z.array(followerSchema).optional() })
    .transform(({ servers, followers }) => ({
      followers,
      rows: numbered(servers.flatMap(({ id, watches }) => watches.map((cells) => ({ cells, guildId: id })))),
      settings: servers.map(({ id, board, watches: _, ...settings }) => ({
        ...settings,
        guildId: id,
        boardId: board ?? undefined,
      })),
    })),
};
