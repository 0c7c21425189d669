import { noteCard, threadName } from "../../cards/announcement.js";
import type { MessagePayload } from "../../cards/inputs.js";
import { changeCard, clipCard } from "../../cards/notices.js";
import { type Airing, isOpen } from "../../store/records/channel.js";
import type { Notice } from "../../store/records/delivery.js";
import { DAY, HOUR } from "../../util/time.js";
import type { DestinationExtra } from "../extras/extra.js";
import { isWaiting } from "../job/retries.js";
import { type Address, forumPostOf } from "../messages/sender.js";
import { type DestinationJob, messageIdsOf, tryStep } from "../posts/destination-job.js";
import { closeForumPost } from "../posts/forum-post.js";
import { covers } from "../rules/post-matching.js";
import { isWatched } from "../rules/watched-channels.js";
import { isChangeCurrent, planChanges } from "./changes.js";
import { isClipCurrent, planClips } from "./clips.js";

/** This is longer than a clip counts as new, and than any cap on notices looks back. */
const MIN_KEPT_MS = 2 * HOUR;
/** A change's notice is kept with its stream, since it may have to be deleted. */
const MAX_KEPT_MS = DAY;

interface Draft {
  payload: MessagePayload;
  address: Address;
}

/** Posts notices of changes and of clips. Each is sent once, pings nobody and is never edited. */
export const noticesExtra: DestinationExtra = { name: "notices", reconcile: reconcileNotices };

async function reconcileNotices(job: DestinationJob): Promise<void> {
  const { context, record, pause } = job;
  const notices = (record.notices ?? []).filter((notice) => isKept(job, notice));
  planChanges(job, notices);
  planClips(job, notices);
  record.notices = notices;
  for (const notice of notices) {
    const isOut = isDelivered(notice);
    if (isOut) countAsTold(job, notice);
    if (isOut && !mustGo(job, notice)) continue;
    if (pause.holds(isOut ? "edits" : "posts") || isWaiting(context, notice.card)) continue;
    const result = await tryStep(job, "notice", notice.card, () => (isOut ? remove : send)(job, notice));
    if (isDelivered(notice)) countAsTold(job, notice);
    if (result === "limited" || result === "unanswered") {
      if (result === "unanswered") context.wakeAt(context.clock.now());
      break;
    }
  }
  if (record.notices.length === 0) record.notices = undefined;
}

/** Discord has taken it or has rejected it for good. */
function isDelivered({ card }: Notice): boolean {
  return Boolean(card.message ?? card.gone ?? card.fingerprint);
}

/** The stream may have changed again while this notice was on its way, so it asks for another run. */
function countAsTold({ context, record }: DestinationJob, notice: Notice): void {
  if (!notice.change) return;
  const told = record.told?.find(
    ({ channelKey, id }) => channelKey === notice.channelKey && id === notice.id,
  );
  Object.assign(told ?? {}, notice.change);
  notice.change = undefined;
  context.wakeAt(context.clock.now());
}

async function send(job: DestinationJob, notice: Notice): Promise<void> {
  const { context, record, sender } = job;
  const { type, channelKey, id, createdAt, card } = notice;
  await sender.recover(card, placeOf(job, notice), messageIdsOf(record));
  if (card.message) return;
  const draft = await draftOf(job, notice);
  if (draft) {
    if (!sender.mustWait(card, draft.address, draft.payload))
      await sender.send(card, draft.address, [type, channelKey, id, createdAt], draft.payload);
  } else if (!sender.awaitsArrival(card)) {
    record.notices = record.notices?.filter((other) => other !== notice);
    context.wakeAt(context.clock.now());
  }
}

/** Returns nothing if the notice is no longer wanted. */
async function draftOf(job: DestinationJob, notice: Notice): Promise<Draft | undefined> {
  const { context, guild, channels } = job;
  const channel = channels.get(notice.channelKey);
  if (!channel || !isWatched(channel) || channel.watch.paused) return undefined;
  const { source, watch, record } = channel;
  const now = context.clock.now();
  const airing = airingOf(job, notice);
  const clip = record.clips?.find(({ id }) => notice.type === "clip" && id === notice.id);
  const place = placeOf(job, notice);
  const opensPost = watch.destinationType === "forum" && !notice.threadId;
  const forum = { title: threadName(source, (clip ?? airing)?.title ?? ""), tagId: watch.forumTagId };
  const address = opensPost ? { ...place, forum } : place;
  const ageRestricted = Boolean(clip?.mature) && (await context.isAgeRestricted(job.address.channelId));
  const cardContext = { locale: guild.locale, ageRestricted };
  if (clip && isClipCurrent(clip, channel, now))
    return { address, payload: clipCard(source, clip, cardContext) };
  if (!airing || !notice.change || !isChangeCurrent(notice, channel, airing, now)) return undefined;
  return {
    address,
    payload: changeCard({ ...source, airing }, notice.change, notice.createdAt, cardContext),
  };
}

/** A change's notice goes when its stream stops being public, or with a card that is deleted at the end. */
function mustGo(job: DestinationJob, notice: Notice): boolean {
  const { channelKey, id, card, threadId } = notice;
  const airing = airingOf(job, notice);
  if (!airing || !card.message || card.gone || card.archived) return false;
  if (airing.unlisted) return true;
  // Deleting it would reopen a forum post that has been closed.
  const isClosed = job.record.posts.some(
    (post) => covers(post, "live", channelKey, id) && post.card.archived,
  );
  return (
    !isOpen(airing) && job.channels.get(channelKey)?.options.onEnd === "delete" && !(threadId && isClosed)
  );
}

/** Whether a forum post holds, or may hold, a notice that is yet to be deleted and that Discord has not refused. */
export function hasNoticesToDelete(job: DestinationJob, threadId: string): boolean {
  return (job.record.notices ?? [])
    .filter((notice) => notice.threadId === threadId && !notice.card.failure)
    .some((notice) => (isDelivered(notice) ? mustGo(job, notice) : notice.card.intent !== undefined));
}

async function remove(job: DestinationJob, notice: Notice): Promise<void> {
  const place = placeOf(job, notice);
  if (!forumPostOf(notice.card, place)) return job.sender.remove(notice.card, place);
  const note = airingOf(job, notice)?.unlisted ? "notPublic" : "closed";
  const cardContext = { locale: job.guild.locale, ageRestricted: false };
  return closeForumPost(job, notice.card, noteCard(note, notice.createdAt, cardContext));
}

function placeOf({ address }: DestinationJob, { threadId }: Notice): Address {
  return { guildId: address.guildId, channelId: threadId ?? address.channelId };
}

function airingOf({ channels }: DestinationJob, { type, channelKey, id }: Notice): Airing | undefined {
  return type === "change"
    ? channels.get(channelKey)?.record.airings.find(({ key }) => key === id)
    : undefined;
}

function isKept(job: DestinationJob, notice: Notice): boolean {
  const ageMs = job.context.clock.now() - notice.createdAt;
  return ageMs < (airingOf(job, notice) ? MAX_KEPT_MS : MIN_KEPT_MS);
}
