import { type Matcher, Priority } from "../../sdk/index.js";
import { declarations } from "./arguments.js";
import { idOf, isRecording } from "./links.js";

export const listing = {
  appearance: { label: "Streamlink", colour: 0x3d7ebf, labelsByHost: true },
  arguments: declarations,
  listedHosts: { argument: "hosts", subdomains: true },
} as const;

export const matchers: Matcher[] = [
  {
    name: "page",
    // Any other plugin that takes the link wins, also one that is off.
    priority: Priority.low - 1,
    pattern: /^https?:\/\//,
    resolve: (_groups, url) => {
      const id = idOf(url);
      return id ? { type: isRecording(id) ? "content" : "channel", id } : null;
    },
  },
];
