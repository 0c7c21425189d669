import { createHash } from "node:crypto";
import type { CollectionKind } from "../sdk/index.js";
import { HOUR } from "../util/time.js";
import type { Member } from "./records/channel.js";
import type { Watch } from "./records/guild.js";

// A watch of a team or a category is stored like that of a channel, under an id that no channel has.

export function collectionId(kind: CollectionKind, id: string): string {
  return `*${kind}:${id}`;
}

export function collectionOf(channelId: string): { kind: CollectionKind; id: string } | undefined {
  if (!channelId.startsWith("*")) return undefined;
  const kind = (["team", "category"] as const).find((one) => channelId.startsWith(collectionId(one, "")));
  return kind && { kind, id: channelId.slice(collectionId(kind, "").length) };
}

/**
 * The id of the channel record that a watch reads. Each watch of a category picks its own streams, and so has its own
 * record. That outlives the watch a little, so it does not name the Discord channel.
 */
export function recordIdOf({ channelId, destinationId }: Pick<Watch, "channelId" | "destinationId">): string {
  if (collectionOf(channelId)?.kind !== "category") return channelId;
  return `${channelId}/${createHash("sha256").update(destinationId).digest("hex").slice(0, 16)}`;
}

/** How much of a server's limit these take. A team counts once for each member that it follows. */
export function countWatches(watches: readonly Pick<Watch, "memberCount">[]): number {
  return watches.reduce((sum, { memberCount }) => sum + (memberCount || 1), 0);
}

/** The first of a team's members, as many as its server had room for. Of a category's picks, all. */
export function followedMembers({ memberCount }: Watch, members: readonly Member[] = []): Member[] {
  return members.slice(0, memberCount);
}

/** Whether a category's pick uses up one of its posts an hour. */
export function countsTowardCap({ since }: Member, now: number): boolean {
  return now - since < HOUR;
}
