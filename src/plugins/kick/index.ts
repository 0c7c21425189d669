import { createTokenBucketStrategy, PlatformPlugin, TokenManager } from "../../sdk/index.js";
import { kickArguments } from "./arguments.js";
import { classifyError } from "./errors.js";
import { matchers, sites } from "./matchers.js";
import * as channels from "./methods/channels.js";
import * as content from "./methods/content.js";
import { receiveWebhook } from "./push/receiver.js";
import { startPush } from "./push/session.js";
import { getStreams } from "./streams.js";

export const kick = PlatformPlugin.create(
  {
    name: "kick",
    baseUrl: "https://api.kick.com/public/v1",
    hosts: ["kick.com", "*.kick.com", "*.live-video.net"],
    unofficial: {
      urls: ["kick.com", "www.kick.com", "web.kick.com", "stream.kick.com", "*.live-video.net"],
      terms:
        "Kick's developer terms (sections 10.1 and 8.2) forbid undocumented routes without written permission, and let Kick revoke an app's keys. Recordings, clips and playable streams have no other source.",
      risksKey: true,
    },
    matchers,
    arguments: kickArguments,
    metadata: {
      description: "Live streams, recordings and clips on Kick.",
      urls: sites,
      type: "live, vod",
      account: "A free Kick app, which takes an account with two-factor sign-in. Playable streams need none.",
      notes:
        "Recordings, clips and playable streams come from Kick's website, which may answer with a bot check. A summary links its recording only with `UNOFFICIAL_ROUTES=always`, and the channel otherwise. Give each deployment its own app, since webhooks belong to the app.",
    },
    appearance: { label: "Kick", colour: 0x53fc18 },
    watching: {
      channelUrlPrefix: "https://kick.com/",
      intervalSeconds: 30,
      listingLagSeconds: 20,
      retentionHours: 24,
      push: "webhook",
    },
    sampleUrl: "https://kick.com/kick",
    capabilities: { authModel: "oauth2" },
    unsupported: { search: "Kick's API has no search for channels or streams." },
    // `/channels` takes 50 ids, but has returned wrong data beyond 25.
    batchSizes: { broadcasts: 100, channels: 25 },
    rateLimitStrategy: ({ platform, options }) =>
      createTokenBucketStrategy({ platform, global: { requests: options.requestsPerMinute, perMs: 60_000 } }),
    tokenManager: ({ platform, options: { clientId, clientSecret }, fetch, clock, logger }) =>
      TokenManager.oauth2({
        platform,
        tokenUrl: "https://id.kick.com/oauth/token",
        clientId,
        clientSecret,
        fetch,
        clock,
        logger,
      }),
    classifyError,
  },
  { ...channels, ...content, getStreams, startPush, receiveWebhook },
);
