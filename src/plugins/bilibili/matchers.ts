import type { Matcher } from "../../sdk/index.js";

export const sites: readonly string[] = ["live.bilibili.com", "space.bilibili.com", "b23.tv"];

export const matchers: readonly Matcher[] = [
  {
    name: "room",
    type: "channel",
    pattern: /^https?:\/\/live\.bilibili\.com\/(?:blanc\/|h5\/)?(?<id>\d{1,16})\/?(?:[?#]|$)/i,
  },
  {
    name: "profile",
    type: "channel",
    pattern: /^https?:\/\/(?:space\.bilibili\.com|m\.bilibili\.com\/space)\/(?<id>\d{1,16})(?:[/?#]|$)/i,
  },
  {
    // Only a request can tell where it leads. A video's own number as the code is known not to be a room.
    name: "short",
    type: "channel",
    pattern: /^https?:\/\/b23\.tv\/(?!BV\w{10}|(?:av|ep|ss)\d+\b)(?<id>[a-z0-9]{1,32})\/?(?:[?#]|$)/i,
  },
];
