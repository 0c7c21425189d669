import { argumentTypes, type Matcher } from "../../sdk/index.js";

export const listing = {
  appearance: { label: "PeerTube", colour: 0xf1680d },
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
} as const;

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

export const matchers: readonly Matcher[] = [
  {
    name: "video",
    pattern: new RegExp(
      `${HOST}(?:w|videos/(?:watch|embed)|api/v1/videos)/(?<video>${UUID}|[\\da-zA-Z]{22})${END}`,
    ),
    resolve: ({ host, video }) => ({ type: "content", id: `${host}/w/${video}` }),
  },
  ownerMatcher("channel", "c", "video-channels"),
  ownerMatcher("account", "a", "accounts"),
];
