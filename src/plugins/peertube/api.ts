import { z } from "zod";
import {
  type ErrorReply,
  NetworkError,
  NotFoundError,
  type PluginContext,
  UnavailableError,
  type UnifiedLiveError,
  validate,
} from "../../sdk/index.js";

const VIDEOS = "/api/v1/videos";

const optionalText = z.string().optional().catch(undefined);
const optionalNumber = z.number().optional().catch(undefined);
const time = z.iso.datetime({ offset: true }).transform(Date.parse);
const webAddress = z.url({ protocol: /^https?$/ });

/** Older versions give a path, and newer ones an address as well or instead. */
const picturesSchema = validate
  .readable(
    z.object({
      width: z.number().catch(0),
      height: optionalNumber,
      path: optionalText,
      fileUrl: optionalText,
    }),
  )
  .catch([]);

const ownerSchema = z.object({
  name: z.string(),
  displayName: optionalText,
  host: z.string(),
  description: optionalText,
  followersCount: optionalNumber,
  avatars: picturesSchema,
});

/** Where nothing is chosen, the id is null and the label is "Unknown". */
const choiceSchema = z
  .object({ id: z.union([z.number(), z.string()]), label: z.string() })
  .optional()
  .catch(undefined);
const numberedSchema = z.object({ id: z.number() }).optional().catch(undefined);

const videoSchema = z.object({
  uuid: z.guid(),
  shortUUID: z.string().regex(/^\w+$/).optional().catch(undefined),
  name: z.string(),
  isLive: z.boolean(),
  isLocal: z.boolean(),
  publishedAt: time,
  liveSchedules: validate.readable(z.object({ startAt: time })).catch([]),
  duration: z.number().catch(0),
  viewers: optionalNumber,
  views: optionalNumber,
  nsfw: z.boolean().optional(),
  category: choiceSchema,
  language: choiceSchema,
  privacy: numberedSchema,
  state: numberedSchema,
  description: optionalText,
  truncatedDescription: optionalText,
  tags: z.array(z.string()).catch([]),
  previewPath: optionalText,
  thumbnailPath: optionalText,
  thumbnails: picturesSchema,
  channel: ownerSchema,
  account: ownerSchema.optional().catch(undefined),
  streamingPlaylists: validate.readable(z.object({ playlistUrl: webAddress })).catch([]),
  files: validate
    .readable(z.object({ fileUrl: webAddress, resolution: z.object({ id: z.number() }) }))
    .catch([]),
});

/** One unreadable live fails the list, which would otherwise say that the channel is offline. */
const liveListSchema = z.object({ data: z.array(videoSchema) });
const videoListSchema = z.object({ total: z.number(), data: validate.readable(videoSchema) });
const refusalSchema = z.object({ code: optionalText, originUrl: z.url().optional().catch(undefined) });

export type Owner = z.infer<typeof ownerSchema>;
export type Pictures = z.infer<typeof picturesSchema>;
export type Video = z.infer<typeof videoSchema>;

/** The instance holds a copy of the video, but will not show it. */
class HeldElsewhereError extends UnavailableError {
  constructor(
    platform: string,
    readonly home: string,
  ) {
    super(platform, "this instance does not show videos of that other instance");
  }
}

export function classifyError(
  { status, data, request }: ErrorReply,
  { platform }: PluginContext,
): UnifiedLiveError | undefined {
  const refusal = refusalSchema.safeParse(data).data;
  if (status === 403 && refusal?.originUrl)
    return new HeldElsewhereError(platform, new URL(refusal.originUrl).host);
  if (refusal?.code === "video_requires_password")
    return new UnavailableError(platform, "the video needs a password");
  if (status === 401 && refusal && request.path.startsWith(VIDEOS))
    return new UnavailableError(platform, "the video is private or blocked");
  if (status !== 404 || refusal) return undefined;
  // PeerTube's own errors are JSON. This is a proxy in front of an instance that is down, and no channel is gone.
  return new NetworkError(platform, "NETWORK_CONNECTION", {
    status,
    message: "HTTP 404, and not from PeerTube",
  });
}

/** A channel's id is `host/c/name`, and an account's is `host/a/name`. */
function ownerPath({ platform }: PluginContext, id: string): string {
  const [, kind, name] = /^[^/]+\/([ca])\/(\w[\w.:-]*)$/.exec(id) ?? [];
  if (!name) throw new NotFoundError(platform, id);
  return `/api/v1/${kind === "c" ? "video-channels" : "accounts"}/${name}`;
}

export async function fetchOwner(rest: PluginContext, id: string): Promise<Owner> {
  return (await rest.request({ method: "GET", host: id, path: ownerPath(rest, id), schema: ownerSchema }))
    .data;
}

async function fetchList<List>(
  rest: PluginContext,
  id: string,
  query: Record<string, string>,
  schema: z.ZodType<List>,
): Promise<List> {
  const path = `${ownerPath(rest, id)}/videos`;
  // Many instances leave sensitive videos out unless asked for both kinds.
  const all = { ...query, sort: "-publishedAt", nsfw: "both" };
  return (await rest.request({ method: "GET", host: id, path, query: all, schema })).data;
}

/** A list holds only what is published, so each of these is on air. */
export async function fetchLives(rest: PluginContext, id: string): Promise<Video[]> {
  const { data } = await fetchList(rest, id, { isLive: "true", count: "10" }, liveListSchema);
  // A version from before lives ignores the filter.
  return data.filter(({ isLive }) => isLive);
}

export function fetchVideos(
  rest: PluginContext,
  id: string,
  start: number,
  count: number,
): Promise<z.infer<typeof videoListSchema>> {
  return fetchList(
    rest,
    id,
    { isLive: "false", start: String(start), count: String(count) },
    videoListSchema,
  );
}

/**
 * A video's id is `host/w/uuid`. One from another instance is read there if that is listed, since a copy can be
 * stale, and no instance may speak for another's channels. `host` is the instance that answered.
 */
export async function fetchVideo(rest: PluginContext, id: string): Promise<{ video: Video; host: string }> {
  const [, asked, key] = /^([^/]+)\/w\/([\w-]+)(?:@\d+)?$/.exec(id) ?? [];
  if (!asked) throw new NotFoundError(rest.platform, id);
  const fetchAt = async (host: string): Promise<{ video: Video; host: string }> => {
    const { data } = await rest.request({
      method: "GET",
      host,
      path: `${VIDEOS}/${key}`,
      schema: videoSchema,
    });
    return { video: data, host: rest.listedHosts?.hostOf(host) ?? host };
  };
  const first = await fetchAt(asked).catch((error: unknown) => {
    if (error instanceof HeldElsewhereError) return fetchAt(error.home);
    throw error;
  });
  const home = first.video.isLocal ? undefined : rest.listedHosts?.find(first.video.channel.host);
  if (!home) return first;
  const original = await fetchAt(home);
  if (!original.video.isLocal) throw new NotFoundError(rest.platform, id);
  return original;
}
