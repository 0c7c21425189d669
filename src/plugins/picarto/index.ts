import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { matchers, sites } from "./matchers.js";
import * as archives from "./methods/archives.js";
import * as live from "./methods/live.js";
import { getStreams } from "./streams.js";

export const picarto = PlatformPlugin.create(
  {
    name: "picarto",
    baseUrl: "https://api.picarto.tv/api/v1",
    hosts: ["*.picarto.tv"],
    unofficial: {
      urls: ["ptvintern.picarto.tv"],
      terms:
        "Only playable live streams and links to recordings use the website's own server; the rest uses the public API. Picarto's terms have not been checked for whether they allow that.",
    },
    matchers,
    metadata: {
      description: "Live drawing and other creative streams on Picarto.",
      urls: sites,
      type: "live, vod",
      notes:
        "One request checks every channel. Picarto gives no start time, so a stream counts from when it was first seen. Search covers live streams only.",
    },
    appearance: { label: "Picarto", colour: 0x1da456 },
    // Replies are cached for a minute, so asking more often gains nothing.
    watching: { channelUrlPrefix: "https://picarto.tv/", intervalSeconds: 60, listingLagSeconds: 60 },
    sampleUrl: "https://picarto.tv/Picarto",
    unsupported: { listClips: "Picarto's API has no clips." },
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: "picarto", global: { requests: 30, perMs: 10_000 } }),
  },
  { ...live, ...archives, getStreams },
);
