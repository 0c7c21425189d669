import type { Environment } from "../app/outside-plugins.js";
import { builtinLinkRules, directMatchers, type LinkRules } from "../plugins/matchers.js";
import type { LinkOwner } from "../sdk/client/unlisted.js";
import { silentLogger } from "../sdk/logger.js";
import { describeArguments, parseArguments } from "../sdk/plugin/arguments.js";
import { createLinkReader, readListedHosts } from "../sdk/plugin/link-reader.js";
import { reportPluginFaults } from "./plugin-faults.js";

interface Entry {
  plugin: LinkOwner;
  problems: string[];
}

/**
 * Stands for the plugins of `createLookupClient` where links are only matched. Loading the built-in ones would take
 * longer than all the rest. Of the settings, only the lists of hosts need to be right.
 */
export async function loadLinkOwners(environment: Environment): Promise<LinkOwner[]> {
  const builtIn = Object.entries(builtinLinkRules).map(([name, rules]) => entryOf(name, rules, environment));
  const { outside, skipped } = environment.ONAIR_PLUGINS
    ? await (await import("../app/outside-plugins.js")).loadOutsidePlugins(environment, process.cwd())
    : { outside: [], skipped: [] };
  const entries = new Map<string, Entry>([...builtIn, ...outside].map((entry) => [entry.plugin.name, entry]));
  for (const [name, matchers] of Object.entries(directMatchers))
    if (!entries.has(name)) entries.set(name, entryOf(name, { matchers }, environment));
  reportPluginFaults(skipped, [...entries.values()].flatMap(hostListProblems));
  return [...entries.values()].map(({ plugin }) => plugin);
}

function entryOf(name: string, { matchers, sites, listing }: LinkRules, environment: Environment): Entry {
  const declared = describeArguments(name, listing?.arguments ?? {});
  const { options, problems } = parseArguments(declared, ({ variable }) => environment[variable]);
  const listedHosts = readListedHosts({ name, ...listing }, declared, options);
  const plugin: LinkOwner = {
    name,
    appearance: listing?.appearance ?? { label: name },
    metadata: sites && { urls: sites },
    listedHosts,
    ...createLinkReader({ name, matchers }, listedHosts, silentLogger),
  };
  return { plugin, problems };
}

function hostListProblems({ plugin: { listedHosts }, problems }: Entry): string[] {
  return listedHosts ? problems.filter((problem) => problem.startsWith(`${listedHosts.variable}:`)) : [];
}
