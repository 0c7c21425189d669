import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { classifyError } from "./api.js";
import { listing, matchers } from "./matchers.js";
import { getChannel, getStreams, listBroadcasts } from "./methods.js";

export const owncast = PlatformPlugin.create(
  {
    name: "owncast",
    ...listing,
    matchers,
    metadata: {
      description: "Self-hosted live streams on the Owncast servers that the operator lists.",
      urls: ["the servers in OWNCAST_HOSTS"],
      type: "live",
      notes:
        "Official: the server's own public routes, `/api/status` and `/api/config`, though Owncast does not promise that they stay as they are. Inferred: a broadcast is known by the time its encoder connected, corrected for the server's clock. A server that is switched off counts as unknown: its card ends when it answers again, or after an hour if it had already said that it was offline. There is no viewer count at zero or where the owner hides it. Asking for playable streams counts as one viewer.",
    },
    watching: { intervalSeconds: 30, categories: [] },
    unsupported: {
      getContent: "An Owncast server has one stream, and no page for anything else.",
      listArchives: "Owncast keeps no recordings.",
      resolveArchive: "Owncast keeps no recordings.",
      listClips: "Owncast has no clips.",
      search: "An Owncast server has one channel, so there is nothing to search.",
    },
    // Owncast has no limit of its own, but it often runs on a small machine.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: "owncast", global: { requests: 30, perMs: 10_000 } }),
    classifyError,
    maxResponseBytes: 2 * 1024 * 1024,
  },
  { getChannel, listBroadcasts, getStreams },
);
