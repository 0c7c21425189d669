import { createHash } from "node:crypto";
import type { CollectionKind } from "../sdk/index.js";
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
