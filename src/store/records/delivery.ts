import { z } from "zod";

const failureReasonSchema = z.enum([
  "no-access",
  "missing-permission",
  "cannot-embed",
  "cannot-read-history",
  "channel-deleted",
  "thread-locked",
  "tag-required",
  "limit-reached",
  "target-gone",
  "two-factor",
  "automod",
  "rejected",
]);

/** Why Discord will not do something until a person steps in. */
export type FailureReason = z.infer<typeof failureReasonSchema>;

export const retryStateSchema = z.object({
  obstacle: failureReasonSchema,
  since: z.number(),
  retryAt: z.number(),
});

export type RetryState = z.infer<typeof retryStateSchema>;

const intentSchema = z.object({
  at: z.number(),
  /** The embed's URL and time. */
  url: z.string().optional(),
  timestamp: z.number(),
  /** A hash of the text above the embed, which is all that is left if the embed is dropped or hidden. */
  text: z.string().optional(),
  /** The watch, which also says so, may be gone by the time that anyone looks. */
  inForum: z.boolean().optional(),
});

export type Intent = z.infer<typeof intentSchema>;

export const trackedMessageSchema = z.object({
  /** Stored before sending. Until `message` is set too, a card with these marks may be out there. */
  intent: intentSchema.optional(),
  /** In a forum, `channelId` is the post's own thread. */
  message: z.object({ id: z.string(), channelId: z.string() }).optional(),
  /** A hash of the payload that Discord last took or rejected. */
  fingerprint: z.string().optional(),
  /** An edit went unanswered. Until then it may still arrive, and overwrite a later one. */
  contestedUntil: z.number().optional(),
  /** It was deleted, by us or by a moderator, and is not to be sent again. */
  gone: z.boolean().optional(),
  /** Why Discord last refused this message alone, with its error code. */
  failure: z.object({ obstacle: failureReasonSchema, code: z.number().optional() }).optional(),
  /** It is not tried again until then. */
  notBefore: z.number().optional(),
  /** The latest and the first of the attempts that have failed in a row. */
  failedAt: z.number().optional(),
  failingSince: z.number().optional(),
  /** Its forum post was archived in place of being deleted. */
  archived: z.boolean().optional(),
});

/** One message that must be sent at most once. */
export type TrackedMessage = z.infer<typeof trackedMessageSchema>;

export const progressSchema = trackedMessageSchema.pick({
  failure: true,
  notBefore: true,
  failedAt: true,
  failingSince: true,
});

const pinSchema = progressSchema.extend({
  /** `left` if a moderator unpinned it. It is then not pinned again. */
  state: z.enum(["off", "on", "left"]),
  /** When a request to change the state was sent that has had no answer. */
  askedAt: z.number().optional(),
  /** Since when Discord's notice of the pin has been in the channel. */
  noticeSince: z.number().optional(),
});

export type Pin = z.infer<typeof pinSchema>;

const namesSchema = z.object({ usual: z.string(), asked: z.string() });

const renamingSchema = progressSchema.extend({
  /** Set while the channel has a name of ours. `shown` is what Discord made of `asked`. */
  current: namesSchema.extend({ shown: z.string() }).optional(),
  /** The rename that was sent at `askedAt` and has had no answer. */
  next: namesSchema.optional(),
  askedAt: z.number().optional(),
  /** The recent renames, which count toward Discord's limit. */
  renamedAt: z.array(z.number()),
  /** A moderator has renamed the channel, so it is left alone until nobody is live. */
  overruled: z.boolean().optional(),
});

export type Renaming = z.infer<typeof renamingSchema>;

const changeSchema = z.object({ title: z.string().optional(), category: z.string().optional() });

export type Change = z.infer<typeof changeSchema>;

const toldSchema = changeSchema.extend({
  channelKey: z.string(),
  id: z.string(),
  hasCard: z.boolean(),
  /** The category could not be read when the channel was last told, so learning it is no change. */
  categoryUnknown: z.boolean().optional(),
});

/** The title and category of a running stream that would be no news to the channel. `id` is the airing's key. */
export type Told = z.infer<typeof toldSchema>;

const noticeSchema = z.object({
  type: z.enum(["change", "clip"]),
  channelKey: z.string(),
  /** An airing's key, or a clip's id. */
  id: z.string(),
  createdAt: z.number(),
  /** The new values, until they count as told. */
  change: changeSchema.optional(),
  /** It tells of a new category, with or without a new title. */
  ofCategory: z.boolean().optional(),
  /** The forum post of its stream's card. */
  threadId: z.string().optional(),
  card: trackedMessageSchema,
});

export type Notice = z.infer<typeof noticeSchema>;

const postSchema = z.object({
  type: z.enum(["live", "reminder", "upload"]),
  /** What it announces: an airing's key or a content id, in a channel. Several for a simulcast. */
  subjects: z
    .array(
      z.object({
        channelKey: z.string(),
        id: z.string(),
        /** Its watch is paused, or was when it was moved or removed. */
        paused: z.boolean().optional(),
      }),
    )
    .min(1),
  group: z.string().optional(),
  createdAt: z.number(),
  /** The roles that it pinged, and `HERE` for @here. */
  roleIds: z.array(z.string()),
  /** Why a configured role was not pinged. */
  silence: z.enum(["already-live", "late", "cooldown", "quiet-hours"]).optional(),
  /** Discord said that a role was too large to be pinged in a thread. */
  pingFailed: z.boolean().optional(),
  card: trackedMessageSchema,
  followUp: trackedMessageSchema,
  /** Its extras are not tried again until then. */
  notBefore: z.number().optional(),
  /** Extras that have been done, or given up. */
  settled: z.array(z.enum(["publish", "thread"])),
  published: z.boolean().optional(),
  pin: pinSchema.optional(),
  /** When the card took its final form. */
  finishedAt: z.number().optional(),
});

export type Post = z.infer<typeof postSchema>;

/** What a Discord channel was sent. Written only under that destination's lease. */
export const destinationSchema = z.object({
  posts: z.array(postSchema),
  notices: z.array(noticeSchema).optional(),
  told: z.array(toldSchema).optional(),
  /** By channel key, since when its watch has asked for clips. */
  clipsSince: z.record(z.string(), z.number()).optional(),
  renaming: renamingSchema.optional(),
  pause: retryStateSchema.optional(),
  /** What failed the last time that it was tried. */
  problems: z.object({
    publish: failureReasonSchema.optional(),
    thread: failureReasonSchema.optional(),
    /** A forum post went up without its tag. */
    tag: failureReasonSchema.optional(),
    /** A forum post was archived, since it could not be deleted. */
    deletePost: failureReasonSchema.optional(),
    followUp: failureReasonSchema.optional(),
  }),
});

export type DestinationRecord = z.infer<typeof destinationSchema>;
