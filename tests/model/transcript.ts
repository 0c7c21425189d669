import type { Account, Destination, Leg, Mishap, Subscription, Video } from "./history.js";
import type { Span } from "./spans.js";

/** What a message showed from `at` on. */
export interface Face {
  at: number;
  state: "live" | "ended" | "scheduled" | "video" | "bare" | "deleted";
  text: string;
  /** Everything in it, links and pictures too. */
  source: string;
  /** `open post` and `closed post` are the state of its forum post, which can outlive it. */
  marks: ("thread" | "published" | "tag" | "notify button" | "stop button" | "open post" | "closed post")[];
}

/** A message of the bot's, as the members of a server saw it. */
export interface Card {
  destination: Destination;
  /** The account that it first named. */
  account: Account;
  at: number;
  pinged: boolean;
  /** The names of the roles that it pinged, and `here`. */
  audience: string[];
  faces: Face[];
  /** When Discord would take no edit of it: its forum post was locked, or it was published and edited too often. */
  holds: Span[];
  removedByModeratorAt?: number;
  pins: Timeline<boolean>;
  unpinnedByModeratorAt?: number;
  /** Discord's notice of its pin is in the channel. */
  hasPinNotice?: boolean;
}

/** A time when the bot could not be expected to see a platform, to reach a destination, or to do either. */
export interface Trouble extends Span {
  what: string;
  blinds?: Account["platform"] | "all";
  blocks?: Destination | "all";
}

/** The values that something had, each from its time on. */
export type Timeline<Value> = { at: number; value: Value }[];

export const valueAt = <Value>(timeline: Timeline<Value>, time: number) =>
  timeline.findLast(({ at }) => at <= time)?.value;

export const faceAt = ({ faces }: Card, time: number) => faces.findLast(({ at }) => at <= time);

/** A scheduled event that the bot has not ended. Discord ends it by itself at `endsAt`. */
export interface SeenEvent {
  name: string;
  startsAt: number;
  endsAt: number;
}

/** All that the oracle knows of a run. None of it comes from inside the bot. */
export interface Transcript {
  /** The date of time 0. */
  epoch: number;
  endedAt: number;
  cards: Card[];
  followUps: Card[];
  reminders: Card[];
  uploads: Card[];
  boards: Card[];
  /** Notices of a new title or category. */
  changes: Card[];
  clips: Card[];
  channelNames: Map<Destination, Timeline<string>>;
  events: Timeline<SeenEvent[]>;
  /** Whether each subscription's member held the live role. */
  liveRoles: Map<Subscription, Timeline<boolean>>;
  /** When each account's platform was asked about it. */
  polls: Map<Account, number[]>;
  /** The platform's id of each leg's latest stream, and of each video. */
  videoIds: Map<Leg | Video, string>;
  /** What moderators and members did, if there was something to do it to. */
  deeds: Mishap[];
  troubles: Trouble[];
  restarts: number[];
  renames: { account: Account; at: number; name: string }[];
  watched: Map<Subscription, Span>;
  redesigned: Map<Subscription, number>;
  /** Requests that Discord refused as forbidden or too fast. */
  invalidRequests: number;
}

export const emptyTranscript = (epoch: number): Transcript => ({
  epoch,
  endedAt: 0,
  cards: [],
  followUps: [],
  reminders: [],
  uploads: [],
  boards: [],
  changes: [],
  clips: [],
  channelNames: new Map(),
  events: [],
  liveRoles: new Map(),
  polls: new Map(),
  videoIds: new Map(),
  deeds: [],
  troubles: [],
  restarts: [],
  renames: [],
  watched: new Map(),
  redesigned: new Map(),
  invalidRequests: 0,
});

export const messagesOf = ({ cards, followUps, reminders, uploads, boards, changes, clips }: Transcript) =>
  [cards, followUps, reminders, uploads, boards, changes, clips].flat();
