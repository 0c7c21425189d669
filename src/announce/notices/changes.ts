import { type Airing, isOpen, SETTLE_MS } from "../../store/records/channel.js";
import type { Change, Notice, Post, Told } from "../../store/records/delivery.js";
import type { WatchOptions } from "../../store/records/guild.js";
import { HOUR, MINUTE } from "../../util/time.js";
import { forumPostOf } from "../messages/sender.js";
import type { DestinationJob } from "../posts/destination-job.js";
import { exclusionOf, wantsStreams } from "../rules/filters.js";
import { covers, wasSent } from "../rules/post-matching.js";
import { type ChannelWithWatch, isAnnounced, isWatched } from "../rules/watched-channels.js";

/** A change that could not be told within this time is no longer news. */
const STALE_MS = 10 * MINUTE;
/** The platforms of a simulcast show one change this far apart. */
const ECHO_MS = 3 * MINUTE;
/** Some titles carry a counter, and never stop changing. Categories are counted apart, so that those crowd none out. */
const MAX_AN_HOUR = 6;

const FIELDS = ["title", "category"] as const;
type Field = (typeof FIELDS)[number];

/** Adds a notice for each stream whose title or category has settled on something that the channel was not told. */
export function planChanges(job: DestinationJob, notices: Notice[]): void {
  const { record, channels } = job;
  const asking = [...channels.values()]
    .filter(isWatched)
    .filter((channel) => isAnnounced(channel) && wantedFields(channel.options).length > 0);
  const allTold: Told[] = [];
  for (const channel of asking) {
    for (const airing of channel.record.airings.filter(isOpen)) {
      const told = updateTold(job, channel, airing, notices);
      if (!told) continue;
      planNotice(job, channel, airing, told, notices);
      allTold.push(told);
    }
  }
  record.told = allTold.length > 0 ? allTold : undefined;
}

/** Whether a notice that has not gone out yet would still be true, wanted and recent. */
export function isChangeCurrent(
  { change = {}, createdAt }: Notice,
  { options }: ChannelWithWatch,
  airing: Airing,
  now: number,
): boolean {
  const holds = (field: Field): boolean =>
    change[field] === undefined || (change[field] === airing[field] && wantedFields(options).includes(field));
  const isLive = airing.missingSince === undefined;
  return isLive && FIELDS.every(holds) && passes(options, airing) && now - createdAt < STALE_MS;
}

/** Brings up to date what would be no news to the channel. There is nothing while the stream is only pushed. */
function updateTold(
  job: DestinationJob,
  channel: ChannelWithWatch,
  airing: Airing,
  notices: readonly Notice[],
): Told | undefined {
  const { channelKey, options } = channel;
  const { key: id, title, category, categoryUnknown } = airing;
  const told = job.record.told?.find((one) => isOfStream(one, channel, airing));
  const hasCard = sentPostOf(job, channel, airing) !== undefined;
  // A card says all there is to say when it goes up, also if it was this change that let the stream pass the filters.
  if (!told || (!told.hasCard && wantsStreams(options)))
    return isOnlyPushed(airing) ? undefined : { channelKey, id, title, category, hasCard, categoryUnknown };
  if (isOnHold(job, channel, airing, notices)) return told;
  if (told.categoryUnknown) Object.assign(told, { category, categoryUnknown });
  const wanted = wantedFields(options);
  for (const field of FIELDS) if (!wanted.includes(field)) told[field] = airing[field];
  return told;
}

/** Adds a notice if the stream has settled on something other than `told`. A change that gets none counts as told. */
function planNotice(
  job: DestinationJob,
  channel: ChannelWithWatch,
  airing: Airing,
  told: Told,
  notices: Notice[],
): void {
  if (isOnHold(job, channel, airing, notices)) return;
  const { context, address } = job;
  const { channelKey, options } = channel;
  // Clearing a field is no news, and neither is filling it in as it was.
  const changed = wantedFields(options).filter((field) => airing[field] && airing[field] !== told[field]);
  if (changed.length === 0) return;
  const now = context.clock.now();
  const times = changed.map((field) => Math.min(now, changedAt(airing, field)));
  const [first, last] = [Math.min(...times), Math.max(...times)];
  // Title and category are often changed one after the other, and then they share a notice.
  // The answer that settles a change brings another run.
  if (airing.lastSeenAt < Math.min(last + SETTLE_MS, first + 2 * SETTLE_MS)) return;
  const change: Change = Object.fromEntries(changed.map((field) => [field, airing[field]]));
  const ofCategory = changed.includes("category") || undefined;
  // Another platform's notice of the title alone has not told of the category.
  const isEcho = notices
    .filter((one) => !isOfStream(one, channel, airing) && isSameShow(job, one, channel))
    .some((one) => one.createdAt > last - ECHO_MS && (one.ofCategory || !ofCategory));
  if (!passes(options, airing) || isEcho || now - last > STALE_MS) {
    Object.assign(told, change);
    return;
  }
  const alike = notices.filter(
    (one) => one.type === "change" && one.channelKey === channelKey && one.ofCategory === ofCategory,
  );
  const roomAt = (alike.at(-MAX_AN_HOUR)?.createdAt ?? Number.NEGATIVE_INFINITY) + HOUR;
  if (now < roomAt) context.wakeAt(roomAt);
  else {
    const post = sentPostOf(job, channel, airing);
    const threadId = post && !post.card.gone ? forumPostOf(post.card, address) : undefined;
    told.categoryUnknown = airing.categoryUnknown;
    notices.push({
      type: "change",
      channelKey,
      id: airing.key,
      createdAt: now,
      change,
      ofCategory,
      threadId,
      card: {},
    });
  }
}

/** Whether the stream's details cannot be trusted yet, or a notice of them is still on its way. */
function isOnHold(
  { context }: DestinationJob,
  channel: ChannelWithWatch,
  airing: Airing,
  notices: readonly Notice[],
): boolean {
  // After a start, the first answer about a running stream brings another run.
  const isUnconfirmed = airing.lastSeenAt < context.startedAt || airing.missingSince !== undefined;
  return (
    isOnlyPushed(airing) ||
    isUnconfirmed ||
    notices.some((one) => isOfStream(one, channel, airing) && one.change)
  );
}

function isOnlyPushed({ unlistedUntil }: Airing): boolean {
  return unlistedUntil !== undefined;
}

function isOfStream(item: Notice | Told, { channelKey }: ChannelWithWatch, { key }: Airing): boolean {
  return item.channelKey === channelKey && item.id === key;
}

function sentPostOf(
  { record }: DestinationJob,
  { channelKey }: ChannelWithWatch,
  { key }: Airing,
): Post | undefined {
  return record.posts.findLast((post) => wasSent(post) && covers(post, "live", channelKey, key));
}

function wantedFields({ kinds }: WatchOptions): Field[] {
  return FIELDS.filter((field) => kinds.includes(`${field}-change`));
}

/** A watch that asks for changes, and for no kind of stream, gets those of ordinary streams. */
function passes(options: WatchOptions, airing: Airing): boolean {
  return !exclusionOf(wantsStreams(options) ? options : { ...options, kinds: ["live"] }, airing);
}

function changedAt(airing: Airing, field: Field): number {
  const { revisions = [] } = airing;
  const before = revisions.findLast((revision) => revision[field] !== airing[field]) ?? revisions[0];
  return before?.until ?? airing.changedAt;
}

function isSameShow({ channels }: DestinationJob, notice: Notice, channel: ChannelWithWatch): boolean {
  const { group } = channel.watch;
  const isGroupMate = group !== undefined && channels.get(notice.channelKey)?.watch?.group === group;
  return notice.type === "change" && (notice.channelKey === channel.channelKey || isGroupMate);
}
