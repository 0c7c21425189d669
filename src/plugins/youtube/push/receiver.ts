import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { type PushEvent, validate, type WebhookRequest, type WebhookResult } from "../../../sdk/index.js";
import type { YouTubeContext } from "../arguments.js";
import { callbackToken, Records, TOPIC_PREFIX, WANTED_LEASE_SECONDS } from "./records.js";

/** Assumed when the hub does not say, and short enough to be safe. */
const FALLBACK_LEASE_SECONDS = 86_400;

const verificationSchema = z.object({
  token: z.string(),
  "hub.mode": z.string(),
  "hub.topic": z.string().startsWith(TOPIC_PREFIX),
  "hub.challenge": z.string().min(1),
  "hub.lease_seconds": z.coerce.number().positive().catch(FALLBACK_LEASE_SECONDS),
});

const entryFields = z.lazy(() =>
  validate.xpathFields({
    channelId: "concat(yt:channelId, substring-after(at:by/uri, '/channel/'))",
    contentId: "concat(yt:videoId, substring-after(@ref, 'yt:video:'))",
  }),
);

/** A new or edited video is an `entry`, and a deleted one an `at:deleted-entry`. */
const pushSchema = validate
  .xml()
  .pipe(z.lazy(() => validate.xpathFindAll("/feed/entry | /feed/at:deleted-entry")))
  .pipe(z.array(entryFields))
  .transform((entries) =>
    entries.flatMap(({ channelId, contentId }): PushEvent[] =>
      channelId && contentId ? [{ type: "changed", channelId, contentId }] : [],
    ),
  );

export async function receiveWebhook(rest: YouTubeContext, request: WebhookRequest): Promise<WebhookResult> {
  const records = new Records(rest);
  if (request.method === "GET") return verify(records, request.query);
  if (request.method !== "POST") return { status: 405 };
  // WebSub wants a success even for a forgery, so that the answer reveals nothing.
  return { status: 202, ...readPush(request, await records.secret()) };
}

/** Confirms only what we asked for. */
async function verify(records: Records, query: URLSearchParams): Promise<WebhookResult> {
  const call = verificationSchema.safeParse(Object.fromEntries(query)).data;
  const secret = call && (await records.secret());
  if (!call || !secret || !isSame(call.token, callbackToken(secret))) return { status: 404 };

  const channelId = call["hub.topic"].slice(TOPIC_PREFIX.length);
  const intent = await records.intent(channelId);
  if (intent?.mode !== call["hub.mode"]) return { status: 404 };
  const seconds = Math.min(call["hub.lease_seconds"], WANTED_LEASE_SECONDS);
  if (intent.mode === "subscribe") await records.saveLease(channelId, intent.callback, seconds);
  await records.dropIntent(channelId);
  return { status: 200, body: call["hub.challenge"] };
}

function readPush({ headers, body }: WebhookRequest, secret: string | undefined): Partial<WebhookResult> {
  if (!secret) return {};
  const signature = `sha1=${createHmac("sha1", secret).update(body).digest("hex")}`;
  if (!isSame(headers.get("x-hub-signature")?.toLowerCase() ?? "", signature)) return {};
  return { events: pushSchema.safeParse(body.toString()).data, deliveryId: digest(body).toString("hex") };
}

function digest(data: string | Buffer): Buffer {
  return createHash("sha256").update(data).digest();
}

function isSame(given: string, expected: string): boolean {
  return timingSafeEqual(digest(given), digest(expected));
}
