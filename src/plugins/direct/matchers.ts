import { type Matcher, Priority } from "../../sdk/index.js";

/** `hls://host/path` stands for HTTPS; `hls://http://host/path` names its own scheme. */
function schemeMatcher(scheme: string): Matcher {
  return {
    name: "scheme",
    priority: Priority.low,
    pattern: new RegExp(`^${scheme}://\\S+$`, "i"),
    resolve: (_groups, url) => {
      const rest = url.slice(`${scheme}://`.length);
      const id = /^[a-z]+:\/\//i.test(rest) ? rest : `https://${rest}`;
      return /^https?:/i.test(id) && URL.canParse(id) ? { type: "content", id } : null;
    },
  };
}

function extensionMatcher(extension: string): Matcher {
  return {
    name: "extension",
    priority: Priority.low,
    pattern: new RegExp(`^https?://[^/]+/\\S+\\.${extension}(?:[?#]|$)`, "i"),
    resolve: (_groups, url) => ({ type: "content", id: url }),
  };
}

export const matchersByFormat = {
  hls: [schemeMatcher("hls"), extensionMatcher("m3u8")],
  dash: [schemeMatcher("dash"), extensionMatcher("mpd")],
  http: [schemeMatcher("httpstream")],
};
