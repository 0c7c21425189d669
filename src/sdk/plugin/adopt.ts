import type { ResolvedUrl } from "../content.js";
import type { PluginCapabilities, PluginMethods, PluginOperations } from "./definition.js";
import { PlatformPlugin } from "./plugin.js";

const SHARED_OPERATIONS = [
  "getContent",
  "getChannel",
  "listBroadcasts",
  "listArchives",
  "resolveArchive",
  "listClips",
  "search",
  "batchGetBroadcasts",
  "batchGetContents",
  "batchGetChannels",
  "batchGetClips",
] as const;

/** A plugin object as the published `@unified-live/*` packages make it. */
export interface UnifiedLivePlugin
  extends Partial<Pick<PluginOperations, (typeof SHARED_OPERATIONS)[number]>> {
  readonly name: string;
  readonly rest: { readonly baseUrl: string };
  readonly capabilities?: Partial<PluginCapabilities>;
  match(url: string): ResolvedUrl | null;
}

/** Gives a foreign plugin our contract. It goes on sending its own requests, under its own limits. */
export function adopt(plugin: PlatformPlugin | UnifiedLivePlugin): PlatformPlugin {
  if ("inspect" in plugin) return plugin;
  const methods: PluginMethods = Object.fromEntries(
    SHARED_OPERATIONS.flatMap((name) => {
      const method = plugin[name];
      return method
        ? [[name, (_rest: unknown, ...parameters: unknown[]) => Reflect.apply(method, plugin, parameters)]]
        : [];
    }),
  );
  const { name, rest, capabilities } = plugin;
  return PlatformPlugin.create(
    { name, baseUrl: rest.baseUrl, capabilities, matchUrl: (url) => plugin.match(url) },
    methods,
  );
}
