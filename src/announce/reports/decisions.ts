import { type Airing, isOpen, type Upcoming, type Upload } from "../../store/records/channel.js";
import type { DestinationRecord, Post, TrackedMessage } from "../../store/records/delivery.js";
import { SECOND } from "../../util/time.js";
import { type Exclusion, exclusionOf, exclusionOfScheduled, type Item, withKind } from "../rules/filters.js";
import { hasLapsed } from "../rules/member-watches.js";
import { reminderTime } from "../rules/pending-announcements.js";
import { covers } from "../rules/post-matching.js";
import type { ChannelWithWatch } from "../rules/watched-channels.js";

/** What became of a stream, an upload or a reminder. With a `silence`, it was posted without a ping. */
export type Outcome =
  | "posted"
  | NonNullable<Post["silence"]>
  | "ping-failed"
  | Exclusion
  | "before-watch"
  | "watch-paused"
  | "paused"
  | "pending"
  | "unanswered"
  | "lapsed"
  | "over"
  | "removed"
  | "deleted"
  | "rejected";

export interface Decision extends Partial<Pick<Item, "title" | "kind" | "category">> {
  /** When it started, was published or is set to start. Like every other detail, absent if it is unlisted. */
  at?: number;
  outcome: Outcome;
  message?: TrackedMessage["message"];
  /** Why Discord refused the card, or its last change. */
  failure?: TrackedMessage["failure"];
  /** The last attempt at the card had no answer that we could read. */
  isUnanswered?: boolean;
  /** Discord asked us to leave the card alone until then. */
  heldUntil?: number;
  followUpFailure?: TrackedMessage["failure"];
}

/** Works out what became of one watch's streams, uploads and reminders, by the rules that delivery uses. */
export class Decisions {
  constructor(
    private readonly channel: ChannelWithWatch,
    private readonly destination: DestinationRecord | undefined,
  ) {}

  onStream(airing: Airing): Decision {
    const { options, watch } = this.channel;
    const isRemoved = !isOpen(airing) && options.onEnd === "delete";
    const missed =
      airing.lastSeenAt < watch.addedAt ? "before-watch" : (this.#pausedAt(airing.lastSeenAt) ?? "over");
    const lapsed = hasLapsed(this.channel.via, airing) ? "lapsed" : undefined;
    const reason =
      exclusionOf(options, airing) ??
      lapsed ??
      (airing.missingSince === undefined ? this.#pausedAt() : missed);
    const decision = this.#decide(this.#postOf("live", airing.key), airing, airing.startedAt, reason);
    return isRemoved && decision.outcome === "deleted" ? { ...decision, outcome: "removed" } : decision;
  }

  onUpload(upload: Upload): Decision {
    const { options, watch } = this.channel;
    const item = withKind(upload);
    const isOld = upload.publishedAt <= watch.addedAt - SECOND;
    const reason =
      exclusionOf(options, item) ?? (isOld ? "before-watch" : this.#pausedAt(upload.publishedAt + SECOND));
    return this.#decide(this.#postOf("upload", upload.id), item, upload.publishedAt, reason);
  }

  /** A `pending` reminder's time may be far ahead, or past. */
  onReminder(item: Upcoming): Decision {
    const { options } = this.channel;
    const dueAt = item.scheduledAt && reminderTime(options, item.scheduledAt);
    const reason = exclusionOfScheduled(options, item) ?? this.#pausedAt(dueAt);
    return this.#decide(this.#postOf("reminder", item.id), item, item.scheduledAt, reason);
  }

  /** The outcome if the watch is paused now, or was resumed only after `time`. */
  #pausedAt(time = Number.POSITIVE_INFINITY): Outcome | undefined {
    const { paused, resumedAt = 0 } = this.channel.watch;
    return paused || time < resumedAt ? "watch-paused" : undefined;
  }

  #postOf(type: Post["type"], id: string): Post | undefined {
    return this.destination?.posts.findLast((post) => covers(post, type, this.channel.channelKey, id));
  }

  /** `reason` is why it would not be posted now, which matters only if it never was. */
  #decide(post: Post | undefined, item: Item, at: number | undefined, reason: Outcome | undefined): Decision {
    if (item.unlisted) return { outcome: "unlisted" };
    const { title, kind, category } = item;
    const card = post?.card ?? {};
    const waiting = isUnanswered(card) ? "unanswered" : "pending";
    return {
      title,
      kind,
      category,
      at,
      outcome: (post && outcomeOf(post)) ?? reason ?? (this.destination?.pause ? "paused" : waiting),
      message: card.gone ? undefined : card.message,
      failure: card.gone ? undefined : card.failure,
      isUnanswered: isUnanswered(card),
      heldUntil: card.failingSince === undefined ? card.notBefore : undefined,
      followUpFailure: post?.followUp.failure,
    };
  }
}

/** Its latest attempt failed, and not by a refusal. */
export function isUnanswered({ failingSince, failure }: TrackedMessage): boolean {
  return failingSince !== undefined && !failure;
}

/** Returns undefined until Discord has taken or rejected its card. */
function outcomeOf({ card, silence, pingFailed }: Post): Outcome | undefined {
  if (card.gone) return "deleted";
  if (card.message) return pingFailed ? "ping-failed" : (silence ?? "posted");
  return card.fingerprint || card.failure ? "rejected" : undefined;
}
