import { z } from "zod";
import type { PushEvent } from "../sdk/index.js";
import { MINUTE } from "../store/time.js";
import { sightingSchema, toSighting } from "./sighting.js";

/** Webhooks can arrive hours late. A stream that began longer ago than this may be over, so it is checked first. */
const FRESH_PUSH_MS = 2 * MINUTE;

export const noticeSchema = z.object({
  channelId: z.string(),
  contentId: z.string().optional(),
  sighting: sightingSchema.optional(),
});

/** Word of a channel from outside the polls: it is live, given a sighting, or else worth checking. */
export type Notice = z.infer<typeof noticeSchema>;

export function noticeOfPush(event: PushEvent, now: number): Notice {
  if (event.type === "changed") return { channelId: event.channelId, contentId: event.contentId };
  const { broadcast } = event;
  const isFresh = now - +broadcast.startedAt <= FRESH_PUSH_MS;
  return { channelId: broadcast.channel.id, sighting: isFresh ? toSighting(broadcast) : undefined };
}
