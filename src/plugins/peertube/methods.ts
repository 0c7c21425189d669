import {
  type Archive,
  type Broadcast,
  type Channel,
  type Content,
  hlsStreams,
  numberedCursor,
  type Page,
  type PluginContext,
  type StreamEntry,
  type StreamSource,
  UnavailableError,
  type UrlMatch,
} from "../../sdk/index.js";
import { fetchLives, fetchOwner, fetchVideo, fetchVideos, type Video } from "./api.js";
import { Mapper } from "./mapper.js";

const State = { published: 1, waitingForLive: 4 } as const;
const DEFAULT_PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 100;
/** The end of a replay's name: its live's start, in the server's own time zone and style. */
const REPLAY_TIME = / - [^a-z]{1,20}\d[:.](\d\d)[:.](\d\d)\D{0,8}$/i;

function isAccount(id: string): boolean {
  return id.includes("/a/");
}

export async function getChannel(rest: PluginContext, id: string): Promise<Channel> {
  return new Mapper(rest, id).channel(await fetchOwner(rest, id), isAccount(id) ? "a" : "c");
}

export async function getContent(rest: PluginContext, id: string): Promise<Content> {
  const { video, host } = await fetchVideo(rest, id);
  const mapper = new Mapper(rest, host);
  if (!video.isLive) return mapper.archive(video);
  // `isLive` only says that it is of the live kind.
  if (video.state?.id === State.published) return mapper.broadcast(video);
  if (video.state?.id !== State.waitingForLive)
    throw new UnavailableError(rest.platform, "the live has ended, and has no replay");
  return mapper.scheduled(video);
}

export async function listBroadcasts(rest: PluginContext, id: string): Promise<Broadcast[]> {
  const mapper = new Mapper(rest, id);
  return (await fetchLives(rest, id)).map((video) => {
    const owner = isAccount(id)
      ? mapper.ownerRef(video.account ?? video.channel, "a")
      : mapper.ownerRef(video.channel, "c");
    // Whatever the reply says, it speaks only for the channel that was asked about.
    return { ...mapper.broadcast(video), channel: { ...owner, id } };
  });
}

export async function listArchives(
  rest: PluginContext,
  id: string,
  cursor?: string,
  pageSize = DEFAULT_PAGE_SIZE,
): Promise<Page<Archive>> {
  const mapper = new Mapper(rest, id);
  const start = numberedCursor(rest.platform, cursor) ?? 0;
  const count = Math.max(1, Math.min(Math.trunc(pageSize), MAX_PAGE_SIZE));
  const { total, data } = await fetchVideos(rest, id, start, count);
  const hasMore = start + count < total;
  return {
    items: data.map((video) => mapper.archive(video)),
    total,
    hasMore,
    cursor: hasMore ? String(start + count) : undefined,
  };
}

/** A one-off live turns into its replay. A permanent one leaves a new video, tied to it by nothing but the name. */
export async function resolveArchive(rest: PluginContext, live: Broadcast): Promise<Archive | null> {
  const [, uuid, start] = /\/w\/([\w-]+)@(\d+)$/.exec(live.id) ?? [];
  const startedAt = new Date(Number(start));
  const isNamedForStart = ({ name, publishedAt }: Video): boolean => {
    const [, minutes, seconds] = REPLAY_TIME.exec(name) ?? [];
    // Time zones differ by quarters of an hour.
    const isSameTime =
      Number(minutes) % 15 === startedAt.getUTCMinutes() % 15 &&
      Number(seconds) === startedAt.getUTCSeconds();
    return isSameTime && publishedAt > +startedAt;
  };
  const { data } = await fetchVideos(rest, live.channel.id, 0, DEFAULT_PAGE_SIZE);
  const replay = data.find((video) => video.uuid === uuid) ?? data.findLast(isNamedForStart);
  return replay ? new Mapper(rest, live.channel.id).archive(replay) : null;
}

export async function getStreams(rest: PluginContext, { type, id }: UrlMatch): Promise<StreamSource> {
  const videoId = type === "content" ? id : (await listBroadcasts(rest, id))[0]?.id;
  if (!videoId) return { entries: [] };
  const { video, host } = await fetchVideo(rest, videoId);
  if (video.isLive && video.state?.id !== State.published) return { entries: [] };
  const { title, channel, category, id: ownId } = new Mapper(rest, host).common(video);
  const master = video.streamingPlaylists[0]?.playlistUrl;
  const files = video.files.map(
    ({ resolution, fileUrl }): StreamEntry => [
      resolution.id ? `${resolution.id}p` : "audio",
      { type: "http", url: fileUrl },
    ],
  );
  const entries = [...(master ? await playlistStreams(rest, master) : []), ...files];
  return { entries, id: ownId, title, author: channel.name, category };
}

/** Media often lies in object storage, which is not ours to call. A player can read the playlist itself. */
async function playlistStreams(rest: PluginContext, url: string): Promise<StreamEntry[]> {
  return rest.listedHosts?.allows(new URL(url)) ? hlsStreams(rest, url) : [["live", { type: "hls", url }]];
}
