import { Routes } from "discord-api-types/v10";
import { noteCard } from "../../cards/announcement.js";
import { sleep } from "../../sdk/index.js";
import type { DestinationRecord } from "../../store/records/delivery.js";
import type { Leftover } from "../../store/records/erasure.js";
import type { Locale } from "../../store/records/guild.js";
import type { Grant, GuildFeaturesRecord } from "../../store/records/guild-features.js";
import type { MemberStream } from "../../store/records/member-streams.js";
import { SECOND } from "../../util/time.js";
import { DiscordBusy, DiscordRefusal, hasReason } from "../api/requests.js";
import { DiscordEvents } from "../api/scheduled-events.js";
import { setPinned } from "../extras/pin.js";
import { restoreName } from "../extras/rename.js";
import type { JobContext } from "../job/context.js";
import { MessageSender } from "../messages/sender.js";
import { messageIdsOf } from "../posts/destination-job.js";

const MAX_ATTEMPTS = 4;
const MAX_BUSY_WAIT_MS = 15 * SECOND;

/** Takes back what the bot shows in one server, before the records of it are erased. */
export class TakeBack {
  readonly leftovers: Leftover[] = [];
  /** Once Discord has stopped answering, each item gets one attempt, so that the erasure still ends soon. */
  #isDiscordDown = false;

  constructor(private readonly guildId: string) {}

  /** Closes each card that says a stream is live or about to start. Finished cards stay true, and are left. */
  async cards(
    context: JobContext,
    channelId: string,
    record: DestinationRecord,
    locale: Locale,
  ): Promise<void> {
    const sender = senderFor(context);
    const address = { guildId: this.guildId, channelId };
    for (const { type, card, createdAt, finishedAt } of record.posts) {
      if (type === "upload" || card.archived || (finishedAt !== undefined && !card.failingSince)) continue;
      const note = type === "live" ? "closed" : "reminderOver";
      const closed = noteCard(note, createdAt, { locale, ageRestricted: false }, card.intent?.url);
      await this.#attempt(context, { kind: "card", channelId }, async () => {
        await sender.recover(card, address, messageIdsOf(record));
        await sender.update(card, address, closed);
      });
    }
  }

  async pinsAndName(
    context: JobContext,
    channelId: string,
    { posts, renaming }: DestinationRecord,
  ): Promise<void> {
    const { call } = context;
    for (const { pin, card } of posts) {
      const { message } = card;
      if (message && (pin?.state === "on" || pin?.askedAt !== undefined))
        await this.#attempt(context, { kind: "pin", channelId }, () => setPinned(call, message, false));
    }
    if (renaming)
      await this.#attempt(context, { kind: "name", channelId }, () => restoreName(call, channelId, renaming));
  }

  async features(context: JobContext, record: GuildFeaturesRecord): Promise<void> {
    await this.liveRoles(context, record.liveRoles);
    await this.memberCards(context, record.memberStreams ?? []);
    const sender = senderFor(context);
    for (const board of [...(record.oldBoards ?? []), ...(record.board ? [record.board] : [])]) {
      const address = { guildId: this.guildId, channelId: board.destinationId };
      await this.#attempt(context, { kind: "board", channelId: address.channelId }, async () => {
        await sender.recover(board, address, new Set());
        await sender.remove(board, address);
      });
    }
    const events = new DiscordEvents(context.call, this.guildId);
    for (const { id, replacedId, requestedAt, location } of record.events) {
      await this.#attempt(context, { kind: "event" }, async () => {
        const unanswered = requestedAt ? await events.idsAt(location, await context.botId()) : [];
        for (const eventId of [id, replacedId, ...unanswered]) if (eventId) await events.delete(eventId);
      });
    }
  }

  async memberCards(context: JobContext, streams: readonly MemberStream[]): Promise<void> {
    const sender = senderFor(context);
    for (const card of streams.flatMap((stream) => stream.card ?? [])) {
      const address = { guildId: this.guildId, channelId: card.channelId };
      await this.#attempt(context, { kind: "card", channelId: card.channelId }, async () => {
        await sender.recover(card, address, new Set());
        await sender.remove(card, address);
      });
    }
  }

  async liveRoles(context: JobContext, grants: readonly Grant[]): Promise<void> {
    for (const { memberId, roleId } of grants.filter(({ untouched }) => !untouched)) {
      const route = Routes.guildMemberRole(this.guildId, memberId, roleId);
      await this.#attempt(context, { kind: "liveRole", roleId }, () =>
        context.call({ method: "DELETE", route }),
      );
    }
  }

  async #attempt({ clock, lease }: JobContext, item: Leftover, work: () => Promise<unknown>): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        await work();
        return;
      } catch (error) {
        lease.signal.throwIfAborted();
        if (hasReason(error, "target-gone", "channel-deleted")) return;
        const isBusy = error instanceof DiscordBusy;
        const waitMs = isBusy ? error.waitMs : attempt * SECOND;
        if (error instanceof DiscordRefusal || waitMs > MAX_BUSY_WAIT_MS) break;
        if (!isBusy && attempt >= MAX_ATTEMPTS) this.#isDiscordDown = true;
        if (isBusy ? attempt >= MAX_ATTEMPTS : this.#isDiscordDown) break;
        await sleep(clock, waitMs, lease.signal);
      }
    }
    this.leftovers.push(item);
  }
}

/** The records are about to be deleted, so the sender saves nothing. */
function senderFor(context: JobContext): MessageSender {
  return new MessageSender(context, async () => {});
}
