import type { Matcher } from "../../sdk/index.js";

export const sites: readonly string[] = ["showroom-live.com"];

export const matchers: readonly Matcher[] = [
  {
    name: "profile",
    type: "channel",
    pattern:
      /^https?:\/\/(?:www\.)?showroom-live\.com\/room\/profile\/?\?(?:[^#&]*&)*room_id=(?<id>\d{1,16})(?:[&#]|$)/i,
  },
  {
    name: "room",
    type: "channel",
    pattern: /^https?:\/\/(?:www\.)?showroom-live\.com\/(?:r|lite)\/(?<id>[\w-]{1,64})\/?(?:[?#]|$)/i,
  },
  {
    name: "old-room",
    type: "channel",
    pattern:
      /^https?:\/\/(?:www\.)?showroom-live\.com\/(?!(?:about|api|campaign|episode|event|lite|login|lottery|mypage|news|onlive|premium_live|r|ranking|register|room|search|timetable)(?![\w-]))(?<id>[\w-]{1,64})\/?(?:[?#]|$)/i,
  },
];
