import type { Matcher, ResolvedUrl } from "../../sdk/index.js";
import { DOMAINS } from "./addresses.js";

export const sites: readonly string[] = DOMAINS;

const SITE_PAGES = new Set(["category", "directory", "live", "login", "search", "vod"]);

function channel({ id = "" }: { id?: string }): Omit<ResolvedUrl, "platform"> | null {
  return SITE_PAGES.has(id.toLowerCase()) ? null : { type: "channel", id: id.toLowerCase() };
}

/** A bare `sooplive.com/name` is left alone: it belonged to a separate service with its own accounts. */
export const matchers: readonly Matcher[] = [
  {
    // No route finds a broadcast by its number, so such a link stands for the channel.
    name: "player",
    pattern:
      /^https?:\/\/play(?:-origin)?\.(?:sooplive\.com|sooplive\.co\.kr|afreecatv\.com)\/(?<id>\w{1,64})(?:\/(?:\d{1,16}|null))?(?:\/embed)?\/?(?:[?#]|$)/i,
    resolve: channel,
  },
  {
    name: "station",
    pattern:
      /^https?:\/\/(?:www\.)?(?:sooplive\.com|sooplive\.co\.kr|afreecatv\.com)\/station\/(?<id>\w{1,64})(?:\/vods?(?:\/[a-z]{1,16})?)?\/?(?:[?#]|$)/i,
    resolve: channel,
  },
  {
    name: "old-station",
    pattern:
      /^https?:\/\/(?:ch\.sooplive\.com|ch\.sooplive\.co\.kr|bj\.afreecatv\.com)\/(?<id>\w{1,64})(?:\/vods?(?:\/[a-z]{1,16})?)?\/?(?:[?#]|$)/i,
    resolve: channel,
  },
  {
    name: "video",
    type: "content",
    pattern:
      /^https?:\/\/vod\.(?:sooplive\.com|sooplive\.co\.kr|afreecatv\.com)\/player\/(?:station\/)?(?<id>\d{1,16})(?:\/catch)?\/?(?:[?#]|$)/i,
  },
];
