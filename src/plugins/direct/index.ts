import {
  dashStreams,
  hlsStreams,
  PlatformPlugin,
  type RestManager,
  type StreamEntry,
} from "../../sdk/index.js";
import { matchersByFormat } from "./matchers.js";

interface Format {
  name: keyof typeof matchersByFormat;
  description: string;
  urls: string[];
  list(rest: RestManager, url: string): Promise<StreamEntry[]>;
}

function directPlugin({ name, description, urls, list }: Format): PlatformPlugin {
  return PlatformPlugin.create(
    {
      name,
      // There is no API: every request goes to the address that the caller gave.
      baseUrl: "https://direct.invalid",
      hosts: ["*"],
      matchers: matchersByFormat[name],
      metadata: { description, urls, type: "live, vod" },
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
    urls: ["*/*.m3u8"],
    list: hlsStreams,
  }),
  directPlugin({
    name: "dash",
    description: "A DASH manifest: a link to an .mpd file, or any link after dash://",
    urls: ["*/*.mpd"],
    list: dashStreams,
  }),
  directPlugin({
    name: "http",
    description: "A plain media file or stream: any link after httpstream://",
    urls: ["*"],
    list: async (_rest, url) => [["live", { type: "http", url }]],
  }),
];
