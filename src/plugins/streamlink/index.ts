import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { NO_RECORDINGS, PLATFORM } from "./errors.js";
import { listing, matchers } from "./matchers.js";

/** Most bots leave the bridge off, and so never load the code that runs it. */
const methods = (): Promise<typeof import("./methods.js")> => import("./methods.js");

const ONLY_LIVE = "Streamlink says only what one link is playing now.";

export const streamlink = PlatformPlugin.create(
  {
    name: PLATFORM,
    // Streamlink makes every request. This address only lets UNOFFICIAL_ROUTES turn the plugin off.
    baseUrl: "https://streamlink.invalid",
    ...listing,
    unofficial: {
      urls: ["*"],
      terms:
        "Nothing here is official: Streamlink reads each site's pages and unpublished routes. Check the terms of each site that you list.",
    },
    matchers,
    metadata: {
      description:
        "Live streams on the other sites that the Streamlink program knows, such as TikTok and Huya.",
      urls: ["the sites in STREAMLINK_HOSTS"],
      type: "live",
      notes:
        "It needs the streamlink program. Being live is inferred from there being something to play, and a stream counts from when it was first seen. A card has no picture, avatar or audience, and on many sites no title. See [the Streamlink bridge](streamlink.md).",
    },
    watching: { intervalSeconds: 60, cannotConfirmChannels: true },
    unsupported: {
      getContent: NO_RECORDINGS,
      listArchives: ONLY_LIVE,
      resolveArchive: ONLY_LIVE,
      listClips: ONLY_LIVE,
      search: ONLY_LIVE,
    },
    // This holds for each site, so one that hangs leaves runs free for the others.
    concurrency: 2,
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: PLATFORM, global: { requests: 90, perMs: 60_000 } }),
    checkReady: async (rest) => (await methods()).checkReady(rest),
  },
  {
    getChannel: async (rest, id) => (await methods()).getChannel(rest, id),
    listBroadcasts: async (rest, id) => (await methods()).listBroadcasts(rest, id),
    getStreams: async (rest, link) => (await methods()).getStreams(rest, link),
  },
);
