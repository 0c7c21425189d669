import {
  type GatewayMessageUpdateDispatchData,
  type Message,
  MessageFlags,
  type REST,
  Routes,
} from "discord.js";
import { LRUCache } from "lru-cache";
import { maxEntries } from "../../util/max-entries.js";
import { HOUR } from "../../util/time.js";
import { ignoreDeleted, lacksTwoFactor } from "../errors.js";
import { missingPermissions } from "../permissions.js";
import type { Services } from "../services.js";

const MAX_REMEMBERED = 5000;
/** Refused requests count towards a ban, and no event tells when 2FA has been turned on. */
const TWO_FACTOR_PAUSE_MS = HOUR;
const TWO_FACTOR_ADVICE =
  "Previews are not hidden: the server requires 2FA for moderation, so the account that owns the bot must turn it on";

/** Hides Discord's own previews of links that have got a card. */
export class PreviewHider {
  /** Messages whose preview was hidden, and may have been before Discord had made it. */
  readonly #hidden = new LRUCache<string, true>(maxEntries(MAX_REMEMBERED));
  /** By guild id. */
  readonly #pausedUntil = new LRUCache<string, number>(maxEntries(MAX_REMEMBERED));

  constructor(
    private readonly services: Services,
    private readonly rest: REST,
  ) {}

  async hide({ id, channel, guild, flags }: Message<true>): Promise<void> {
    const { clock, logger } = this.services;
    if (clock.now() < (this.#pausedUntil.get(guild.id) ?? 0)) return;
    if (missingPermissions(guild.members.me, ["ManageMessages"], channel).length > 0) {
      logger.info({ channelId: channel.id }, "A preview was not hidden: the bot lacks Manage Messages");
      return;
    }
    this.#hidden.set(id, true);
    try {
      await this.#suppress(channel.id, id, flags.bitfield);
    } catch (error) {
      this.#hidden.delete(id);
      if (!lacksTwoFactor(error)) throw error;
      this.#pausedUntil.set(guild.id, clock.now() + TWO_FACTOR_PAUSE_MS);
      logger.warn({ guildId: guild.id }, TWO_FACTOR_ADVICE);
    }
  }

  /** Discord's preview arrives as an update, which can undo a suppression that came before it. */
  async onUpdate({ id, channel_id, embeds, flags = 0 }: GatewayMessageUpdateDispatchData): Promise<void> {
    const showsPreview = embeds?.length > 0 && (flags & MessageFlags.SuppressEmbeds) === 0;
    if (showsPreview && this.#hidden.delete(id)) await this.#suppress(channel_id, id, flags);
  }

  async #suppress(channelId: string, messageId: string, flags: number): Promise<void> {
    const body = { flags: flags | MessageFlags.SuppressEmbeds };
    await this.rest.patch(Routes.channelMessage(channelId, messageId), { body }).catch(ignoreDeleted);
  }
}
