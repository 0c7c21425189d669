import { z } from "zod";
import {
  type Broadcast,
  type CategoryListOptions,
  type Collection,
  type CollectionRef,
  NotFoundError,
  type Page,
  validate,
} from "../../../sdk/index.js";
import { getList, HELIX_LIMIT, toPage } from "../api.js";
import type { TwitchContext } from "../arguments.js";
import { channelRef, pictureOf, SITE, toBroadcast } from "../mapper.js";
import { isNumericId } from "../matchers.js";
import { gameSchema, id, optionalText, streamSchema } from "../schemas.js";

/** Beyond the whole slug, so many of its words are searched for alone. */
const MAX_WORD_SEARCHES = 3;

const teamLogo = pictureOf(600, 600);
const boxArt = pictureOf(285, 380);

const teamsSchema = z.object({
  data: z.array(
    z.object({
      id,
      team_name: id,
      team_display_name: optionalText,
      thumbnail_url: optionalText,
      users: z.array(z.object({ user_id: id, user_login: optionalText, user_name: optionalText })).nullish(),
    }),
  ),
});
const categoriesSchema = validate.readable(gameSchema.extend({ box_art_url: optionalText }));
const streamsSchema = validate.readable(streamSchema);

type Category = z.infer<typeof categoriesSchema>[number];

export async function getCollection(rest: TwitchContext, ref: CollectionRef): Promise<Collection> {
  // Helix would answer 400 to a malformed id.
  const isMalformed = "id" in ref && !isNumericId(ref.id);
  const found = isMalformed ? undefined : await (ref.kind === "team" ? findTeam : findCategory)(rest, ref);
  if (!found) throw new NotFoundError(rest.platform, "id" in ref ? ref.id : ref.name);
  return found;
}

export async function listCategoryBroadcasts(
  rest: TwitchContext,
  categoryId: string,
  { languageCodes = [], cursor }: CategoryListOptions = {},
): Promise<Page<Broadcast>> {
  // Without a category Helix would list the whole site.
  if (!isNumericId(categoryId)) throw new NotFoundError(rest.platform, categoryId);
  const query = { game_id: categoryId, language: languageCodes, first: String(HELIX_LIMIT), after: cursor };
  const list = await getList(rest, "/streams", query);
  return toPage(list, streamsSchema.parse(list.data).map(toBroadcast));
}

async function findTeam(rest: TwitchContext, ref: CollectionRef): Promise<Collection | undefined> {
  const query = "id" in ref ? { id: ref.id } : { name: ref.name.toLowerCase() };
  const reply = await rest.request({ method: "GET", path: "/teams", query, schema: teamsSchema });
  const [team] = reply.data.data;
  if (!team) return undefined;
  return {
    platform: rest.platform,
    kind: "team",
    id: team.id,
    name: team.team_display_name ?? team.team_name,
    url: `${SITE}/team/${encodeURIComponent(team.team_name)}`,
    thumbnail: teamLogo(team.thumbnail_url),
    members: (team.users ?? []).map(({ user_id, user_login = user_id, user_name }) =>
      channelRef(user_id, user_login, user_name),
    ),
  };
}

async function findCategory(rest: TwitchContext, ref: CollectionRef): Promise<Collection | undefined> {
  const [exact] = categoriesSchema.parse(
    (await getList(rest, "/games", "id" in ref ? { id: ref.id } : { name: ref.name })).data,
  );
  const category = exact ?? ("name" in ref ? await searchBySlug(rest, ref.name) : undefined);
  if (!category) return undefined;
  // A slug cannot be worked out from a name, so this is the older link, which has the name. Brackets and the like
  // are encoded too, since they would end a link in a text.
  const name = encodeURIComponent(category.name).replace(
    /[!'()*.~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return {
    platform: rest.platform,
    kind: "category",
    id: category.id,
    name: category.name,
    url: `${SITE}/directory/game/${name}`,
    // A search gives a tiny size in place of the placeholders.
    thumbnail: boxArt(category.box_art_url?.replace(/-\d+x\d+(?=\.\w+$)/, "-{width}x{height}")),
  };
}

/**
 * Helix knows no slugs. A slug has lost its name's accents and apostrophes, so a search for all of it may find nothing
 * where one for a single word does. A name that is merely similar is never taken.
 */
async function searchBySlug(rest: TwitchContext, slug: string): Promise<Category | undefined> {
  const words = slug.split(/[-\s]+/).filter(Boolean);
  const longest = words.toSorted((one, other) => other.length - one.length).slice(0, MAX_WORD_SEARCHES);
  for (const query of new Set([words.join(" "), ...longest].filter(Boolean))) {
    const { data } = await getList(rest, "/search/categories", { query, first: String(HELIX_LIMIT) });
    const hits = categoriesSchema.parse(data);
    const found =
      hits.find(({ name }) => name.toLowerCase() === words.join(" ").toLowerCase()) ??
      hits.find(({ name }) => [name, name.replaceAll("&", "and")].map(lettersOf).includes(lettersOf(slug)));
    if (found) return found;
  }
  return undefined;
}

function lettersOf(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
