import type { Clock } from "../../../sdk/index.js";
import { htmlReply } from "../html.js";
import { masterPlaylist } from "../playlists.js";
import { Stage, type StagedVideo, type Streamer } from "../stage.js";
import type { PlatformStandIn, StandInServices } from "../stand-in.js";
import {
  accountNameOf,
  addressOf,
  type ChannelSettings,
  details,
  entriesOf,
  listItem,
  owner,
  STORAGE_HOST,
  State,
  shortUuidOf,
  uuidOf,
} from "./wire.js";

const HOME = "tube.peertube.example";
const LISTED = [HOME, "films.peertube.example"];
const LIMIT = 50;
const WINDOW_MS = 10_000;

function problem(status: number, detail: string, extra: object = {}): Response {
  const headers = { "Content-Type": "application/problem+json; charset=utf-8" };
  return new Response(JSON.stringify({ type: "about:blank", status, detail, ...extra }), { status, headers });
}

/**
 * Three instances that follow each other, of which the operator lists two. A streamer lives on the first, unless
 * they are added with an id such as `films.peertube.example/c/moss_channel`. Sensitive videos are hidden by default.
 */
export class PeerTubeStandIn implements PlatformStandIn {
  readonly hosts = [...LISTED, "far.peertube.example", STORAGE_HOST];
  readonly credentials = { PEERTUBE_HOSTS: LISTED.join(",") };
  readonly stage: Stage;
  /** By the streamer's id. */
  readonly settings = new Map<string, ChannelSettings>();
  /** Whether an instance shows the videos of the others. */
  showsRemoteVideos = true;
  readonly #clock: Clock;
  readonly #windows = new Map<string, { calls: number; endsAt: number }>();

  constructor({ clock }: StandInServices) {
    this.#clock = clock;
    this.stage = new Stage(clock, { channel: (serial) => `${HOME}/c/user${serial}_channel`, video: String });
  }

  handle(request: Request): Response {
    const url = new URL(request.url);
    if (url.pathname.endsWith("/master.m3u8")) return masterPlaylist([720, 360]);
    if (!url.pathname.startsWith("/api/")) return htmlReply("<title>PeerTube</title>");
    const now = this.#clock.now();
    const last = this.#windows.get(url.host);
    const window = last && now < last.endsAt ? last : { calls: 0, endsAt: now + WINDOW_MS };
    this.#windows.set(url.host, window);
    const response = ++window.calls > LIMIT ? this.rateLimited() : this.#api(url);
    response.headers.set("X-Powered-By", "PeerTube");
    response.headers.set("X-RateLimit-Limit", String(LIMIT));
    response.headers.set("X-RateLimit-Remaining", String(Math.max(0, LIMIT - window.calls)));
    response.headers.set("X-RateLimit-Reset", String(Math.ceil(window.endsAt / 1000)));
    return response;
  }

  rateLimited(): Response {
    return new Response("Too many requests, please try again later.", {
      status: 429,
      headers: { "Retry-After": "10" },
    });
  }

  channelUrl({ id }: Streamer): string {
    return `https://${id}/videos`;
  }

  videoUrl(streamer: Streamer, video: StagedVideo): string {
    const entry = entriesOf(streamer, this.#settingsOf(streamer)).find(({ staged }) => staged === video);
    return `https://${addressOf(streamer).host}/w/${shortUuidOf(entry?.serial ?? Number(video.id))}`;
  }

  #settingsOf({ id }: Streamer): ChannelSettings {
    return this.settings.get(id) ?? {};
  }

  #api({ host, pathname, searchParams }: URL): Response {
    const [, route, key = "", videos] = /^\/api\/v1\/([\w-]+)\/([^/]+)(\/videos)?$/.exec(pathname) ?? [];
    if (route === "videos" && !videos) return this.#video(host, key);
    if (route !== "accounts" && route !== "video-channels") return problem(400, "Unknown route");
    const [name, home = host] = decodeURIComponent(key).split("@");
    if (route === "accounts" && name === "root")
      return Response.json(videos ? { total: 0, data: [] } : { name, displayName: name, host, avatars: [] });
    const streamer =
      route === "accounts"
        ? this.stage.streamers.find((each) => addressOf(each).host === home && accountNameOf(each) === name)
        : this.stage.byId(`${home}/c/${name}`);
    if (!streamer)
      return problem(404, route === "accounts" ? "Account not found" : "Video channel not found");
    if (videos) return this.#list(streamer, host, searchParams);
    return Response.json({ ...owner(streamer, route), description: null, followersCount: 87 });
  }

  #list(streamer: Streamer, host: string, query: URLSearchParams): Response {
    const [start, count] = [Number(query.get("start")), Number(query.get("count") ?? 15)];
    if (count > 100) return problem(400, "Incorrect request parameters: count");
    const settings = this.#settingsOf(streamer);
    const isHidden =
      settings.access || (streamer.mature && !["true", "both"].includes(query.get("nsfw") ?? ""));
    const listed = entriesOf(streamer, settings).filter(
      ({ state, isLive, staged }) =>
        state === State.published &&
        !staged.unlisted &&
        !isHidden &&
        (query.get("isLive") ?? String(isLive)) === String(isLive),
    );
    const data = listed.slice(start, start + count).map((entry) => listItem(streamer, entry, host, settings));
    return Response.json({ total: listed.length, data });
  }

  #video(host: string, key: string): Response {
    for (const streamer of this.stage.streamers) {
      const settings = this.#settingsOf(streamer);
      const entry = entriesOf(streamer, settings).find(({ serial }) =>
        [uuidOf(serial), shortUuidOf(serial)].includes(key),
      );
      if (!entry) continue;
      if (settings.access === "private") return problem(401, "Not authenticated");
      if (settings.access === "password")
        return problem(403, "This video needs a password", { code: "video_requires_password" });
      const home = addressOf(streamer).host;
      if (home === host || this.showsRemoteVideos)
        return Response.json(details(streamer, entry, host, settings));
      return problem(403, "The video is on an instance that this one does not follow", {
        code: "does_not_respect_follow_constraints",
        originUrl: `https://${home}/videos/watch/${uuidOf(entry.serial)}`,
      });
    }
    return problem(404, "Video not found");
  }
}
