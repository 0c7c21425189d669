import {
  type Archive,
  type Broadcast,
  type Channel,
  type Content,
  NotFoundError,
  numberedCursor,
  type Page,
  type PluginContext,
  UnavailableError,
  type UrlMatch,
} from "../../sdk/index.js";
import { fetchChannel, fetchClip, fetchLive, fetchVideo, fetchVideos, isClip } from "./api.js";
import { toArchive, toBroadcast, toChannel, toClip, toListedArchive } from "./mapper.js";

const PAGE_SIZE = 18;
const MAX_PAGE_SIZE = 50;
/** Each takes a call. Recordings are not always published in the order of their broadcasts. */
const MAX_CANDIDATES = 4;
const SAME_START_MS = 10_000;

export async function getChannel(rest: PluginContext, id: string): Promise<Channel> {
  return toChannel(await fetchChannel(rest, id));
}

/** No route finds a broadcast by its own id. */
export async function getContent(rest: PluginContext, id: string, link?: UrlMatch): Promise<Content> {
  return isClip(id, link) ? toClip(id, await fetchClip(rest, id)) : toArchive(await fetchVideo(rest, id));
}

export async function listBroadcasts(rest: PluginContext, id: string): Promise<Broadcast[]> {
  const live = await fetchLive(rest, id);
  return live ? [toBroadcast(live)] : [];
}

export async function listArchives(
  rest: PluginContext,
  id: string,
  cursor?: string,
  pageSize: number = PAGE_SIZE,
): Promise<Page<Archive>> {
  const page = numberedCursor(rest.platform, cursor) ?? 0;
  const owner = await fetchChannel(rest, id);
  const { data, totalCount, totalPages } = await fetchVideos(
    rest,
    id,
    page,
    Math.min(pageSize, MAX_PAGE_SIZE),
  );
  const hasMore = page + 1 < totalPages;
  return {
    items: data.map((video) => toListedArchive(video, owner)),
    cursor: hasMore ? String(page + 1) : undefined,
    total: totalCount,
    hasMore,
  };
}

/** Only a recording's own page says when its broadcast began, and nothing else ties the two together. */
export async function resolveArchive(rest: PluginContext, live: Broadcast): Promise<Archive | null> {
  const { data } = await fetchVideos(rest, live.channel.id, 0, PAGE_SIZE);
  const later = data.filter(
    ({ videoType, publishDate }) => videoType === "REPLAY" && publishDate >= live.startedAt,
  );
  for (const { videoNo } of later.reverse().slice(0, MAX_CANDIDATES)) {
    const archive = await fetchVideo(rest, String(videoNo)).then(toArchive, skipWithheld);
    if (archive?.startedAt && Math.abs(+archive.startedAt - +live.startedAt) <= SAME_START_MS) return archive;
  }
  return null;
}

/** One recording that is listed but withheld must not hide the others. */
function skipWithheld(error: unknown): undefined {
  if (error instanceof NotFoundError || error instanceof UnavailableError) return undefined;
  throw error;
}
