import type { REST } from "discord.js";
import { followIn, putFollow } from "../../admin/follows.js";
import { openChat } from "../../discord/direct-messages.js";
import { Refusal } from "../../i18n/refusal.js";
import { messageOf } from "../../sdk/errors.js";
import type { Clock } from "../../sdk/index.js";
import { followerId } from "../../store/followers.js";
import type { Guilds } from "../../store/guilds.js";
import type { Follower } from "../../transfer/followers.js";

interface Setup {
  rest: REST;
  guilds: Pick<Guilds, "get" | "update">;
  clock: Clock;
  limit: number;
}

/** Adds each member's follows to those that they have, and messages nobody. Returns a line for each that failed. */
export async function importFollowers(followers: readonly Follower[], setup: Setup): Promise<string[]> {
  const failures: string[] = [];
  for (const follower of followers) {
    await importFollower(follower, setup).catch((error: unknown) => {
      const isOverLimit = error instanceof Refusal && error.code === "too-many-follows";
      const cause = isOverLimit
        ? `They are more than MAX_FOLLOWS_PER_MEMBER, which is ${setup.limit}.`
        : messageOf(error);
      failures.push(`The follows of user ${follower.id} were not imported. ${cause}`);
    });
  }
  return failures;
}

async function importFollower(follower: Follower, { rest, guilds, clock, limit }: Setup): Promise<void> {
  const id = followerId(follower.id);
  const chatId = (await guilds.get(id)).watches[0]?.destinationId ?? (await openChat(rest, follower.id));
  await guilds.update(id, (record) => {
    if (record.watches.length === 0) {
      record.locale = follower.locale;
      record.removedAt = follower.suspended ? clock.now() : undefined;
    }
    for (const { platform, id: channelId, name, url } of follower.follows)
      putFollow(
        record,
        followIn(chatId, { platform, channelId, profile: { name, url } }, clock.now()),
        limit,
      );
  });
}
