// A member who follows streamers is stored as a server of their own, whose one destination is their chat with the bot.
// Watching, delivery and clean-up then need no second path. `removedAt` says since when Discord refuses that chat.

const PREFIX = "dm-";

/** The id of the member's record among the servers'. */
export function followerId(userId: string): string {
  return `${PREFIX}${userId}`;
}

export function isFollowerId(id: string): boolean {
  return id.startsWith(PREFIX);
}

export function userIdOf(followerId: string): string {
  return followerId.slice(PREFIX.length);
}
