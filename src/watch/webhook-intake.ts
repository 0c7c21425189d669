import { LRUCache } from "lru-cache";
import type { PlatformPlugin, PushEvent, WebhookRequest, WebhookResult } from "../sdk/index.js";
import { maxEntries } from "../util/max-entries.js";

const MAX_REMEMBERED_DELIVERIES = 20_000;

export type WebhookIntake = (platform: string, request: WebhookRequest) => Promise<WebhookResult>;

export function webhookUrl(publicUrl: string, platform: string): string {
  return `${publicUrl.replace(/\/$/, "")}/webhooks/${platform}`;
}

/** Has each delivery verified by its plugin, and passes on the events of those that are not repeats. */
export function createWebhookIntake(
  plugins: readonly PlatformPlugin[],
  onEvent: (platform: string, event: PushEvent) => void,
): WebhookIntake {
  const delivered = new LRUCache<string, true>(maxEntries(MAX_REMEMBERED_DELIVERIES));
  return async (platform, request) => {
    const plugin = plugins.find(({ name }) => name === platform);
    if (!plugin?.has("receiveWebhook") || plugin.missingVariables.length > 0) return { status: 404 };
    const result = await plugin.receiveWebhook(request);
    const id = result.deliveryId && `${platform} ${result.deliveryId}`;
    if (id && delivered.has(id)) return result;
    if (id) delivered.set(id, true);
    for (const event of result.events ?? []) onEvent(platform, event);
    return result;
  };
}
