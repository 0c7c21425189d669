import { hlsStreams, type StreamSource, UnavailableError, type UrlMatch } from "../../sdk/index.js";
import { bySlug } from "./api.js";
import type { KickContext } from "./arguments.js";
import { isClipId } from "./matchers.js";
import { siteLivestreamSchema } from "./schemas.js";
import { askSite, channelPath, fetchClip, fetchRecording } from "./site.js";

export function getStreams(rest: KickContext, link: UrlMatch): Promise<StreamSource> {
  if (link.type === "channel") return liveStreams(rest, link.id);
  return isClipId(link.id) ? clipStreams(rest, link.id) : recordingStreams(rest, link);
}

async function liveStreams(rest: KickContext, name: string): Promise<StreamSource> {
  const { data: live } = await bySlug(rest, name, (slug) =>
    askSite(rest, `${channelPath(slug)}/livestream`, siteLivestreamSchema),
  );
  const entries = live ? await hlsStreams(rest, live.playback_url) : [];
  return { entries, id: live?.id, title: live?.session_title, author: name, category: live?.category?.name };
}

async function recordingStreams(rest: KickContext, { id, groups }: UrlMatch): Promise<StreamSource> {
  const { video, slug, username } = await fetchRecording(rest, id, groups.slug);
  if (!video.recording_url)
    throw new UnavailableError(rest.platform, "this recording has no public playlist");
  const entries = await hlsStreams(rest, video.recording_url);
  return { entries, id, title: video.title, author: username ?? slug, category: video.category?.name };
}

async function clipStreams(rest: KickContext, id: string): Promise<StreamSource> {
  const { clip_url: url, title, channel, category } = await fetchClip(rest, id);
  if (!url) throw new UnavailableError(rest.platform, "this clip has no public file");
  const type = new URL(url).pathname.endsWith(".m3u8") ? "hls" : "http";
  const author = channel.username ?? channel.slug;
  return { entries: [["clip", { type, url }]], id, title, author, category: category?.name };
}
