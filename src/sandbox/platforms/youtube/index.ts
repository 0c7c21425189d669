import { Stage, type StagedVideo, type Streamer } from "../stage.js";
import type { PlatformStandIn, StandInServices } from "../stand-in.js";
import { API_KEY, DataApi } from "./data-api.js";
import { apiError } from "./errors.js";
import { Feeds } from "./feeds.js";
import { Hub } from "./hub.js";
import { Quota } from "./quota.js";
import { Site } from "./site.js";

const API_HOST = "www.googleapis.com";
const HUB_HOST = "pubsubhubbub.appspot.com";

export class YouTubeStandIn implements PlatformStandIn {
  readonly hosts = [API_HOST, HUB_HOST, ...Site.hosts];
  readonly credentials = { YOUTUBE_API_KEY: API_KEY };
  readonly stage: Stage;
  readonly quota: Quota;
  readonly api: DataApi;
  readonly feeds: Feeds;
  readonly hub: Hub;
  readonly site: Site;

  constructor(services: StandInServices) {
    const { clock } = services;
    this.stage = new Stage(clock, {
      channel: (serial) => `UC${String(serial).padStart(22, "x")}`,
      video: (serial) => `v${String(serial).padStart(10, "_")}`,
    });
    this.quota = new Quota(clock);
    this.api = new DataApi(this.stage, this.quota);
    this.feeds = new Feeds(this.stage, clock);
    this.hub = new Hub(this.stage, services);
    this.site = new Site(this.stage);
  }

  handle(request: Request): Response | Promise<Response> {
    const url = new URL(request.url);
    if (url.hostname === API_HOST) return this.api.handle(url);
    if (url.hostname === HUB_HOST) return this.hub.handle(request);
    if (url.pathname === "/feeds/videos.xml") return this.feeds.handle(url);
    return this.site.handle(request, url);
  }

  rateLimited(): Response {
    return apiError(403, "rateLimitExceeded", "Too many requests in a short time.");
  }

  channelUrl({ handle }: Streamer): string {
    return `https://www.youtube.com/@${encodeURIComponent(handle)}`;
  }

  videoUrl(_streamer: Streamer, { id }: StagedVideo): string {
    return `https://www.youtube.com/watch?v=${id}`;
  }
}
