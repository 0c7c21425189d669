import { type Command, Option } from "commander";
import { loadEnvironment } from "../app/environment.js";
import { builtinLinkRules } from "../plugins/matchers.js";
import type { PlatformPlugin, PluginArgument } from "../sdk/index.js";
import { describeArguments, missingArguments } from "../sdk/plugin/arguments.js";

/** Adds the plugins' flags. If those `given` only list hosts, no plugin need be loaded to know them. */
export async function addPluginFlags(command: Command, given: readonly string[]): Promise<void> {
  const ofListings = Object.entries(builtinLinkRules).flatMap(([name, { listing }]) =>
    describeArguments(name, listing?.arguments ?? {}),
  );
  if (given.every((arg) => ofListings.some(({ flag }) => flag === arg.split("=")[0])))
    return addFlags(command, ofListings);
  const { loadPlugins } = await import("../app/load-plugins.js");
  const { plugins } = await loadPlugins(loadEnvironment());
  const declared = plugins.flatMap((plugin) => plugin.arguments);
  addFlags(command, declared);
  command.addHelpText("after", plugins.flatMap(describeKeys).join("\n"));
}

/** A flag sets its argument's variable, so commands read only those. */
function addFlags(command: Command, declared: readonly PluginArgument[]): void {
  for (const { flag, variable, help } of declared) {
    if (command.options.some(({ long }) => long === flag)) continue;
    const option = new Option(`${flag} <value>`, `${help} (${variable})`).helpGroup("Plugin options:");
    command.addOption(option).on(`option:${option.name()}`, (value: string) => {
      process.env[variable] = value;
    });
  }
}

function describeKeys({ appearance, arguments: declared }: PlatformPlugin): string[] {
  const keys = missingArguments(declared, {}).map(({ variable }) => variable);
  return keys.length > 0 ? [`  ${appearance.label}'s API needs ${keys.join(" and ")}`] : [];
}
