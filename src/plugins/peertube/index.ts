import { createRateLimitHeaderParser, createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { classifyError } from "./api.js";
import { listing, matchers } from "./matchers.js";
import * as methods from "./methods.js";

export const peertube = PlatformPlugin.create(
  {
    name: "peertube",
    ...listing,
    matchers,
    metadata: {
      description: "Lives and videos on the PeerTube instances that the operator lists.",
      urls: ["the instances in PEERTUBE_HOSTS"],
      type: "live, vod",
      notes:
        "Official: every call goes to PeerTube's documented API. Inferred: a live starts at its `publishedAt`, and the replay of a permanent live is the video whose name ends in that time. Watch a channel, or an account for all of its channels; watching both gives two cards. A channel is asked at its home instance, which must be listed; a video from an unlisted instance gets its card from the listed one that shows it. Unlisted lives are not announced. A playlist on another host, such as object storage, is returned unread as the one stream `live`.",
    },
    watching: { intervalSeconds: 30 },
    unsupported: {
      listClips: "PeerTube has no clips.",
      search: "Each PeerTube instance has a search of its own, and Onair does not ask them all.",
    },
    // This is an instance's default. Its headers tell of another.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({
        platform: "peertube",
        global: { requests: 50, perMs: 10_000 },
        parseHeaders: createRateLimitHeaderParser({
          limit: "X-RateLimit-Limit",
          remaining: "X-RateLimit-Remaining",
          reset: "X-RateLimit-Reset",
        }),
      }),
    classifyError,
    maxResponseBytes: 2 * 1024 * 1024,
  },
  { ...methods },
);
