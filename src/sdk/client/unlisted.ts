import type { PlatformPlugin } from "../plugin/plugin.js";
import { addressOf } from "../rest/listed-hosts.js";

/** A plugin that would take a link, if its operator listed the link's host. */
export interface MissingListing {
  platform: string;
  /** The platform's name as it spells it. */
  label: string;
  host: string;
  variable: string;
}

/** As much of a plugin as says which links and hosts are its own. */
export interface LinkOwner
  extends Pick<PlatformPlugin, "name" | "inspect" | "listedHosts" | "unlistedHostOf"> {
  appearance: { label: string };
  metadata: { urls: readonly string[] } | undefined;
}

/** None for a host that is some plugin's already, since there the link's path is what is wrong. */
export function missingListings(url: string, plugins: readonly LinkOwner[]): MissingListing[] {
  return plugins.flatMap(({ name, appearance, listedHosts, unlistedHostOf }) => {
    const host = unlistedHostOf?.(url);
    // A single word is more likely somebody's name than a host.
    if (!host || !listedHosts || !/[.:]/.test(host) || plugins.some((plugin) => owns(plugin, host)))
      return [];
    return [{ platform: name, label: appearance.label, host, variable: listedHosts.variable }];
  });
}

export function describeListing({ label, host, variable }: MissingListing): string {
  return `To use ${host} with ${label}, add it to ${variable}.`;
}

function owns({ listedHosts, metadata }: LinkOwner, host: string): boolean {
  if (listedHosts) return listedHosts.find(host) !== undefined;
  return Boolean(metadata?.urls.some((site) => `.${host}`.endsWith(`.${addressOf(site)?.host}`)));
}
