import { createQuotaBudgetStrategy, PlatformPlugin } from "../../sdk/index.js";
import { API_URL, CONSENT_HOST, PLATFORM } from "./addresses.js";
import { fetchChannels, MAX_PER_CALL } from "./api.js";
import { youtubeArguments } from "./arguments.js";
import { CATEGORIES } from "./categories.js";
import { classifyError, SEARCHES_PER_DAY } from "./errors.js";
import { readFeed, readFeedDetails } from "./feed.js";
import { matchers, sites } from "./matchers.js";
import * as methods from "./methods.js";
import { receiveWebhook } from "./push/receiver.js";
import { startPush } from "./push/session.js";
import { getStreams } from "./streams.js";

export const youtube = PlatformPlugin.create(
  {
    name: PLATFORM,
    baseUrl: API_URL,
    hosts: ["www.youtube.com", CONSENT_HOST, "pubsubhubbub.appspot.com", "*.googlevideo.com"],
    unofficial: {
      urls: [
        ...["@", "c/", "user/", "channel/", "youtubei/", "feeds/videos.xml?playlist_id="].map(
          (path) => `www.youtube.com/${path}`,
        ),
        CONSENT_HOST,
        "*.googlevideo.com",
      ],
      terms:
        "YouTube's API policies forbid reading its pages and calling undocumented APIs, and Google may revoke the key for it. A link with a custom name (youtube.com/c/name or youtube.com/name) reads a page, playable streams use pages and the player, and the members-only feed is undocumented. Watching by @handle or channel id uses none of these.",
      risksKey: true,
    },
    matchers,
    arguments: youtubeArguments,
    metadata: {
      description: "Live streams, premieres and videos on YouTube.",
      urls: sites,
      type: "live, vod",
      notes:
        "An unscheduled stream is found as soon as spare quota, WebSub or the 15-minute feed shows it. A waiting room that is behind 50 newer videos when its channel is first watched may stay hidden. Shorts and old streams are read through the official API from playlists whose ids (UUSH, UULV) YouTube does not document. Search is limited to 100 calls a day.",
    },
    appearance: { label: "YouTube", colour: 0xff0000, nativePlayer: true },
    watching: {
      channelUrlPrefix: "https://www.youtube.com/@",
      intervalSeconds: 15,
      feedIntervalSeconds: 900,
      kinds: ["live", "premiere", "members-only", "upload", "video", "short", "reminder"],
      allowsPeakViewers: false,
      retentionHours: 30 * 24,
      categories: [...CATEGORIES.values()],
      push: "webhook",
    },
    sampleUrl: "https://www.youtube.com/@YouTube",
    capabilities: { authModel: "apiKey" },
    unsupported: { listClips: "YouTube's API does not list clips." },
    batchSizes: { contents: MAX_PER_CALL, channels: MAX_PER_CALL },
    concurrency: 8,
    rateLimitStrategy: ({ options }) =>
      createQuotaBudgetStrategy({
        platform: PLATFORM,
        dailyLimit: options.dailyQuota,
        costMap: { videos: 1, channels: 1, playlistItems: 1, search: 1 },
        separateLimits: { search: SEARCHES_PER_DAY },
      }),
    transformRequest: (request, { options }) => ({
      ...request,
      query: { ...request.query, key: options.apiKey },
    }),
    classifyError,
  },
  {
    ...methods,
    batchGetChannels: fetchChannels,
    getStreams,
    readFeed,
    readFeedDetails,
    startPush,
    receiveWebhook,
  },
);
