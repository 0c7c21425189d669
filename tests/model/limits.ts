// The promise in figures, as docs/reliability.md states it. None is imported from the code under test.
import type { PlatformName } from "../../src/sandbox/platforms/index.js";
import { MINUTE, SECOND } from "../../src/util/time.js";
import type { History } from "./history.js";

export const GRACE_MS = 5 * MINUTE;
export const LATE_MS = 30 * MINUTE;
export const NONCE_WINDOW_MS = 2 * MINUTE;
/** An unanswered request may still arrive for this long, and a forum post waits it out. */
export const IN_FLIGHT_MS = MINUTE;
/** While a platform cannot be reached, what it last said is believed for this long. */
export const BELIEVED_MS = 10 * MINUTE;
/** From knowing to showing, with nothing in the way. */
export const DELIVERY_MS = 20 * SECOND;
/** An end that nobody saw is put at most this long after the last sighting. */
export const UNSEEN_END_MS = 150 * SECOND;
/** Discord's limit on edits of a published card, and how long after it has passed the card may still be behind. */
export const PUBLISHED_EDITS = { count: 3, perMs: 60 * MINUTE, retryMs: 5 * MINUTE };
/** A published video is looked at again this often. */
export const UPLOAD_RECHECK_MS = 15 * MINUTE;
/** A pushed stream that the listing leaves out: by when the bot has stored that, and how soon it finds the end. */
export const OMITTED = { storedMs: 5 * MINUTE, searchMs: 2 * MINUTE };
/** A stream that the first look after adding a watch finds this soon was live already, whatever the clocks say. */
export const FIRST_LOOK_MS = 2 * MINUTE;
/** After a start, no live role is given for this long. */
export const ROLE_WAIT_MS = 2 * MINUTE;
/** An event is made only for a start that is at least this far ahead. */
export const EVENT_NOTICE_MS = MINUTE;
/** A title or category must hold for this long before it is told. */
export const SETTLE_MS = 25 * SECOND;
/** Discord's limit on renames of one channel. */
export const RENAMES = { count: 2, perMs: 10 * MINUTE };

/** The longest that a running bot takes to find a clip: the list's lag, a period, and the round that starts a look. */
export const clipNoticeMs = ({ network, pollSeconds = 600 }: History) =>
  (network.clipLagMs ?? 0) + pollSeconds * SECOND + 35 * SECOND;

const POLL_SECONDS: Record<PlatformName, number> = {
  twitch: 30,
  youtube: 60,
  kick: 30,
  twitcasting: 15,
  bilibili: 20,
  niconico: 30,
  picarto: 60,
  showroom: 30,
  chzzk: 30,
  soop: 30,
  owncast: 30,
  peertube: 30,
};

/** The longest between two polls of a channel, round trips included. */
export const pollGapMs = (platform: PlatformName, { pollSeconds }: History) =>
  (pollSeconds ?? POLL_SECONDS[platform]) * SECOND + 5 * SECOND;

/** The longest that a running bot takes to see a change: a poll period, the listing's lag, and round trips. */
export function noticeMs(platform: PlatformName, { network, pollSeconds }: History) {
  const lags = { twitch: Math.max(network.listingLagMs, network.lingerMs), kick: network.listingLagMs };
  // On YouTube one poll finds a video's id, and the next says what it is.
  const polls = platform === "youtube" && pollSeconds ? 2 : 1;
  return polls * (pollSeconds ?? POLL_SECONDS[platform]) * SECOND + (lags[platform] ?? 0) + 5 * SECOND;
}

/** Long enough for the last end to show. */
export const settleMs = (history: History) =>
  GRACE_MS +
  2 * Math.max(...history.accounts.map(({ platform }) => noticeMs(platform, history))) +
  DELIVERY_MS +
  SECOND;

export const givesStartTime = (platform: PlatformName) => platform !== "picarto";
