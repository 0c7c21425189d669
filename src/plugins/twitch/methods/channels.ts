import { z } from "zod";
import {
  type BatchResult,
  type Broadcast,
  type Channel,
  NotFoundError,
  parseWith,
  readBatch,
  type UrlMatch,
} from "../../../sdk/index.js";
import { fetchChannelInfos, getByIds, getList, HELIX_LIMIT, only } from "../api.js";
import type { TwitchContext } from "../arguments.js";
import { toBroadcast, toChannel } from "../mapper.js";
import { isLogin, isNumericId } from "../matchers.js";
import { itemIdSchema, streamOwnerSchema, streamSchema, userSchema } from "../schemas.js";

/** Compiled, since a sweep reads thousands. */
const broadcastsSchema = z.compile(streamSchema.transform((stream) => [toBroadcast(stream)]));

export async function getChannel(rest: TwitchContext, id: string, link?: UrlMatch): Promise<Channel> {
  // A login may be all digits too. A malformed one is never sent, since Helix would answer 400.
  const queries = [!link && isNumericId(id) && { id }, isLogin(id) && { login: id.toLowerCase() }];
  for (const query of queries.filter((candidate) => candidate !== false)) {
    const [item] = (await getList(rest, "/users", query)).data;
    if (item === undefined) continue;
    const user = parseWith(rest.platform, userSchema, item);
    return toChannel(user, (await fetchChannelInfos(rest, [user.id])).get(user.id));
  }
  throw new NotFoundError(rest.platform, id);
}

export async function batchGetChannels(rest: TwitchContext, ids: string[]): Promise<BatchResult<Channel>> {
  const valid = ids.filter(isNumericId);
  const [users, infos] = await Promise.all([getByIds(rest, "/users", valid), fetchChannelInfos(rest, valid)]);
  return readBatch(rest.platform, ids, users, {
    idOf: itemIdSchema,
    schema: userSchema.transform((user) => toChannel(user, infos.get(user.id))),
  });
}

export async function listBroadcasts(rest: TwitchContext, channelId: string): Promise<Broadcast[]> {
  return only(rest, channelId, await batchGetBroadcasts(rest, [channelId]));
}

export async function batchGetBroadcasts(
  rest: TwitchContext,
  channelIds: string[],
): Promise<BatchResult<Broadcast[]>> {
  const ids = channelIds.filter(isNumericId);
  // Without `first` Helix lists 20 streams, and the other 80 would look offline.
  const query = { user_id: ids, first: String(HELIX_LIMIT) };
  const streams = ids.length > 0 ? (await getList(rest, "/streams", query)).data : [];
  return readBatch(rest.platform, ids, streams, {
    idOf: streamOwnerSchema,
    schema: broadcastsSchema,
    whenAbsent: () => [],
  });
}
