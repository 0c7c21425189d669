import { z } from "zod";
import { progressSchema, trackedMessageSchema } from "./delivery.js";
import { snowflake } from "./watch-options.js";

/** What a server gives to its members who stream. */
export const streamingSettingsSchema = z.object({
  /** Null once the role has been dropped, for being deleted or gaining a power. */
  roleId: snowflake.nullish(),
  channelId: snowflake.optional(),
  /** Only its members count. */
  gateRoleId: snowflake.optional(),
  /** Whether the Streaming status counts, and whether Go Live in a public voice channel does. */
  status: z.boolean(),
  voice: z.boolean(),
});

export type StreamingSettings = z.infer<typeof streamingSettingsSchema>;

export const DEFAULT_STREAMING: StreamingSettings = { status: true, voice: false };

export function isStreamingOn(settings: StreamingSettings | undefined): settings is StreamingSettings {
  return Boolean(settings?.roleId || settings?.channelId);
}

const sightingSchema = z.object({
  /** The member wrote all of it. `url` is kept only if a plugin knows it, and is never fetched. */
  status: z
    .object({ title: z.string().optional(), category: z.string().optional(), url: z.string().optional() })
    .optional(),
  /** Where they use Go Live. It was public when they were last seen there. */
  voiceChannelId: z.string().optional(),
});

/** How a member is streaming. */
export type Sighting = z.infer<typeof sightingSchema>;

export const memberStreamSchema = sightingSchema.extend({
  memberId: z.string(),
  startedAt: z.number(),
  /** When the gateway last vouched for it. */
  seenAt: z.number(),
  /** It was found to have stopped at `at`. Before `graceUntil` it may return as the same stream. */
  stopped: z.object({ at: z.number(), graceUntil: z.number() }).optional(),
  /** What Discord last said of the member. The gateway tells of no change of roles, and of no departure. */
  member: z
    .object({
      name: z.string(),
      isAdmitted: z.boolean(),
      hasLeft: z.boolean().optional(),
      gateRoleId: z.string().optional(),
      at: z.number(),
    })
    .optional(),
  /** How asking for that is going. */
  lookup: progressSchema,
  card: trackedMessageSchema.extend({ channelId: z.string() }).optional(),
});

/** One member's stream, short drops included. */
export type MemberStream = z.infer<typeof memberStreamSchema>;

export function isOver({ stopped }: MemberStream, now: number): boolean {
  return stopped !== undefined && now >= stopped.graceUntil;
}

/** Whether the member should have the server's role and a live card. */
export function countsAsLive(
  stream: MemberStream,
  settings: StreamingSettings | undefined,
  now: number,
): boolean {
  if (!isStreamingOn(settings) || !stream.member?.isAdmitted || isOver(stream, now)) return false;
  return Boolean((settings.status && stream.status) || (settings.voice && stream.voiceChannelId));
}
