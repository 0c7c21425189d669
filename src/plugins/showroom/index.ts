import { createTokenBucketStrategy, PlatformPlugin, UnavailableError } from "../../sdk/index.js";
import { matchers } from "./matchers.js";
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
        "Nothing is official: every request goes to the website's own routes. SHOWROOM's terms have not been checked for whether they allow that.",
    },
    matchers,
    metadata: {
      description: "Live rooms on SHOWROOM, a Japanese service known for idols and voice actors.",
      urls: ["showroom-live.com"],
      type: "live",
      notes:
        "Rooms are checked one at a time, so beyond about 40 each is checked less often, and a live room takes a second call. The audience figure counts visits, and the picture is the room's cover. Inferred: a broadcast has no title, so its caption stands in, or else the room's name; a broadcast in a paid room counts as members-only.",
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
    // An unknown room is a 404 in JSON. A page in its place says nothing of the room.
    classifyError: ({ status, data, request }) =>
      status === 404 && typeof data === "string" && request.path.startsWith("/room/")
        ? new UnavailableError("showroom", `the route ${request.path} is gone`)
        : undefined,
  },
  methods,
);
