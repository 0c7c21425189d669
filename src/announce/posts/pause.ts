import type { Logger } from "../../sdk/index.js";
import type { DestinationRecord, FailureReason } from "../../store/records/delivery.js";
import type { Watch } from "../../store/records/guild.js";
import type { DiscordRefusal } from "../api/requests.js";
import type { JobContext } from "../job/context.js";
import { retryTime } from "../job/retries.js";
import type { Address } from "../messages/sender.js";
import { wasSent } from "../rules/post-matching.js";
import { streamerNames } from "./streamer-names.js";

/** These stop every post and edit in a channel. */
const STOPS_EDITS: readonly FailureReason[] = [
  "no-access",
  "channel-deleted",
  "cannot-embed",
  "thread-locked",
];
/** These stop some posts and not others, so the pause only tells the admin, and each post has its own wait. */
const STOPS_SOME_POSTS: readonly FailureReason[] = ["tag-required", "cannot-read-history"];

/** A destination's pause during one run: what starts it, what it holds up, and what ends it. */
export class Pause {
  #isRenewed = false;

  constructor(
    private readonly context: JobContext,
    private readonly record: DestinationRecord,
    private readonly address: Address,
    private readonly watches: readonly Watch[],
  ) {}

  /** Whether such work must wait. If so, asks for a run when it may be tried again. */
  holds(work: "posts" | "edits"): boolean {
    const { pause } = this.record;
    const now = this.context.clock.now();
    // A start in the future means that the clock was set back.
    if (!pause || now >= pause.retryAt || now < pause.since) return false;
    const isHeld =
      work === "edits" ? STOPS_EDITS.includes(pause.obstacle) : !STOPS_SOME_POSTS.includes(pause.obstacle);
    if (isHeld) this.context.wakeAt(pause.retryAt);
    return isHeld;
  }

  /** A new post was refused. Returns whether the pause decides when it is tried again. */
  afterPost(refusal: DiscordRefusal): boolean {
    this.#start(refusal);
    return this.holds("posts");
  }

  /** An edit in the channel itself was refused. Returns whether the pause decides when it is tried again. */
  afterEdit(refusal: DiscordRefusal): boolean {
    if (STOPS_EDITS.includes(refusal.reason)) this.#start(refusal);
    return this.holds("edits");
  }

  /** It is over when Discord has taken a change, and no post is left that the pause is about. */
  liftIfOver(isWatched: boolean): void {
    const { record, context } = this;
    if (!record.pause || this.#isRenewed || this.holds("posts")) return;
    const { obstacle } = record.pause;
    const isStillMet = record.posts.some(
      (post) => !wasSent(post) && post.card.failure?.obstacle === obstacle,
    );
    if (isStillMet || (isWatched && !context.hasDelivered())) return;
    record.pause = undefined;
    if (isWatched) logResumption(context.logger, this.address, this.watches);
  }

  #start({ reason: obstacle, code }: DiscordRefusal): void {
    const { record, context, address, watches } = this;
    if (record.pause?.obstacle !== obstacle)
      context.logger.warn({ ...describe(address, watches), obstacle, code }, "A destination is paused");
    const now = context.clock.now();
    const since = Math.min(now, record.pause?.since ?? now);
    record.pause = { obstacle, since, retryAt: retryTime(since, now) };
    this.#isRenewed = true;
    // With its channel gone there is nothing to edit, and nothing to find.
    if (obstacle === "channel-deleted")
      for (const post of record.posts.filter(wasSent)) post.card.gone = true;
  }
}

export function logResumption(logger: Logger, address: Address, watches: readonly Watch[]): void {
  logger.info(describe(address, watches), "A destination is no longer paused");
}

function describe(address: Address, watches: readonly Watch[]): object {
  const own = watches.filter(({ destinationId }) => destinationId === address.channelId);
  return { streamer: streamerNames(own.map(({ profile }) => profile)), ...address };
}

/** Lets all that Discord refused be tried again at once. Returns whether there was anything. */
export function liftRefusals(record: DestinationRecord): boolean {
  const before = JSON.stringify(record);
  record.pause = undefined;
  const items = [
    ...record.posts.flatMap(({ card, followUp, pin }) => [card, followUp, pin]),
    ...(record.notices ?? []).map(({ card }) => card),
    record.renaming,
  ];
  for (const item of items) if (item?.failure) item.notBefore = undefined;
  for (const post of record.posts) {
    if (post.finishedAt === undefined) post.settled = post.settled.filter((extra) => !record.problems[extra]);
  }
  return JSON.stringify(record) !== before;
}
