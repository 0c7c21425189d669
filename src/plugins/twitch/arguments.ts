import { type ArgumentDeclarations, argumentTypes, type PluginContext } from "../../sdk/index.js";

export const twitchArguments = {
  clientId: {
    help: "The client id of an application registered at https://dev.twitch.tv/console/apps.",
    prompt: "Twitch client id",
    required: true,
  },
  clientSecret: {
    help: "That application's client secret.",
    prompt: "Twitch client secret",
    required: true,
    sensitive: true,
  },
  push: {
    help: "Hear of starts at once through EventSub, which needs no public address. Off leaves only polling.",
    type: argumentTypes.bool,
    default: true,
  },
} as const satisfies ArgumentDeclarations;

export type TwitchContext = PluginContext<typeof twitchArguments>;
