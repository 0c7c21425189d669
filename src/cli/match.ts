import { loadEnvironment } from "../app/environment.js";
import { siteMatchers } from "../plugins/matchers.js";
import { describeListing } from "../sdk/client/unlisted.js";
import type { ResolvedUrl, UnifiedClient } from "../sdk/index.js";
import { bestMatch, matchWith, normaliseUrl, toResolvedUrl } from "../sdk/plugin/matchers.js";
import { type OutputOptions, print, printError } from "./output.js";

export async function matchCommand(urls: readonly string[], { json }: OutputOptions): Promise<void> {
  // Loading the plugins takes longer than all the rest, and only an outside one can take a link from a built-in site.
  let client = loadEnvironment().ONAIR_PLUGINS ? await loadClient() : undefined;
  for (const url of urls) {
    let link = client ? null : matchBuiltInSite(url);
    if (!link) {
      client ??= await loadClient();
      link = client.match(url);
    }
    if (json) console.log(JSON.stringify(link));
    else if (link) print([link.platform, link.type, link.id].join("\t"));
    else {
      printError(`error: No plugin handles the URL "${url}"`);
      for (const listing of client?.missingListings(url) ?? []) printError(describeListing(listing));
      process.exitCode = 1;
    }
  }
}

function matchBuiltInSite(typed: string): ResolvedUrl | null {
  const url = normaliseUrl(typed);
  if (!url) return null;
  const matches = Object.entries(siteMatchers).map(([name, matchers]) => matchWith(name, matchers, url));
  return toResolvedUrl(bestMatch(matches));
}

async function loadClient(): Promise<UnifiedClient> {
  return (await import("./lookup-client.js")).createLookupClient({ offline: true });
}
