import type { StreamingFields } from "../../admin/streaming.js";
import type { Look } from "../../discord/own-profile.js";
import type { GuildRecord, Locale, Watch } from "../../store/records/guild.js";
import type { Reference } from "../read/reference.js";

interface Named {
  id: string;
  name: string;
}

export interface Server {
  id: string;
  /** The language of its cards, if it has stored nothing yet. */
  locale: Locale;
  roles: readonly Named[];
  /** Whether the role is known to open no channel that is hidden from the bot. */
  isChecked(roleId: string, guild: GuildRecord): boolean;
}

/** A Discord channel that watches may post in. */
export interface ImportChannel {
  id: string;
  type: Watch["destinationType"];
  server: Server;
  tags: readonly Named[];
  /** Refuses a watch that whoever imports may not set up. */
  check(guild: GuildRecord, watch: Watch): void;
}

/** Finds the servers and channels that an import may write to, and throws a refusal for any other. */
export interface ImportTarget {
  server(guildId: string): Promise<Server>;
  /** Without a reference, it returns the channel for rows that name none. */
  channel(reference: Reference | undefined): Promise<ImportChannel>;
  /** Returns a function that adds `chosen` to the defaults of the server's record, or refuses. */
  prepareDefaults(guild: GuildRecord, chosen: GuildRecord["defaults"]): Promise<(guild: GuildRecord) => void>;
  /** The same for what members who stream get. */
  prepareStreaming(
    guildId: string,
    guild: GuildRecord,
    chosen: StreamingFields,
  ): Promise<(guild: GuildRecord) => void>;
  /** Returns a function that gives the bot this name in the server, or refuses. */
  prepareRename(guildId: string, name: string): () => Promise<Look>;
}
