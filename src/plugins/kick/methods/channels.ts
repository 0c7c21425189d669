import {
  type BatchResult,
  type Broadcast,
  type Channel,
  readBatch,
  type UrlMatch,
  validate,
} from "../../../sdk/index.js";
import { channelById, channelByName, getByIds } from "../api.js";
import type { KickContext } from "../arguments.js";
import { toBroadcast, toChannel } from "../mapper.js";
import { isUserId } from "../matchers.js";
import {
  channelOwnerSchema,
  channelSchema,
  type KickUser,
  livestreamOwnerSchema,
  livestreamSchema,
  userSchema,
} from "../schemas.js";

const broadcastsSchema = livestreamSchema.transform((stream) => [toBroadcast(stream)]);

export async function getChannel(rest: KickContext, id: string, link?: UrlMatch): Promise<Channel> {
  const channel = await (link ? channelByName(rest, id) : channelById(rest, id));
  const users = await fetchUsers(rest, [channel.broadcaster_user_id]);
  return toChannel(channel, users.get(channel.broadcaster_user_id));
}

export async function batchGetChannels(rest: KickContext, ids: string[]): Promise<BatchResult<Channel>> {
  const [channels, users] = await Promise.all([
    getByIds(rest, "/channels", "broadcaster_user_id", ids),
    fetchUsers(rest, ids),
  ]);
  return readBatch(rest.platform, ids, channels, {
    idOf: channelOwnerSchema,
    schema: channelSchema.transform((channel) => toChannel(channel, users.get(channel.broadcaster_user_id))),
  });
}

export async function batchGetBroadcasts(
  rest: KickContext,
  ids: string[],
): Promise<BatchResult<Broadcast[]>> {
  const streams = await getByIds(rest, "/users/livestreams", "user_id", ids);
  return readBatch(rest.platform, ids.filter(isUserId), streams, {
    idOf: livestreamOwnerSchema,
    schema: broadcastsSchema,
    whenAbsent: () => [],
  });
}

/** A channel's record has neither a display name nor an avatar. */
async function fetchUsers(rest: KickContext, ids: string[]): Promise<Map<string, KickUser>> {
  const users = validate.readable(userSchema).parse(await getByIds(rest, "/users", "id", ids));
  return new Map(users.map((user) => [user.user_id, user]));
}
