import { stopButtonRow } from "../cards/stop-button.js";
import type { Clock } from "../sdk/index.js";
import type { Guilds } from "../store/guilds.js";
import { destinationKey } from "../store/keys.js";
import type { Post } from "../store/records/delivery.js";
import type { Locale } from "../store/records/guild.js";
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
 * event says when it opens. Call it under the destination's lock, which lifting the pause takes too.
 */
export async function suspendIfRefused(
  { store, guilds, clock }: FollowerOptions,
  { guildId, channelId }: Address,
): Promise<void> {
  if (!(await store.destinations.get(destinationKey(guildId, channelId)))?.pause) return;
  await guilds.update(guildId, (follower) => {
    follower.removedAt ??= clock.now();
  });
}

/** Marks a member who follows nobody as long gone, so that they are erased, once their last card is finished with. */
export async function markIfUnused({ store, guilds }: FollowerOptions, followerId: string): Promise<void> {
  const destinations = await store.destinations.getMany(await store.destinations.ids(`${followerId}:`));
  const hasCards = [...destinations.values()].some(({ posts }) => posts.length > 0);
  await guilds.update(followerId, (follower) => {
    if (follower.watches.length === 0 && (!hasCards || follower.removedAt !== undefined))
      follower.removedAt = 0;
  });
}
