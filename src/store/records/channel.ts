import { z } from "zod";
import { MINUTE, SECOND } from "../../util/time.js";

export const profileSchema = z.object({
  name: z.string(),
  url: z.string(),
  avatarUrl: z.string().optional(),
});

export type Profile = z.infer<typeof profileSchema>;

const kind = z.enum(["live", "premiere", "members-only", "rerun"]);

export const detailFields = {
  title: z.string(),
  url: z.string(),
  category: z.string().optional(),
  thumbnailUrl: z.string().optional(),
  mature: z.boolean().optional(),
  /** Only those who have its link can find it, or it is gone. Nothing of it may be shown. */
  unlisted: z.boolean().optional(),
};

const recordingSchema = z.object({
  url: z.string(),
  thumbnailUrl: z.string().optional(),
  /** The part that it records. */
  streamId: z.string().optional(),
  unlisted: detailFields.unlisted,
});
export type Recording = z.infer<typeof recordingSchema>;

export const airingSchema = z.object({
  ...detailFields,
  /** Fixed for its whole life, and unique within its channel. */
  key: z.string(),
  kind,
  /** The platform's ids for its parts, the latest last. */
  streamIds: z.array(z.string()),
  /** The entries of the channel's calendar that it stands for, the latest last. */
  calendarIds: z.array(z.string()).optional(),
  startedAt: z.number(),
  /** When its latest part began, if that is not its first. */
  resumedAt: z.number().optional(),
  /** `startedAt` is only when we first saw it. */
  startEstimated: z.boolean().optional(),
  /** The start that the platform gave, if that lay ahead of our clock and so could not be `startedAt`. */
  statedStartAt: z.number().optional(),
  firstSeenAt: z.number(),
  lastSeenAt: z.number(),
  /** When its title or category last changed; at first, its start. */
  changedAt: z.number(),
  /** When its kind last changed, or it was listed or unlisted. */
  accessChangedAt: z.number().optional(),
  /** What it was before its latest few changes, oldest first, which tells since when it has matched a watch. */
  revisions: z
    .array(
      z.object({
        until: z.number(),
        kind,
        title: detailFields.title,
        category: detailFields.category,
        unlisted: detailFields.unlisted,
      }),
    )
    .optional(),
  /** Until this time a pushed stream may be absent from the platform's listing. It is not about privacy. */
  unlistedUntil: z.number().optional(),
  /** It has a category whose name could not be read. */
  categoryUnknown: z.boolean().optional(),
  /** Since when successful answers have left it out. */
  missingSince: z.number().optional(),
  endedAt: z.number().optional(),
  /** Every category that it was in, in order. */
  categories: z.array(z.string()),
  /** What the card shows of the fast-changing facts. Renewed at a pace that edits can follow. */
  snapshot: z.object({
    takenAt: z.number(),
    viewerCount: z.number().optional(),
    popularity: z.number().optional(),
    visitCount: z.number().optional(),
  }),
  peakViewers: z.number().optional(),
  /** Of its latest part. */
  recording: recordingSchema.optional(),
  earlierRecordings: z.array(recordingSchema).optional(),
});

/** One broadcast as viewers count them: short drops included, whatever ids the platform gave its parts. */
export type Airing = z.infer<typeof airingSchema>;

/** A new title or category has settled when an answer this much later still shows it. */
export const SETTLE_MS = 25 * SECOND;

const upcomingSchema = z.object({
  ...detailFields,
  id: z.string(),
  kind,
  /** Absent while the streamer has set no time. */
  scheduledAt: z.number().optional(),
  /** It is an entry of a calendar, so its stream will have another id. */
  fromCalendar: z.boolean().optional(),
});

export type Upcoming = z.infer<typeof upcomingSchema>;

const uploadSchema = z.object({
  ...detailFields,
  id: z.string(),
  publishedAt: z.number(),
  durationSeconds: z.number(),
  short: z.boolean().optional(),
});

export type Upload = z.infer<typeof uploadSchema>;

const memberSchema = z.object({
  /** The channel's. */
  id: z.string(),
  name: z.string(),
  url: z.string(),
  /** When it joined the team, or its stream was picked. 0 if it was in the team at the first look. */
  since: z.number(),
  /** In a category, the stream that was picked. */
  streamId: z.string().optional(),
});

export type Member = z.infer<typeof memberSchema>;

/** A stream that was picked from a category is posted within this time, or not at all. */
export const PICK_LAPSES_MS = 15 * MINUTE;

/** A clip counts as new, and is kept, for this long. */
export const CLIP_WINDOW_MS = 30 * MINUTE;

const clipSchema = z.object({
  ...detailFields,
  id: z.string(),
  createdAt: z.number(),
  durationSeconds: z.number(),
  creator: z.string().optional(),
});

export type FoundClip = z.infer<typeof clipSchema>;

/** What is known of a platform's channel. Written only by that platform's watcher. */
export const channelSchema = z.object({
  profile: profileSchema.optional(),
  /** When the profile was last fetched whole, avatar included. */
  profileAt: z.number().optional(),
  /** When the channel's long lists were last read, for streams that its feed is too short to show. */
  scannedAt: z.number().optional(),
  /** Since when the platform has not known the channel. */
  goneAt: z.number().optional(),
  /** Running and recently ended, oldest first. */
  airings: z.array(airingSchema),
  upcoming: z.array(upcomingSchema),
  uploads: z.array(uploadSchema),
  /** New ones, the most viewed first. They are looked for only while a watch asks for them. */
  clips: z.array(clipSchema).optional(),
  /** Content ids from the channel's feed that need no further look. */
  settledIds: z.array(z.string()),
  /** Only in the record of a team or a category, oldest first. */
  members: z.array(memberSchema).optional(),
});

export type ChannelRecord = z.infer<typeof channelSchema>;

export const EMPTY_CHANNEL: ChannelRecord = { airings: [], upcoming: [], uploads: [], settledIds: [] };

/** Not ended, though it may be within its grace period. */
export function isOpen(airing: Airing): boolean {
  return airing.endedAt === undefined;
}

export function latestStartOf({ resumedAt, startedAt }: Airing): number {
  return resumedAt ?? startedAt;
}

/** The recordings found so far, in the order of the parts. */
export function recordingsOf({ earlierRecordings = [], recording }: Airing): Recording[] {
  return recording ? [...earlierRecordings, recording] : earlierRecordings;
}

export function hasContent({ airings, upcoming, uploads, clips = [] }: ChannelRecord): boolean {
  return airings.length + upcoming.length + uploads.length + clips.length > 0;
}
