import { RESTJSONErrorCodes as ErrorCode, MessageType, Routes } from "discord-api-types/v10";
import { z } from "zod";
import { isOpen } from "../../store/records/channel.js";
import type { Pin, Post, TrackedMessage } from "../../store/records/delivery.js";
import { PINNED_TYPES } from "../../store/records/guild.js";
import { DAY, SECOND } from "../../util/time.js";
import { type CallDiscord, DiscordRefusal, hasCode, hasReason } from "../api/requests.js";
import { isInFlight, requestOnRecord } from "../job/unanswered.js";
import type { DestinationJob } from "../posts/destination-job.js";
import { primaryChannelOf } from "../rules/wanted-card.js";
import { isAnnounced, streamsOf, withoutPaused } from "../rules/watched-channels.js";
import { attempt, type DestinationExtra } from "./extra.js";

/** A pin that Discord has refused to take down for this long is left to the moderators. */
const MAX_REFUSED_MS = 7 * DAY;
/** Discord's notice of a pin may trail its answer, so one that is missing is looked for once more after this. */
const NOTICE_LAG_MS = 5 * SECOND;

const pinnedSchema = z.object({ pinned: z.boolean() });
const historySchema = z.array(
  z.object({
    id: z.string(),
    type: z.number(),
    author: z.object({ id: z.string() }),
    message_reference: z.object({ message_id: z.string().optional() }).nullish(),
  }),
);

type Message = NonNullable<TrackedMessage["message"]>;

/** Keeps a card pinned while its stream is live. A card that a moderator unpins stays unpinned. */
export const pinExtra: DestinationExtra = { name: "pin", reconcile: reconcilePins };

async function reconcilePins(job: DestinationJob): Promise<void> {
  const { context, address, record, channels } = job;
  for (const post of record.posts) {
    const { message, gone } = post.card;
    if (!message || gone) delete post.pin;
    if (!message || gone || post.subjects.some(({ channelKey }) => channels.get(channelKey)?.isCorrupt))
      continue;
    const isWanted = wantsPin(job, post);
    if (isWanted) post.pin ??= { state: "off" };
    const { pin } = post;
    if (!pin) continue;
    if (isSettled(pin, isWanted)) post.pin = { state: pin.state };
    else {
      const run = { ...job, extra: pinExtra, guildId: address.guildId };
      await attempt(run, message, pin, () => closeDifference(job, message, pin, isWanted));
    }
    const now = context.clock.now();
    const isHopeless = now - (pin.failingSince ?? now) > MAX_REFUSED_MS;
    if (!isWanted && (isHopeless || (pin.state === "off" && isSettled(pin, false)))) delete post.pin;
  }
}

function wantsPin({ channels }: DestinationJob, post: Post): boolean {
  const primary = primaryChannelOf(post, channels);
  if (post.type !== "live" || !primary?.options.pin || !isAnnounced(primary)) return false;
  if (!PINNED_TYPES.includes(primary.watch?.destinationType ?? "")) return false;
  return streamsOf(withoutPaused(post), channels).some(({ airing }) => isOpen(airing) && !airing.unlisted);
}

function isSettled({ state, askedAt, noticeSince }: Pin, isWanted: boolean): boolean {
  return askedAt === undefined && noticeSince === undefined && state !== (isWanted ? "off" : "on");
}

async function closeDifference(
  job: DestinationJob,
  message: Message,
  pin: Pin,
  isWanted: boolean,
): Promise<void> {
  const { call, clock } = job.context;
  if (isInFlight(job.context, pin)) return;
  try {
    if (pin.askedAt !== undefined) await learnOutcome(job, message, pin);
    if (isWanted && pin.state === "off") {
      await requestOnRecord(job, pin, () => setPinned(call, message, true));
      Object.assign(pin, { state: "on", noticeSince: clock.now() });
    } else if (!isWanted && pin.state === "on") {
      const isStillOurs = await isPinned(call, message);
      if (isStillOurs) await requestOnRecord(job, pin, () => setPinned(call, message, false));
      pin.state = isStillOurs ? "off" : "left";
    }
    if (pin.noticeSince !== undefined) await deleteNotice(job, message, pin, pin.noticeSince);
  } catch (error) {
    if (!hasReason(error, "target-gone", "channel-deleted")) throw error;
    Object.assign(pin, { state: "left", askedAt: undefined, noticeSince: undefined });
  }
}

/** A notice without its pin shows that the request arrived, and that a moderator has undone it since. */
async function learnOutcome(job: DestinationJob, message: Message, pin: Pin): Promise<void> {
  const isOn = await isPinned(job.context.call, message);
  if (pin.state === "on") pin.state = isOn ? "on" : "off";
  else if (isOn || (await findNotice(job, message)))
    Object.assign(pin, { state: isOn ? "on" : "left", noticeSince: pin.askedAt });
  pin.askedAt = undefined;
}

/** The notice would stand in the channel for good, one for each stream. */
async function deleteNotice(job: DestinationJob, message: Message, pin: Pin, since: number): Promise<void> {
  const { call, clock, wakeAt } = job.context;
  await job.save();
  try {
    const id = await findNotice(job, message);
    if (id) await call({ method: "DELETE", route: Routes.channelMessage(message.channelId, id) });
    else if (Math.abs(clock.now() - since) < NOTICE_LAG_MS) return wakeAt(since + NOTICE_LAG_MS);
  } catch (error) {
    if (!(error instanceof DiscordRefusal)) throw error;
  }
  pin.noticeSince = undefined;
}

async function findNotice({ context }: DestinationJob, card: Message): Promise<string | undefined> {
  const botId = await context.botId();
  const route = Routes.channelMessages(card.channelId);
  const newest = historySchema.parse(await context.call({ method: "GET", route, query: { limit: "100" } }));
  return newest.find(
    ({ type, author, message_reference }) =>
      type === MessageType.ChannelPinnedMessage &&
      author.id === botId &&
      message_reference?.message_id === card.id,
  )?.id;
}

async function isPinned(call: CallDiscord, { channelId, id }: Message): Promise<boolean> {
  return pinnedSchema.parse(await call({ method: "GET", route: Routes.channelMessage(channelId, id) }))
    .pinned;
}

/** It reopens a thread that has been archived. */
export async function setPinned(
  call: CallDiscord,
  { channelId, id }: Message,
  pinned: boolean,
): Promise<void> {
  const route = Routes.channelMessagesPin(channelId, id);
  const change = (): Promise<unknown> => call({ method: pinned ? "PUT" : "DELETE", route });
  await change().catch(async (error: unknown) => {
    if (!hasCode(error, ErrorCode.InvalidActionOnArchivedThread)) throw error;
    await call({ method: "PATCH", route: Routes.channel(channelId), body: { archived: false } });
    await change();
  });
}
