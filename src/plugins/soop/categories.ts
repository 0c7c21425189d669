import { z } from "zod";
import type { Broadcast, PluginContext } from "../../sdk/index.js";
import { fetchPlayer } from "./api.js";
import { isAdult } from "./mapper.js";
import type { Live } from "./schemas.js";

const nameSchema = z.string();

/** A station gives its category as a number. The player has the name, which is kept for all channels. */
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
    const category = await askPlayer(rest, channelId, live);
    if (!category) return { categoryUnknown: true };
    await rest.cache.set(key, category);
    return { category };
  } catch (error) {
    rest.logger.debug({ platform: rest.platform, err: error }, "Could not read a category's name");
    return { categoryUnknown: true };
  }
}

async function askPlayer(rest: PluginContext, bid: string, live: Live): Promise<string | undefined> {
  if (isAdult(live.broad_grade) || live.subscription_only) return undefined;
  // The next poll asks again, and a retry would hold up the announcement.
  const { CATE, CATEGORY_TAGS } = await fetchPlayer(rest, { bid }, 0);
  // The category may have changed between the two calls.
  return Number(CATE) === live.broad_cate_no ? CATEGORY_TAGS?.[0] : undefined;
}
