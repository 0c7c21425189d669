import { NotFoundError, parseWith, type RestRequest } from "../../sdk/index.js";
import type { KickContext } from "./arguments.js";
import { undefinedIfNotFound } from "./errors.js";
import { isUserId, slugsOf } from "./matchers.js";
import { channelSchema, type KickChannel, listSchema } from "./schemas.js";

async function getList(rest: KickContext, path: string, query?: RestRequest["query"]): Promise<unknown[]> {
  return (await rest.request({ method: "GET", path, query, schema: listSchema })).data.data;
}

/** Leaves out what cannot be an id, since one bad value fails the whole call. */
export async function getByIds(
  rest: KickContext,
  path: string,
  parameter: string,
  ids: string[],
): Promise<unknown[]> {
  const valid = ids.filter(isUserId);
  return valid.length > 0 ? getList(rest, path, { [parameter]: valid }) : [];
}

/** Tries each slug that the name may stand for, one call at a time. */
export async function bySlug<Value>(
  rest: KickContext,
  name: string,
  find: (slug: string) => Promise<Value | undefined>,
): Promise<Value> {
  for (const slug of slugsOf(name)) {
    const found = await find(slug).catch(undefinedIfNotFound);
    if (found !== undefined) return found;
  }
  throw new NotFoundError(rest.platform, name);
}

export function channelByName(rest: KickContext, name: string): Promise<KickChannel> {
  return bySlug(rest, name, async (slug) => firstChannel(rest, await getList(rest, "/channels", { slug })));
}

/** Takes a user id, or failing that a name. */
export async function channelById(rest: KickContext, id: string): Promise<KickChannel> {
  return (
    firstChannel(rest, await getByIds(rest, "/channels", "broadcaster_user_id", [id])) ??
    channelByName(rest, id)
  );
}

function firstChannel(rest: KickContext, [channel]: unknown[]): KickChannel | undefined {
  return channel === undefined ? undefined : parseWith(rest.platform, channelSchema, channel);
}
