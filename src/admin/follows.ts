import type { REST } from "discord.js";
import { followIdOf } from "../announce/followers.js";
import { boldNameOf } from "../cards/embed.js";
import { stopButtonRow } from "../cards/stop-button.js";
import { openChat, sendToChat, TOO_FAST } from "../discord/direct-messages.js";
import { collectionAt, pluginFor } from "../discord/platform-checks.js";
import type { Services } from "../discord/services.js";
import { catalogues } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import { followerId } from "../store/followers.js";
import { channelKey } from "../store/keys.js";
import type { GuildRecord, Locale, Watch } from "../store/records/guild.js";
import { Throttle } from "../util/throttle.js";
import { linkOfTyped } from "./channel-names.js";
import { sourceOf } from "./find-watch.js";
import { checkPlatform } from "./options.js";
import { requireKeys } from "./platform-keys.js";
import { following } from "./watches.js";

/** A test that fails counts toward a ban of the bot's address. */
const MAX_TESTS_PER_MINUTE = 3;

const testsByUser = new Throttle(MAX_TESTS_PER_MINUTE);

export const NOT_FOLLOWED = new Refusal("not-followed", ({ follow }) => follow.notFollowed);

type Streamer = Pick<Watch, "platform" | "channelId" | "profile">;

export interface FollowRequest {
  userId: string;
  /** The language of their cards from now on. */
  locale: Locale;
  /** A link or a name. */
  typed: string;
}

export function readFollower(userId: string, { guilds }: Services): Promise<GuildRecord> {
  return guilds.get(followerId(userId));
}

export function idOfFollow(streamer: Streamer): string {
  return followIdOf(channelKey(streamer));
}

/** Follows a streamer. For a new or a suspended follower, nothing is saved until a message has reached them. */
export async function addFollow(
  { userId, locale, typed }: FollowRequest,
  rest: REST,
  services: Services,
): Promise<{ watch: Watch; isNew: boolean; wasSuspended: boolean }> {
  const { guilds, announcer, clock, maxFollowsPerMember: limit } = services;
  if (limit === 0) throw new Refusal("follows-off", ({ follow }) => follow.off);
  const streamer = await findStreamer(typed, services);
  const id = followerId(userId);
  const before = await guilds.get(id);
  checkRoom(before, streamer, limit);

  const workingChatId = before.removedAt === undefined ? before.watches[0]?.destinationId : undefined;
  if (!workingChatId && testsByUser.take(userId, clock.now()) !== undefined) throw TOO_FAST;
  const chatId = workingChatId ?? (await openChat(rest, userId));
  const watch = followIn(chatId, streamer, clock.now());
  if (!workingChatId) {
    const content = catalogues[locale].follow.added(boldNameOf(sourceOf(watch, services)));
    await sendToChat(rest, chatId, { content, components: [stopButtonRow(idOfFollow(watch), locale)] });
    await announcer.resume(id, chatId);
  }
  const isNew = await guilds.update(id, (follower) => {
    follower.locale = locale;
    if (!workingChatId) follower.removedAt = undefined;
    return putFollow(follower, watch, limit);
  });
  return { watch, isNew, wasSuspended: !workingChatId && before.watches.length > 0 };
}

/** Removes the follows that `isMeant` picks, and returns them. */
export function removeFollows(
  userId: string,
  isMeant: (watch: Watch) => boolean,
  { guilds }: Services,
): Promise<Watch[]> {
  return guilds.update(followerId(userId), (follower) => {
    const removed = follower.watches.filter(isMeant);
    follower.watches = follower.watches.filter((watch) => !removed.includes(watch));
    return removed;
  });
}

export function followIn(chatId: string, streamer: Streamer, now: number): Watch {
  return { ...streamer, destinationId: chatId, destinationType: "text", options: {}, addedAt: now };
}

/** Returns whether the follow is new. The others move to its chat, which differs after a change of application. */
export function putFollow(follower: GuildRecord, watch: Watch, limit: number): boolean {
  checkRoom(follower, watch, limit);
  for (const other of follower.watches) other.destinationId = watch.destinationId;
  if (follows(follower, watch)) return false;
  follower.watches.push(watch);
  return true;
}

function follows({ watches }: GuildRecord, streamer: Streamer): boolean {
  return watches.some((watch) => channelKey(watch) === channelKey(streamer));
}

function checkRoom(follower: GuildRecord, streamer: Streamer, limit: number): void {
  if (follower.watches.length >= limit && !follows(follower, streamer))
    throw new Refusal("too-many-follows", ({ follow }) => follow.tooMany(limit));
}

async function findStreamer(typed: string, services: Services): Promise<Streamer> {
  const url = await linkOfTyped(typed, services);
  if (collectionAt(url, services.platforms))
    throw new Refusal("not-one-streamer", ({ follow }) => follow.notOneStreamer);
  const plugin = pluginFor(url, services.platforms);
  requireKeys(plugin);
  checkPlatform(plugin, {});
  return following(await services.lookups.channelOf(url));
}
