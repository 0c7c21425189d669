import {
  dashStreams,
  hlsStreams,
  type PluginContext,
  parseWith,
  type StreamEntry,
  type StreamSource,
  UnavailableError,
  type UrlMatch,
} from "../../sdk/index.js";
import { fetchClipPlayback, fetchLive, fetchVideo, isClip } from "./api.js";
import { isPaid } from "./mapper.js";
import { type ClipPlayback, type Live, playbackSchema, type Video } from "./schemas.js";

const DASH_URL = "https://apis.naver.com/neonplayer/vodplay/v2/playback";
const ADULTS_ONLY = "it is for adults who have signed in";
const NOT_OFFERED = "it offers no open stream";

export async function getStreams(rest: PluginContext, link: UrlMatch): Promise<StreamSource> {
  const { id } = link;
  if (link.type === "channel") return liveStreams(rest, id);
  if (isClip(id, link)) {
    const clip = await fetchClipPlayback(rest, id);
    const entries = await recordedStreams(rest, clip);
    return { entries, id, title: clip.contentTitle ?? undefined, author: clip.ownerChannel?.channelName };
  }
  const video = await fetchVideo(rest, id);
  return {
    entries: await recordedStreams(rest, video, video.liveRewindPlaybackJson),
    id,
    title: video.videoTitle ?? undefined,
    author: video.channel.channelName,
    category: video.videoCategoryValue || undefined,
  };
}

async function liveStreams(rest: PluginContext, channelId: string): Promise<StreamSource> {
  const live = await fetchLive(rest, channelId);
  if (!live) return { entries: [] };
  const playlist = playlistIn(rest, live.livePlaybackJson);
  if (!playlist) throw new UnavailableError(rest.platform, whyClosed(live));
  return {
    entries: await hlsStreams(rest, playlist),
    id: String(live.liveId),
    title: live.liveTitle ?? undefined,
    author: live.channel.channelName,
    category: live.liveCategoryValue || undefined,
  };
}

function whyClosed(live: Live): string {
  if (live.adult) return ADULTS_ONLY;
  if (isPaid(live)) return "it is for paying viewers";
  return live.krOnlyViewing ? "it is shown only in Korea" : NOT_OFFERED;
}

/** A recording is HLS until it has been encoded, and DASH from then on. */
async function recordedStreams(
  rest: PluginContext,
  { videoId, inKey, adult }: Video | ClipPlayback,
  playbackJson?: string | null,
): Promise<StreamEntry[]> {
  if (videoId && inKey) {
    const url = `${DASH_URL}/${encodeURIComponent(videoId)}?key=${encodeURIComponent(inKey)}`;
    return dashStreams(rest, url, { headers: { Accept: "application/dash+xml" } });
  }
  const playlist = playlistIn(rest, playbackJson);
  if (!playlist) throw new UnavailableError(rest.platform, adult ? ADULTS_ONLY : NOT_OFFERED);
  return hlsStreams(rest, playlist);
}

function playlistIn(rest: PluginContext, playbackJson: string | null | undefined): string | undefined {
  if (!playbackJson) return undefined;
  const { media } = parseWith(rest.platform, playbackSchema, playbackJson);
  return media.find(({ mediaId }) => mediaId === "HLS")?.path;
}
