import { RESTJSONErrorCodes as ErrorCode, MessageFlags, Routes } from "discord-api-types/v10";
import { z } from "zod";
import type { MessagePayload } from "../../cards/inputs.js";
import { sleep } from "../../sdk/index.js";
import type { TrackedMessage } from "../../store/records/delivery.js";
import { MINUTE, SECOND } from "../../util/time.js";
import {
  type CallDiscord,
  DiscordBusy,
  DiscordRefusal,
  hasCode,
  hasReason,
  IN_FLIGHT_MS,
  isBadPayload,
  wasRefused,
} from "../api/requests.js";
import type { JobContext } from "../job/context.js";
import { noteRefusal } from "../job/retries.js";
import { fingerprint } from "./fingerprint.js";
import { findInChannel, findInForum, marksOf } from "./history.js";

const MAX_PAGE_WAIT_MS = 6 * SECOND;
/** Discord remembers a nonce for "a few minutes". */
const MAX_NONCE_MS = 5 * MINUTE;

const sentSchema = z.object({
  id: z.string(),
  embeds: z.array(z.unknown()),
  flags: z.number().default(0),
  mention_roles: z.array(z.string()).optional(),
});
const forumPostSchema = z.object({
  id: z.string(),
  message: sentSchema,
  applied_tags: z.array(z.string()).nullish(),
});
const lockSchema = z.object({ thread_metadata: z.object({ locked: z.boolean() }).optional() });

type Sent = z.infer<typeof sentSchema>;

interface Posted {
  sent: Sent;
  channelId: string;
  hasTag?: boolean;
}

/** What Discord said of a message that it took, or that was found in the history. */
export interface Receipt {
  flags: number;
  /** For a new message, the roles that it was allowed to mention. */
  mentionedRoleIds?: string[];
  /** For a new forum post that was meant to have a tag. */
  hasTag?: boolean;
}

export interface Address {
  guildId: string;
  channelId: string;
  /** Set where each message opens a forum post. */
  forum?: { title: string; tagId: string | undefined };
}

/** The id of the forum post that a card opened, if it did. */
export function forumPostOf({ message }: TrackedMessage, { channelId }: Address): string | undefined {
  return message?.channelId === channelId ? undefined : message?.channelId;
}

/**
 * Sends a tracked message at most once, and keeps it up to date. There are no transactions, so: store the
 * intent, post under a nonce, store the id. The nonce covers a quick repeat, and the history a slow one.
 */
export class MessageSender {
  constructor(
    private readonly context: JobContext,
    private readonly save: () => Promise<void>,
    /** Called before the save, so that what it records is stored with the message. */
    private readonly onReceipt?: (tracked: TrackedMessage, receipt: Receipt) => void,
  ) {}

  /** Finds out whether an unanswered attempt got through. Must come before `send`. */
  async recover(tracked: TrackedMessage, address: Address, claimedIds: ReadonlySet<string>): Promise<void> {
    const { intent } = tracked;
    if (!intent || tracked.message || tracked.gone) return;
    // With a full disk no wait can be stored, so each rerun would ask Discord again. This write stops it here.
    tracked.failedAt = this.context.clock.now();
    await this.save();
    const botId = await this.context.botId();
    const search = { ...address, call: this.#callWaitingOutLimits, botId, intent, claimedIds };
    const found = await (intent.inForum ? findInForum(search) : findInChannel(search));
    if (!found) return;
    const { flags, ...message } = found;
    Object.assign(tracked, { message, failure: undefined });
    this.onReceipt?.(tracked, { flags });
    await this.save();
  }

  /** Whether an unanswered attempt may yet arrive. If so, asks for a run when it no longer can. */
  awaitsArrival(tracked: TrackedMessage): boolean {
    return this.#isUnansweredWithin(tracked, IN_FLIGHT_MS);
  }

  /** Whether Discord may still know an unanswered attempt by its nonce. If so, asks for a run when it no longer can. */
  needsNonce(tracked: TrackedMessage): boolean {
    return this.#isUnansweredWithin(tracked, MAX_NONCE_MS);
  }

  /**
   * A repeat may overtake an attempt still on its way only if the nonce makes them one message, and the history
   * check would know either of them. A forum post takes no nonce.
   */
  mustWait(tracked: TrackedMessage, { forum }: Address, payload: MessagePayload): boolean {
    const { url, timestamp, text } = marksOf(payload);
    const { intent } = tracked;
    const isSame = intent?.timestamp === timestamp && intent.url === url && intent.text === text;
    return (forum !== undefined || !isSame) && this.awaitsArrival(tracked);
  }

  /**
   * `identity` is what makes this message the same as an earlier attempt at it. If Discord objects to `payload`,
   * it gets `fallback`, which must have the same marks.
   */
  async send(
    tracked: TrackedMessage,
    address: Address,
    identity: unknown,
    payload: MessagePayload,
    fallback?: MessagePayload,
  ): Promise<void> {
    const hash = fingerprint(payload);
    if (tracked.message || tracked.gone || tracked.fingerprint === hash) return;
    const earlier = tracked.intent;
    tracked.intent = { at: this.context.clock.now(), ...marksOf(payload), inForum: address.forum && true };
    await this.save();
    let objection: DiscordRefusal | undefined;
    const postFallback = (error: unknown): Promise<Posted> => {
      if (!fallback || !isBadPayload(error)) throw error;
      objection = error;
      return this.#post(address, identity, fallback);
    };
    try {
      const { sent, channelId, hasTag } = await this.#post(address, identity, payload).catch(postFallback);
      tracked.message = { id: sent.id, channelId };
      this.#accept(tracked, sent, { mentionedRoleIds: sent.mention_roles, hasTag });
      if (objection) noteRefusal(this.context, tracked, objection, address);
      // A repeat under the same nonce returns the first attempt's message, which may say something older.
      tracked.fingerprint = earlier ? undefined : hash;
    } catch (error) {
      if (!tracked.message && wasRefused(error)) tracked.intent = earlier;
      // That is how the nonce answers when the first attempt got through and was then deleted.
      if (hasCode(error, ErrorCode.UnknownMessage)) tracked.gone = true;
      else if (isBadPayload(error)) {
        noteRefusal(this.context, tracked, error, address);
        tracked.fingerprint = hash;
      } else throw error;
    }
    await this.save();
  }

  /** If Discord objects to `payload`, the message gets the first fallback that it takes, or else stays as it is. */
  async update(
    tracked: TrackedMessage,
    address: Address,
    payload: MessagePayload,
    ...fallbacks: (MessagePayload | undefined)[]
  ): Promise<void> {
    const hash = fingerprint(payload);
    this.#repeatLostEdit(tracked);
    if (tracked.fingerprint === hash) return;
    await this.#change(tracked, address, async (route) => {
      for (const body of [payload, ...fallbacks].filter(Boolean)) {
        try {
          const sent = sentSchema.parse(await this.context.call({ method: "PATCH", route, body }));
          if (body === payload) this.#accept(tracked, sent);
          break;
        } catch (error) {
          if (!isBadPayload(error)) throw error;
          noteRefusal(this.context, tracked, error, { ...address, messageId: tracked.message?.id });
        }
      }
      tracked.fingerprint = hash;
    });
  }

  async remove(tracked: TrackedMessage, address: Address): Promise<void> {
    await this.#change(tracked, address, async (route) => {
      await this.context.call({ method: "DELETE", route });
      Object.assign(tracked, { gone: true, failure: undefined });
    });
  }

  #isUnansweredWithin({ intent, message, gone }: TrackedMessage, ms: number): boolean {
    if (!intent || message || gone) return false;
    const now = this.context.clock.now();
    // If the clock was set back, the wait starts again rather than lasting until it has caught up.
    intent.at = Math.min(intent.at, now);
    const until = intent.at + ms;
    if (now >= until) return false;
    this.context.wakeAt(until);
    return true;
  }

  /** Has the card written once more, when an edit that went unanswered can no longer land on top. */
  #repeatLostEdit(tracked: TrackedMessage): void {
    if (tracked.contestedUntil === undefined) return;
    if (this.context.clock.now() < tracked.contestedUntil) this.context.wakeAt(tracked.contestedUntil);
    else Object.assign(tracked, { contestedUntil: undefined, fingerprint: undefined });
  }

  /** A search that gave up at every short limit would start again each time, and never reach its last page. */
  readonly #callWaitingOutLimits: CallDiscord = (request) =>
    this.context.call(request).catch(async (error: unknown) => {
      if (!(error instanceof DiscordBusy) || error.waitMs > MAX_PAGE_WAIT_MS) throw error;
      await sleep(this.context.clock, error.waitMs, this.context.lease.signal);
      return this.context.call(request);
    });

  /** Without Embed Links, Discord drops the embed and reports success. */
  #accept(tracked: TrackedMessage, { embeds, flags }: Sent, details?: Omit<Receipt, "flags">): void {
    this.onReceipt?.(tracked, { flags, ...details });
    // A moderator may hide the embed, which is no fault of ours.
    if (embeds.length === 0 && !(flags & MessageFlags.SuppressEmbeds))
      throw new DiscordRefusal("cannot-embed");
    tracked.failure = undefined;
  }

  async #post({ channelId, forum }: Address, identity: unknown, payload: MessagePayload): Promise<Posted> {
    const { call } = this.context;
    if (!forum) {
      const body = { ...payload, nonce: fingerprint([channelId, identity]), enforce_nonce: true };
      const reply = await call({ method: "POST", route: Routes.channelMessages(channelId), body });
      return { sent: sentSchema.parse(reply), channelId };
    }
    const { title: name, tagId } = forum;
    const create = (applied_tags?: string[]): Promise<unknown> =>
      call({
        method: "POST",
        route: Routes.threads(channelId),
        body: { name, applied_tags, message: payload },
      });
    // Which code a deleted tag gets is unconfirmed, and Discord may also drop it without a word.
    const reply = await create(tagId ? [tagId] : undefined).catch((error: unknown) => {
      if (!tagId || !hasCode(error, ErrorCode.UnknownTag, ErrorCode.InvalidFormBodyOrContentType))
        throw error;
      return create();
    });
    const { id, message, applied_tags } = forumPostSchema.parse(reply);
    const hasTag = tagId === undefined ? undefined : (applied_tags ?? []).includes(tagId);
    return { sent: message, channelId: id, hasTag };
  }

  /** Changes a message that was sent, reopening its thread if need be, and notes if it no longer exists. */
  async #change(
    tracked: TrackedMessage,
    address: Address,
    change: (route: `/${string}`) => Promise<void>,
  ): Promise<void> {
    const { message } = tracked;
    if (!message || tracked.gone) return;
    const isForumPost = message.channelId !== address.channelId;
    const channel = Routes.channel(message.channelId);
    const route = Routes.channelMessage(message.channelId, message.id);
    // The edit may get through although its answer is lost, and then the card is neither the old one nor the new.
    const before = { ...tracked };
    tracked.fingerprint = undefined;
    tracked.contestedUntil = this.context.clock.now() + IN_FLIGHT_MS;
    await this.save();
    let isThread = isForumPost;
    try {
      await change(route).catch(async (error: unknown) => {
        if (!hasCode(error, ErrorCode.InvalidActionOnArchivedThread)) throw error;
        isThread = true;
        await this.context.call({ method: "PATCH", route: channel, body: { archived: false } });
        await change(route);
      });
    } catch (error) {
      if (hasCode(error, ErrorCode.UnknownMessage, ErrorCode.UnknownChannel)) tracked.gone = true;
      if (error instanceof DiscordBusy) tracked.fingerprint = before.fingerprint;
      if (wasRefused(error)) tracked.contestedUntil = before.contestedUntil;
      // A forum post that was deleted is lost alone. Its forum is fine.
      const isLostAlone = isForumPost ? tracked.gone : hasCode(error, ErrorCode.UnknownMessage);
      if (!isLostAlone) throw isThread ? await this.#explain(error, channel) : error;
    }
    tracked.contestedUntil = before.contestedUntil;
    await this.save();
  }

  /** A locked thread may refuse with the code of a missing permission, so the thread is asked. */
  async #explain(error: unknown, route: `/${string}`): Promise<unknown> {
    if (!(error instanceof DiscordRefusal) || !hasReason(error, "no-access", "missing-permission"))
      return error;
    const thread = await this.context.call({ method: "GET", route }).catch(() => undefined);
    const isLocked = lockSchema.safeParse(thread).data?.thread_metadata?.locked;
    return isLocked ? new DiscordRefusal("thread-locked", error.code) : error;
  }
}
