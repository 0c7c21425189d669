import type { z } from "zod";
import type { StreamingFields } from "../../admin/streaming.js";
import type { Phrase } from "../../i18n/refusal.js";
import type { GuildRecord } from "../../store/records/guild.js";
import type { Column } from "../columns.js";
import type { Follower } from "../followers.js";

/** An absent cell leaves the option to the server's default. An empty one means none. */
export type Cells = Partial<Record<Column, string>>;

/** One watch as a file has it, whatever the format. */
export interface Row {
  /** Its row in a spreadsheet, its line in a list, or its position among the watches of a JSON file. */
  number: number;
  cells: Cells;
  guildId?: string;
  /** Its ids may have been through a spreadsheet. */
  isFromTable?: boolean;
  /** Why it cannot be imported, if the reader can tell. */
  problem?: Phrase;
}

export interface ServerSettings extends Pick<GuildRecord, "locale" | "timeZone" | "unfurl"> {
  guildId: string;
  defaults: Cells;
  boardId: string | undefined;
  streaming?: StreamingFields;
  botName?: string;
  /** The picture itself is in no file. */
  botHasAvatar?: boolean;
}

export interface Contents {
  rows: Row[];
  settings?: ServerSettings[];
  /** Only the operator may import them. */
  followers?: Follower[];
  /** What the file has that the import leaves out. */
  notes?: Phrase[];
}

export function numbered(rows: readonly Omit<Row, "number">[]): Row[] {
  return rows.map((row, index) => ({ ...row, number: index + 1 }));
}

/** A kind of JSON file. Its numbers arrive as text. */
export interface JsonFormat {
  /** Accepts every file of this kind, valid or not, and no other. */
  signature: z.ZodType;
  contents: z.ZodType<Contents>;
}
