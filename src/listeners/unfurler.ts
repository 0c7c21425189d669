import {
  type GatewayMessageUpdateDispatchData,
  type GuildTextBasedChannel,
  type Message,
  MessageFlags,
  type REST,
  Routes,
} from "discord.js";
import { LRUCache } from "lru-cache";
import { itemCards, MOST_CARDS, type Subject } from "../cards/item.js";
import { localeOf } from "../cards/texts/index.js";
import type { Services } from "../commands/services.js";
import { scanLinks } from "../commands/stream/links.js";
import { lookUp } from "../commands/stream/subjects.js";
import { toOptions } from "../commands/support/payload.js";
import { Throttle } from "../commands/support/throttle.js";
import { isAgeRestricted } from "../commands/support/venue.js";
import { botLacksIn, lacking } from "../commands/watch/rules/permissions.js";
import type { GuildRecord } from "../store/records/guild.js";

const MESSAGES_PER_MINUTE = 10;
const MOST_REMEMBERED = 5000;

/** Answers stream links in messages. Nobody asked for it, so it never reports a failure to the channel. */
export class Unfurler {
  readonly #throttle = new Throttle(MESSAGES_PER_MINUTE);
  readonly #seen = new LRUCache<string, true>({ max: MOST_REMEMBERED });
  /** Messages whose preview was hidden, and may have been before Discord had made it. */
  readonly #hidden = new LRUCache<string, true>({ max: MOST_REMEMBERED });

  constructor(
    private readonly services: Services,
    private readonly rest: REST,
  ) {}

  async onMessage(message: Message): Promise<void> {
    if (!message.inGuild() || message.author.bot || message.webhookId || message.system) return;
    if (message.flags.has(MessageFlags.SuppressEmbeds)) return;
    await this.#quietly(message.channelId, () => this.#unfurl(message));
  }

  /** Discord's preview arrives as an update, which can undo a suppression that came before it. */
  async onUpdate({ id, channel_id, embeds, flags = 0 }: GatewayMessageUpdateDispatchData): Promise<void> {
    const showsPreview = embeds?.length > 0 && (flags & MessageFlags.SuppressEmbeds) === 0;
    if (!showsPreview || !this.#hidden.delete(id)) return;
    await this.#quietly(channel_id, () => this.#hidePreview(channel_id, id, flags));
  }

  async #unfurl(message: Message<true>): Promise<void> {
    const { platforms, guilds, clock, logger } = this.services;
    const { id, channel, guild } = message;
    const links = scanLinks(message.content, platforms);
    // Before any await: the author is cached only until the next member is heard from.
    if (links.streams.length === 0 || this.#seen.has(id) || !mayUnfurl(message)) return;
    this.#seen.set(id, true);

    const { unfurl, locale } = await guilds.get(guild.id, localeOf(guild.preferredLocale));
    if (!isEnabledIn(channel, unfurl) || this.#throttle.take(channel.id, clock.now()) !== undefined) return;

    const { subjects, failures } = await lookUp(this.services, links.streams);
    for (const err of failures) logger.debug({ err, channelId: channel.id }, "A link was not unfurled");
    const wanted = subjects.filter((subject) => !playsInPlace(subject));
    if (wanted.length === 0) return;

    const cards = itemCards(wanted, { locale, ageRestricted: isAgeRestricted(channel) }, clock.now());
    // If the message was deleted meanwhile, the reply is meant to fail: its link may be why.
    const reply = { messageReference: id, failIfNotExists: true };
    await channel.send({ ...toOptions(cards), reply, nonce: `u${id}`, enforceNonce: true });

    // Discord hides all of a message's previews or none, so each must have a card in its place.
    const allReplaced =
      !links.hasOthers &&
      failures.length === 0 &&
      wanted.length === subjects.length &&
      links.streams.length <= MOST_CARDS;
    const canHide = lacking(guild.members.me, ["ManageMessages"], channel).length === 0;
    if (unfurl.hidePreview && allReplaced && canHide) {
      this.#hidden.set(id, true);
      await this.#hidePreview(channel.id, id, message.flags.bitfield);
    }
  }

  async #hidePreview(channelId: string, messageId: string, flags: number): Promise<void> {
    const body = { flags: flags | MessageFlags.SuppressEmbeds };
    await this.rest.patch(Routes.channelMessage(channelId, messageId), { body });
  }

  async #quietly(channelId: string, work: () => Promise<void>): Promise<void> {
    await work().catch((err: unknown) => this.services.logger.warn({ err, channelId }, "Unfurling failed"));
  }
}

/** A thread follows its parent unless it has a setting of its own. */
function isEnabledIn(channel: GuildTextBasedChannel, { enabled, channels }: GuildRecord["unfurl"]): boolean {
  const inherited = channel.isThread() && channel.parentId ? channels[channel.parentId] : undefined;
  return channels[channel.id] ?? inherited ?? enabled;
}

function playsInPlace({ item, appearance }: Subject): boolean {
  return Boolean(appearance.nativePlayer) && "type" in item && item.type === "archive" && !item.startedAt;
}

/** A card must not get a member round a ban on embeds. Nor is a refused request risked: those count towards a ban. */
function mayUnfurl({ member, channel }: Message<true>): boolean {
  return lacking(member, ["EmbedLinks"], channel).length + botLacksIn(channel).length === 0;
}
