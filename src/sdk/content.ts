import type { UnifiedLiveError } from "./errors.js";

export interface Thumbnail {
  url: string;
  width: number;
  height: number;
}

export interface ChannelRef {
  /** The platform's permanent id, which survives renames. */
  id: string;
  name: string;
  url: string;
}

export interface Channel extends ChannelRef {
  platform: string;
  /** The avatar. */
  thumbnail?: Thumbnail;
  description?: string;
  subscriberCount?: number;
  publishedAt?: Date;
  mature?: boolean;
}

interface ContentBase {
  id: string;
  platform: string;
  title: string;
  description: string;
  tags: string[];
  url: string;
  thumbnail?: Thumbnail;
  channel: ChannelRef;
  /** The game or topic, by name. */
  category?: string;
  /** Shared by a broadcast and its recording. */
  sessionId?: string;
  languageCode?: string;
  /** The platform marks it as adult, so its pictures belong in age-restricted places only. */
  mature?: boolean;
  /** Only those who have its link can find it, so it is shown to nobody else. */
  unlisted?: boolean;
  /** The platform's own record. */
  raw: unknown;
}

/** Set where the platform tells these apart; absent means an ordinary live stream. */
export type BroadcastKind = "live" | "premiere" | "members-only" | "rerun";

export interface Broadcast extends ContentBase {
  type: "broadcast";
  kind?: BroadcastKind;
  /** It has a category whose name could not be read this time. */
  categoryUnknown?: boolean;
  /** People watching now. Absent when the platform hides it or has no such figure. */
  viewerCount?: number;
  /** A score that some platforms show in place of a head count. */
  popularity?: number;
  /** Visits since the start, where that is all the platform counts. */
  visitCount?: number;
  startedAt: Date;
  /** The platform gave no start time, so `startedAt` is only when the stream was seen. */
  startEstimated?: boolean;
  /** No other broadcast will have this `id`, so it is recognised after any gap, even with no start time. */
  idIsUnique?: boolean;
  endedAt?: Date;
}

export interface ScheduledBroadcast extends ContentBase {
  type: "scheduled";
  kind?: BroadcastKind;
  scheduledStartAt: Date;
  /** No time is set yet, so `scheduledStartAt` is only when the stream was listed. */
  startEstimated?: boolean;
}

/** A recording, or a plain upload when it has no `startedAt`. */
export interface Archive extends ContentBase {
  type: "archive";
  /** Seconds. */
  duration: number;
  viewCount?: number;
  /** A short, upright video that the platform keeps apart from the others. */
  short?: boolean;
  publishedAt: Date;
  startedAt?: Date;
  endedAt?: Date;
}

export interface Clip extends ContentBase {
  type: "clip";
  /** Seconds. */
  duration: number;
  viewCount?: number;
  createdAt: Date;
  clipCreator?: { id: string; name: string };
  embedUrl?: string;
  /** Seconds into the recording. */
  vodOffset?: number;
  isFeatured?: boolean;
  gameId?: string;
}

export type Content = Broadcast | ScheduledBroadcast | Archive | Clip;

/** Type guards. They also take a `Channel`, since `client.resolve` may return one. */
export const Content = {
  isBroadcast: (item: Content | Channel): item is Broadcast => "type" in item && item.type === "broadcast",
  isScheduledBroadcast: (item: Content | Channel): item is ScheduledBroadcast =>
    "type" in item && item.type === "scheduled",
  isArchive: (item: Content | Channel): item is Archive => "type" in item && item.type === "archive",
  isClip: (item: Content | Channel): item is Clip => "type" in item && item.type === "clip",
};

export interface ResolvedUrl {
  platform: string;
  type: "content" | "channel";
  id: string;
}

export interface Page<Item> {
  items: Item[];
  cursor?: string;
  total?: number;
  hasMore: boolean;
}

/** Every id that was asked for is a key of exactly one of the two maps. */
export interface BatchResult<Value> {
  readonly values: ReadonlyMap<string, Value>;
  readonly errors: ReadonlyMap<string, UnifiedLiveError>;
}

export interface SearchOptions {
  query?: string;
  status?: "live" | "upcoming" | "ended";
  channelId?: string;
  order?: "relevance" | "date" | "rating" | "title" | "videoCount" | "viewCount";
  limit?: number;
  cursor?: string;
  safeSearch?: "moderate" | "none" | "strict";
  languageCode?: string;
}

export interface ArchiveListOptions {
  period?: "all" | "day" | "week" | "month";
  sort?: "time" | "trending" | "views";
  videoType?: string;
}

export interface ClipOptions {
  startedAt?: Date;
  endedAt?: Date;
  limit?: number;
  cursor?: string;
  isFeatured?: boolean;
}
