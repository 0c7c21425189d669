import { loadEnvironment } from "../app/environment.js";
import { describeListing, missingListings } from "../sdk/client/unlisted.js";
import { bestMatch, toResolvedUrl } from "../sdk/plugin/matchers.js";
import { loadLinkOwners } from "./link-owners.js";
import { type OutputOptions, print, printError } from "./output.js";

export async function matchCommand(urls: readonly string[], { json }: OutputOptions): Promise<void> {
  const owners = await loadLinkOwners(loadEnvironment());
  for (const url of urls) {
    const link = toResolvedUrl(bestMatch(owners.map((owner) => owner.inspect(url))));
    if (json) console.log(JSON.stringify(link));
    else if (link) print([link.platform, link.type, link.id].join("\t"));
    else {
      printError(`error: No plugin handles the URL "${url}"`);
      for (const listing of missingListings(url, owners)) printError(describeListing(listing));
      process.exitCode = 1;
    }
  }
}
