import { threadName } from "../../cards/announcement.js";
import { parseChannelKey } from "../../store/keys.js";
import type { Post } from "../../store/records/delivery.js";
import { isWaiting } from "../job/retries.js";
import type { Address } from "../messages/sender.js";
import { type PendingAnnouncement, pendingAnnouncementsOf } from "../rules/pending-announcements.js";
import {
  assignPosts,
  awaitingGroup,
  choosePing,
  identityOf,
  isAbout,
  wasSent,
} from "../rules/post-matching.js";
import { primaryChannelOf } from "../rules/wanted-card.js";
import { isWatched, streamsOf } from "../rules/watched-channels.js";
import { type DestinationJob, messageIdsOf, tryStep, wantedFor } from "./destination-job.js";
import { streamerNames } from "./streamer-names.js";

/** Posts the announcements that are due, and finds out what became of every unanswered attempt. */
export async function postAnnouncements(job: DestinationJob): Promise<void> {
  const { context, address, record, channels, sender, pause } = job;
  const now = context.clock.now();
  const moment = { now, startedAt: context.startedAt };
  const watched = [...channels.values()].filter(isWatched);
  for (const channel of watched) context.exclusions.note(address.guildId, channel);
  const pending = watched
    .flatMap((channel) => pendingAnnouncementsOf(channel, moment))
    .map((item) => awaitingGroup(item, record.posts, channels, moment));
  const isPosted = (item: PendingAnnouncement): boolean =>
    record.posts.some((post) => wasSent(post) && isAbout(post, item));
  for (const item of pending) if (item.dueAt > now && !isPosted(item)) context.wakeAt(item.dueAt);
  const due = pending.filter(({ dueAt }) => dueAt <= now);
  assignPosts(record.posts, due, channels, now);

  for (const post of record.posts.filter((candidate) => !wasSent(candidate))) {
    if (isWaiting(context, post.card)) continue;
    const own = due.filter((item) => isAbout(post, item));
    const result = await tryStep(job, "post", post.card, async () => {
      await sender.recover(post.card, address, messageIdsOf(record));
      if (wasSent(post)) return;
      if (own.length > 0) await send(job, post, own);
      else abandon(job, post);
    });
    if (post.card.message) logPost(job, post);
    if (result === "limited" || pause.holds("posts")) return;
  }
}

async function send(job: DestinationJob, post: Post, pending: PendingAnnouncement[]): Promise<void> {
  const { context, record, channels, sender } = job;
  const { clock, onPosted } = context;
  const ping = choosePing(post, pending, record.posts, clock.now(), job.guild.timeZone);
  const attempt = { ...ping, createdAt: clock.now() };
  const { card, fallback, title } = await wantedFor(job, { ...post, ...attempt });
  const address = addressOf(job, post, title);
  if (typeof card === "string" || sender.mustWait(post.card, address, card)) return;
  Object.assign(post, attempt);
  await sender.send(post.card, address, [post.type, identityOf(post)], card, fallback);
  const [stream] = post.type === "live" && post.card.message ? streamsOf(post, channels) : [];
  const platform = parseChannelKey(post.subjects[0]?.channelKey ?? "").platform;
  if (stream) onPosted(platform, clock.now() - stream.airing.firstSeenAt);
}

function logPost({ context, address, channels }: DestinationJob, { type, subjects, silence }: Post): void {
  const sources = subjects.flatMap(({ channelKey }) => channels.get(channelKey)?.source ?? []);
  const streamer = streamerNames(sources.map(({ profile }) => profile));
  const platform = [...new Set(subjects.map(({ channelKey }) => parseChannelKey(channelKey).platform))].join(
    ", ",
  );
  const message = silence ? "Posted without a ping" : "Posted";
  context.logger.info({ streamer, platform, type, reason: silence, ...address }, message);
}

/**
 * The post is not wanted now. A rejected one stays, so that `/watch status` can say so. An unanswered one stays for its
 * nonce, which is all that tells of a card that arrived and was deleted: a post made anew could begin with another
 * stream of the show, and so get another nonce.
 */
function abandon({ context, sender }: DestinationJob, post: Post): void {
  const { fingerprint, failure } = post.card;
  if (!sender.needsNonce(post.card)) post.card = fingerprint ? { fingerprint, failure } : {};
  if (fingerprint) post.finishedAt ??= context.clock.now();
}

function addressOf({ address, channels }: DestinationJob, post: Post, title = ""): Address {
  const primary = primaryChannelOf(post, channels);
  if (primary?.watch?.destinationType !== "forum") return address;
  return { ...address, forum: { title: threadName(primary.source, title), tagId: primary.watch.forumTagId } };
}
