import type { Clock } from "../../sdk/index.js";
import { htmlReply } from "./html.js";
import { masterPlaylist } from "./playlists.js";
import { Stage, type Streamer } from "./stage.js";
import type { PlatformStandIn, StandInServices } from "./stand-in.js";

const SERVERS = 12;
const ZONE_MS = 3_600_000;

/** What one owner has set up differently. */
export interface ServerSettings {
  clockAheadMs?: number;
  hidesViewers?: boolean;
  /** The encoder has connected, but no picture is out yet. */
  isConnecting?: boolean;
}

/** Owncast servers. One server is one channel, so each staged streamer gets the next host, which is their id. */
export class OwncastStandIn implements PlatformStandIn {
  readonly hosts = Array.from({ length: SERVERS }, (_, index) => `live${index + 1}.owncast.example`);
  readonly credentials = { OWNCAST_HOSTS: this.hosts.join(",") };
  readonly stage: Stage;
  /** By host. */
  readonly settings = new Map<string, ServerSettings>();
  readonly #clock: Clock;

  constructor({ clock }: StandInServices) {
    const free = this.hosts.values();
    this.#clock = clock;
    this.stage = new Stage(clock, {
      channel: () => {
        const { value } = free.next();
        if (!value) throw new Error(`There are only ${SERVERS} Owncast servers`);
        return value;
      },
      video: String,
    });
  }

  handle(request: Request): Response {
    const { hostname, pathname } = new URL(request.url);
    const streamer = this.stage.byId(hostname);
    // This is the proxy in front of a server that is switched off, or no more.
    if (!streamer) return new Response("404 page not found\n", { status: 404 });
    const settings = this.settings.get(hostname) ?? {};
    if (pathname === "/api/status") return Response.json(this.#status(streamer, settings));
    if (pathname === "/api/config") return Response.json(config(streamer, settings));
    // Offline it plays a placeholder clip.
    if (pathname === "/hls/stream.m3u8") return masterPlaylist([720, 360]);
    return htmlReply("<title>Owncast</title>");
  }

  /** Owncast has no limit. This is a proxy's. */
  rateLimited(): Response {
    return new Response("<h1>429 Too Many Requests</h1>", { status: 429 });
  }

  channelUrl({ id }: Streamer): string {
    return `https://${id}/`;
  }

  videoUrl(streamer: Streamer): string {
    return `${this.channelUrl(streamer)}embed/video`;
  }

  #status(
    { live, videos: [last] }: Streamer,
    { clockAheadMs = 0, hidesViewers, isConnecting }: ServerSettings,
  ): object {
    const stamp = (time: number | undefined, digits = ""): string | null =>
      time === undefined
        ? null
        : new Date(time + clockAheadMs + ZONE_MS).toISOString().replace("Z", `${digits}+01:00`);
    return {
      serverTime: stamp(this.#clock.now(), "456789"),
      lastConnectTime: stamp(isConnecting ? this.#clock.now() : live?.startedAt),
      lastDisconnectTime: stamp(live || isConnecting ? undefined : last?.endedAt),
      versionNumber: "0.2.3",
      streamTitle: (live ?? last)?.title ?? "",
      viewerCount: (!hidesViewers && live?.viewers) || undefined,
      online: live !== undefined,
    };
  }
}

function config({ name, mature, live }: Streamer, { hidesViewers = false }: ServerSettings): object {
  return {
    name,
    summary: `The streams of ${name}`,
    logo: "/logo",
    tags: null,
    socialHandles: null,
    nsfw: mature,
    hideViewerCount: hidesViewers,
    streamTitle: live?.title || undefined,
    extraPageContent: "<h1>Welcome</h1><p>Be kind in the chat.</p>",
    offlineMessage: "",
    federation: { enabled: false },
  };
}
