import type { Matcher } from "../../sdk/index.js";

export const sites: readonly string[] = ["chzzk.naver.com"];

export const matchers: readonly Matcher[] = [
  {
    // `/live/` names the channel, not one broadcast.
    name: "channel",
    pattern:
      /^https?:\/\/(?:m\.)?chzzk\.naver\.com\/(?:live\/)?(?<id>[\da-f]{32})(?:\/(?:about|clips|community|videos))?\/?(?:[?#]|$)/i,
    resolve: ({ id }) => (id ? { type: "channel", id: id.toLowerCase() } : null),
  },
  {
    name: "video",
    type: "content",
    pattern: /^https?:\/\/(?:m\.)?chzzk\.naver\.com\/video\/(?<id>\d{1,16})\/?(?:[?#]|$)/i,
  },
  {
    name: "clip",
    type: "content",
    pattern: /^https?:\/\/(?:m\.)?chzzk\.naver\.com\/(?:clips|embed\/clip)\/(?<id>[\w-]{1,64})\/?(?:[?#]|$)/i,
  },
];
