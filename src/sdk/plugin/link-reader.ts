import type { Logger } from "../logger.js";
import { addressOf, ListedHosts } from "../rest/listed-hosts.js";
import type { PluginArgument } from "./arguments.js";
import type { PluginDefinition } from "./definition.js";
import { matchWith, normaliseUrl, plainMatch, type UrlMatch } from "./matchers.js";

interface LinkReader {
  inspect(url: string): UrlMatch | null;
  unlistedHostOf(url: string): string | undefined;
}

/** The part of a plugin that reads links. It needs none of the rest. */
export function createLinkReader(
  { name, matchers = [], matchUrl }: Pick<PluginDefinition, "name" | "matchers" | "matchUrl">,
  listedHosts: ListedHosts | undefined,
  logger: Logger,
): LinkReader {
  const matchOnAnyHost = (url: string): UrlMatch | null => {
    try {
      return matchUrl ? plainMatch(matchUrl(url), url) : matchWith(name, matchers, url);
    } catch (error) {
      // Every link passes every plugin, so one plugin's bug must not take the link from the others.
      logger.warn({ platform: name, err: error }, "The plugin failed while matching a link");
      return null;
    }
  };
  return {
    inspect(typed: string): UrlMatch | null {
      const url = normaliseUrl(typed);
      return url && (!listedHosts || listedHosts.find(url)) ? matchOnAnyHost(url) : null;
    },
    unlistedHostOf(typed: string): string | undefined {
      const url = normaliseUrl(typed);
      return url && listedHosts && !listedHosts.find(url) && matchOnAnyHost(url)
        ? addressOf(url)?.host
        : undefined;
    },
  };
}

export function readListedHosts(
  { name, listedHosts }: Pick<PluginDefinition, "name" | "listedHosts">,
  declared: readonly PluginArgument[],
  options: Readonly<Record<string, unknown>> | undefined,
): ListedHosts | undefined {
  const argument = declared.find(({ key }) => key === listedHosts?.argument);
  if (!argument) return undefined;
  const entries = [options?.[argument.key] ?? argument.default ?? []].flat().map(String);
  return new ListedHosts(name, argument.variable, entries, listedHosts);
}
