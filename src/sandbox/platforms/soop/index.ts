import { htmlReply } from "../html.js";
import { masterPlaylist } from "../playlists.js";
import { Stage, type StagedVideo, type Streamer } from "../stage.js";
import type { PlatformStandIn, StandInServices } from "../stand-in.js";
import {
  CDN_HOST,
  directory,
  listedVideo,
  MANAGER_HOST,
  player,
  type Room,
  stagedIdOf,
  station,
  titleNoOf,
  VIDEO_HOST,
  videoView,
} from "./wire.js";

const PLAYER_HOST = "live.sooplive.com";
const VIEW_HOST = "api.m.sooplive.com";
const DIRECTORY_HOST = "sch.sooplive.com";
const CHANNEL_HOSTS = ["chapi.sooplive.co.kr", "chapi.sooplive.com"];
const PAGE_SIZE = 20;
const TICKET = ".A32.ticket";

const page = (status: number): Response => htmlReply("<title>SOOP</title>", status);

/**
 * SOOP's website routes. A link carries the permanent id, not the staged handle. The kind `members-only` is for
 * subscribers, and an unlisted video is private.
 */
export class SoopStandIn implements PlatformStandIn {
  readonly hosts = [
    ...CHANNEL_HOSTS,
    PLAYER_HOST,
    DIRECTORY_HOST,
    VIEW_HOST,
    MANAGER_HOST,
    CDN_HOST,
    VIDEO_HOST,
  ];
  readonly credentials = {};
  readonly stage: Stage;
  /** The ids of the channels whose broadcasts need a password. */
  readonly passwords = new Set<string>();
  /** The caller is in the EU, where the player says of every channel what it says of an offline one. */
  isCalledFromEu = false;
  /** Whether a recording's picture has the number of its broadcast in its address. */
  picturesNameBroadcasts = true;
  cdn = "gcp_cdn";
  /** Hosts that answer with a page of this HTTP status, as for a bot check, an outage or another move. */
  readonly brokenHosts = new Map<string, number>();
  /** Fields that replace the true ones in the player's replies. */
  playerOverrides: Record<string, unknown> = {};
  /** Fields that replace the true ones in a video's own record. */
  videoOverrides: Record<string, unknown> = {};
  /** The names of categories that the directory leaves out. */
  readonly hiddenCategories = new Set<string>();
  readonly #categories = [""];

  constructor({ clock }: StandInServices) {
    this.stage = new Stage(clock, {
      channel: (serial) => `bj_${serial}`,
      video: (serial) => String(290_000_000 + serial),
    });
  }

  async handle(request: Request): Promise<Response> {
    const url = new URL(request.url);
    const broken = this.brokenHosts.get(url.hostname);
    if (broken) return page(broken);
    if (url.hostname === VIDEO_HOST) return masterPlaylist([540, 1080]);
    if (!request.headers.get("referer")?.includes(".sooplive.")) return page(403);

    const form = new URLSearchParams(await request.text());
    switch (url.hostname) {
      case PLAYER_HOST: {
        const CHANNEL = { GDPR: this.isCalledFromEu, ...this.#player(form), ...this.playerOverrides };
        return new Response(JSON.stringify({ CHANNEL }), { headers: { "Content-Type": "text/html" } });
      }
      case DIRECTORY_HOST:
        return this.#directory(url.searchParams);
      case VIEW_HOST:
        return Response.json(this.#video(form.get("nTitleNo") ?? ""));
      case MANAGER_HOST:
        return Response.json(this.#assign(url.searchParams));
      case CDN_HOST:
        return url.searchParams.get("aid") === TICKET
          ? masterPlaylist([360, 720, 1080], url.search)
          : page(403);
      default:
        return this.#channelRoute(url);
    }
  }

  rateLimited(): Response {
    return htmlReply("<title>Too Many Attempts</title>", 429, { "Retry-After": "15" });
  }

  channelUrl({ id }: Streamer): string {
    return `https://www.sooplive.com/station/${id}`;
  }

  videoUrl({ id, live }: Streamer, video: StagedVideo): string {
    return video === live
      ? `https://play.sooplive.com/${id}/${video.id}`
      : `https://vod.sooplive.com/player/${titleNoOf(video)}`;
  }

  #roomOf({ id, live }: Streamer): Room {
    const category = live?.category ?? "";
    if (!this.#categories.includes(category)) this.#categories.push(category);
    return { categoryNo: this.#numberOf(category), hasPassword: this.passwords.has(id) };
  }

  #numberOf(category: string): number {
    return this.#categories.indexOf(category) * 10_000;
  }

  #directory(query: URLSearchParams): Response {
    if (query.get("m") !== "categoryList") return page(404);
    const categories = this.#categories
      .filter((name) => name && !this.hiddenCategories.has(name))
      .map((name) => ({ name, categoryNo: this.#numberOf(name) }));
    return Response.json(directory(categories, Number(query.get("nListCnt") ?? PAGE_SIZE)));
  }

  #channelRoute({ pathname, searchParams }: URL): Response {
    const [, id = "", route] = /^\/api\/(\w+)\/(station|vods\/review)$/.exec(pathname) ?? [];
    if (!route) return page(404);
    const streamer = this.stage.byId(id);
    if (!streamer) return Response.json({ code: 9000, message: "없는 방송국입니다." }, { status: 515 });
    if (route === "station") return Response.json(station(streamer, this.#roomOf(streamer)));

    const all = streamer.videos.filter(({ endedAt, unlisted }) => endedAt !== undefined && !unlisted);
    const number = Number(searchParams.get("page") ?? 1);
    const videos = all.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE);
    return Response.json({
      data: videos.map((video) => listedVideo(streamer, video, this.picturesNameBroadcasts)),
      meta: { current_page: number, last_page: Math.ceil(all.length / PAGE_SIZE) || 1, total: all.length },
    });
  }

  #player(form: URLSearchParams): object {
    const streamer = this.stage.byId(form.get("bid") ?? "");
    if (!streamer?.live || this.isCalledFromEu) return { RESULT: 0 };
    const { live, mature } = streamer;
    const room = this.#roomOf(streamer);
    if (form.get("type") !== "aid") return player(streamer, live, room, this.cdn);
    const isOpen = !mature && !room.hasPassword && live.kind !== "members-only";
    return isOpen && form.get("bno") === live.id ? { RESULT: 1, AID: TICKET } : { RESULT: 0 };
  }

  #assign(query: URLSearchParams): object {
    const [, id = ""] = /^(\d+)-common-master-hls$/.exec(query.get("broad_key") ?? "") ?? [];
    const wanted = this.cdn.replace(/.*(gs_cdn|lg_cdn).*/, "$1_pc_web");
    if (!this.stage.video(id) || query.get("return_type") !== wanted) return { result: "0" };
    return { result: "1", view_url: `https://${CDN_HOST}/${id}/auth_master_playlist.m3u8` };
  }

  #video(titleNo: string): object {
    const [streamer, video] = this.stage.video(stagedIdOf(titleNo)) ?? [];
    if (!streamer || video?.endedAt === undefined) return { result: -1, data: { code: -6221 } };
    return video.unlisted
      ? { result: -1, data: { code: -6205 } }
      : { result: 1, data: { ...videoView(streamer, video), ...this.videoOverrides } };
  }
}
