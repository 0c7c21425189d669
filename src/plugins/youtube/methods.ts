import {
  type Archive,
  type BatchResult,
  type Broadcast,
  type Channel,
  Content,
  NotFoundError,
  type Page,
  type SearchOptions,
  type UrlMatch,
} from "../../sdk/index.js";
import { isChannelId, PLATFORM } from "./addresses.js";
import { fetchUploads, fetchVideos, findChannel, type IdPage, MOST_PER_CALL, searchIds } from "./api.js";
import type { YouTubeContext } from "./arguments.js";
import { formOf } from "./matchers.js";
import { channelIdAt, channelPath } from "./site.js";

const FEED_LENGTH = 15;
const DEFAULT_PAGE_SIZE = 20;
/** Every attempt is charged, so the calls that the watcher budgets for are never repeated behind its back. */
const ONE_UNIT = { maxRetries: 0 };

const STATUSES = {
  live: { eventType: "live", type: "broadcast" },
  upcoming: { eventType: "upcoming", type: "scheduled" },
  ended: { eventType: "completed", type: "archive" },
};

export async function getContent(rest: YouTubeContext, id: string): Promise<Content> {
  const { values, errors } = await fetchVideos(rest, [id]);
  const content = values.get(id);
  if (!content) throw errors.get(id) ?? new NotFoundError(PLATFORM, id);
  return content;
}

export function batchGetContents(rest: YouTubeContext, ids: string[]): Promise<BatchResult<Content>> {
  return fetchVideos(rest, ids, ONE_UNIT);
}

export async function getChannel(rest: YouTubeContext, id: string, link?: UrlMatch): Promise<Channel> {
  if (isChannelId(id)) return findChannel(rest, "id", id);
  if (id.startsWith("@")) return findChannel(rest, "forHandle", id);
  if (link && formOf(link) === "user") return findChannel(rest, "forUsername", id);
  // The API cannot look up a custom name, and the handle of the same spelling may be someone else's.
  return findChannel(rest, "id", await channelIdAt(rest, channelPath(id, link)));
}

export async function listRecentIds(rest: YouTubeContext, channelId: string): Promise<string[]> {
  const { ids, fault } = await fetchUploads(rest, channelId, { size: FEED_LENGTH }, ONE_UNIT);
  if (fault && ids.length === 0) throw fault;
  return ids;
}

/** Reads a full page, which costs no more than a short one and finds streams that began many videos ago. */
export async function listBroadcasts(rest: YouTubeContext, channelId: string): Promise<Broadcast[]> {
  const { ids, fault } = await uploadsOf(rest, channelId, MOST_PER_CALL);
  const { values, errors } = await fetchVideos(rest, ids);
  const broadcasts = [...values.values()].filter(Content.isBroadcast);
  const doubt = fault ?? [...errors.values()].find(({ code }) => code !== "NOT_FOUND");
  if (broadcasts.length === 0 && doubt) throw doubt;
  return broadcasts;
}

export async function listArchives(
  rest: YouTubeContext,
  channelId: string,
  cursor?: string,
  pageSize: number = DEFAULT_PAGE_SIZE,
): Promise<Page<Archive>> {
  const page = await withVideos(rest, await uploadsOf(rest, channelId, pageSize, cursor));
  return { ...page, items: page.items.filter(Content.isArchive) };
}

/** A stream becomes its own recording, unless it is deleted or made private. */
export async function resolveArchive(rest: YouTubeContext, { id }: Broadcast): Promise<Archive | null> {
  try {
    const content = await getContent(rest, id);
    return Content.isArchive(content) ? content : null;
  } catch (error) {
    if (error instanceof NotFoundError) return null;
    throw error;
  }
}

export async function search(rest: YouTubeContext, options: SearchOptions): Promise<Page<Content>> {
  const { query, channelId, order, safeSearch, languageCode, limit = DEFAULT_PAGE_SIZE, cursor } = options;
  const status = options.status && STATUSES[options.status];
  const filters = {
    q: query,
    channelId: channelId && (await permanentId(rest, channelId)),
    eventType: status?.eventType,
    order,
    safeSearch,
    relevanceLanguage: languageCode,
  };
  const page = await withVideos(rest, await searchIds(rest, filters, { size: limit, cursor }));
  // The search index trails reality, so a result may no longer be in the state asked for.
  return { ...page, items: page.items.filter(({ type }) => !status || type === status.type) };
}

async function permanentId(rest: YouTubeContext, idOrName: string): Promise<string> {
  return isChannelId(idOrName) ? idOrName : (await getChannel(rest, idOrName)).id;
}

async function uploadsOf(
  rest: YouTubeContext,
  channel: string,
  size: number,
  cursor?: string,
): Promise<IdPage> {
  const channelId = await permanentId(rest, channel);
  const page = await fetchUploads(rest, channelId, { size, cursor });
  // An unknown channel and one without videos look alike so far. This throws for the former.
  if (page.ids.length === 0) await findChannel(rest, "id", channelId);
  return page;
}

async function withVideos(rest: YouTubeContext, { ids, cursor, total }: IdPage): Promise<Page<Content>> {
  const { values } = await fetchVideos(rest, ids);
  return { items: [...values.values()], cursor, total, hasMore: cursor !== undefined };
}
