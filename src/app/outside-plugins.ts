import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { messageOf } from "../sdk/errors.js";
import { argumentTypes, type PlatformPlugin } from "../sdk/index.js";
import { adopt, type UnifiedLivePlugin } from "../sdk/plugin/adopt.js";
import { type Configured, configure } from "./configure-plugin.js";

export type Environment = Readonly<Record<string, string | undefined>>;

const pluginShape = z.object({
  name: z.string(),
  rest: z.object({ baseUrl: z.string() }),
  match: z.function(),
});

function isPlugin(value: unknown): value is PlatformPlugin | UnifiedLivePlugin {
  return pluginShape.safeParse(value).success;
}

/** The plugins of `ONAIR_PLUGINS`, and a sentence for each entry that could not be loaded. */
export async function loadOutsidePlugins(
  environment: Environment,
  directory: string,
): Promise<{ outside: Configured[]; skipped: string[] }> {
  const outside: Configured[] = [];
  const skipped: string[] = [];
  for (const specifier of argumentTypes.commaList(environment.ONAIR_PLUGINS ?? "")) {
    try {
      const plugins = await importPlugins(specifier, environment, directory);
      outside.push(...plugins.map((plugin) => configure(plugin, environment)));
    } catch (error) {
      const [reason] = messageOf(error).split("\n");
      skipped.push(`Skipped the plugin ${specifier}: ${reason}`);
    }
  }
  return { outside, skipped };
}

/**
 * Imports one entry of `ONAIR_PLUGINS`. Its default export is a plugin, a list of plugins, or a function
 * that makes either from the environment. Without one, its named exports that are plugins are taken.
 */
async function importPlugins(
  specifier: string,
  environment: Environment,
  directory: string,
): Promise<PlatformPlugin[]> {
  const exports: Record<string, unknown> = await import(await locate(specifier, directory));
  const offered = exports.default ?? Object.values(exports).filter(isPlugin);
  const plugins: unknown[] = [typeof offered === "function" ? await offered(environment) : offered].flat();
  if (plugins.length === 0 || !plugins.every(isPlugin)) {
    throw new Error("its default export is not a plugin, a list of plugins or a function that returns them");
  }
  return plugins.map(adopt);
}

async function locate(specifier: string, directory: string): Promise<string> {
  const from = pathToFileURL(path.join(directory, path.sep)).href;
  const file = path.resolve(directory, specifier);
  // `require` also finds a folder's entry point, which `import` does not.
  if (existsSync(file)) return pathToFileURL(createRequire(from).resolve(file)).href;
  if (specifier.startsWith(".") || path.isAbsolute(specifier)) throw new Error(`${file} does not exist`);
  const { resolve } = await import("import-meta-resolve");
  return resolve(specifier, from);
}
