import { htmlReply } from "../html.js";
import { masterPlaylist } from "../playlists.js";
import { Stage, type Streamer } from "../stage.js";
import type { PlatformStandIn, StandInServices } from "../stand-in.js";
import {
  CDN_HOST,
  caption,
  liveList,
  paidRoom,
  profile,
  status,
  streamingUrls,
  unknownRoom,
} from "./wire.js";

/** SHOWROOM's website routes. A staged title is the caption, and the kind `members-only` is a paid stream. */
export class ShowroomStandIn implements PlatformStandIn {
  readonly hosts = ["www.showroom-live.com", CDN_HOST];
  readonly credentials = {};
  readonly stage: Stage;
  /** The HTTP status of the page that a paid stream has in place of its playlist. */
  restrictedStatus: 200 | 403 | 404 = 403;
  /** The HTTP status with which a room's routes refuse a guest during a paid stream. Without one they answer. */
  paidStatus: number | undefined = 404;
  /** The ids of the rooms that refuse a guest even while offline, and that the list of live rooms leaves out. */
  readonly hiddenRooms = new Set<string>();
  /** Paths that answer with a page of this HTTP status, as for a bot check or a retired route. */
  readonly brokenRoutes = new Map<string, number>();

  constructor({ clock }: StandInServices) {
    this.stage = new Stage(clock, {
      channel: (serial) => String(500_000 + serial),
      video: (serial) => String(23_000_000 + serial),
    });
  }

  handle(request: Request): Response {
    const { hostname, pathname, searchParams } = new URL(request.url);
    if (hostname === CDN_HOST) return this.#playlist(pathname);
    const broken = this.brokenRoutes.get(pathname);
    if (broken) return htmlReply("<title>SHOWROOM</title>", broken);

    const room = this.stage.byId(searchParams.get("room_id") ?? "");
    const about = (owner: Streamer | undefined, describe: (owner: Streamer) => object): Response => {
      if (!owner) return unknownRoom();
      const isClosed = owner.live?.kind === "members-only" || this.hiddenRooms.has(owner.id);
      return isClosed && this.paidStatus ? paidRoom(owner, this.paidStatus) : Response.json(describe(owner));
    };
    switch (pathname) {
      case "/room/is_live":
        return Response.json({ ok: room?.live ? 1 : 0 });
      case "/api/live/onlives":
        return Response.json(liveList(this.stage.streamers.filter(({ id }) => !this.hiddenRooms.has(id))));
      case "/api/room/status":
        return about(this.stage.byHandle(searchParams.get("room_url_key") ?? ""), status);
      case "/api/room/profile":
        return about(room, profile);
      case "/api/live/telop":
        return about(room, caption);
      case "/api/live/streaming_url":
        return about(room, (owner) => streamingUrls(owner, searchParams.get("abr_available") === "1"));
      default:
        return htmlReply("<title>Not found</title>", 404);
    }
  }

  rateLimited(): Response {
    return htmlReply("<title>Too many requests</title>", 429, { "Retry-After": "15" });
  }

  channelUrl({ handle }: Streamer): string {
    return `https://www.showroom-live.com/r/${handle}`;
  }

  /** A stream has no page but its room, whose share link carries a time. */
  videoUrl(streamer: Streamer): string {
    return `${this.channelUrl(streamer)}?t=1772362805`;
  }

  #playlist(pathname: string): Response {
    const [, id = "", variant] = /^\/live\/(\d+)_main_(\w+)\.m3u8$/.exec(pathname) ?? [];
    const live = this.stage.byId(id)?.live;
    if (!live) return new Response(null, { status: 404 });
    if (live.kind === "members-only") return htmlReply("<title>Restricted</title>", this.restrictedStatus);
    return variant === "abr" ? masterPlaylist([144, 360, 720]) : new Response("#EXTM3U\n#EXTINF:2,\n1.ts");
  }
}
