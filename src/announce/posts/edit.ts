import { noteCard } from "../../cards/announcement.js";
import type { Post, TrackedMessage } from "../../store/records/delivery.js";
import { HOUR, MINUTE } from "../../util/time.js";
import type { JobContext } from "../job/context.js";
import { isWaiting } from "../job/retries.js";
import { forumPostOf } from "../messages/sender.js";
import { hasNoticesToDelete } from "../notices/notices.js";
import { wasSent } from "../rules/post-matching.js";
import type { WantedCard } from "../rules/wanted-card.js";
import { isAnnounced } from "../rules/watched-channels.js";
import { applyExtras } from "./apply-extras.js";
import { type DestinationJob, type StepResult, tryStep, wantedFor } from "./destination-job.js";
import { isFollowUpOverdue, sendFollowUp } from "./follow-up.js";
import { closeForumPost } from "./forum-post.js";

/** A destination is not told of changes to a channel that it no longer watches, so it looks this often. */
const UNWATCHED_RECHECK_MS = MINUTE;
/** A last edit or a follow-up that has failed for this long no longer keeps its post from being finished. */
const MAX_FAILING_MS = 12 * HOUR;
const PUBLISHED_RETRY_MS = 30 * MINUTE;

/** Brings every card that was sent up to date. Those that failed most recently come last. */
export async function refreshPosts(job: DestinationJob): Promise<void> {
  const { context, record, pause } = job;
  const lastFailure = ({ card, followUp }: Post): number =>
    Math.max(card.failedAt ?? 0, followUp.failedAt ?? 0);
  for (const post of record.posts.filter(wasSent).sort((a, b) => lastFailure(a) - lastFailure(b))) {
    if (pause.holds("edits")) return;
    const result = await refresh(job, post);
    // Waiting in vain for an answer takes long, so new posts are sent before the next card is tried.
    if (result === "unanswered") context.wakeAt(context.clock.now());
    if (result === "unanswered" || result === "limited") return;
  }
}

async function refresh(job: DestinationJob, post: Post): Promise<StepResult | undefined> {
  const { context, channels, pause } = job;
  if (isWaiting(context, post.card)) return undefined;
  let wanted: WantedCard | undefined;
  const result = await tryStep(job, "edit", post.card, async () => {
    wanted = await wantedFor(job, post);
    await edit(job, post, wanted);
  });
  if (result === "refused") delayPublishedEdit(job, post);
  if (!wanted) return result;
  if (!pause.holds("edits")) await applyExtras(job, post, wanted);
  if (!wanted.isFinal) {
    post.finishedAt = undefined;
    const isUnwatched = post.subjects.some(({ channelKey }) => !isAnnounced(channels.get(channelKey)));
    if (isUnwatched) context.wakeAt(context.clock.now() + UNWATCHED_RECHECK_MS);
  } else if (result === "done") return finish(job, post, wanted);
  else if (isHopeless(context, post.card)) post.finishedAt ??= context.clock.now();
  return result;
}

/** Each try without Embed Links uses up one of a published card's few edits. Regaining it ends the wait. */
function delayPublishedEdit({ context, record }: DestinationJob, { card, published }: Post): void {
  const obstacle = record.pause?.obstacle;
  if (!published || obstacle !== "cannot-embed") return;
  card.failure = { obstacle };
  card.notBefore = context.clock.now() + PUBLISHED_RETRY_MS;
}

async function edit(job: DestinationJob, post: Post, wanted: WantedCard): Promise<void> {
  const { guild, address, sender } = job;
  const { card, finalForm, fallback, isFinal } = wanted;
  if (!isFinal) post.card.archived = undefined;
  if (card === "keep" || post.card.archived) return;
  const threadId = forumPostOf(post.card, address);
  if (card !== "delete") {
    // A summary that Discord objects to must not leave the card live for good.
    const cardContext = { locale: guild.locale, ageRestricted: false };
    const closed = isFinal ? noteCard("closed", post.createdAt, cardContext) : undefined;
    await sender.update(post.card, address, card, fallback, closed);
  } else if (!threadId) await sender.remove(post.card, address);
  // A notice would count as a reply, and the post would be archived for good in place of being deleted.
  else if (!hasNoticesToDelete(job, threadId)) await closeForumPost(job, post.card, finalForm, fallback);
  else if (finalForm) await sender.update(post.card, address, finalForm, fallback);
}

/** The card has had its last edit. The post is finished once its deletion or follow-up is done too. */
async function finish(job: DestinationJob, post: Post, wanted: WantedCard): Promise<StepResult | undefined> {
  const { context, record, channels } = job;
  const { card, followUp } = post;
  if (wanted.card === "delete" && !card.gone && !card.archived) return undefined;
  const isDropped =
    card.gone || isHopeless(context, followUp) || isFollowUpOverdue(post, record.posts, channels);
  if (wanted.followUp && !isDropped) {
    const result = await sendFollowUp(job, post, wanted.followUp);
    // The limit on sending says nothing of the edits that other cards need.
    if (!followUp.message && !followUp.gone && !followUp.fingerprint)
      return result === "limited" ? undefined : result;
  }
  post.finishedAt ??= context.clock.now();
  return "done";
}

function isHopeless({ clock }: JobContext, { failingSince }: TrackedMessage): boolean {
  return failingSince !== undefined && clock.now() - failingSince > MAX_FAILING_MS;
}
