import {
  type GatewayMessageUpdateDispatchData,
  type GuildTextBasedChannel,
  type Message,
  MessageFlags,
  type REST,
} from "discord.js";
import { LRUCache } from "lru-cache";
import type { CardContext } from "../../cards/inputs.js";
import { itemCards, MAX_CARDS, type Subject } from "../../cards/item.js";
import { localeOf } from "../../i18n/index.js";
import type { GuildRecord } from "../../store/records/guild.js";
import { maxEntries } from "../../util/max-entries.js";
import { Throttle } from "../../util/throttle.js";
import { isAgeRestricted } from "../age-restriction.js";
import { logFailure, lookUp } from "../link-cards.js";
import { type MessageLinks, scanLinks, textsOf } from "../message-links.js";
import { botLacksIn, missingPermissions } from "../permissions.js";
import { type Services, servicesFor } from "../services.js";
import { PreviewHider } from "./preview-hider.js";
import { UnfurlReply } from "./reply.js";

const MESSAGES_PER_MINUTE = 10;
const MAX_REMEMBERED = 5000;

/** Answers stream links in messages. Nobody asked for it, so it reports a failure only to the log. */
export class Unfurler {
  readonly #throttle = new Throttle(MESSAGES_PER_MINUTE);
  /** The key is the id of the message that a reply answers. */
  readonly #replies = new LRUCache<string, UnfurlReply>(maxEntries(MAX_REMEMBERED));
  readonly #previews: PreviewHider;

  constructor(
    private readonly services: Services,
    private readonly rest: REST,
  ) {
    this.#previews = new PreviewHider(services, rest);
  }

  async onMessage(message: Message): Promise<void> {
    if (!message.inGuild() || message.author.bot || message.webhookId || message.system) return;
    if (message.flags.has(MessageFlags.SuppressEmbeds)) return;
    await this.#logIfFails(message.channelId, this.#unfurl(message));
  }

  async onUpdate(update: GatewayMessageUpdateDispatchData): Promise<void> {
    const { id, channel_id, content, edited_timestamp } = update;
    const reply = this.#replies.peek(id);
    if (reply && edited_timestamp && typeof content === "string") {
      const { targets } = scanLinks(content, this.services.platforms);
      const hasLostLinks = !reply.targets.some((target) => targets.includes(target));
      if (hasLostLinks) return this.#logIfFails(channel_id, reply.withdraw());
    }
    await this.#logIfFails(channel_id, this.#previews.onUpdate(update));
  }

  async onDelete(channelId: string, ids: readonly string[]): Promise<void> {
    const replies = ids.flatMap((id) => this.#replies.peek(id) ?? []);
    await Promise.all(replies.map((reply) => this.#logIfFails(channelId, reply.withdraw(ids))));
  }

  async #unfurl(message: Message<true>): Promise<void> {
    const { platforms, guilds, clock, logger } = this.services;
    const { id, channel, guild, member } = message;
    const links = scanLinks(textsOf(message), platforms);
    if (links.streams.length === 0 || this.#replies.has(id)) return;
    // A card must not get a member round a ban on embeds. This comes before any await, since the author is
    // cached only until the next message arrives.
    if (missingPermissions(member, ["EmbedLinks"], channel).length > 0) return;
    const reply = new UnfurlReply(this.rest, channel.id, id, links.targets);
    this.#replies.set(id, reply);

    const { unfurl, locale } = await guilds.get(guild.id, localeOf(guild.preferredLocale));
    if (!isEnabledIn(channel, unfurl)) return;
    if (this.#throttle.take(channel.id, clock.now()) !== undefined) {
      logger.debug({ channelId: channel.id }, "A link got no card: the channel has had too many this minute");
      return;
    }
    // A refused request is not risked: those count towards a ban.
    const lacks = botLacksIn(channel);
    if (lacks.length > 0) {
      logger.info({ channelId: channel.id, lacks }, "A link got no card: the bot lacks a permission");
      return;
    }

    const cardContext = { locale, ageRestricted: isAgeRestricted(channel) };
    const hasEveryCard = await this.#showCards(reply, links, cardContext, message);
    // Discord hides all of a message's previews or none, and never a forward's.
    const canHide = hasEveryCard && !links.hasOthers && message.messageSnapshots.size === 0;
    if (unfurl.hidePreview && canHide && !reply.isWithdrawn) await this.#previews.hide(message);
  }

  /** Returns whether every stream link has got a card. */
  async #showCards(
    reply: UnfurlReply,
    { streams }: MessageLinks,
    cardContext: CardContext,
    { author, guildId, channelId }: Message<true>,
  ): Promise<boolean> {
    let shown = 0;
    let hasEveryCard = false;
    const services = servicesFor(this.services, author.id, guildId);
    for await (const { subjects, failures, isComplete } of lookUp(services, streams)) {
      if (isComplete) for (const { url, error } of failures) logFailure(this.services, url, error, channelId);
      const wanted = subjects.filter((subject) => !playsInPlace(subject));
      if (wanted.length > shown) await reply.show(itemCards(wanted, cardContext, this.services.clock.now()));
      shown = wanted.length;
      hasEveryCard = failures.length === 0 && shown === subjects.length && streams.length <= MAX_CARDS;
    }
    return hasEveryCard;
  }

  async #logIfFails(channelId: string, work: Promise<void>): Promise<void> {
    await work.catch((err: unknown) => this.services.logger.warn({ err, channelId }, "Unfurling failed"));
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
