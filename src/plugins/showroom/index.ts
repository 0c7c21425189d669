import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { classifyError } from "./api.js";
import { matchers, sites } from "./matchers.js";
import * as methods from "./methods.js";

const NO_RECORDINGS = "SHOWROOM has no known archive of past broadcasts.";

export const showroom = PlatformPlugin.create(
  {
    name: "showroom",
    baseUrl: "https://www.showroom-live.com/api",
    hosts: ["*.showroom-txlive.com"],
    unofficial: {
      urls: ["www.showroom-live.com", "*.showroom-txlive.com"],
      terms:
        "Nothing is official: every request goes to the website's own routes. SHOWROOM's terms are reported to forbid analysing the service (Article 10); they have not been checked.",
    },
    matchers,
    metadata: {
      description: "Live rooms on SHOWROOM, a Japanese service known for idols and voice actors.",
      urls: sites,
      type: "live",
      notes:
        "Rooms are checked one at a time, so beyond about 40 each is checked less often, and a live room takes a second call. The audience figure counts visits, and the picture is the room's cover. Inferred: a broadcast has no title, so its caption stands in, or else the room's name; a paid stream counts as members-only. A room may refuse guests during one. It is then read from the list of all live rooms, and gets no card if that leaves it out.",
    },
    appearance: { label: "SHOWROOM", colour: 0xf72773 },
    watching: { intervalSeconds: 30, kinds: ["live", "members-only"] },
    sampleUrl: "https://www.showroom-live.com/r/48_Seina_Fukuoka",
    unsupported: {
      getContent: "A SHOWROOM broadcast has no link but its room's.",
      listArchives: NO_RECORDINGS,
      resolveArchive: NO_RECORDINGS,
      listClips: "SHOWROOM has no public list of clips.",
      search: "Onair cannot search SHOWROOM; use a room's link.",
    },
    // No limit is published.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: "showroom", global: { requests: 20, perMs: 10_000 } }),
    headers: { Referer: "https://www.showroom-live.com/" },
    classifyError,
  },
  methods,
);
