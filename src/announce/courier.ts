import { z } from "zod";
import type { MessagePayload } from "../cards/inputs.js";
import type { Outbox } from "../store/records/delivery.js";
import { MINUTE } from "../store/time.js";
import { DiscordBusy, DiscordRefusal, ErrorCode, hasCode, isObstacle, wasRefused } from "./discord-api.js";
import { fingerprint } from "./fingerprint.js";
import { findInChannel, findInForum, marksOf } from "./history.js";
import type { Run } from "./run.js";

const SUPPRESS_EMBEDS = 1 << 2;
/** A request that went unanswered may still be on its way for this long. */
const IN_FLIGHT_MS = MINUTE;

const sentSchema = z.object({ id: z.string(), embeds: z.array(z.unknown()), flags: z.number().default(0) });
const forumPostSchema = z.object({ id: z.string(), message: sentSchema });

export interface Address {
  guildId: string;
  channelId: string;
  /** Set where each message opens a forum post. */
  forum?: { title: string; tagId: string | undefined };
}

/**
 * Sends an outbox's message at most once, and keeps it up to date. There are no transactions, so: store the
 * intent, post under a nonce, store the id. The nonce covers a quick repeat, and the history a slow one.
 */
export class Courier {
  constructor(
    private readonly run: Run,
    private readonly save: () => Promise<void>,
  ) {}

  /** Finds out whether an unanswered attempt got through. Must come before `send`. */
  async recover(outbox: Outbox, address: Address, claimedIds: ReadonlySet<string>): Promise<void> {
    const { intent } = outbox;
    if (!intent || outbox.message || outbox.gone) return;
    const search = { ...address, call: this.run.call, botId: await this.run.botId(), intent, claimedIds };
    outbox.message = await (intent.inForum ? findInForum(search) : findInChannel(search));
    if (outbox.message) await this.save();
  }

  /** Whether an unanswered attempt may yet arrive. If so, asks for a run when it no longer can. */
  awaitsArrival({ intent, message, gone }: Outbox): boolean {
    const until = (intent?.at ?? 0) + IN_FLIGHT_MS;
    if (message || gone || this.run.clock.now() >= until) return false;
    this.run.wakeAt(until);
    return true;
  }

  /**
   * A repeat may overtake an attempt still on its way only if the nonce makes them one message, and the history
   * check would know either of them. A forum post takes no nonce.
   */
  mustWait(outbox: Outbox, { forum }: Address, payload: MessagePayload): boolean {
    const { url, timestamp, text } = marksOf(payload);
    const { intent } = outbox;
    const isSame = intent?.timestamp === timestamp && intent.url === url && intent.text === text;
    return (forum !== undefined || !isSame) && this.awaitsArrival(outbox);
  }

  /** `identity` is what makes this message the same as an earlier attempt at it. */
  async send(outbox: Outbox, address: Address, identity: unknown, payload: MessagePayload): Promise<void> {
    const print = fingerprint(payload);
    if (outbox.message || outbox.gone || outbox.fingerprint === print) return;
    const earlier = outbox.intent;
    outbox.intent = { at: this.run.clock.now(), ...marksOf(payload), inForum: address.forum && true };
    await this.save();
    try {
      const hasEmbed = await this.#post(outbox, address, fingerprint([address.channelId, identity]), payload);
      if (!hasEmbed) throw new DiscordRefusal("cannot-embed");
      // A repeat under the same nonce returns the first attempt's message, which may say something older.
      outbox.fingerprint = earlier ? undefined : print;
    } catch (error) {
      if (!outbox.message && wasRefused(error)) outbox.intent = earlier;
      // That is how the nonce answers when the first attempt got through and was then deleted.
      if (hasCode(error, ErrorCode.unknownMessage)) outbox.gone = true;
      else if (isObstacle(error, "rejected")) outbox.fingerprint = print;
      else throw error;
    }
    await this.save();
  }

  async update(outbox: Outbox, address: Address, payload: MessagePayload): Promise<void> {
    const print = fingerprint(payload);
    this.#outlastLostEdit(outbox);
    if (outbox.fingerprint === print) return;
    await this.#touch(outbox, address, async (route) => {
      try {
        const reply = await this.run.call({ method: "PATCH", route, body: payload });
        if (!showsEmbed(sentSchema.parse(reply))) throw new DiscordRefusal("cannot-embed");
      } catch (error) {
        if (!isObstacle(error, "rejected")) throw error;
        this.run.logger.warn({ err: error, ...outbox.message }, "Discord rejected an edit of a card");
      }
      outbox.fingerprint = print;
    });
  }

  async remove(outbox: Outbox, address: Address): Promise<void> {
    await this.#touch(outbox, address, async (route) => {
      await this.run.call({ method: "DELETE", route });
      outbox.gone = true;
    });
  }

  /** Has the card written once more, when an edit that went unanswered can no longer land on top. */
  #outlastLostEdit(outbox: Outbox): void {
    if (outbox.contestedUntil === undefined) return;
    if (this.run.clock.now() < outbox.contestedUntil) this.run.wakeAt(outbox.contestedUntil);
    else Object.assign(outbox, { contestedUntil: undefined, fingerprint: undefined });
  }

  /** Returns whether the embed survived: without Embed Links, Discord drops it and reports success. */
  async #post(
    outbox: Outbox,
    { channelId, forum }: Address,
    nonce: string,
    payload: MessagePayload,
  ): Promise<boolean> {
    const { call } = this.run;
    if (forum) {
      const body = { name: forum.title, applied_tags: forum.tagId && [forum.tagId], message: payload };
      const { id, message } = forumPostSchema.parse(
        await call({ method: "POST", route: `/channels/${channelId}/threads`, body }),
      );
      outbox.message = { id, channelId: id };
      return showsEmbed(message);
    }
    const body = { ...payload, nonce, enforce_nonce: true };
    const sent = sentSchema.parse(
      await call({ method: "POST", route: `/channels/${channelId}/messages`, body }),
    );
    outbox.message = { id: sent.id, channelId };
    return showsEmbed(sent);
  }

  /** Changes a message that was sent, reopening its thread if need be, and notes if it no longer exists. */
  async #touch(
    outbox: Outbox,
    address: Address,
    change: (route: `/${string}`) => Promise<void>,
  ): Promise<void> {
    const { message } = outbox;
    if (!message || outbox.gone) return;
    const channel = `/channels/${message.channelId}` as const;
    const route = `${channel}/messages/${message.id}` as const;
    // The edit may get through without our hearing of it, and then the card is neither the old one nor the new.
    const before = { ...outbox };
    outbox.fingerprint = undefined;
    outbox.contestedUntil = this.run.clock.now() + IN_FLIGHT_MS;
    await this.save();
    try {
      await change(route).catch(async (error: unknown) => {
        if (!hasCode(error, ErrorCode.archivedThread)) throw error;
        await this.run.call({ method: "PATCH", route: channel, body: { archived: false } });
        await change(route);
      });
    } catch (error) {
      // A forum post that was deleted or locked is lost alone. Its forum is fine.
      const isPostLost =
        message.channelId !== address.channelId && isObstacle(error, "channel-deleted", "thread-locked");
      if (isPostLost || hasCode(error, ErrorCode.unknownMessage, ErrorCode.unknownChannel))
        outbox.gone = true;
      if (error instanceof DiscordBusy) outbox.fingerprint = before.fingerprint;
      if (wasRefused(error)) outbox.contestedUntil = before.contestedUntil;
      if (!isPostLost && !hasCode(error, ErrorCode.unknownMessage)) throw error;
    }
    outbox.contestedUntil = before.contestedUntil;
    await this.save();
  }
}

function showsEmbed({ embeds, flags }: z.infer<typeof sentSchema>): boolean {
  // A moderator may hide the embed, which is no fault of ours.
  return embeds.length > 0 || (flags & SUPPRESS_EMBEDS) !== 0;
}
