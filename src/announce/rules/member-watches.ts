import { collectionOf, followedMembers } from "../../store/collections.js";
import { channelKey } from "../../store/keys.js";
import {
  type Airing,
  type ChannelRecord,
  EMPTY_CHANNEL,
  type Member,
  PICK_LAPSES_MS,
} from "../../store/records/channel.js";
import type { Post } from "../../store/records/delivery.js";
import type { Watch } from "../../store/records/guild.js";

/** How a channel came to be watched through a team or a category. */
export interface Membership {
  /** The stored watch, which is of the team or the category. */
  watch: Watch;
  /** In a category, the channel's streams that were picked. No other is announced. */
  picks?: Member[];
}

/** A member's watch is never stored. */
export interface MemberWatch {
  watch: Watch;
  via: Membership;
}

/**
 * A watch for each member of these teams and categories. A channel gets one in a destination: its own among
 * `everyWatch` if it has one, or else that of a running watch before a paused one, and of a team before a category.
 * Among categories it is the one that picked the channel last, since an earlier pick may be of a stream that is over.
 */
export function memberWatchesOf(
  collections: readonly { watch: Watch; members: readonly Member[] }[],
  everyWatch: readonly Watch[],
): MemberWatch[] {
  if (collections.length === 0) return [];
  const placeOf = (watch: Watch): string => `${watch.destinationId} ${channelKey(watch)}`;
  const candidates = collections
    .flatMap(({ watch, members }) =>
      followedMembers(watch, members).map((member) => {
        const picks = isCategory(watch) ? members.filter(({ id }) => id === member.id) : undefined;
        return { watch, member, picks, rank: (watch.paused ? 2 : 0) + (picks ? 1 : 0) };
      }),
    )
    .sort((one, other) => one.rank - other.rank || (one.picks ? other.member.since - one.member.since : 0));
  const taken = new Set(everyWatch.map(placeOf));
  const found: MemberWatch[] = [];
  for (const { watch, member, picks } of candidates) {
    const { id, name, url, since } = member;
    const own = {
      ...watch,
      channelId: id,
      profile: { name, url },
      addedAt: picks ? watch.addedAt : Math.max(watch.addedAt, since),
      // The category filter, which may be the server's default, has nothing to add to a category.
      options: picks ? { ...watch.options, categoryFilter: [] } : watch.options,
      liveWhenAdded: undefined,
      memberCount: undefined,
    };
    if (taken.has(placeOf(own))) continue;
    taken.add(placeOf(own));
    found.push({ watch: own, via: { watch, picks } });
  }
  return found;
}

/** A category's watch sees only the streams that it picked, and those that have a card from some other watch. */
export function withPicksOnly(
  record: ChannelRecord,
  key: string,
  via: Membership | undefined,
  posted: Post["subjects"],
): ChannelRecord {
  if (!via?.picks) return record;
  const isPosted = (airing: Airing): boolean =>
    posted.some((subject) => subject.channelKey === key && subject.id === airing.key);
  const airings = record.airings.filter((airing) => pickedAt(via, airing) !== undefined || isPosted(airing));
  return { ...EMPTY_CHANNEL, profile: record.profile, airings };
}

/** When a category's watch picked this stream, if it did. */
export function pickedAt(via: Membership | undefined, { streamIds }: Airing): number | undefined {
  return via?.picks?.find(({ streamId = "" }) => streamIds.includes(streamId))?.since;
}

/** Picks that could not be posted in time are dropped, or they would all come at once when Discord is back. */
export function hasLapsed(via: Membership | undefined, airing: Airing): boolean {
  return via?.picks !== undefined && airing.lastSeenAt - (pickedAt(via, airing) ?? 0) > PICK_LAPSES_MS;
}

function isCategory({ channelId }: Watch): boolean {
  return collectionOf(channelId)?.kind === "category";
}
