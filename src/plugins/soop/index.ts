import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { DOMAINS, STATION_API, STATION_HEADERS } from "./addresses.js";
import { classifyError } from "./errors.js";
import { matchers, sites } from "./matchers.js";
import * as methods from "./methods.js";
import { getStreams } from "./streams.js";

const hosts = DOMAINS.map((domain) => `*.${domain}`);

export const soop = PlatformPlugin.create(
  {
    name: "soop",
    baseUrl: STATION_API,
    hosts,
    unofficial: {
      urls: hosts,
      terms:
        "Nothing is official: every request goes to the website's own routes. SOOP's terms have not been checked for whether they allow that.",
    },
    matchers,
    metadata: {
      description: "Live streams and recordings on SOOP, the Korean service once named AfreecaTV.",
      urls: sites,
      type: "live, vod",
      notes:
        "Channels are checked one at a time, so beyond about 40 each is checked less often. Adult, password and subscriber streams are seen but cannot be played. An adult or subscriber stream's category is named from SOOP's directory; if that lacks it, category filters hold the stream back. From the EU, categories and playable live streams may be withheld, and watching is untested. From outside Korea, a stream of content licensed only for Korea is reported to look offline. Of a recording in several files only the first is playable. Inferred: password and subscriber streams count as members-only; a recording belongs to the broadcast whose number is in its picture's address, or else to the one with about the same start.",
    },
    appearance: { label: "SOOP", colour: 0x0182ff },
    watching: { intervalSeconds: 30, kinds: ["live", "members-only"] },
    sampleUrl: "https://www.sooplive.com/station/kirababy2",
    unsupported: {
      listClips: "Onair cannot list a SOOP channel's clips; a clip's link gets a video's card.",
      search: "Onair cannot search SOOP; use a channel's link.",
    },
    // No limit is published.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: "soop", global: { requests: 20, perMs: 10_000 } }),
    headers: STATION_HEADERS,
    classifyError,
  },
  { ...methods, getStreams },
);
