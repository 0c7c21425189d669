import { z } from "zod";
import { progressSchema, retryStateSchema, trackedMessageSchema } from "./delivery.js";
import { memberStreamSchema } from "./member-streams.js";

/** How the work on one message, event or live role is going. */
export type Progress = z.infer<typeof progressSchema>;

const boardSchema = trackedMessageSchema.extend({ destinationId: z.string(), createdAt: z.number() });

export type Board = z.infer<typeof boardSchema>;

const eventSchema = progressSchema.extend({
  channelKey: z.string(),
  contentId: z.string(),
  /** Absent until Discord has answered. */
  id: z.string().optional(),
  /** When we asked for it. Until `id` is set too, an event with this `location` may be out there. */
  requestedAt: z.number().optional(),
  location: z.string(),
  /** An event that had begun when its stream was postponed, and has yet to be deleted. */
  replacedId: z.string().optional(),
  /** The stream's scheduled start, and a hash of all that the event should say, when Discord was last in step. */
  startAt: z.number().optional(),
  fingerprint: z.string().optional(),
  /** `active` if we started it. `over` if it was deleted or has finished, and is not to be made again. */
  state: z.enum(["scheduled", "active", "over"]),
});

export type TrackedEvent = z.infer<typeof eventSchema>;

const grantSchema = progressSchema.extend({
  memberId: z.string(),
  roleId: z.string(),
  /** The member is known to have the role. */
  given: z.boolean(),
  /** No request of ours can have given the role, so it is not ours to take back. */
  untouched: z.boolean().optional(),
  /** An unanswered request may arrive until then and undo a later one, so the last change is made once more. */
  repeatAt: z.number().optional(),
});

export type Grant = z.infer<typeof grantSchema>;

/** What the bot keeps up for a server as a whole. Written only under that guild's lease. */
export const guildFeaturesSchema = z.object({
  board: boardSchema.optional(),
  /** Boards that were moved or switched off, and have yet to be deleted. */
  oldBoards: z.array(boardSchema).optional(),
  events: z.array(eventSchema),
  /** Stored before a role is given, so that a crash cannot leave it on for good. */
  liveRoles: z.array(grantSchema),
  /** The process with the gateway writes who is streaming, under the same lease. */
  memberStreams: z.array(memberStreamSchema).optional(),
  /** For each extra, why Discord refuses one of its items and when that is tried again. */
  setbacks: z.object({
    board: retryStateSchema.optional(),
    event: retryStateSchema.optional(),
    liveRole: retryStateSchema.optional(),
    memberStream: retryStateSchema.optional(),
  }),
});

export type GuildFeaturesRecord = z.infer<typeof guildFeaturesSchema>;

export function emptyGuildFeatures(): GuildFeaturesRecord {
  return { events: [], liveRoles: [], setbacks: {} };
}
