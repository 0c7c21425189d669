import type { Matcher } from "../../sdk/index.js";

export const sites: readonly string[] = ["picarto.tv"];

const SITE_PAGES = new Set([
  "about",
  "commissions",
  "communities",
  "explore",
  "following",
  "help",
  "login",
  "password",
  "privacy",
  "register",
  "search",
  "settings",
  "shop",
  "signup",
  "streampopout",
  "subscriptions",
  "terms",
  "videopopout",
  "videos",
]);

export const matchers: readonly Matcher[] = [
  {
    // Old links carry a file name in place of the number.
    name: "video-popout",
    type: "content",
    pattern: /^https?:\/\/(?:www\.|m\.)?picarto\.tv\/videopopout\/(?<id>[\w.+%-]{1,200})\/?(?:[?#]|$)/i,
  },
  {
    name: "video",
    type: "content",
    pattern:
      /^https?:\/\/(?:www\.|m\.)?picarto\.tv\/(?<channel>\w{1,64})\/(?:profile\/)?videos\/(?<id>\d{1,16})\/?(?:[?#]|$)/i,
  },
  {
    name: "stream-popout",
    type: "channel",
    pattern: /^https?:\/\/(?:www\.|m\.)?picarto\.tv\/streampopout\/(?<id>\w{1,64})\/public\/?(?:[?#]|$)/i,
  },
  {
    name: "channel",
    pattern: /^https?:\/\/(?:www\.|m\.)?picarto\.tv\/(?<id>\w{1,64})(?:\/profile)?\/?(?:[?#]|$)/i,
    resolve: ({ id }) => (id && !SITE_PAGES.has(id.toLowerCase()) ? { type: "channel", id } : null),
  },
];
