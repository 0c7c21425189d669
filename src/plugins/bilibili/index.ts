import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { SITE_HEADERS } from "./addresses.js";
import { classifyError } from "./errors.js";
import { matchers, sites } from "./matchers.js";
import * as methods from "./methods.js";
import { getStreams } from "./streams.js";

const NO_RECORDINGS = "Bilibili Live has no public list of a room's past streams.";

export const bilibili = PlatformPlugin.create(
  {
    name: "bilibili",
    baseUrl: "https://api.live.bilibili.com",
    hosts: ["b23.tv"],
    unofficial: {
      urls: ["api.live.bilibili.com", "b23.tv"],
      terms:
        "Every request goes to the website's own routes. Bilibili's terms have not been checked for whether they allow that. In January 2026 a community reference to such routes closed after a letter from Bilibili's lawyers.",
    },
    matchers,
    metadata: {
      description: "Live rooms on Bilibili, the Chinese video site.",
      urls: sites,
      type: "live",
      notes:
        "Reads the website's own routes, as there is no official API. A loop of old uploads is not live, the audience figure is a popularity score, and guests get at most 720p.",
    },
    appearance: { label: "Bilibili", colour: 0x00a1d6 },
    watching: { intervalSeconds: 20 },
    sampleUrl: "https://live.bilibili.com/6",
    unsupported: {
      listArchives: NO_RECORDINGS,
      resolveArchive: NO_RECORDINGS,
      listClips: "Bilibili Live has no public list of clips.",
      search: "Bilibili's search is behind a bot check.",
    },
    batchSizes: { broadcasts: 100, channels: 100 },
    concurrency: 2,
    // No limit is published, and the firewall blocks an address that asks too often.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: "bilibili", global: { requests: 20, perMs: 10_000 } }),
    headers: SITE_HEADERS,
    classifyError,
  },
  { ...methods, getStreams },
);
