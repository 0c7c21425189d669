import { toSdkError } from "../../sdk/errors.js";
import type {
  Channel,
  Content,
  ErrorCode,
  PlatformPlugin,
  UnifiedClient,
  UnifiedLiveError,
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
  UNAVAILABLE: "The platform will not show this to this host. Try again later, or from another network.",
};

/** Looks up the plugin's sample link, which proves its credentials as well. */
export async function checkPlatform(client: UnifiedClient, plugin: PlatformPlugin): Promise<Finding> {
  const { appearance, missingVariables, sampleUrl } = plugin;
  const subject = appearance.label;
  if (missingVariables.length > 0) return { subject, status: "off", ...switchedOff(plugin) };
  if (sampleUrl) return lookUp(client, plugin, subject, sampleUrl);
  const fix = "Give doctor a link to this platform.";
  return { subject, status: "warning", detail: "Not tried: the plugin has no sample link.", fix };
}

export async function checkLink(client: UnifiedClient, url: string): Promise<Finding> {
  const match = client.match(url);
  if (!match) {
    const fix = "Give a link to a channel, stream, recording or clip. `onair plugins` lists the platforms.";
    return { subject: url, status: "failed", detail: "No plugin handles this link.", fix };
  }
  const plugin = client.platform(match.platform);
  if (plugin.missingVariables.length > 0) return { subject: url, status: "failed", ...switchedOff(plugin) };
  return lookUp(client, plugin, url, url);
}

function switchedOff({ appearance, missingVariables }: PlatformPlugin): Pick<Finding, "detail" | "fix"> {
  return {
    detail: `${appearance.label} is off.`,
    fix: `Set ${missingVariables.join(" and ")} to turn it on.`,
  };
}

async function lookUp(
  client: UnifiedClient,
  plugin: PlatformPlugin,
  subject: string,
  url: string,
): Promise<Finding> {
  try {
    const found = await client.resolve(url);
    await poll(plugin, "channel" in found ? found.channel.id : found.id);
    return { subject, status: "ok", detail: describe(found) };
  } catch (thrown) {
    const error = toSdkError(plugin.name, thrown);
    return { subject, status: "failed", detail: error.message, fix: fixFor(error, plugin) };
  }
}

/** Watching may use another route than a lookup does. */
async function poll(plugin: PlatformPlugin, channelId: string): Promise<void> {
  if (!plugin.capabilities.supportsBatchBroadcasts) return;
  const error = (await plugin.batchGetBroadcasts([channelId])).errors.get(channelId);
  if (error) throw error;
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
