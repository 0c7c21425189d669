import { type Airing, isOpen } from "../../store/records/channel.js";
import type { Post } from "../../store/records/delivery.js";
import { HOUR, MINUTE } from "../../util/time.js";
import { isDualSchedule, isDualStream } from "./dual-streams.js";
import type { Moment, PendingAnnouncement } from "./pending-announcements.js";
import { isQuiet, pingsFor } from "./pings.js";
import { streamsOf, type WatchedChannels, withoutPaused } from "./watched-channels.js";

/** A stream that was last seen longer than this before another began may be from an earlier broadcast. */
const MAX_HANDOVER_MS = 10 * MINUTE;
/** After a start, every platform that works answers within this time of the first one. */
const FIRST_ANSWERS_MS = MINUTE;

/** A stream that is put off by this much gets a new reminder. A smaller change is edited into the old one. */
const POSTPONED_MS = 6 * HOUR;

export function covers(post: Post, type: Post["type"], channelKey: string, id: string): boolean {
  return (
    post.type === type &&
    post.subjects.some((subject) => subject.channelKey === channelKey && subject.id === id)
  );
}

export function isAbout(post: Post, { type, channel, id, at }: PendingAnnouncement): boolean {
  return covers(post, type, channel.channelKey, id) && !(type === "reminder" && isPostponed(post, at));
}

/** Whether a reminder that is now due at `dueAt` is too far from this post to be the same reminder. */
export function isPostponed({ createdAt }: Post, dueAt: number): boolean {
  return dueAt - createdAt >= POSTPONED_MS;
}

/** What a post's nonces are made from. It must not change from one attempt to the next. */
export function identityOf({ subjects: [first] }: Post): object {
  return { channelKey: first?.channelKey, id: first?.id };
}

/** Its card exists, or did once. */
export function wasSent({ card }: Post): boolean {
  return card.message !== undefined || card.gone === true;
}

/** The airings on a post that have not ended, if it is of the same simulcast group as `pending`. */
function runningPeers(post: Post, pending: PendingAnnouncement, channels: WatchedChannels): Airing[] {
  if (pending.type !== "live" || post.group === undefined || post.group !== pending.channel.watch.group)
    return [];
  return streamsOf(withoutPaused(post), channels)
    .map(({ airing }) => airing)
    .filter(isOpen);
}

/** Whether the post is about the other half of a dual stream. */
function hasOtherHalf(post: Post, pending: PendingAnnouncement): boolean {
  const { airings, upcoming } = pending.channel.record;
  const isOnPost = (id: string): boolean => isAbout(post, { ...pending, id });
  const airing = airings.find(({ key }) => key === pending.id);
  if (airing) return airings.some((other) => isOnPost(other.key) && isDualStream(airing, other));
  const item = upcoming.find(({ id }) => id === pending.id);
  return item !== undefined && upcoming.some((other) => isOnPost(other.id) && isDualSchedule(item, other));
}

/** Without its watch nothing is pending, but a card must still end with the last half of its dual stream. */
export function addUnwatchedHalves(posts: readonly Post[], channels: WatchedChannels): void {
  for (const post of posts.filter(({ type, finishedAt }) => type === "live" && finishedAt === undefined)) {
    for (const { channelKey, id } of withoutPaused(post).subjects) {
      const channel = channels.get(channelKey);
      if (!channel || channel.watch) continue;
      const unposted = openHalvesOf(id, channel.record.airings).filter(
        ({ key }) => !posts.some((other) => covers(other, "live", channelKey, key)),
      );
      post.subjects.push(...unposted.map(({ key }) => ({ channelKey, id: key })));
    }
  }
}

function openHalvesOf(airingKey: string, airings: readonly Airing[]): Airing[] {
  const airing = airings.find(({ key }) => key === airingKey);
  if (!airing) return [];
  return airings.filter((other) => isOpen(other) && !other.unlisted && isDualStream(airing, other));
}

function isAlongside(pending: PendingAnnouncement, { lastSeenAt }: Airing): boolean {
  return pending.at - lastSeenAt <= MAX_HANDOVER_MS;
}

/** After downtime, whether a stream belongs on its group's card depends on a platform that may not have answered yet. */
export function awaitingGroup(
  pending: PendingAnnouncement,
  posts: readonly Post[],
  channels: WatchedChannels,
  moment: Moment,
): PendingAnnouncement {
  const isUnchecked = (peer: Airing): boolean =>
    peer.missingSince === undefined && peer.lastSeenAt < moment.startedAt;
  const peers = posts.flatMap((post) => runningPeers(post, pending, channels));
  if (!peers.some(isUnchecked) || peers.some((peer) => isAlongside(pending, peer))) return pending;
  // This counts from the stream's own last check, since a full disk may have held back both records until now.
  const { lastSeenAt = 0 } = pending.channel.record.airings.find(({ key }) => key === pending.id) ?? {};
  const checkedAt = Math.min(Math.max(moment.startedAt, lastSeenAt), moment.startedAt + MAX_HANDOVER_MS);
  return { ...pending, dueAt: Math.max(pending.dueAt, checkedAt + FIRST_ANSWERS_MS) };
}

/** Gives each announcement a post: that of its other half, the running one of its group, or a new one. */
export function assignPosts(
  posts: Post[],
  due: readonly PendingAnnouncement[],
  channels: WatchedChannels,
  now: number,
): void {
  for (const pending of due.toSorted((a, b) => a.at - b.at)) {
    if (posts.some((post) => isAbout(post, pending))) continue;
    const subject = { channelKey: pending.channel.channelKey, id: pending.id };
    const group = pending.type === "live" ? pending.channel.watch.group : undefined;
    const shared = posts.findLast(
      (post) =>
        hasOtherHalf(post, pending) ||
        runningPeers(post, pending, channels).some((peer) => isAlongside(pending, peer)),
    );
    const unsent = { createdAt: now, roleIds: [], card: {}, followUp: {}, settled: [] };
    if (shared) shared.subjects.push(subject);
    else posts.push({ type: pending.type, subjects: [subject], group, ...unsent });
  }
}

/** The roles that a post pings, or the reason why it pings none. */
export function choosePing(
  post: Post,
  pending: readonly PendingAnnouncement[],
  posts: readonly Post[],
  now: number,
  timeZone: string | undefined,
): Pick<Post, "roleIds" | "silence"> {
  const isCoolingDown = ({ channel }: PendingAnnouncement): boolean =>
    posts.some(
      (earlier) =>
        earlier !== post &&
        earlier.type === post.type &&
        wasSent(earlier) &&
        earlier.roleIds.length > 0 &&
        now - earlier.createdAt < channel.options.cooldownMinutes * MINUTE &&
        ((post.group !== undefined && earlier.group === post.group) ||
          earlier.subjects.some(({ channelKey }) => channelKey === channel.channelKey)),
    );
  const silenceOf = (item: PendingAnnouncement): Post["silence"] => {
    if (item.silence) return item.silence;
    if (isQuiet(item.channel.options, timeZone, now)) return "quiet-hours";
    return isCoolingDown(item) ? "cooldown" : undefined;
  };
  const pings = pending.flatMap((item) => {
    const silence = silenceOf(item);
    return pingsFor(item.channel.options, item.kind).map((roleId) => ({ roleId, silence }));
  });
  const roleIds = [...new Set(pings.filter(({ silence }) => !silence).map(({ roleId }) => roleId))];
  return { roleIds, silence: roleIds.length > 0 ? undefined : pings[0]?.silence };
}
