import { loadEnvironment } from "../app/environment.js";
import { loadPlugins } from "../app/load-plugins.js";
import { directPlugins } from "../plugins/index.js";
import { UnifiedClient } from "../sdk/index.js";
import { printError } from "./output.js";

/**
 * The client of the lookup commands. Its links come from the operator, so it may have the direct plugins.
 * Faulty plugin settings stop it unless it is to stay `offline`, where only the lists of hosts matter.
 */
export async function createLookupClient({ offline = false } = {}): Promise<UnifiedClient> {
  const { plugins, problems, skipped } = await loadPlugins(loadEnvironment());
  for (const warning of skipped) printError(warning);
  const isOfHostList = (problem: string): boolean =>
    plugins.some(({ listedHosts }) => listedHosts && problem.startsWith(`${listedHosts.variable}:`));
  const faults = offline ? problems.filter(isOfHostList) : problems;
  if (faults.length > 0) throw new Error(["some settings are wrong:", ...faults].join("\n- "));
  const names = new Set(plugins.map(({ name }) => name));
  return UnifiedClient.create({
    plugins: [...plugins, ...directPlugins.filter(({ name }) => !names.has(name))],
  });
}
