import type { Fault } from "../../src/sandbox/platforms/faults.js";
import type { PlatformName } from "../../src/sandbox/platforms/index.js";
import type { StagedVideo } from "../../src/sandbox/platforms/stage.js";
import type { WatchOptions } from "../../src/store/records/guild.js";
import type { Span } from "./spans.js";

export interface Account {
  name: string;
  platform: PlatformName;
}

/** One account's share of a show. Only a leg of one part has any of the optional facts. */
export interface Leg {
  account: Account;
  /** Streams with ids of their own, a short drop apart. The last may run for ever. */
  parts: Span[];
  /** Its kind from each time on. It is an ordinary stream until the first. */
  kinds?: { at: number; kind: StagedVideo["kind"] }[];
  /** When only those who have its link can find it. */
  unlisted?: Span[];
  /** Its part is made of two streams that overlap, a horizontal and a vertical one. */
  shapes?: [Span, Span];
  /** The platform dates its start this much later than it went on air. */
  postdatedMs?: number;
  /** For this long before it begins, the platform calls it on air and names its start. */
  waitingRoomMs?: number;
  /** The platform pushes its start, but leaves it out of the listing until then. */
  omittedUntil?: number;
}

/** One broadcast as viewers count them. It has a leg on each of its streamer's accounts. */
export interface Show {
  name: string;
  legs: Leg[];
  /** When its title and category change. */
  changes: number[];
  /** These are wrong for a moment, and are changed back before they can settle. */
  slip?: Span & { fields: readonly ("title" | "category")[] };
}

/** An upload, or the waiting room of a scheduled stream. */
export interface Video {
  name: string;
  account: Account;
  publishedAt: number;
  unlisted?: Span[];
  removedAt?: number;
}

export interface Schedule extends Video {
  /** The start that it names from each time on. */
  plans: { at: number; startsAt: number }[];
  /** The leg whose first part it becomes, if it ever starts. */
  leg?: Leg;
}

export interface Clip {
  name: string;
  account: Account;
  at: number;
}

export interface Destination {
  name: string;
  /** A `chat` is the direct messages of a member who follows streamers. */
  type: "text" | "announcement" | "thread" | "forum" | "chat";
}

/** The watches that share a card: one account's, or a simulcast group's. */
export interface Subscription {
  destination: Destination;
  accounts: Account[];
  options: Partial<Omit<WatchOptions, "roleId" | "liveRoleId">>;
  /** Whom it pings beside the fans. The `night owls` stand in for all of them on uploads and reminders. */
  pings?: { friends: boolean; here: boolean; nightOwls: boolean };
  /** The first of its daily quiet hours. */
  quiet?: Span;
  /** When an admin gives its card another colour, and has it ping a role that it did not. */
  redesignAt?: number;
  hasTag?: boolean;
  hasLiveRole?: boolean;
  /** Its one Twitch account is watched as the member of a team. */
  asTeam?: boolean;
  addAt: number;
  removeAt?: number;
  /** At `removeAt` the follower tells the bot nothing, and closes their direct messages. */
  endsByRefusal?: boolean;
}

/** In minutes. None of these zones has daylight saving. */
export const UTC_OFFSETS = { UTC: 0, "Asia/Kolkata": 330, "Pacific/Honolulu": -600 };

export const DISCORD_FAULTS = [
  "500",
  "429",
  "drop",
  "hang",
  "lose-reply",
  "hang-reply",
  "arrive-late",
] as const;
export const CRASH_POINTS = [
  "now",
  "sigterm",
  "before-write",
  "after-write",
  "before-request",
  "after-request",
  "request-in-flight",
] as const;
export const PLATFORM_FAULTS = ["server-error", "html", "malformed", "rate-limit", "hang", "reset"] as const;
export const PERMISSIONS = ["ViewChannel", "SendMessages", "EmbedLinks", "ReadMessageHistory"] as const;

/** `skip` lets that many writes or requests pass first. `forMs` is how long it lasts. */
export type Mishap = { at: number } & (
  | { type: "crash"; point: (typeof CRASH_POINTS)[number]; skip: number; forMs: number }
  | { type: "platform-fault"; platform: PlatformName; fault: Fault; forMs: number }
  | { type: "dead-token"; platform: PlatformName }
  | { type: "rename"; account: Account }
  | { type: "request-fault"; fault: (typeof DISCORD_FAULTS)[number]; writesOnly: boolean; times: number }
  | { type: "guild-outage"; forMs: number }
  | { type: "deny"; destination: Destination; permission: (typeof PERMISSIONS)[number]; forMs: number }
  | { type: "delete-card" | "publish-card" | "lock-post" | "archive"; destination: Destination }
  | { type: "delete-channel" | "delete-tag"; destination: Destination }
  | { type: "unpin" | "name-channel"; destination: Destination }
  | { type: "delete-role"; role: "ping" | "live" }
  | { type: "delete-board" }
  | { type: "paste"; account: Account }
  | { type: "lookups"; platform: PlatformName; count: number }
  | { type: "full-disk"; skip: number; forMs: number }
);

export interface History {
  seed: number;
  network: {
    discordMs: number;
    platformMs: number;
    listingLagMs: number;
    lingerMs: number;
    clipLagMs?: number;
    push: boolean;
  };
  /** The platforms' own periods if absent. Most histories set it, as polls are most of what a history costs. */
  pollSeconds: number | undefined;
  /** How far the bot's clock is ahead of the platforms' and Discord's. */
  skewMs: number;
  server: { hasBoard: boolean; managesThreads: boolean; timeZone?: keyof typeof UTC_OFFSETS };
  accounts: Account[];
  destinations: Destination[];
  subscriptions: Subscription[];
  shows: Show[];
  schedules: Schedule[];
  uploads: Video[];
  clips?: Clip[];
  mishaps: Mishap[];
}
