import { argumentTypes, type Matcher } from "../../sdk/index.js";

export const listing = {
  appearance: { label: "Owncast", colour: 0x7871ff },
  arguments: {
    hosts: {
      type: argumentTypes.hostList,
      required: true,
      help: "The Owncast servers that the bot may call, with commas between, such as `live.example, tv.example:8443`.",
      prompt: "Owncast servers, with commas between",
    },
  },
  listedHosts: { argument: "hosts", samplePath: "/" },
} as const;

export const matchers: readonly Matcher[] = [
  {
    name: "server",
    pattern:
      /^https?:\/\/(?<id>[^/@]{1,255})\/(?:hls\/stream\.m3u8|embed\/(?:video|chat(?:\/read(?:only|write))?)\/?)?(?:[?#]|$)/,
    type: "channel",
  },
];
