import { createRateLimitHeaderParser, createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { HELIX_LIMIT } from "./api.js";
import { twitchArguments } from "./arguments.js";
import { createTokenManager } from "./auth.js";
import { classifyError } from "./errors.js";
import { GRAPHQL_URL } from "./graphql.js";
import * as keyless from "./keyless/methods.js";
import { collectionMatchers, isNumericId, matchers, sites } from "./matchers.js";
import * as channels from "./methods/channels.js";
import * as collections from "./methods/collections.js";
import * as content from "./methods/content.js";
import { listSchedule } from "./methods/schedule.js";
import { search } from "./methods/search.js";
import { startPush } from "./push/session.js";
import { getStreams } from "./streams.js";

export const twitch = PlatformPlugin.create(
  {
    name: "twitch",
    baseUrl: "https://api.twitch.tv/helix",
    hosts: ["gql.twitch.tv", "usher.ttvnw.net"],
    unofficial: {
      urls: ["gql.twitch.tv", "usher.ttvnw.net"],
      terms:
        "Twitch's Developer Services Agreement (section XI.I) allows only documented interfaces unless Twitch agrees in writing. The site's terms forbid automated access. Playable streams use the website's own routes, and so do links while no key is set.",
      risksKey: true,
    },
    keyless: { url: GRAPHQL_URL, methods: { ...keyless } },
    matchers,
    arguments: twitchArguments,
    metadata: {
      description: "Live streams, recordings and clips on Twitch.",
      urls: sites,
      type: "live, vod",
      account: "A free Twitch application. Links and playable streams need none.",
      notes:
        "Search finds live channels by the start of their name. A channel counts as adult while it carries the Sexual Themes label. Without a key only the labels of a stream, video or clip are known, not those of an offline channel.",
    },
    appearance: { label: "Twitch", colour: 0x9146ff },
    watching: {
      channelUrlPrefix: "https://www.twitch.tv/",
      kinds: ["live", "reminder", "clip"],
      intervalSeconds: 30,
      listingLagSeconds: 60,
      retentionHours: 24,
      marksAdultOnChannel: true,
      collections: collectionMatchers,
      push: "socket",
    },
    sampleUrl: "https://www.twitch.tv/twitch",
    capabilities: { authModel: "oauth2" },
    batchSizes: { broadcasts: HELIX_LIMIT, contents: HELIX_LIMIT, channels: HELIX_LIMIT, clips: HELIX_LIMIT },
    isBatchableLink: ({ id }) => !isNumericId(id),
    // A sweep of 5,000 channels takes one round trip.
    concurrency: 50,
    rateLimitStrategy: ({ platform }) =>
      createTokenBucketStrategy({
        platform,
        global: { requests: 800, perMs: 60_000 },
        refill: "steady",
        parseHeaders: createRateLimitHeaderParser({
          limit: "Ratelimit-Limit",
          remaining: "Ratelimit-Remaining",
          reset: "Ratelimit-Reset",
        }),
      }),
    tokenManager: createTokenManager,
    headers: ({ options }) => ({ "Client-Id": options.clientId }),
    classifyError,
  },
  { ...channels, ...content, ...collections, listSchedule, search, getStreams, startPush },
);
