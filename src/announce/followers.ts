import { stopButtonRow } from "../cards/stop-button.js";
import type { Clock } from "../sdk/index.js";
import type { Lease } from "../store/coordinator.js";
import { isFollowerId } from "../store/followers.js";
import { ERASING, type Guilds } from "../store/guilds.js";
import { destinationKey } from "../store/keys.js";
import type { Post } from "../store/records/delivery.js";
import type { GuildRecord, Locale } from "../store/records/guild.js";
import type { Store } from "../store/store.js";
import { fingerprint } from "./messages/fingerprint.js";
import type { Address } from "./messages/sender.js";
import type { WantedCard } from "./rules/wanted-card.js";

interface FollowerOptions {
  store: Store;
  guilds: Guilds;
  clock: Clock;
}

/** Names a followed channel in a button or a suggestion, where its own id may not fit. */
export function followIdOf(channelKey: string): string {
  return fingerprint(channelKey);
}

export function withStopButton(
  wanted: WantedCard,
  { subjects: [subject] }: Post,
  locale: Locale,
): WantedCard {
  const { card } = wanted;
  if (typeof card === "string" || !subject) return wanted;
  const components = [...card.components, stopButtonRow(followIdOf(subject.channelKey), locale)];
  return { ...wanted, card: { ...card, components } };
}

/**
 * A server's channel is tried again now and then. A member's chat is not, since refusals count toward a ban and no
 * event says when it opens. The first refusal suspends the member. The cards that they have are still brought to their
 * end, and given up if that is refused too.
 */
export async function settleRefusal(
  { store, guilds, clock }: FollowerOptions,
  { guildId, channelId }: Address,
  lease: Lease,
): Promise<void> {
  const key = destinationKey(guildId, channelId);
  const record = await store.destinations.get(key);
  if (!record?.pause) return;
  const wasInUse = await guilds.update(guildId, (follower) => {
    const { removedAt, watches } = follower;
    const isInUse = removedAt === undefined && watches.some((watch) => watch.destinationId === channelId);
    if (isInUse) follower.removedAt = clock.now();
    return isInUse;
  });
  if (!wasInUse) for (const { card } of record.posts) if (card.intent) card.gone = true;
  await store.destinations.put(key, { ...record, pause: undefined }, lease);
}

/** What delivery goes by. A suspended member follows nobody, and a server that has removed the bot gets nothing. */
export function asDelivered(guildId: string, guild: GuildRecord | undefined): GuildRecord | undefined {
  if (guild?.removedAt === undefined) return guild;
  return isFollowerId(guildId) && guild.removedAt !== ERASING ? { ...guild, watches: [] } : undefined;
}

/** Marks a member who follows nobody for erasure, once their last card is finished with. */
export async function markIfUnused({ store, guilds }: FollowerOptions, followerId: string): Promise<void> {
  const destinations = await store.destinations.getMany(await store.destinations.ids(`${followerId}:`));
  const hasCards = [...destinations.values()].some(({ posts }) => posts.length > 0);
  await guilds.update(followerId, (follower) => {
    if (follower.watches.length === 0 && (!hasCards || follower.removedAt !== undefined))
      follower.removedAt = ERASING;
  });
}
