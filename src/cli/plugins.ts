import type { PlatformPlugin } from "../sdk/index.js";
import { createLookupClient } from "./lookup-client.js";
import { type OutputOptions, printJson, printTable } from "./output.js";

export async function pluginsCommand({ json }: OutputOptions): Promise<void> {
  const client = await createLookupClient();
  const plugins = client.platforms().map((name) => client.platform(name));
  if (json) return printJson(plugins.map(toJson));
  printTable(plugins.map((plugin) => [plugin.name, ...describe(plugin)]));
}

function describe({
  missingVariables,
  keylessOperations,
  metadata,
  listedHosts,
}: PlatformPlugin): [state: string, note: string] {
  if (missingVariables.length === 0)
    return ["on", listedHosts?.hosts.join(", ") ?? metadata?.description ?? ""];
  const fix = `Set ${missingVariables.join(" and ")}`;
  return keylessOperations.length > 0 ? ["links", `${fix} to watch channels`] : ["off", fix];
}

function toJson(plugin: PlatformPlugin): object {
  const { name, missingVariables, keylessOperations, metadata, capabilities, unsupported } = plugin;
  return {
    name,
    enabled: missingVariables.length === 0,
    missingVariables,
    keylessOperations,
    hosts: plugin.listedHosts?.hosts,
    metadata,
    capabilities,
    unsupported,
    arguments: plugin.arguments.map(({ flag, variable, help, required = false, sensitive = false }) => ({
      flag,
      variable,
      help,
      required,
      sensitive,
    })),
  };
}
