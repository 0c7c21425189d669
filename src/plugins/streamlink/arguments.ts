import { type ArgumentDeclarations, argumentTypes, type PluginContext } from "../../sdk/index.js";
import { withoutPrefix } from "./links.js";

export const declarations = {
  hosts: {
    help: "The sites that Streamlink may be asked about, with commas between, such as tiktok.com,huya.com. Each includes its subdomains.",
    prompt: "The sites for Streamlink, with commas between",
    type: (text: string): string[] =>
      argumentTypes.hostList(text).map((host) => withoutPrefix(host.replace("http://", ""))),
    required: true,
  },
  program: { help: "The Streamlink program: a name on PATH, or a path.", default: "streamlink" },
} as const satisfies ArgumentDeclarations;

export type Context = PluginContext<typeof declarations>;
