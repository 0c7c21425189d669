import { describeListing } from "../../sdk/client/unlisted.js";
import { messageOf, toSdkError } from "../../sdk/errors.js";
import {
  type Channel,
  type Content,
  type ErrorCode,
  type PlatformPlugin,
  UnifiedClient,
  type UnifiedLiveError,
} from "../../sdk/index.js";
import type { Finding } from "./finding.js";

const CHECK_NETWORK =
  "Check this host's connection, DNS and firewall. If they are fine, the service is down.";
const UPDATE =
  "The platform may have changed its replies, or a proxy altered them. Update Onair and its plugins.";

const FIXES: Partial<Record<ErrorCode, string>> = {
  NOT_FOUND: "Open the link in a browser to see that it exists, or give doctor another one.",
  RATE_LIMIT_EXCEEDED:
    "Wait a minute and try again. Stop other programs that share these credentials or this address.",
  QUOTA_EXHAUSTED: "Wait for the reset, or ask the platform for a larger quota.",
  NETWORK_TIMEOUT: CHECK_NETWORK,
  NETWORK_CONNECTION: CHECK_NETWORK,
  NETWORK_DNS: CHECK_NETWORK,
  UNSUPPORTED: "Asking again will not help. `onair plugins --json` says what each platform can do.",
  UNAVAILABLE: "The platform will not show this to this host. Try again later, or from another network.",
};

/** Runs `tryLink` in some way, such as with its requests recorded. */
export type LinkTrial = (plugin: PlatformPlugin, url: string) => Promise<Content | Channel>;

/** Looks up the plugin's sample link, which proves its credentials as well. */
async function checkSample(plugin: PlatformPlugin, trial: LinkTrial): Promise<Finding> {
  const { appearance, missingVariables, sampleUrl } = plugin;
  const subject = appearance.label;
  if (isOff(plugin)) return { subject, status: "off", ...switchedOff(plugin) };
  try {
    const detail = await plugin.checkReady?.();
    if (detail && !sampleUrl) return { subject, status: "ok", detail };
  } catch (error) {
    return { subject, status: "failed", detail: messageOf(error) };
  }
  if (!sampleUrl) {
    const fix = "Give doctor a link to this platform.";
    return { subject, status: "warning", detail: "Not tried: the plugin has no sample link.", fix };
  }
  const finding = await lookUp(plugin, subject, sampleUrl, trial);
  if (missingVariables.length === 0 || finding.status === "failed") return finding;
  return {
    subject,
    status: "off",
    ...switchedOff(plugin),
    detail: "Links work without a key, but watching is off.",
  };
}

/** One finding, or one for each listed host where the plugin has a link that every such host knows. */
export async function checkPlatform(plugin: PlatformPlugin, trial: LinkTrial): Promise<Finding[]> {
  const { appearance, listedHosts } = plugin;
  if (!listedHosts?.sampleUrls.length) return [await checkSample(plugin, trial)];
  const fix = `See that it is up and runs ${appearance.label}, or correct it in ${listedHosts.variable}. Write http:// before a host that has no HTTPS.`;
  return Promise.all(
    listedHosts.sampleUrls.map(async (url) => {
      const finding = await lookUp(plugin, `${appearance.label} at ${new URL(url).host}`, url, trial);
      return finding.status === "ok" ? finding : { ...finding, fix };
    }),
  );
}

export async function checkLink(client: UnifiedClient, url: string, trial: LinkTrial): Promise<Finding> {
  const match = client.match(url);
  if (!match) {
    const fix = [
      "Give a link to a channel, stream, recording or clip. `onair plugins` lists the platforms.",
      ...client.missingListings(url).map(describeListing),
    ].join("\n");
    return { subject: url, status: "failed", detail: "No plugin handles this link.", fix };
  }
  const plugin = client.platform(match.platform);
  if (isOff(plugin)) return { subject: url, status: "failed", ...switchedOff(plugin) };
  return lookUp(plugin, url, url, trial);
}

/** Resolves the link, then polls its channel, since watching may use another route than a lookup does. */
export async function tryLink(plugin: PlatformPlugin, url: string): Promise<Content | Channel> {
  const found = await UnifiedClient.create({ plugins: [plugin] }).resolve(url);
  if (!plugin.capabilities.supportsBatchBroadcasts || plugin.missingVariables.length > 0) return found;
  const channelId = "channel" in found ? found.channel.id : found.id;
  const error = (await plugin.batchGetBroadcasts([channelId])).errors.get(channelId);
  if (error) throw error;
  return found;
}

function isOff({ missingVariables, keylessOperations }: PlatformPlugin): boolean {
  return missingVariables.length > 0 && keylessOperations.length === 0;
}

function switchedOff(plugin: PlatformPlugin): Pick<Finding, "detail" | "fix"> {
  const { appearance, missingVariables } = plugin;
  const page = plugin.arguments.find(({ variable, source }) => source && missingVariables.includes(variable))
    ?.source?.url;
  return {
    detail: `${appearance.label} is off.`,
    fix: `Set ${missingVariables.join(" and ")} to turn it on.${page ? ` Keys come from ${page}` : ""}`,
  };
}

async function lookUp(
  plugin: PlatformPlugin,
  subject: string,
  url: string,
  trial: LinkTrial,
): Promise<Finding> {
  try {
    return { subject, status: "ok", detail: describe(await trial(plugin, url)) };
  } catch (thrown) {
    const error = toSdkError(plugin.name, thrown);
    return { subject, status: "failed", detail: error.message, fix: fixFor(error, plugin) };
  }
}

function describe(found: Content | Channel): string {
  if (!("type" in found)) return `Found ${found.name}, offline.`;
  const what = {
    broadcast: "a live stream",
    scheduled: "a scheduled stream",
    archive: "a video",
    clip: "a clip",
  };
  return `Found ${what[found.type]} of ${found.channel.name}.`;
}

function fixFor({ code }: UnifiedLiveError, plugin: PlatformPlugin): string {
  if (!code.startsWith("AUTHENTICATION")) return FIXES[code] ?? UPDATE;
  const credentials = plugin.arguments.filter(({ required, sensitive }) => required || sensitive);
  return [
    `Check the credentials for ${plugin.appearance.label}.`,
    ...credentials.map(({ variable, help }) => `${variable}: ${help}`),
  ].join("\n");
}
