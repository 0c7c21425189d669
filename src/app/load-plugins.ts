import { builtinPlugins } from "../plugins/index.js";
import type { PlatformPlugin, UnofficialRoutesMode } from "../sdk/index.js";
import { UNOFFICIAL_ROUTES_MODES, UNOFFICIAL_ROUTES_VARIABLE } from "../sdk/rest/unofficial-routes.js";
import { configure } from "./configure-plugin.js";
import { type Environment, loadOutsidePlugins } from "./outside-plugins.js";

export interface LoadedPlugins {
  /** Their options are set. One that lacks credentials is here too, and names its `missingVariables`. */
  plugins: PlatformPlugin[];
  /** Every fault in the plugins' variables. */
  problems: string[];
  /** A sentence for each entry of `ONAIR_PLUGINS` that could not be loaded. */
  skipped: string[];
  /** The values of sensitive arguments, to keep out of logs. */
  secrets: string[];
}

/** Loads the built-in plugins and those of `ONAIR_PLUGINS`, which replace a built-in one of the same name. */
export async function loadPlugins(
  environment: Environment,
  directory: string = process.cwd(),
): Promise<LoadedPlugins> {
  const builtIn = builtinPlugins.map((plugin) => configure(plugin, environment));
  const { outside, skipped } = await loadOutsidePlugins(environment, directory);
  const entries = [...new Map([...builtIn, ...outside].map((entry) => [entry.plugin.name, entry])).values()];
  const { mode, problems } = readUnofficialRoutes(environment);
  return {
    plugins: entries.map(({ plugin }) => plugin.configure({ unofficialRoutes: mode })),
    problems: [...problems, ...entries.flatMap((entry) => entry.problems)],
    secrets: entries.flatMap(({ secrets }) => secrets),
    skipped,
  };
}

/** A value that cannot be read counts as off, since that is what its writer most likely meant. */
function readUnofficialRoutes(environment: Environment): { mode: UnofficialRoutesMode; problems: string[] } {
  const text = environment[UNOFFICIAL_ROUTES_VARIABLE]?.trim() || "on-request";
  const mode = UNOFFICIAL_ROUTES_MODES.find((candidate) => candidate === text.toLowerCase());
  const problem = `${UNOFFICIAL_ROUTES_VARIABLE}: expected one of ${UNOFFICIAL_ROUTES_MODES.join(", ")}, got "${text}"`;
  return { mode: mode ?? "off", problems: mode ? [] : [problem] };
}
