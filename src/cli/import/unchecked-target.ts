import { DiscordAPIError, REST, Routes } from "discord.js";
import { z } from "zod";
import { applyStreaming, checkCardChannel } from "../../admin/streaming.js";
import { DESTINATION_TYPES } from "../../discord/destination.js";
import { changeOwnProfile, isLongProfileLimit } from "../../discord/own-profile.js";
import { localeOf } from "../../i18n/index.js";
import { Refusal } from "../../i18n/refusal.js";
import type { ImportChannel, ImportTarget, Server } from "../../transfer/apply/target.js";
import { pick, type Reference } from "../../transfer/read/reference.js";

const TYPES: ReadonlyMap<number, ImportChannel["type"]> = DESTINATION_TYPES;

const named = z.object({ id: z.string(), name: z.string() });
const guildSchema = z.object({ preferred_locale: z.string().optional(), roles: z.array(named) });
const channelSchema = z.object({
  type: z.number(),
  guild_id: z.string().optional(),
  available_tags: z.array(named).nullish(),
});
const channelListSchema = z.array(named.extend({ type: z.number() }));

/**
 * THIS TARGET CHECKS NO PERMISSIONS, and reaches every server that the bot is in. It is only for the operator,
 * who holds the bot's token. It lives in `cli/` so that the import order keeps it from commands and HTTP routes.
 */
export class UncheckedTarget implements ImportTarget {
  readonly #rest: REST;
  readonly #servers = new Map<string, Promise<Server>>();

  constructor(
    token: string,
    apiUrl: string,
    private readonly defaultChannelId: string | undefined,
  ) {
    this.#rest = new REST({ api: apiUrl, rejectOnRateLimit: isLongProfileLimit }).setToken(token);
  }

  readonly prepareDefaults: ImportTarget["prepareDefaults"] = async (_guild, chosen) => (guild) => {
    Object.assign(guild.defaults, chosen);
  };

  readonly prepareStreaming: ImportTarget["prepareStreaming"] = async (guildId, _guild, chosen) => {
    const channel = chosen.channel ? await this.channel({ id: chosen.channel }) : undefined;
    if (channel && channel.server.id !== guildId)
      throw new Refusal("other-server", ({ transfer }) => transfer.row.otherServer);
    if (channel) checkCardChannel(channel.type);
    return (guild) => applyStreaming(guild, guildId, chosen);
  };

  readonly prepareRename: ImportTarget["prepareRename"] = (guildId, name) => () =>
    changeOwnProfile(this.#rest, guildId, { name });

  server(id: string): Promise<Server> {
    const server = this.#servers.get(id) ?? this.#fetchServer(id);
    this.#servers.set(id, server);
    return server;
  }

  async channel(reference: Reference | undefined): Promise<ImportChannel> {
    const id = await this.#idOf(reference);
    const channel = await this.#get(Routes.channel(id), channelSchema);
    const type = channel && TYPES.get(channel.type);
    if (!channel?.guild_id || !type)
      throw new Refusal("no-such-channel", ({ transfer }) => transfer.row.noSuchChannel(id));
    const server = await this.server(channel.guild_id);
    return { id, type, server, tags: channel.available_tags ?? [], check: () => undefined };
  }

  /** A name says nothing of its server, so it is looked for beside the default channel. */
  async #idOf(reference: Reference | undefined): Promise<string> {
    if (reference && "id" in reference) return reference.id;
    if (!this.defaultChannelId) throw new Error("It has no channel id. Add one, or pass --channel.");
    if (!reference) return this.defaultChannelId;
    const { server } = await this.channel(undefined);
    const channels = (await this.#get(Routes.guildChannels(server.id), channelListSchema)) ?? [];
    const destinations = channels.filter(({ type }) => TYPES.has(type));
    return pick("channel", reference, destinations).id;
  }

  async #fetchServer(id: string): Promise<Server> {
    const guild = await this.#get(Routes.guild(id), guildSchema);
    if (!guild) throw new Error("The bot is not in that server. Invite it, then import again.");
    // REST leaves hidden channels out, so it is for the running bot to check a role.
    return { id, locale: localeOf(guild.preferred_locale), roles: guild.roles, isChecked: () => false };
  }

  /** Returns undefined for what does not exist, or is hidden from the bot. */
  async #get<Reply>(route: `/${string}`, schema: z.ZodType<Reply>): Promise<Reply | undefined> {
    try {
      return schema.parse(await this.#rest.get(route));
    } catch (error) {
      if (error instanceof DiscordAPIError && [400, 403, 404].includes(error.status)) return undefined;
      throw error;
    }
  }
}
