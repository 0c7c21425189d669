import type { Matcher } from "../../sdk/index.js";

export const sites: readonly string[] = ["twitcasting.tv"];

const SITE_PAGES =
  "about|api|apps|category|css|games|help|helpcenter|image3|img|js|login|logout|oauth2|privacy|ranking|search|settings|shop|signup|tag|terms";

/** An account made through another service has a prefix, as in `c:name`. No name has a dot, so `.php` pages fail. */
const USER = String.raw`(?:[a-z]{1,2}(?::|%3A))?[\w-]{1,64}`;
const START = String.raw`^https?://(?:[a-z0-9-]+\.)?twitcasting\.tv/(?!(?:${SITE_PAGES})(?:[/?#]|$))`;
const END = "/?(?:[?#]|$)";

export const matchers: readonly Matcher[] = [
  {
    name: "movie",
    type: "content",
    pattern: new RegExp(String.raw`${START}(?<user>${USER})/(?:movie|twplayer)/(?<id>\d{1,20})${END}`, "i"),
  },
  {
    name: "channel",
    type: "channel",
    pattern: new RegExp(String.raw`${START}(?<id>${USER})(?:/(?:show|archive)(?:/[\d-]+)?)?${END}`, "i"),
  },
];
