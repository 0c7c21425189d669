import { Routes } from "discord-api-types/v10";
import { z } from "zod";
import { noteCard } from "../../cards/announcement.js";
import { memberEndedCard, memberLiveCard } from "../../cards/member-stream.js";
import {
  countsAsLive,
  isOver,
  isStreamingOn,
  type MemberStream,
} from "../../store/records/member-streams.js";
import { HOUR, MINUTE } from "../../util/time.js";
import { hasReason } from "../api/requests.js";
import type { JobContext } from "../job/context.js";
import { MessageSender } from "../messages/sender.js";
import { SIGHTING_INTERVAL_MS } from "../rules/member-sightings.js";
import { attempt, type GuildExtra, type GuildJob } from "./extra.js";

/** After this long with no word from the gateway, it is down or no longer looks, and the stream is ended. */
const MAX_SILENCE_MS = 3 * SIGHTING_INTERVAL_MS;
const MEMBER_RECHECK_MS = 10 * MINUTE;
/** A card that cannot be closed for this long is left as it is. */
const MAX_FAILING_MS = 12 * HOUR;

const memberSchema = z.object({
  nick: z.string().nullish(),
  roles: z.array(z.string()),
  communication_disabled_until: z.string().nullish(),
  user: z.object({ username: z.string(), global_name: z.string().nullish(), bot: z.boolean().nullish() }),
});

type Card = NonNullable<MemberStream["card"]>;

/** Decides which of the members who stream count, and keeps a card for each. `liveRoleExtra` gives their role. */
export const memberStreamsExtra: GuildExtra = {
  name: "memberStream",
  follows: () => false,
  itemsIn: ({ memberStreams = [] }) =>
    memberStreams.flatMap(({ lookup, card }) => (card ? [lookup, card] : [lookup])),
  reconcile: reconcileMemberStreams,
  clearsFailures: true,
};

/** What was seen before this process started may be long over, so nothing is begun until the gateway repeats it. */
export function isConfirmed({ seenAt, stopped }: MemberStream, { startedAt }: JobContext): boolean {
  return !stopped && seenAt >= startedAt;
}

async function reconcileMemberStreams(job: GuildJob): Promise<void> {
  const { context, record } = job;
  for (const stream of record.memberStreams ?? []) {
    const about = { memberId: stream.memberId };
    // A stream that comes to its end during this run may still have a live card, so it is left for the next.
    const wasOver = awaitEnd(context, stream);
    if (needsLookup(job, stream)) await attempt(job, about, stream.lookup, () => lookUpMember(job, stream));
    const card = cardOf(job, stream);
    if (card) await attempt(job, about, card, () => show(job, stream, card));
    if (wasOver && isFinished(context, stream)) {
      const rest = record.memberStreams?.filter((other) => other !== stream);
      record.memberStreams = rest?.length ? rest : undefined;
    }
  }
}

/** Returns whether it is over, and otherwise asks for a run when it may be. */
function awaitEnd({ clock, startedAt, wakeAt }: JobContext, stream: MemberStream): boolean {
  const now = clock.now();
  const deadline = Math.max(stream.seenAt, startedAt) + MAX_SILENCE_MS;
  if (now >= deadline) stream.stopped ??= { at: stream.seenAt, graceUntil: now };
  if (isOver(stream, now)) return true;
  wakeAt(stream.stopped?.graceUntil ?? deadline);
  return false;
}

/** It asks for no run of its own, since each word from the gateway starts one. */
function needsLookup({ context, guild: { streaming } }: GuildJob, stream: MemberStream): boolean {
  if (!isStreamingOn(streaming) || !isConfirmed(stream, context)) return false;
  const { member } = stream;
  if (!member || member.gateRoleId !== streaming.gateRoleId) return true;
  return Math.abs(context.clock.now() - member.at) >= MEMBER_RECHECK_MS;
}

/** Many bots show a Streaming status for good. A member in a time-out must not get to write through a card. */
async function lookUpMember({ context, guildId, guild }: GuildJob, stream: MemberStream): Promise<void> {
  const checked = { gateRoleId: guild.streaming?.gateRoleId, at: context.clock.now() };
  try {
    const reply = await context.call({ method: "GET", route: Routes.guildMember(guildId, stream.memberId) });
    const { nick, roles, user, communication_disabled_until: timeOutEnd } = memberSchema.parse(reply);
    const isTimedOut = Date.parse(timeOutEnd ?? "") > checked.at;
    const isAdmitted =
      !user.bot && !isTimedOut && (!checked.gateRoleId || roles.includes(checked.gateRoleId));
    stream.member = { name: nick ?? user.global_name ?? user.username, isAdmitted, ...checked };
  } catch (error) {
    if (!hasReason(error, "target-gone")) throw error;
    stream.member = { name: stream.member?.name ?? "", isAdmitted: false, hasLeft: true, ...checked };
  }
  stream.lookup.failure = undefined;
}

/** A card that may be out there stays in its channel. Until then it follows the settings. */
function cardOf(job: GuildJob, stream: MemberStream): Card | undefined {
  const { card } = stream;
  if (card?.gone) return undefined;
  if (card?.intent) return card;
  const channelId = wantsNewCard(job, stream) ? job.guild.streaming?.channelId : undefined;
  if (card?.channelId !== channelId) stream.card = channelId ? { channelId } : undefined;
  return stream.card;
}

/** A member whom a watch announces in the same channel would get two cards. */
function wantsNewCard({ context, guild }: GuildJob, stream: MemberStream): boolean {
  const { streaming, watches } = guild;
  const isWatched = watches.some(
    ({ memberId, destinationId, paused }) =>
      memberId === stream.memberId && destinationId === streaming?.channelId && !paused,
  );
  if (isWatched && !stream.voiceChannelId) return false;
  return isConfirmed(stream, context) && countsAsLive(stream, streaming, context.clock.now());
}

async function show(job: GuildJob, stream: MemberStream, card: Card): Promise<void> {
  const { context, guildId, guild, record, save } = job;
  const { streaming, locale } = guild;
  const sender = new MessageSender(context, save);
  const address = { guildId, channelId: card.channelId };
  const claimedIds = new Set(record.memberStreams?.flatMap((other) => other.card?.message?.id ?? []));
  await sender.recover(card, address, claimedIds);
  const live = memberLiveCard(stream, guildId, locale);
  if (!card.message) {
    if (!wantsNewCard(job, stream) || card.channelId !== streaming?.channelId) {
      if (sender.awaitsArrival(card)) return;
      stream.card = undefined;
      // The next run posts it in the channel that is set now, if it is wanted there.
      return context.wakeAt(context.clock.now());
    }
    if (sender.mustWait(card, address, live)) return;
    await sender.send(card, address, ["member", stream.memberId, stream.startedAt], live);
  }
  if (streaming?.channelId && countsAsLive(stream, streaming, context.clock.now()))
    return sender.update(card, address, live);
  const closed = noteCard("closed", stream.startedAt, { locale, ageRestricted: false });
  // The summary repeats the member's latest words, so it is only for one who may still have a card.
  const mayHaveCard =
    streaming?.channelId && stream.member?.isAdmitted && isOver(stream, context.clock.now());
  // AutoMod may object to those words, which must not leave the card live for good.
  if (mayHaveCard) await sender.update(card, address, memberEndedCard(stream, locale), closed);
  else await sender.update(card, address, closed);
  // An edit that went unanswered is made once more when it can no longer land on top.
  if (card.contestedUntil !== undefined) context.wakeAt(card.contestedUntil);
}

function isFinished({ clock }: JobContext, { card }: MemberStream): boolean {
  const now = clock.now();
  if (!card || card.gone || now - (card.failingSince ?? now) > MAX_FAILING_MS) return true;
  return card.message !== undefined && card.notBefore === undefined && card.contestedUntil === undefined;
}
