import { unescape as percentDecode } from "node:querystring";
import type { Matcher, ResolvedUrl, UrlMatch } from "../../sdk/index.js";

export const sites: readonly string[] = ["youtube.com", "youtu.be"];

const SITE = String.raw`(?:(?:www|m|music|gaming)\.)?youtube\.com`;
const EMBEDDING_SITE = String.raw`(?:${SITE}|(?:www\.)?youtube-nocookie\.com)`;
const VIDEO_ID = String.raw`(?<id>[\w-]{11})`;
const CHANNEL_ID = String.raw`(?<id>UC[\w-]{22})`;
/** Long enough for a handle whose every character is percent-encoded. */
const NAME = String.raw`[\w.%-]{1,360}`;
const END = "(?:[/?&#]|$)";
const OTHER_PARAMETERS = String.raw`/?\?(?:[^#]*&)?`;

/** What may follow a bare name. Anything else there is taken for a page of the site. */
const TABS =
  "about|community|courses|featured|live|playlists|podcasts|posts|releases|search|shorts|store|streams|videos";

const SITE_PAGES = `
  about account account_advanced account_notifications account_playback account_privacy ads api
  attribution_link audiolibrary browse c channel channel_switcher channels clip create_channel creators
  dashboard e embed explore feed feeds gaming hashtag howyoutubeworks iframe_api index jobs kids learning
  library live live_chat live_chat_replay live_dashboard logout movies music my_videos new news oembed oops
  paid_memberships pair playables playlist podcasts post premium redirect reporthistory results s search
  shared shorts signin signup source sports subscription_center supported_browsers t trending trends tv upload
  user v verify w watch watch_popup watch_videos youtubei yt`
  .trim()
  .split(/\s+/)
  .join("|");

interface Form {
  name: string;
  type: ResolvedUrl["type"];
  pattern: RegExp;
}

function form(name: string, type: Form["type"], source: string): Form {
  return { name, type, pattern: new RegExp(`^https?://${source}`, "i") };
}

const forms = [
  form("watch", "content", `${SITE}/watch(?:_popup)?${OTHER_PARAMETERS}v=${VIDEO_ID}${END}`),
  form("short-link", "content", String.raw`(?:www\.)?youtu\.be/${VIDEO_ID}${END}`),
  form(
    "live-embed",
    "channel",
    `${EMBEDDING_SITE}/embed/live_stream${OTHER_PARAMETERS}channel=${CHANNEL_ID}${END}`,
  ),
  // `live_stream` and `videoseries` happen to be as long as a video id.
  form(
    "video",
    "content",
    `${EMBEDDING_SITE}/(?:live|shorts|embed|v|watch)/(?!live_stream|videoseries)${VIDEO_ID}${END}`,
  ),
  form("channel", "channel", `${SITE}/channel/${CHANNEL_ID}${END}`),
  form("handle", "channel", `${SITE}/(?<id>(?:@|%40)${NAME})${END}`),
  form("user", "channel", `${SITE}/user/(?<id>${NAME})${END}`),
  form("custom", "channel", `${SITE}/c/(?<id>${NAME})${END}`),
  form(
    "bare-name",
    "channel",
    String.raw`${SITE}/(?!(?:${SITE_PAGES})${END})(?<id>[\w%-]{1,360})(?:/(?:${TABS}))?/?(?:[?#]|$)`,
  ),
];

const consent: Matcher = {
  name: "consent",
  pattern: /^https?:\/\/consent\.youtube\.com\/\w*\?/i,
  resolve: (_groups, url) => linkBehindConsent(url),
};

export const matchers: readonly Matcher[] = [...forms, consent];

/** The name of the matcher for the link's form, which for a consent page is that of the link it leads to. */
export function formOf({ matcher, url }: UrlMatch): string | undefined {
  return matcher === consent ? linkBehindConsent(url)?.name : matcher?.name;
}

function linkBehindConsent(url: string): (Omit<Form, "pattern"> & { id: string }) | null {
  const target = new URL(url).searchParams.get("continue") ?? "";
  const address = URL.canParse(target) ? new URL(target).href : "";
  for (const { name, type, pattern } of forms) {
    const id = pattern.exec(address)?.groups?.id;
    if (id) return { name, type, id: percentDecode(id) };
  }
  return null;
}
