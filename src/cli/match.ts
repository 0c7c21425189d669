import { createLookupClient } from "./lookup-client.js";
import { type OutputOptions, print, printError } from "./output.js";

export async function matchCommand(urls: readonly string[], { json }: OutputOptions): Promise<void> {
  const client = await createLookupClient({ offline: true });
  for (const url of urls) {
    const link = client.match(url);
    if (json) console.log(JSON.stringify(link));
    else if (link) print([link.platform, link.type, link.id].join("\t"));
    else {
      printError(`error: No plugin handles the URL "${url}"`);
      process.exitCode = 1;
    }
  }
}
