import { htmlReply } from "../html.js";
import { masterPlaylist } from "../playlists.js";
import { Stage, type StagedVideo, type Streamer } from "../stage.js";
import type { PlatformStandIn, StandInServices } from "../stand-in.js";
import {
  CDN_HOST,
  channel,
  clipDetail,
  clipPlayInfo,
  DASH_MANIFEST,
  failure,
  listedVideo,
  liveDetail,
  stagedIdOf,
  success,
  UNKNOWN_CHANNEL,
  videoDetail,
  videoNoOf,
} from "./wire.js";

const ENCODING_MS = 30 * 60_000;

/** CHZZK's website routes, as seen from outside Korea. The kind `members-only` is a paid stream. */
export class ChzzkStandIn implements PlatformStandIn {
  readonly hosts = ["api.chzzk.naver.com", "apis.naver.com", CDN_HOST];
  readonly credentials = {};
  readonly stage: Stage;
  /** The ids of the channels whose broadcasts are shown only in Korea. */
  readonly koreaOnly = new Set<string>();
  /** The staged ids of the videos that are listed, but refused when asked for. */
  readonly withheld = new Set<string>();
  /** The versions of `live-detail` that are served. */
  liveDetailVersions = ["v2", "v3", "v3.1", "v3.2", "v3.3"];
  /** From a broadcast's end to its recording. */
  publishDelayMs = 0;
  /** Every call to the API fails with this HTTP status, and this code or else a bot check's page. */
  refusal: { status: number; code?: number } | undefined;
  /** Fields that replace the true ones in the live detail of the channel of that id. */
  readonly overrides = new Map<string, Record<string, unknown>>();

  constructor(private readonly services: StandInServices) {
    this.stage = new Stage(services.clock, {
      channel: (serial) => serial.toString(16).padStart(32, "c0ffee"),
      video: (serial) => String(20_000_000 + serial),
      clip: (serial) => `Qx${String(serial).padStart(8, "0")}`,
    });
  }

  handle(request: Request): Response {
    const { hostname, pathname, searchParams } = new URL(request.url);
    if (hostname === CDN_HOST) return masterPlaylist(pathname.includes("llhls") ? [480] : [720, 144, 1080]);
    if (hostname === "apis.naver.com") {
      if (searchParams.get("key") !== "key") return failure(401);
      const wantsDash = request.headers.get("accept") === "application/dash+xml";
      return wantsDash ? new Response(DASH_MANIFEST) : Response.json({ period: [] });
    }
    if (!this.refusal) return this.#api(pathname, searchParams);
    const { status, code } = this.refusal;
    return code ? failure(status, code) : htmlReply("<title>Access denied</title>", status);
  }

  rateLimited(): Response {
    return new Response(null, { status: 429, headers: { "Retry-After": "15" } });
  }

  channelUrl({ id }: Streamer): string {
    return `https://chzzk.naver.com/${id}`;
  }

  /** A stream gets a page of its own only as a recording. */
  videoUrl(streamer: Streamer, video: StagedVideo): string {
    const path = video === streamer.live ? `live/${streamer.id}` : `video/${videoNoOf(video)}`;
    return `https://chzzk.naver.com/${path}`;
  }

  #api(pathname: string, query: URLSearchParams): Response {
    const [, version = "", kind, id = "", part = ""] =
      /^\/service\/([^/]+)\/(play-info\/clip|[^/]+)\/([^/]+)(\/.*)?$/.exec(pathname) ?? [];
    const streamer = this.stage.byId(id);
    if (kind === "channels" && part === "/live-detail") return this.#liveDetail(version, streamer);
    switch (`${version}/${kind}${part}`) {
      case "v1/channels":
        return success(streamer ? channel(streamer) : UNKNOWN_CHANNEL);
      case "v1/channels/videos":
        return this.#videos(streamer, Number(query.get("page")), Number(query.get("size")));
      case "v3/videos":
        return this.#video(id);
      case "v1/clips/detail":
        return this.#clip(id, (...found) =>
          clipDetail(...found, query.get("optionalProperties") === "OWNER_CHANNEL"),
        );
      case "v1/play-info/clip":
        return this.#clip(id, clipPlayInfo);
      default:
        return failure(404);
    }
  }

  #liveDetail(version: string, streamer: Streamer | undefined): Response {
    if (!streamer || !this.liveDetailVersions.includes(version)) return failure(404);
    const isKoreaOnly = this.koreaOnly.has(streamer.id);
    if (isKoreaOnly && version === "v2") return failure(500, 9004);
    const detail = liveDetail(streamer, isKoreaOnly);
    return success(detail && { ...detail, ...this.overrides.get(streamer.id) });
  }

  /** Infinite while there is nothing to publish. */
  #publishedAt({ kind, publishedAt, endedAt = Number.POSITIVE_INFINITY }: StagedVideo): number {
    return kind === "upload" ? publishedAt : endedAt + this.publishDelayMs;
  }

  #videos(streamer: Streamer | undefined, page: number, size: number): Response {
    if (!(size > 0)) return failure(400);
    const all = (streamer?.videos ?? []).flatMap((video) => {
      const publishedAt = this.#publishedAt(video);
      return streamer && publishedAt <= this.services.clock.now()
        ? listedVideo(streamer, video, publishedAt)
        : [];
    });
    const data = all.slice(page * size, (page + 1) * size);
    return success({ page, size, totalCount: all.length, totalPages: Math.ceil(all.length / size), data });
  }

  #video(videoNo: string): Response {
    const [streamer, video] = this.stage.video(stagedIdOf(videoNo)) ?? [];
    if (!streamer || !video) return failure(404);
    const publishedAt = this.#publishedAt(video);
    const age = this.services.clock.now() - publishedAt;
    return age < 0 || this.withheld.has(video.id)
      ? failure(400)
      : success(videoDetail(streamer, video, publishedAt, age >= ENCODING_MS));
  }

  #clip(id: string, describe: typeof clipPlayInfo): Response {
    for (const streamer of this.stage.streamers) {
      const clip = streamer.clips.find((each) => each.id === id);
      if (clip) return success(describe(streamer, clip));
    }
    return failure(404);
  }
}
