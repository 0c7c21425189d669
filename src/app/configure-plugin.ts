import type { PlatformPlugin } from "../sdk/index.js";
import { parseArguments } from "../sdk/plugin/arguments.js";

export interface Configured {
  plugin: PlatformPlugin;
  problems: string[];
  secrets: string[];
}

/** Sets a plugin's options from its variables. */
export function configure(plugin: PlatformPlugin, environment: Readonly<NodeJS.ProcessEnv>): Configured {
  const { options, problems } = parseArguments(plugin.arguments, ({ variable }) => environment[variable]);
  const secrets = plugin.arguments
    .filter(({ sensitive }) => sensitive)
    .flatMap(({ key, variable }) => [environment[variable]?.trim(), options[key]].flat())
    .filter((value): value is string => typeof value === "string" && value !== "");
  return { plugin: plugin.configure({ options }), problems, secrets: [...new Set(secrets)] };
}
