import { z } from "zod";
import type { Broadcast, PluginContext } from "../../sdk/index.js";
import { fetchCategories, fetchPlayer } from "./api.js";
import { isAdult } from "./mapper.js";
import type { Live } from "./schemas.js";

const nameSchema = z.string();
/** Kept in place of a name, so that the long list is not read at every poll. */
const NOT_IN_DIRECTORY = "";

/** A station gives its category as a number. Its name is asked for once, and kept for all channels. */
export async function categoryOf(
  rest: PluginContext,
  channelId: string,
  live: Live,
): Promise<Pick<Broadcast, "category" | "categoryUnknown">> {
  if (!live.broad_cate_no) return {};
  const key = `category:${live.broad_cate_no}`;
  try {
    const known = await rest.cache.get(key, nameSchema);
    if (known) return { category: known };
    // The player does not name the category of a stream that needs a login.
    const needsLogin = isAdult(live.broad_grade) || Boolean(live.subscription_only);
    if (needsLogin && known === NOT_IN_DIRECTORY) return { categoryUnknown: true };
    const category = await (needsLogin ? askDirectory(rest, live) : askPlayer(rest, channelId, live));
    if (category !== undefined) await rest.cache.set(key, category);
    return category ? { category } : { categoryUnknown: true };
  } catch (error) {
    rest.logger.debug({ platform: rest.platform, err: error }, "Could not read a category's name");
    return { categoryUnknown: true };
  }
}

async function askDirectory(rest: PluginContext, live: Live): Promise<string> {
  const found = (await fetchCategories(rest)).find(({ category_no }) => category_no === live.broad_cate_no);
  return found?.category_name ?? NOT_IN_DIRECTORY;
}

async function askPlayer(rest: PluginContext, bid: string, live: Live): Promise<string | undefined> {
  // The next poll asks again, and a retry would hold up the announcement.
  const { CATE, CATEGORY_TAGS } = await fetchPlayer(rest, { bid }, 0);
  // The category may have changed between the two calls.
  return Number(CATE) === live.broad_cate_no ? CATEGORY_TAGS?.[0] : undefined;
}
