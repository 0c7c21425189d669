import { codeList, escapeUserText } from "../cards/text.js";
import type { Texts } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import type { MissingListing } from "../sdk/client/unlisted.js";
import {
  type CollectionRef,
  PlatformDisabledError,
  type PlatformPlugin,
  type PluginCapabilities,
  type UnifiedClient,
  UnsupportedError,
  type UrlMatch,
} from "../sdk/index.js";
import { matchCollection } from "../sdk/plugin/collections.js";

export const MAX_HOST_LENGTH = 100;

// These make no request. A command runs them before it defers, while a refusal can still be private.

/** What each subcommand asks of a plugin. */
export const FEATURES = {
  live: { capability: "supportsBroadcasts", operation: "listBroadcasts" },
  search: { capability: "supportsSearch", operation: "search" },
  videos: { capability: "supportsArchives", operation: "listArchives" },
  clips: { capability: "supportsClips", operation: "listClips" },
  qualities: { capability: "supportsStreams", operation: "getStreams" },
} as const satisfies Record<
  string,
  { capability: keyof PluginCapabilities; operation: keyof PlatformPlugin["unsupported"] }
>;

export interface CollectionLink {
  plugin: PlatformPlugin;
  ref: CollectionRef;
}

export function collectionAt(url: string, platforms: UnifiedClient): CollectionLink | undefined {
  for (const plugin of pluginsOf(platforms)) {
    const ref = matchCollection(plugin.watching.collections ?? [], url);
    if (ref) return { plugin, ref };
  }
  return undefined;
}

export function linkOf(url: string, platforms: UnifiedClient): UrlMatch {
  const link = platforms.inspect(url);
  if (link) return link;
  if (collectionAt(url, platforms))
    throw new Refusal("unknown-link", ({ members }) => members.errors.collectionLink);
  const listings = platforms.missingListings(url);
  throw new Refusal("unknown-link", (texts) =>
    [texts.members.errors.unknownLink, ...listings.map((listing) => askToList(listing, texts))].join("\n"),
  );
}

/** Says what to ask of the operator. */
export function askToList(
  { host, label, variable }: Omit<MissingListing, "platform">,
  { members }: Texts,
): string {
  return members.errors.askToList(
    escapeUserText(host, MAX_HOST_LENGTH),
    escapeUserText(label, 64),
    codeList([variable]),
  );
}

export function pluginFor(url: string, platforms: UnifiedClient): PlatformPlugin {
  return platforms.platform(linkOf(url, platforms).platform);
}

export function isOn(plugin: PlatformPlugin): boolean {
  return plugin.missingVariables.length === 0;
}

export function assertOn(plugin: PlatformPlugin): void {
  if (isOn(plugin)) return;
  const { name, appearance, missingVariables, keylessOperations } = plugin;
  if (keylessOperations.length === 0) throw new PlatformDisabledError(name, missingVariables);
  // Members see this platform's cards, so "turned off" would puzzle them.
  const [label, variables] = [escapeUserText(appearance.label, 64), codeList(missingVariables)];
  const page = plugin.arguments.find(({ required, source }) => required && source)?.source?.url;
  throw new Refusal("key-needed", ({ keys }) => keys.needed(label, variables, page));
}

/** Whether the link can get a card, with the platform's key or without. */
export function canResolve(url: string, platforms: UnifiedClient): boolean {
  const plugin = pluginFor(url, platforms);
  const operation = linkOf(url, platforms).type === "content" ? "getContent" : "getChannel";
  return isOn(plugin) || plugin.keylessOperations.includes(operation);
}

export function assertCanResolve(url: string, platforms: UnifiedClient): void {
  if (!canResolve(url, platforms)) assertOn(pluginFor(url, platforms));
}

export function assertCan(plugin: PlatformPlugin, feature: keyof typeof FEATURES): void {
  const { capability, operation } = FEATURES[feature];
  if (!plugin.capabilities[capability])
    throw new UnsupportedError(plugin.name, plugin.unsupported[operation] ?? "");
  // Playlists are public on most platforms, so they are tried without credentials.
  if (feature !== "qualities" && !plugin.keylessOperations.includes(operation)) assertOn(plugin);
}

export function pluginsOf(platforms: UnifiedClient): PlatformPlugin[] {
  return platforms.platforms().map((name) => platforms.platform(name));
}
