import type { Account, Destination, Subscription } from "./history.js";
import type { Span } from "./spans.js";

/** What a message showed from `at` on. */
export interface Face {
  at: number;
  state: "live" | "ended" | "bare" | "deleted";
  text: string;
}

/** A message of the bot's, as the members of a server saw it. */
export interface Card {
  destination: Destination;
  /** The account that it first named. */
  account: Account;
  at: number;
  pinged: boolean;
  faces: Face[];
  removedByModeratorAt?: number;
}

/** A time when the bot could not be expected to see a platform, to reach a destination, or to do either. */
export interface Trouble extends Span {
  what: string;
  blinds?: Account["platform"] | "all";
  blocks?: Destination | "all";
}

/** All that the oracle knows of a run. None of it comes from inside the bot. */
export interface Transcript {
  endedAt: number;
  cards: Card[];
  followUps: Card[];
  troubles: Trouble[];
  restarts: number[];
  renames: { account: Account; at: number; name: string }[];
  watched: Map<Subscription, Span>;
  /** Requests that Discord refused as forbidden or too fast. */
  invalidRequests: number;
}
