import { MessageFlags } from "discord-api-types/v10";
import type { JobPriority } from "../store/coordinator.js";
import { isFollowerId } from "../store/followers.js";
import { destinationKey } from "../store/keys.js";
import { isOpen } from "../store/records/channel.js";
import type { Post, TrackedMessage } from "../store/records/delivery.js";
import { HERE, MAX_COOLDOWN_MINUTES } from "../store/records/guild.js";
import { HOUR, MINUTE } from "../util/time.js";
import { DiscordRefusal } from "./api/requests.js";
import { EXTRAS } from "./extras/index.js";
import { asDelivered } from "./followers.js";
import { type JobContext, saver } from "./job/context.js";
import { type Address, MessageSender, type Receipt } from "./messages/sender.js";
import { type DestinationJob, noteProblem } from "./posts/destination-job.js";
import { refreshPosts } from "./posts/edit.js";
import { Pause } from "./posts/pause.js";
import { postAnnouncements } from "./posts/send.js";
import { logStreams } from "./reports/stream-log.js";
import { addUnwatchedHalves } from "./rules/post-matching.js";
import { isWatched, loadWatchedChannels, markPaused, streamsOf } from "./rules/watched-channels.js";

/** A finished post is kept longer than any cooldown, and longer than its airing, so that it is not sent again. */
const KEEP_FINISHED_MS = MAX_COOLDOWN_MINUTES * MINUTE + HOUR;

/**
 * Makes a Discord channel show what it should. It compares records and keeps no memory of why it was called, so a
 * restart needs no path of its own. Returns whether edits may be left, which an urgent run does not make.
 */
export async function reconcileDestination(
  context: JobContext,
  address: Address,
  priority: JobPriority,
): Promise<boolean> {
  const job = await openJob(context, address);
  if (!job) return false;
  const { record, channels, pause, save } = job;
  markPaused(record.posts, channels);
  addUnwatchedHalves(record.posts, channels);
  if (!pause.holds("posts")) await postAnnouncements(job);
  const hasEditsLeft = priority === "urgent" && record.posts.length > 0;
  if (!hasEditsLeft) for (const extra of EXTRAS.destination) await extra.reconcile(job);
  if (priority === "routine") await refreshPosts(job);
  pause.liftIfOver([...channels.values()].some(isWatched));
  prune(job, context.clock.now());
  await save();
  // The run that makes the edits writes the log too, so that no new post waits for it.
  if (!hasEditsLeft && !isFollowerId(address.guildId)) await logStreams(job);
  return hasEditsLeft;
}

async function openJob(context: JobContext, address: Address): Promise<DestinationJob | undefined> {
  const { store, lease } = context;
  const { guildId, channelId } = address;
  const key = destinationKey(guildId, channelId);
  const [owner, stored] = await Promise.all([store.guilds.getShared(guildId), store.destinations.get(key)]);
  const guild = asDelivered(guildId, owner);
  if (!guild) return undefined;
  const record = stored ?? { posts: [], problems: {} };
  const watches = guild.watches.filter(({ destinationId }) => destinationId === channelId);
  const posted = record.posts.flatMap(({ subjects }) => subjects);
  const loaded = await loadWatchedChannels(context, guild, watches, posted);
  const save = saver(record, () =>
    record.posts.length > 0 || watches.length > 0 || record.renaming || record.notices
      ? store.destinations.put(key, record, lease)
      : store.destinations.delete(key, lease),
  );
  const job: DestinationJob = {
    context,
    guild,
    address,
    record,
    save,
    channels: new Map(loaded.map((channel) => [channel.channelKey, channel])),
    sender: new MessageSender(context, save, (tracked, receipt) => noteReceipt(job, tracked, receipt)),
    pause: new Pause(context, record, address, watches),
  };
  return job;
}

function noteReceipt(job: DestinationJob, tracked: TrackedMessage, receipt: Receipt): void {
  const { context, address, record } = job;
  const { flags, mentionedRoleIds, hasTag } = receipt;
  const post = record.posts.find(({ card }) => card === tracked);
  if (!post) return;
  // Any moderator can publish a card.
  if (flags & MessageFlags.Crossposted) post.published = true;
  const about = { ...address, roleIds: post.roleIds };
  if (flags & MessageFlags.FailedToMentionSomeRolesInThread && !post.pingFailed) {
    post.pingFailed = true;
    context.logger.warn(about, "A role is too large to be pinged in a thread");
  }
  const roleIds = post.roleIds.filter((id) => id !== address.guildId && id !== HERE);
  if (mentionedRoleIds && roleIds.some((id) => !mentionedRoleIds.includes(id)))
    context.logger.warn(about, "A role was not pinged: it is gone, or the bot may not mention it");
  if (hasTag !== undefined) noteProblem(job, "tag", hasTag ? undefined : new DiscordRefusal("target-gone"));
}

function prune({ record, channels }: DestinationJob, now: number): void {
  const isUntouched = ({ card }: Post): boolean =>
    !card.intent && !card.message && !card.gone && !card.fingerprint && !card.notBefore;
  const isExpired = ({ finishedAt = now }: Post): boolean => now - finishedAt > KEEP_FINISHED_MS;
  // A shared card can finish while the stream of a paused watch runs on.
  const isOnAir = (post: Post): boolean => streamsOf(post, channels).some(({ airing }) => isOpen(airing));
  const isKept = (post: Post): boolean => !isExpired(post) || isOnAir(post) || post.pin?.state === "on";
  record.posts = record.posts.filter((post) => !isUntouched(post) && isKept(post));
}
