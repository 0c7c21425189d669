import { createTokenBucketStrategy, PlatformPlugin, TokenManager } from "../../sdk/index.js";
import { API_URL, PLATFORM } from "./addresses.js";
import { twitcastingArguments } from "./arguments.js";
import { classifyError, parseRateLimit } from "./errors.js";
import { matchers, sites } from "./matchers.js";
import * as methods from "./methods.js";
import { receiveWebhook } from "./push/receiver.js";
import { startPush } from "./push/session.js";
import { getStreams } from "./streams.js";

export const twitcasting = PlatformPlugin.create(
  {
    name: PLATFORM,
    baseUrl: API_URL,
    hosts: ["twitcasting.tv"],
    unofficial: {
      urls: ["twitcasting.tv"],
      terms:
        "TwitCasting has not documented its player's route, which only playable streams use. What its terms say of that route has not been checked.",
    },
    matchers,
    arguments: twitcastingArguments,
    metadata: {
      description: "Live streams and their recordings on TwitCasting, a Japanese service.",
      urls: sites,
      type: "live, vod",
      notes:
        "Each check of a channel takes one of 60 calls a minute, so many channels are checked less often. Streams behind a password or a ticket count as members-only. Group-only streams cannot be seen.",
    },
    appearance: { label: "TwitCasting", colour: 0x0077ff },
    watching: {
      channelUrlPrefix: "https://twitcasting.tv/",
      intervalSeconds: 15,
      kinds: ["live", "members-only"],
      push: "webhook",
    },
    sampleUrl: "https://twitcasting.tv/twitcasting_jp",
    capabilities: { authModel: "basic" },
    unsupported: { listClips: "TwitCasting's API does not list clips." },
    rateLimitStrategy: () =>
      createTokenBucketStrategy({
        platform: PLATFORM,
        global: { requests: 60, perMs: 60_000 },
        parseHeaders: parseRateLimit,
      }),
    tokenManager: ({ options }) =>
      TokenManager.static(
        `Basic ${Buffer.from(`${options.clientId}:${options.clientSecret}`).toString("base64")}`,
      ),
    headers: { "X-Api-Version": "2.0", Accept: "application/json" },
    classifyError,
  },
  { ...methods, getStreams, startPush, receiveWebhook },
);
