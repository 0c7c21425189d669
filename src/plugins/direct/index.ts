import {
  dashStreams,
  hlsStreams,
  type Matcher,
  PlatformPlugin,
  Priority,
  type RestManager,
  type StreamEntry,
} from "../../sdk/index.js";

interface Format {
  name: string;
  description: string;
  scheme: string;
  extension?: string;
  list(rest: RestManager, url: string): Promise<StreamEntry[]>;
}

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

function directPlugin({ name, description, scheme, extension, list }: Format): PlatformPlugin {
  return PlatformPlugin.create(
    {
      name,
      // There is no API: every request goes to the address that the caller gave.
      baseUrl: "https://direct.invalid",
      hosts: ["*"],
      matchers: [schemeMatcher(scheme), ...(extension ? [extensionMatcher(extension)] : [])],
      metadata: { description, urls: [extension ? `*/*.${extension}` : "*"], type: "live, vod" },
      unsupported: { getContent: "a direct link has no title or channel, only streams" },
    },
    { getStreams: async (rest, link) => ({ entries: await list(rest, link.id) }) },
  );
}

/** These fetch any address, so they must never be given links from people you do not trust. */
export const directPlugins: readonly PlatformPlugin[] = [
  directPlugin({
    name: "hls",
    description: "An HLS playlist: a link to an .m3u8 file, or any link after hls://",
    scheme: "hls",
    extension: "m3u8",
    list: hlsStreams,
  }),
  directPlugin({
    name: "dash",
    description: "A DASH manifest: a link to an .mpd file, or any link after dash://",
    scheme: "dash",
    extension: "mpd",
    list: dashStreams,
  }),
  directPlugin({
    name: "http",
    description: "A plain media file or stream: any link after httpstream://",
    scheme: "httpstream",
    list: async (_rest, url) => [["live", { type: "http", url }]],
  }),
];
