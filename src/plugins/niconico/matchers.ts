import type { Matcher } from "../../sdk/index.js";

export const sites: readonly string[] = [
  "live.nicovideo.jp",
  "www.nicovideo.jp/user",
  "ch.nicovideo.jp",
  "nico.ms",
];

/** Pages of ch.nicovideo.jp that are not a channel's name. */
const SITE_PAGES = new Set(["channel", "info", "login", "my", "portal", "search", "start", "static"]);

export const matchers: readonly Matcher[] = [
  {
    name: "programme",
    type: "content",
    pattern:
      /^https?:\/\/(?:(?:sp\.)?live2?\.nicovideo\.jp\/(?:watch|gate)|(?:sp\.)?ch\.nicovideo\.jp\/[\w-]{1,64}\/live|nico\.ms)\/(?<id>lv\d{1,16})\/?(?:[?#]|$)/i,
  },
  {
    name: "user",
    type: "channel",
    pattern:
      /^https?:\/\/(?:(?:sp\.)?live2?\.nicovideo\.jp\/watch|(?:www\.|sp\.)?nicovideo\.jp|nico\.ms)\/user\/(?<id>\d{1,16})(?:\/live_programs)?\/?(?:[?#]|$)/i,
  },
  {
    name: "channel",
    type: "channel",
    pattern:
      /^https?:\/\/(?:(?:sp\.)?live2?\.nicovideo\.jp\/watch|(?:sp\.)?ch\.nicovideo\.jp(?:\/channel)?|nico\.ms)\/(?<id>ch\d{1,16})(?:\/live|\/video)?\/?(?:[?#]|$)/i,
  },
  {
    name: "channel-name",
    pattern: /^https?:\/\/(?:sp\.)?ch\.nicovideo\.jp\/(?<id>[\w-]{1,64})(?:\/live|\/video)?\/?(?:[?#]|$)/i,
    resolve: ({ id }) => (id && !SITE_PAGES.has(id.toLowerCase()) ? { type: "channel", id } : null),
  },
];
