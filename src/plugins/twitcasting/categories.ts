import { z } from "zod";
import type { TwitCastingContext } from "./arguments.js";
import type { Categories } from "./mapper.js";
import { categoriesSchema, type Movie } from "./schemas.js";

const CACHE_KEY = "categories";
const REFRESH_GAP_MS = 10 * 60_000;

const storedSchema = z.object({ askedAt: z.number(), names: z.array(z.tuple([z.string(), z.string()])) });

/**
 * A movie gives only its category's id, and the API names only the categories that are on air. So names are
 * collected over time: a live movie with an unknown id costs one more call, at most once in ten minutes.
 */
export async function categoriesFor(rest: TwitCastingContext, movies: Movie[]): Promise<Categories> {
  if (!movies.some(({ category }) => category)) return new Map();
  const stored = await rest.cache.get(CACHE_KEY, storedSchema);
  const names = new Map(stored?.names);
  const askedAt = rest.clock.now();
  const isLacking = movies.some(({ is_live, category }) => is_live && category && !names.has(category));
  if (!isLacking || (stored && askedAt - stored.askedAt < REFRESH_GAP_MS)) return names;

  const save = (): Promise<void> => rest.cache.set(CACHE_KEY, { askedAt, names: [...names] });
  try {
    // Saved first too, so that a failure and the polls that run meanwhile keep to the gap.
    await save();
    const request = { method: "GET", path: "/categories", query: { lang: "ja" }, maxRetries: 0 } as const;
    const { data } = await rest.request({ ...request, schema: categoriesSchema });
    for (const { id, name } of data) names.set(id, name);
    await save();
  } catch (error) {
    rest.logger.debug({ err: error }, "TwitCasting's category names could not be updated");
  }
  return names;
}
