import type { CollectionMatcher, Matcher, UrlMatch } from "../../sdk/index.js";

export const sites: readonly string[] = ["twitch.tv", "clips.twitch.tv", "player.twitch.tv"];

const SITE = String.raw`(?:(?:www|m|go)\.)?twitch\.tv`;
const PLAYER = String.raw`player\.twitch\.tv/`;
const CLIPS = String.raw`clips\.twitch\.tv`;
const END = "/?(?:[?#]|$)";
/** Up to the start of any query parameter. */
const PARAMETER = String.raw`\?(?:[^#&]*&)*?`;
const PARAMETER_END = "(?:[&#]|$)";

const SITE_PAGES = [
  "activate|bits|broadcast|clip|clips|collections|creatorcamp|dashboard|directory|downloads|drops|embed",
  "following|friends|inventory|jobs|login|logout|messages|moderator|p|payments|popout|prime|privacy|products",
  "redeem|search|settings|signup|store|subs|subscriptions|team|turbo|u|user|videos|wallet",
].join("|");
const LOGIN = String.raw`(?!(?:${SITE_PAGES})\b)\w{1,25}`;
const SLUG = String.raw`(?<id>[\w-]{1,200})`;
/** Older links put the channel before the slug, and a clip's editor puts `edit` after it. */
const ON_CLIPS_SITE = String.raw`${CLIPS}(?!/(?:embed|create)(?![\w-]))(?:/\w{1,25}(?!/edit${END}))?`;
const CHANNEL_TAB = "/(?:videos(?:/[a-z_]+)?|clips|schedule|about|home|profile|chat)";

const link = (source: string): RegExp => new RegExp(`^https?://${source}`, "i");

/** Content comes first, since some of its links are a channel's with a parameter. */
export const matchers: readonly Matcher[] = [
  {
    name: "video",
    type: "content",
    pattern: link(String.raw`${SITE}/(?:videos|${LOGIN}/(?:v|videos?))/(?<id>\d{1,19})${END}`),
  },
  {
    name: "video-in-schedule",
    type: "content",
    pattern: link(String.raw`${SITE}/${LOGIN}/schedule/?${PARAMETER}vodID=(?<id>\d{1,19})${PARAMETER_END}`),
  },
  {
    name: "video-in-player",
    type: "content",
    pattern: link(String.raw`${PLAYER}${PARAMETER}video=v?(?<id>\d{1,19})${PARAMETER_END}`),
  },
  {
    name: "clip",
    type: "content",
    pattern: link(`(?:${ON_CLIPS_SITE}|${SITE}(?:/${LOGIN})?/clip)/${SLUG}(?:/edit)?${END}`),
  },
  {
    name: "clip-in-player",
    type: "content",
    pattern: link(`${CLIPS}/embed/?${PARAMETER}clip=${SLUG}${PARAMETER_END}`),
  },
  {
    name: "channel",
    type: "channel",
    pattern: link(`${SITE}/(?<id>${LOGIN})(?:${CHANNEL_TAB})?${END}`),
  },
  {
    name: "channel-in-player",
    type: "channel",
    pattern: link(String.raw`${PLAYER}${PARAMETER}channel=(?<id>\w{1,25})${PARAMETER_END}`),
  },
];

/** A category's link has a slug, or in its older form the name. */
export const collectionMatchers: readonly CollectionMatcher[] = [
  { kind: "team", pattern: link(String.raw`${SITE}/team/(?<name>[\w-]{1,100})${END}`) },
  {
    kind: "category",
    pattern: link(`${SITE}/directory/(?:category|game)/(?<name>[^/?#]{1,600})(?:[/?#]|$)`),
  },
];

export const isNumericId = (id: string): boolean => /^\d{1,19}$/.test(id);
export const isLogin = (name: string): boolean => /^\w{1,25}$/.test(name);

/** Videos have numbers and clips have slugs, though a link's word counts for more: old slugs were numbers. */
export function isClip(id: string, link?: UrlMatch): boolean {
  return link?.matcher?.name?.startsWith("clip") ?? !isNumericId(id);
}
