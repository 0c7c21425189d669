import type { CardStream, Source } from "../../cards/inputs.js";
import type { Appearance } from "../../sdk/index.js";
import { calendarOptions } from "../../store/calendar-options.js";
import { recordIdOf } from "../../store/collections.js";
import { channelKey, parseChannelKey } from "../../store/keys.js";
import { type ChannelRecord, EMPTY_CHANNEL, isOpen } from "../../store/records/channel.js";
import type { Post } from "../../store/records/delivery.js";
import {
  effectiveOptions,
  type GuildRecord,
  type Watch,
  type WatchOptions,
} from "../../store/records/guild.js";
import type { Store } from "../../store/store.js";
import { CorruptRecordError } from "../../store/table.js";
import { exclusionOf } from "./filters.js";
import { type Membership, memberWatchesOf, withPicksOnly } from "./member-watches.js";

/** A platform's channel as one of a server's watches sees it. */
export interface WatchedChannel {
  channelKey: string;
  /** It is absent if the watch was removed before one of its cards had its last edit. */
  watch: Watch | undefined;
  /** It is watched as part of a team or a category. */
  via?: Membership;
  options: WatchOptions;
  record: ChannelRecord;
  /** Its record is damaged, so nothing can be concluded from what it lacks. */
  isCorrupt: boolean;
  source: Source;
}

export type WatchedChannels = ReadonlyMap<string, WatchedChannel>;

export type ChannelWithWatch = WatchedChannel & { watch: Watch };

export function isWatched(channel: WatchedChannel): channel is ChannelWithWatch {
  return channel.watch !== undefined;
}

/** Whether the channel has a watch that is not paused. */
export function isAnnounced(channel: WatchedChannel | undefined): boolean {
  return channel?.watch !== undefined && !channel.watch.paused;
}

/** The post without what it says of paused watches. */
export function withoutPaused(post: Post): Post {
  return { ...post, subjects: post.subjects.filter(({ paused }) => !paused) };
}

/** The mark outlasts the watch, so that moving or removing a paused watch does not bring its card back to life. */
export function markPaused(posts: readonly Post[], channels: WatchedChannels): void {
  for (const subject of posts.flatMap(({ subjects }) => subjects)) {
    const watch = channels.get(subject.channelKey)?.watch;
    if (watch) subject.paused = watch.paused || undefined;
  }
}

/** The streams that a channel has on air and that its watch wants. */
export function liveStreamsOf({ record, options, source }: ChannelWithWatch): CardStream[] {
  return record.airings
    .filter((airing) => isOpen(airing) && !exclusionOf(options, airing))
    .map((airing) => ({ ...source, airing }));
}

/** The streams of a live post that are still on record. */
export function streamsOf(post: Post, channels: WatchedChannels): CardStream[] {
  return post.subjects.flatMap(({ channelKey, id }) => {
    const channel = channels.get(channelKey);
    const airing = channel?.record.airings.find(({ key }) => key === id);
    return channel && airing ? [{ ...channel.source, airing }] : [];
  });
}

/** Reads the channels of `watches`, the members of those that are teams or categories, and any others in `posted`. */
export async function loadWatchedChannels(
  { store, appearanceOf }: { store: Store; appearanceOf(platform: string): Appearance },
  guild: GuildRecord,
  watches: readonly Watch[],
  posted: Post["subjects"] = [],
): Promise<WatchedChannel[]> {
  const records = new Map<string, ChannelRecord | CorruptRecordError>();
  const read = async (keys: string[]): Promise<void> => {
    const unread = [...new Set(keys)].filter((key) => !records.has(key));
    if (unread.length > 0)
      for await (const [key, record] of store.channels.read(unread)) records.set(key, record);
  };
  const keyOf = (watch: Watch): string =>
    channelKey({ platform: watch.platform, channelId: recordIdOf(watch) });
  const postedKeys = posted.map((subject) => subject.channelKey);
  await read([...watches.map(keyOf), ...postedKeys]);

  const channelFor = (key: string, watch?: Watch, via?: Membership): WatchedChannel => {
    const stored = records.get(key) ?? EMPTY_CHANNEL;
    const isCorrupt = stored instanceof CorruptRecordError;
    const record = isCorrupt ? EMPTY_CHANNEL : withPicksOnly(stored, key, via, posted);
    const { platform, channelId } = parseChannelKey(key);
    const profile = { name: channelId, url: "", ...watch?.profile, ...record.profile };
    const source = { appearance: appearanceOf(platform), profile };
    const hasCalendar = watch && record.upcoming.some(({ fromCalendar }) => fromCalendar);
    const options = hasCalendar ? calendarOptions(guild, watch) : effectiveOptions(guild, watch);
    return { channelKey: key, watch, via, options, record, isCorrupt, source };
  };
  const own = watches.map((watch) => channelFor(keyOf(watch), watch));
  const members = memberWatchesOf(
    own.flatMap(({ watch, record: { members } }) => (watch && members ? { watch, members } : [])),
    guild.watches,
  );
  await read(members.map(({ watch }) => channelKey(watch)));
  const watched = [...own, ...members.map(({ watch, via }) => channelFor(channelKey(watch), watch, via))];
  const unwatchedKeys = new Set(postedKeys);
  for (const channel of watched) unwatchedKeys.delete(channel.channelKey);
  return [...watched, ...[...unwatchedKeys].map((key) => channelFor(key))];
}
