import type { Matcher } from "../../sdk/index.js";

export const sites: readonly string[] = ["kick.com", "player.kick.com"];

const SITE = String.raw`(?:(?:www|m)\.)?kick\.com`;
const END = "/?(?:[?#]|$)";
const SITE_PAGES = [
  "about|api|auth|browse|categories|category|clips|community-guidelines|dashboard|dmca-policy|drops|following",
  "popout|privacy-policy|search|settings|subscriptions|terms-of-service|transactions|video|videos",
].join("|");
const SLUG = String.raw`(?!(?:${SITE_PAGES})(?![\w-]))[\w-]{1,25}`;
const UUID = String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`;
const CLIP = String.raw`clip_\w{1,64}`;

const link = (source: string): RegExp => new RegExp(`^https?://${source}`, "i");

/** Content comes first, since a clip's link may be a channel's with a parameter. */
export const matchers: readonly Matcher[] = [
  {
    name: "video",
    type: "content",
    pattern: link(`${SITE}/(?:video|(?<slug>${SLUG})/videos)/(?<id>${UUID})${END}`),
  },
  { name: "clip", type: "content", pattern: link(`${SITE}/${SLUG}/clips/(?<id>${CLIP})${END}`) },
  {
    name: "clip-on-channel",
    type: "content",
    pattern: link(String.raw`${SITE}/${SLUG}(?:/clips)?/?\?(?:[^#&]*&)*?clip=(?<id>${CLIP})(?:[&#]|$)`),
  },
  {
    name: "channel",
    type: "channel",
    pattern: link(`${SITE}/(?<id>${SLUG})(?:/(?:videos|clips|about|schedule))?${END}`),
  },
  { name: "chat", type: "channel", pattern: link(`${SITE}/popout/(?<id>${SLUG})/chat${END}`) },
  { name: "player", type: "channel", pattern: link(String.raw`player\.kick\.com/(?<id>${SLUG})${END}`) },
];

export const isUserId = (id: string): boolean => /^\d{1,15}$/.test(id);
export const isClipId = (id: string): boolean => new RegExp(`^${CLIP}$`, "i").test(id);
export const isVideoId = (id: string): boolean => new RegExp(`^${UUID}$`, "i").test(id);

/** The slugs that a name may stand for: `Some_Name` and `Some-Name` each live at `some_name` or `some-name`. */
export function slugsOf(name: string): string[] {
  const slug = name.toLowerCase();
  if (!/^[\w-]{1,25}$/.test(slug)) return [];
  return [...new Set([slug, slug.replaceAll("_", "-"), slug.replaceAll("-", "_")])];
}
