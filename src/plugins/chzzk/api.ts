import type { z } from "zod";
import {
  NotFoundError,
  type PluginContext,
  parseWith,
  UnavailableError,
  type UrlMatch,
} from "../../sdk/index.js";
import { errorForCode } from "./errors.js";
import {
  type ChannelRecord,
  type ClipPlayback,
  type ClipRecord,
  channelSchema,
  clipPlaybackSchema,
  clipSchema,
  envelopeSchema,
  type Live,
  liveDetailSchema,
  type Video,
  type VideoPage,
  videoPageSchema,
  videoSchema,
} from "./schemas.js";

/** From abroad, v2 fails for a Korea-only broadcast. */
const LIVE_DETAIL_VERSION = "v3.1";

async function get<Content>(
  rest: PluginContext,
  path: string,
  schema: z.ZodType<Content>,
  query?: Record<string, string>,
): Promise<Content> {
  const { data } = await rest.request({ method: "GET", path, query, schema: envelopeSchema });
  if (data.code !== 200) throw errorForCode(data.code, path);
  return parseWith(rest.platform, schema, data.content);
}

/** An id becomes part of a path, so one that could change the path is not sent. */
function checked(rest: PluginContext, id: string): string {
  if (!/^[\w-]+$/.test(id)) throw new NotFoundError(rest.platform, id);
  return id;
}

/** Videos are numbered. A clip's id may be all digits by chance, which only its link can tell. */
export function isClip(id: string, link?: UrlMatch): boolean {
  return link ? link.matcher?.name === "clip" : !/^\d+$/.test(id);
}

export async function fetchChannel(rest: PluginContext, id: string): Promise<ChannelRecord> {
  const { channelId, ...channel } = await get(rest, `/v1/channels/${checked(rest, id)}`, channelSchema);
  if (!channelId) throw new NotFoundError(rest.platform, id);
  return { ...channel, channelId };
}

/** The running broadcast, or nothing if the channel is known to be offline. */
export async function fetchLive(rest: PluginContext, id: string): Promise<Live | undefined> {
  const path = `/${LIVE_DETAIL_VERSION}/channels/${checked(rest, id)}/live-detail`;
  try {
    const detail = await get(rest, path, liveDetailSchema);
    return detail?.status === "OPEN" ? detail : undefined;
  } catch (error) {
    if (!(error instanceof NotFoundError)) throw error;
    // A retired version of the route would be a 404 too, and must not make every channel look deleted.
    await fetchChannel(rest, id);
    throw new UnavailableError(rest.platform, "the channel exists, but its live state is not given");
  }
}

/** Newest first. Pages count from 0. */
export function fetchVideos(rest: PluginContext, id: string, page: number, size: number): Promise<VideoPage> {
  const query = { sortType: "LATEST", pagingType: "PAGE", page: String(page), size: String(size) };
  return get(rest, `/v1/channels/${checked(rest, id)}/videos`, videoPageSchema, query);
}

export function fetchVideo(rest: PluginContext, videoNo: string): Promise<Video> {
  return get(rest, `/v3/videos/${checked(rest, videoNo)}`, videoSchema);
}

export function fetchClip(rest: PluginContext, id: string): Promise<ClipRecord> {
  const query = { optionalProperties: "OWNER_CHANNEL" };
  return get(rest, `/v1/clips/${checked(rest, id)}/detail`, clipSchema, query);
}

export function fetchClipPlayback(rest: PluginContext, id: string): Promise<ClipPlayback> {
  return get(rest, `/v1/play-info/clip/${checked(rest, id)}`, clipPlaybackSchema);
}
