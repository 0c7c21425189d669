import { z } from "zod";
import {
  type ChannelRef,
  NotFoundError,
  ParseError,
  type RestRequest,
  UnavailableError,
  validate,
} from "../../sdk/index.js";
import { bySlug } from "./api.js";
import type { KickContext } from "./arguments.js";
import { CHALLENGED, undefinedIfNotFound } from "./errors.js";
import { channelRef, fromOldVideo } from "./mapper.js";
import { isClipId, isVideoId } from "./matchers.js";
import {
  clipSchema,
  oldListedVideoSchema,
  oldVideoSchema,
  type SiteClip,
  type SiteVideo,
  siteChannelSchema,
  videoSchema,
} from "./schemas.js";

const SITE_API = "https://kick.com/api";

const videoReplySchema = z.object({ data: videoSchema });
const videoListSchema = z.object({ data: validate.readable(videoSchema) });
const oldVideoListSchema = validate.readable(oldListedVideoSchema.transform(fromOldVideo));
const clipReplySchema = z.object({ clip: clipSchema });

const isCloudflares = ({ name }: { name: string }): boolean => /^_*cf/.test(name);

export interface Recording {
  video: SiteVideo;
  slug: string;
  username: string | undefined;
  /** Only the current route tells it. */
  userId?: string;
}

/** Keeps the cookies that Cloudflare sets, as a browser would, so that a restart is not a new visitor. */
export async function askSite<Data>(
  rest: KickContext,
  path: string,
  schema: z.ZodType<Data>,
  query?: RestRequest["query"],
): Promise<Data> {
  await rest.cookies.load();
  try {
    const reply = await rest.request({
      method: "GET",
      path,
      query,
      schema,
      headers: { Accept: "application/json" },
    });
    if (reply.headers.has("set-cookie")) await rest.cookies.save(isCloudflares);
    return reply.data;
  } catch (error) {
    const isPage = error instanceof ParseError && error.code === "PARSE_JSON";
    if (!isPage && !(error instanceof UnavailableError)) throw error;
    // Cookies that earned a bot check would carry that verdict into every later request.
    await rest.cookies.clear(isCloudflares);
    throw isPage ? new UnavailableError(rest.platform, CHALLENGED, { cause: error }) : error;
  }
}

export async function fetchClip(rest: KickContext, id: string): Promise<SiteClip> {
  if (!isClipId(id)) throw new NotFoundError(rest.platform, id);
  return (await askSite(rest, `${SITE_API}/v2/clips/${id}`, clipReplySchema)).clip;
}

/** A current id can be found only through its channel. An id from before July 2026 needs none. */
export async function fetchRecording(
  rest: KickContext,
  id: string,
  slug: string | undefined,
): Promise<Recording> {
  if (!isVideoId(id)) throw new NotFoundError(rest.platform, id);
  const uuid = id.toLowerCase();
  const current = slug && (await fetchCurrentRecording(rest, uuid, slug).catch(undefinedIfNotFound));
  if (current) return current;
  const old = await askSite(rest, `${SITE_API}/v1/video/${uuid}`, oldVideoSchema);
  const { livestream, created_at, source, views } = old;
  return {
    video: fromOldVideo({ ...livestream, created_at, source, views, video: { uuid } }),
    slug: livestream.channel.slug,
    username: livestream.channel.user?.username,
  };
}

/** Newest first. The older list serves when the current one does not. */
export async function fetchVideos(
  rest: KickContext,
  slug: string,
): Promise<{ videos: SiteVideo[]; channel: ChannelRef }> {
  const { id, user_id: userId, user } = await askSite(rest, channelPath(slug), siteChannelSchema);
  const videos = await askSite(rest, videosPath(id), videoListSchema).then(
    ({ data }) => data,
    () => askSite(rest, `${channelPath(slug)}/videos`, oldVideoListSchema),
  );
  return {
    videos: videos.toSorted((a, b) => Date.parse(b.start_time) - Date.parse(a.start_time)),
    channel: channelRef(userId, slug, user?.username),
  };
}

export function channelPath(slug: string): string {
  return `${SITE_API}/v2/channels/${encodeURIComponent(slug)}`;
}

function videosPath(siteChannelId: string): string {
  return `https://web.kick.com/api/v1/channels/${siteChannelId}/videos`;
}

function fetchCurrentRecording(rest: KickContext, uuid: string, name: string): Promise<Recording> {
  return bySlug(rest, name, async (slug) => {
    const { id, user_id: userId, user } = await askSite(rest, channelPath(slug), siteChannelSchema);
    const { data: video } = await askSite(rest, `${videosPath(id)}/${uuid}`, videoReplySchema);
    return { video, slug, userId, username: user?.username };
  });
}
