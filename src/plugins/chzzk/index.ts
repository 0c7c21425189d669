import { createTokenBucketStrategy, PlatformPlugin } from "../../sdk/index.js";
import { classifyError } from "./errors.js";
import { matchers, sites } from "./matchers.js";
import * as methods from "./methods.js";
import { getStreams } from "./streams.js";

const PLAYBACK_HOSTS = ["apis.naver.com", "*.akamaized.net", "*.pstatic.net", "*.navercdn.com"];

export const chzzk = PlatformPlugin.create(
  {
    name: "chzzk",
    baseUrl: "https://api.chzzk.naver.com/service",
    hosts: PLAYBACK_HOSTS,
    unofficial: {
      urls: ["api.chzzk.naver.com", ...PLAYBACK_HOSTS],
      terms:
        "Nothing is official: CHZZK's published API cannot say whether a given channel is live, so every request goes to the website's own routes. Naver's terms have not been checked for whether they allow that.",
    },
    matchers,
    metadata: {
      description: "Live streams, recordings and clips on CHZZK, Naver's Korean streaming service.",
      urls: sites,
      type: "live, vod",
      notes:
        "Channels are checked one at a time, so beyond about 40 each is checked less often. Adult streams, and Korea-only ones seen from abroad, are announced but cannot be played. A long broadcast is recorded in parts, and its summary links one. A recording that is not yet encoded may play only where the player adds the playlist's token to each segment. Inferred: a stream that has a paid product counts as members-only; links to a channel's `about` and `clips` tabs; a recording belongs to the broadcast with the same start; in a list, a recording's start is its publication less its length.",
    },
    appearance: { label: "CHZZK", colour: 0x00ffa3 },
    watching: { intervalSeconds: 30, kinds: ["live", "members-only"] },
    sampleUrl: "https://chzzk.naver.com/75cbf189b3bb8f9f687d2aca0d0a382b",
    unsupported: {
      listClips: "Onair cannot list a CHZZK channel's clips; use a clip's link.",
      search: "Onair cannot search CHZZK; use a channel's link.",
    },
    // No limit is published.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({ platform: "chzzk", global: { requests: 20, perMs: 10_000 } }),
    classifyError,
  },
  { ...methods, getStreams },
);
