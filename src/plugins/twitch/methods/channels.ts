import {
  type BatchResult,
  type Broadcast,
  type Channel,
  NotFoundError,
  parseWith,
  type UrlMatch,
} from "../../../sdk/index.js";
import type { TwitchContext } from "../arguments.js";
import { getByIds, getList, HELIX_LIMIT, only } from "../helix.js";
import { readBatch } from "../items.js";
import { toBroadcast, toChannel } from "../mapper.js";
import { isLogin, isNumericId } from "../matchers.js";
import { itemIdSchema, streamOwnerSchema, streamSchema, userSchema } from "../schemas.js";

export async function getChannel(rest: TwitchContext, id: string, link?: UrlMatch): Promise<Channel> {
  // A login may be all digits too. A malformed one is never sent, since Helix would answer 400.
  const queries = [!link && isNumericId(id) && { id }, isLogin(id) && { login: id.toLowerCase() }];
  for (const query of queries.filter((candidate) => candidate !== false)) {
    const [user] = (await getList(rest, "/users", query)).data;
    if (user !== undefined) return toChannel(parseWith(rest.platform, userSchema, user));
  }
  throw new NotFoundError(rest.platform, id);
}

export async function batchGetChannels(rest: TwitchContext, ids: string[]): Promise<BatchResult<Channel>> {
  const users = await getByIds(rest, "/users", ids.filter(isNumericId));
  return readBatch(ids, users, {
    platform: rest.platform,
    idSchema: itemIdSchema,
    schema: userSchema,
    map: toChannel,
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
  return readBatch(ids, streams, {
    platform: rest.platform,
    idSchema: streamOwnerSchema,
    schema: streamSchema,
    map: (stream, raw) => [toBroadcast(stream, raw)],
    whenAbsent: () => [],
  });
}
