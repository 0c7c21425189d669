import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { matchers, sites } from "./matchers.js";
import * as archives from "./methods/archives.js";
import * as live from "./methods/live.js";

export const niconico = PlatformPlugin.create(
  {
    name: "niconico",
    baseUrl: "https://live.nicovideo.jp",
    hosts: ["ch.nicovideo.jp", "sp.ch.nicovideo.jp"],
    unofficial: {
      urls: ["*.nicovideo.jp"],
      terms:
        "Every request goes to the website's own pages and routes. Niconico's terms have not been checked for whether they allow that.",
    },
    matchers,
    metadata: {
      description: "Programmes of users and channels on Niconico Live, the Japanese streaming site.",
      urls: sites,
      type: "live, vod",
      notes:
        "Reads the website's own pages, one streamer at a time. The audience figure counts visits, and a paid programme without a free opening counts as members-only. Link a channel by its ch number; a user is found once they have broadcast.",
    },
    appearance: { label: "Niconico", colour: 0x252525 },
    watching: {
      intervalSeconds: 30,
      kinds: ["live", "members-only"],
    },
    sampleUrl: "https://live.nicovideo.jp/watch/ch2646436",
    unsupported: {
      listClips: "Niconico Live has no public list of clips.",
      search: "Onair cannot search Niconico Live; use a programme's or a streamer's link.",
      getStreams: "Niconico has no public playlist: its programmes play only on the watch page.",
    },
    concurrency: 3,
    // No limit is published, and every streamer costs a request of their own.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: "niconico", global: { requests: 30, perMs: 10_000 } }),
  },
  { ...live, ...archives },
);
