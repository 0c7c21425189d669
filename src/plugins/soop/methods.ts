import {
  type Archive,
  type Broadcast,
  type Channel,
  numberedCursor,
  type Page,
  type PluginContext,
} from "../../sdk/index.js";
import { fetchRecordings, fetchStation, fetchVideo } from "./api.js";
import { categoryOf } from "./categories.js";
import { toArchive, toBroadcast, toChannel, toListedArchive } from "./mapper.js";

/** A recording's start is worked out from when it was saved, and so may be a little off. */
const SAME_START_MS = 2 * 60_000;

export async function getChannel(rest: PluginContext, id: string): Promise<Channel> {
  return toChannel(await fetchStation(rest, id));
}

/** No route finds a broadcast by its own number. */
export async function getContent(rest: PluginContext, titleNo: string): Promise<Archive> {
  const video = await fetchVideo(rest, titleNo);
  const isByStreamer = (video.writer_id ?? video.bj_id) === video.bj_id;
  const name = isByStreamer ? video.writer_nick : (await getChannel(rest, video.bj_id)).name;
  return toArchive(titleNo, video, name);
}

export async function listBroadcasts(rest: PluginContext, id: string): Promise<Broadcast[]> {
  const station = await fetchStation(rest, id);
  if (!station.broad) return [];
  const broadcast = toBroadcast(station, station.broad, rest.clock.now());
  return [{ ...broadcast, ...(await categoryOf(rest, broadcast.channel.id, station.broad)) }];
}

export async function listArchives(rest: PluginContext, id: string, cursor?: string): Promise<Page<Archive>> {
  const page = numberedCursor(rest.platform, cursor) ?? 1;
  const { data, meta } = await fetchRecordings(rest, id, page);
  const hasMore = page < meta.last_page;
  return {
    items: data.map(toListedArchive),
    cursor: hasMore ? String(page + 1) : undefined,
    total: meta.total,
    hasMore,
  };
}

export async function resolveArchive(rest: PluginContext, live: Broadcast): Promise<Archive | null> {
  const archives = (await fetchRecordings(rest, live.channel.id, 1)).data.map(toListedArchive);
  const isAboutThen = ({ startedAt }: { startedAt: Date }): boolean =>
    Math.abs(+startedAt - +live.startedAt) <= SAME_START_MS;
  return (
    archives.find(({ sessionId }) => sessionId === live.id) ??
    archives.findLast((archive) => !archive.sessionId && isAboutThen(archive)) ??
    null
  );
}
