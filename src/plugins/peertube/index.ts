import {
  argumentTypes,
  createRateLimitHeaderParser,
  createTokenBucketStrategy,
  type Matcher,
  PlatformPlugin,
} from "../../sdk/index.js";
import { classifyError } from "./api.js";
import * as methods from "./methods.js";

const HOST = String.raw`^https?:\/\/(?<host>[^/@]{1,255})\/`;
const END = String.raw`\/?(?:[?#]|$)`;
const UUID = String.raw`[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}`;
const HANDLE = String.raw`(?<name>\w[\w.:-]{0,119})(?:(?:@|%40)(?<home>[\w.:-]{1,255}))?`;

/** A handle such as `name@other.example` is that instance's, and so is its id. */
function ownerMatcher(name: string, kind: "c" | "a", longForm: string): Matcher {
  return {
    name,
    pattern: new RegExp(
      `${HOST}(?:${kind}|${longForm})/${HANDLE}(?:/(?:videos|video-channels|video-playlists|about))?${END}`,
    ),
    resolve: ({ host, home = host, name }) => ({
      type: "channel",
      id: `${home}/${kind}/${name}`.toLowerCase(),
    }),
  };
}

export const peertube = PlatformPlugin.create(
  {
    name: "peertube",
    arguments: {
      hosts: {
        type: argumentTypes.hostList,
        required: true,
        help: "The PeerTube instances that the bot may call, with commas between, such as `tube.example, films.example`.",
        prompt: "PeerTube instances, with commas between",
      },
    },
    // Every instance has the account `root`, which cannot be deleted.
    listedHosts: { argument: "hosts", samplePath: "/a/root" },
    matchers: [
      {
        name: "video",
        pattern: new RegExp(
          `${HOST}(?:w|videos/(?:watch|embed)|api/v1/videos)/(?<video>${UUID}|[\\da-zA-Z]{22})${END}`,
        ),
        resolve: ({ host, video }) => ({ type: "content", id: `${host}/w/${video}` }),
      },
      ownerMatcher("channel", "c", "video-channels"),
      ownerMatcher("account", "a", "accounts"),
    ],
    metadata: {
      description: "Lives and videos on the PeerTube instances that the operator lists.",
      urls: ["the instances in PEERTUBE_HOSTS"],
      type: "live, vod",
      notes:
        "Official: every call goes to PeerTube's documented API. Inferred: a live starts at its `publishedAt`, and the replay of a permanent live is the video whose name ends in that time. Watch a channel, or an account for all of its channels; watching both gives two cards. A channel is asked at its home instance, which must be listed; a video from an unlisted instance gets its card from the listed one that shows it. Unlisted lives are not announced. A playlist on another host, such as object storage, is returned unread as the one stream `live`.",
    },
    appearance: { label: "PeerTube", colour: 0xf1680d },
    watching: { intervalSeconds: 30 },
    unsupported: {
      listClips: "PeerTube has no clips.",
      search: "Each PeerTube instance has a search of its own, and Onair does not ask them all.",
    },
    // This is an instance's default. Its headers tell of another.
    rateLimitStrategy: () =>
      createTokenBucketStrategy({
        platform: "peertube",
        global: { requests: 50, perMs: 10_000 },
        parseHeaders: createRateLimitHeaderParser({
          limit: "X-RateLimit-Limit",
          remaining: "X-RateLimit-Remaining",
          reset: "X-RateLimit-Reset",
        }),
      }),
    classifyError,
    maxResponseBytes: 2 * 1024 * 1024,
  },
  { ...methods },
);
