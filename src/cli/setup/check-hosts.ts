import { messageOf, toSdkError } from "../../sdk/errors.js";
import { type PlatformPlugin, UnifiedClient } from "../../sdk/index.js";
import type { Verdict } from "./questions.js";

/** Tries each listed host. A failure never refuses the list, since a server may be off just now. */
export async function checkHosts(plugin: PlatformPlugin, signal: AbortSignal): Promise<Verdict> {
  const { label } = plugin.appearance;
  const client = UnifiedClient.create({ plugins: [plugin] });
  const faultOf = async (url: string): Promise<string[]> => {
    try {
      await client.resolve(url, { signal });
      return [];
    } catch (error) {
      const { host, protocol } = new URL(url);
      const { code, context } = toSdkError(plugin.name, error);
      if (!code.startsWith("NETWORK") || context.status) return [`${host} does not answer as ${label} does.`];
      const mayLackHttps = protocol === "https:" && code === "NETWORK_CONNECTION";
      return [
        `${host} does not answer.`,
        ...(mayLackHttps ? ["Write http:// before it if it has no HTTPS."] : []),
      ];
    }
  };
  try {
    await plugin.checkReady?.();
  } catch (error) {
    return { outcome: "unknown", message: messageOf(error) };
  }
  const urls = plugin.listedHosts?.sampleUrls ?? [];
  if (urls.length === 0)
    return { outcome: "accepted", message: `${label} has no way to try a host, so they are taken as typed.` };
  const faults = (await Promise.all(urls.map(faultOf))).flat();
  return faults.length > 0
    ? { outcome: "unknown", message: faults.join(" ") }
    : { outcome: "accepted", message: `Every host answers as ${label} does.` };
}
