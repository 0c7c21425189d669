import { loadEnvironment } from "../app/environment.js";
import { loadPlugins } from "../app/load-plugins.js";
import { directPlugins } from "../plugins/index.js";
import { UnifiedClient } from "../sdk/index.js";
import { reportPluginFaults } from "./plugin-faults.js";

/** The client of the lookup commands. Its links come from the operator, so it may have the direct plugins. */
export async function createLookupClient(): Promise<UnifiedClient> {
  const { plugins, problems, skipped } = await loadPlugins(loadEnvironment());
  reportPluginFaults(skipped, problems);
  const names = new Set(plugins.map(({ name }) => name));
  return UnifiedClient.create({
    plugins: [...plugins, ...directPlugins.filter(({ name }) => !names.has(name))],
  });
}
