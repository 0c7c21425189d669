import { createHash, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { validate, type WebhookRequest, type WebhookResult } from "../../../sdk/index.js";
import type { TwitCastingContext } from "../arguments.js";

const deliverySchema = validate.json(z.looseObject({ signature: z.string() }));

const streamEventSchema = z.object({
  /** Older deliveries lack it. */
  event: z.string().optional(),
  movie: z.object({ id: z.string(), is_live: z.boolean() }),
  broadcaster: z.object({ id: z.string() }),
});

/** The signature is a fixed secret and covers nothing, so a delivery may be a replay: it only prompts a poll. */
export async function receiveWebhook(
  rest: TwitCastingContext,
  request: WebhookRequest,
): Promise<WebhookResult> {
  const { webhookSignature } = rest.options;
  if (!webhookSignature) return { status: 404 };
  if (request.method !== "POST") return { status: 405 };
  const delivery = deliverySchema.safeParse(request.body.toString()).data;
  if (!delivery) return { status: 400 };
  if (!timingSafeEqual(digest(delivery.signature), digest(webhookSignature))) return { status: 403 };

  const streamEvent = streamEventSchema.safeParse(delivery).data;
  if (!streamEvent) return { status: 200 };
  const { movie, broadcaster, event = movie.is_live ? "livestart" : "liveend" } = streamEvent;
  return {
    status: 200,
    events: [{ type: "changed", channelId: broadcaster.id }],
    deliveryId: `${movie.id}:${event}`,
  };
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
