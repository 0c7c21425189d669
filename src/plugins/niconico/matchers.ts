import type { Matcher } from "../../sdk/index.js";

export const matchers: readonly Matcher[] = [
  {
    name: "programme",
    type: "content",
    pattern:
      /^https?:\/\/(?:(?:sp\.)?live2?\.nicovideo\.jp\/(?:watch|gate)|nico\.ms)\/(?<id>lv\d{1,16})\/?(?:[?#]|$)/i,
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
      /^https?:\/\/(?:(?:sp\.)?live2?\.nicovideo\.jp\/watch|(?:sp\.)?ch\.nicovideo\.jp|nico\.ms)\/(?<id>ch\d{1,16})(?:\/live)?\/?(?:[?#]|$)/i,
  },
];
