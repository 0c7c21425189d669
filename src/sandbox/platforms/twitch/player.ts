import { z } from "zod";
import type { Stage, StagedVideo } from "../stage.js";
import { HelixError } from "./protocol.js";
import { findRecording, latestStream } from "./resources.js";

const SITE_CLIENT_ID = "kimne78kx3ncx6brgo4mv6wki5h1ko";
const VARIANTS = [
  { name: "1080p60", attributes: "BANDWIDTH=8000000,RESOLUTION=1920x1080,FRAME-RATE=60.000" },
  { name: "720p60", attributes: "BANDWIDTH=3400000,RESOLUTION=1280x720,FRAME-RATE=60.000" },
  { name: "480p", attributes: "BANDWIDTH=1400000,RESOLUTION=852x480,FRAME-RATE=30.000" },
  { name: "audio_only", attributes: 'BANDWIDTH=160000,CODECS="mp4a.40.2"' },
];

const operationSchema = z.object({
  query: z.string().optional(),
  variables: z.record(z.string(), z.unknown()).default({}),
});

const tokenFor = (subject: string): object => ({
  value: `{"for":"${subject}"}`,
  signature: `sig-${subject}`,
});
const gameOf = (video: StagedVideo | undefined): object | null =>
  video?.category ? { name: video.category } : null;

/** The keyless routes of the web player: GraphQL for tokens, and Usher for playlists. */
export class Player {
  /** Makes Usher answer 403 with this `error_code`, such as `content_geoblocked`. */
  restriction: string | undefined;
  /** Makes GraphQL answer with this error, such as `failed integrity check`. */
  queryError: string | undefined;

  constructor(private readonly stage: Stage) {}

  /** It reads only a query's root fields, and treats every persisted hash as retired. */
  async query(request: Request): Promise<Response> {
    if (request.headers.get("client-id") !== SITE_CLIENT_ID) throw new HelixError(400, "Invalid Client-ID");
    const { query, variables } = operationSchema.parse(await request.json());
    if (!query || this.queryError) {
      return Response.json({ errors: [{ message: this.queryError ?? "PersistedQueryNotFound" }] });
    }
    const fields = [...query.matchAll(/(\w+)\(\w+: \$(\w+)/g)].map(([, field = "", variable = ""]) => [
      field,
      this.#resolve(field, String(variables[variable])),
    ]);
    return Response.json({ data: Object.fromEntries(fields) });
  }

  playlist({ pathname, searchParams }: URL): Response {
    const [, login, videoId] =
      /^\/(?:api\/v2\/channel\/hls\/([a-z\d_]+)|vod\/v2\/(\d+))\.m3u8$/.exec(pathname) ?? [];
    const subject = login ?? videoId ?? "";
    const [signature, token] = login ? ["sig", "token"] : ["nauthsig", "nauth"];
    const isSigned = searchParams.get(signature) === `sig-${subject}` && searchParams.has(token);
    if (!isSigned || this.restriction) return usherError(403, this.restriction ?? "invalid_token");
    const exists = login ? this.stage.byHandle(login)?.live : findRecording(this.stage, subject);
    if (!exists) return usherError(404, "transcode_does_not_exist");
    const lines = VARIANTS.filter(({ name }) => name !== "1080p60" || searchParams.has("allow_source"))
      .filter(({ name }) => name !== "audio_only" || searchParams.has("allow_audio_only"))
      .flatMap(({ name, attributes }) => [
        `#EXT-X-STREAM-INF:${attributes},IVS-NAME="${name}"`,
        `https://video-weaver.hls.ttvnw.net/v1/playlist/${subject}/${name}.m3u8`,
      ]);
    return new Response(["#EXTM3U", ...lines].join("\n"));
  }

  #resolve(field: string, key: string): object | null | undefined {
    switch (field) {
      case "streamPlaybackAccessToken":
        return this.stage.byHandle(key) ? tokenFor(key.toLowerCase()) : null;
      case "videoPlaybackAccessToken":
        return findRecording(this.stage, key) ? tokenFor(key) : null;
      case "user":
        return this.#user(key);
      case "video":
        return this.#video(key);
      case "clip":
        return this.#clip(key);
      default:
        return undefined;
    }
  }

  #user(login: string): object | null {
    const streamer = this.stage.byHandle(login);
    if (!streamer) return null;
    const { live, name } = streamer;
    return {
      displayName: name,
      lastBroadcast: { title: latestStream(streamer)?.title ?? null },
      stream: live ? { id: live.id, game: gameOf(live) } : null,
    };
  }

  #video(id: string): object | null {
    const [owner, video] = findRecording(this.stage, id) ?? [];
    return video
      ? { id, title: video.title, owner: { displayName: owner?.name }, game: gameOf(video) }
      : null;
  }

  #clip(slug: string): object | null {
    const owner = this.stage.streamers.find(({ clips }) => clips.some(({ id }) => id === slug));
    if (!owner) return null;
    return {
      title: owner.clips.find(({ id }) => id === slug)?.title,
      broadcaster: { displayName: owner.name },
      game: gameOf(latestStream(owner)),
      playbackAccessToken: tokenFor(slug),
      videoQualities: [
        ...Object.entries({ 1080: 59.94, 480: 30 }).map(([quality, frameRate]) => ({
          quality,
          frameRate,
          sourceURL: `https://production.assets.clips.twitchcdn.net/${slug}-${quality}.mp4`,
        })),
        // Twitch lists some qualities that it has no file for.
        { quality: "360", frameRate: 30, sourceURL: "" },
      ],
    };
  }
}

function usherError(status: number, code: string): Response {
  return Response.json([{ type: "error", error: code.replaceAll("_", " "), error_code: code }], { status });
}
