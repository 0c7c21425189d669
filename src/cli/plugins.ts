import type { PlatformPlugin } from "../sdk/index.js";
import { createLookupClient } from "./lookup-client.js";
import { type OutputOptions, printJson, printTable } from "./output.js";

export async function pluginsCommand({ json }: OutputOptions): Promise<void> {
  const client = await createLookupClient();
  const plugins = client.platforms().map((name) => client.platform(name));
  if (json) return printJson(plugins.map(toJson));
  printTable(
    plugins.map(({ name, missingVariables, metadata }) => [
      name,
      missingVariables.length === 0 ? "on" : "off",
      missingVariables.length === 0 ? (metadata?.description ?? "") : `Set ${missingVariables.join(" and ")}`,
    ]),
  );
}

function toJson(plugin: PlatformPlugin): object {
  const { name, missingVariables, metadata, capabilities, unsupported } = plugin;
  return {
    name,
    enabled: missingVariables.length === 0,
    missingVariables,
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
