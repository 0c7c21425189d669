import { z } from "zod";
import { Stage, type StagedVideo, type Streamer } from "../stage.js";
import type { PlatformStandIn, StandInServices } from "../stand-in.js";
import {
  channel,
  detail,
  EDGE_HOST,
  graphVideo,
  isPrivate,
  MASTER_PLAYLIST,
  onlineItem,
  RECORDING_HOST,
  recordings,
} from "./wire.js";

const videoQuery = z.object({
  query: z.string().includes("video("),
  variables: z.object({ id: z.string() }),
});

const notFound = (text: string): Response => Response.json(text, { status: 404 });

/** Picarto's API and the routes of its player. A staged video of the kind `members-only` is a private stream. */
export class PicartoStandIn implements PlatformStandIn {
  readonly hosts = ["api.picarto.tv", "ptvintern.picarto.tv", EDGE_HOST, RECORDING_HOST];
  readonly credentials = {};
  readonly stage: Stage;
  /** Whether `/online` includes private streams. */
  listsPrivateStreams = false;
  /** Fields that replace the true ones in the public API's replies about the channel of that id. */
  readonly overrides = new Map<string, Record<string, unknown>>();
  readonly #online = new Set<Streamer>();

  constructor({ clock }: StandInServices) {
    this.stage = new Stage(clock, {
      channel: (serial) => String(500_000 + serial),
      video: (serial) => String(800_000 + serial),
    });
    this.stage.on("started", (streamer) => this.#online.add(streamer));
    this.stage.on("ended", (streamer) => this.#online.delete(streamer));
  }

  handle(request: Request): Response | Promise<Response> {
    const url = new URL(request.url);
    if (url.hostname === "api.picarto.tv") return this.#api(url);
    if (url.hostname === "ptvintern.picarto.tv") return this.#internal(url, request);
    const [, handle = ""] = /^\/stream\/hls\/golive\+(\w+)\/index\.m3u8$/.exec(url.pathname) ?? [];
    const isPlaying = url.hostname === RECORDING_HOST || this.stage.byHandle(handle)?.live;
    return isPlaying ? new Response(MASTER_PLAYLIST) : notFound("No such stream");
  }

  rateLimited(): Response {
    return new Response("error code: 1015", { status: 429, headers: { "Retry-After": "15" } });
  }

  channelUrl({ handle }: Streamer): string {
    return `https://picarto.tv/${handle}`;
  }

  /** A stream gets a page of its own only as a recording. */
  videoUrl(streamer: Streamer, video: StagedVideo): string {
    return `${this.channelUrl(streamer)}${video.endedAt === undefined ? "" : `/videos/${video.id}`}`;
  }

  #api({ pathname, searchParams }: URL): Response {
    if (pathname === "/api/v1/online") return this.#listOnline(searchParams.get("adult") === "true");
    const [, by, key = "", videos] =
      /^\/api\/v1\/channel\/(id|name)\/([^/]+)(\/videos)?$/.exec(pathname) ?? [];
    if (!by || (videos && by === "id")) return notFound("No such route");
    const streamer = by === "id" ? this.stage.byId(key) : this.stage.byHandle(key);
    if (!streamer) return notFound("Channel does not exist");
    if (videos) return Response.json(recordings(streamer));
    return Response.json({ ...channel(streamer), ...this.overrides.get(streamer.id) });
  }

  #listOnline(withAdult: boolean): Response {
    const items = [...this.#online]
      .filter((streamer) => withAdult || !streamer.mature)
      .filter((streamer) => this.listsPrivateStreams || !isPrivate(streamer))
      .map((streamer) => ({ ...onlineItem(streamer), ...this.overrides.get(streamer.id) }));
    return Response.json(items);
  }

  async #internal({ pathname }: URL, request: Request): Promise<Response> {
    const [, handle] = /^\/api\/channel\/detail\/([^/]+)$/.exec(pathname) ?? [];
    if (handle) {
      const streamer = this.stage.byHandle(handle);
      return Response.json(streamer ? detail(streamer) : { channel: null });
    }
    if (pathname !== "/ptvapi" || request.method !== "POST") return notFound("No such route");
    const query = videoQuery.safeParse(await request.json());
    if (!query.success) return Response.json({ errors: [{ message: "Syntax Error" }] }, { status: 400 });
    const found = this.stage.video(query.data.variables.id);
    return Response.json({ data: { video: found?.[1].endedAt ? graphVideo(...found) : null } });
  }
}
