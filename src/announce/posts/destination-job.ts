import { isFollowerId } from "../../store/followers.js";
import type { DestinationRecord, Post, TrackedMessage } from "../../store/records/delivery.js";
import type { GuildRecord } from "../../store/records/guild.js";
import { SECOND } from "../../util/time.js";
import { DiscordBusy, DiscordRefusal, wasRefused } from "../api/requests.js";
import { withStopButton } from "../followers.js";
import type { JobContext } from "../job/context.js";
import { endWait, retryLater } from "../job/retries.js";
import { type Address, forumPostOf, type MessageSender } from "../messages/sender.js";
import { type WantedCard, wantedCard } from "../rules/wanted-card.js";
import type { WatchedChannels } from "../rules/watched-channels.js";
import type { Pause } from "./pause.js";

/** A shorter wait is the channel's limit, and holds for every card in it. A longer one is that card's own. */
const CHANNEL_LIMIT_MS = 15 * SECOND;

/** One run over one destination. */
export interface DestinationJob {
  context: JobContext;
  guild: GuildRecord;
  address: Address;
  record: DestinationRecord;
  channels: WatchedChannels;
  sender: MessageSender;
  pause: Pause;
  save(): Promise<void>;
}

/** After a step that was `limited`, the same step would fail for the channel's other posts. */
export type StepResult = "done" | "refused" | "unanswered" | "limited";

/** Does one step for one message. A failure holds up that message alone, unless it is the whole channel's. */
export async function tryStep(
  { context, address, pause, save }: DestinationJob,
  step: "post" | "edit" | "follow-up" | "notice",
  tracked: TrackedMessage,
  work: () => Promise<void>,
): Promise<StepResult> {
  try {
    await work();
    endWait(tracked);
    return "done";
  } catch (error) {
    context.lease.signal.throwIfAborted();
    if (error instanceof DiscordBusy && error.waitMs < CHANNEL_LIMIT_MS) {
      // It is edited last in the next run, in case the limit is its own after all.
      tracked.failedAt = context.clock.now();
      context.wakeAt(tracked.failedAt + error.waitMs);
      return "limited";
    }
    if (error instanceof DiscordRefusal) {
      if (step === "post" && pause.afterPost(error)) return "refused";
      if (step === "edit" && !forumPostOf(tracked, address) && pause.afterEdit(error)) return "refused";
    }
    retryLater(context, tracked, error, { ...address, step, messageId: tracked.message?.id });
    // If it was the store that failed, this ends the run.
    await save();
    return wasRefused(error) ? "refused" : "unanswered";
  }
}

/** Discord is asked about the channel's age restriction only if a picture depends on it. */
export async function wantedFor(job: DestinationJob, post: Post): Promise<WantedCard> {
  const { context, guild, address, channels } = job;
  const { guildId, channelId } = address;
  const hasAdultPictures = post.subjects.some(({ channelKey }) => {
    const { airings = [], upcoming = [], uploads = [] } = channels.get(channelKey)?.record ?? {};
    return [...airings, ...upcoming, ...uploads].some(({ mature }) => mature);
  });
  const ageRestricted = hasAdultPictures && !post.card.gone && (await context.isAgeRestricted(channelId));
  const cardContext = { locale: guild.locale, ageRestricted };
  if (!isFollowerId(guildId)) return wantedCard(post, guildId, channels, cardContext);
  // A card for one reader is not worth an edit for each viewer count, so it is kept as still as a published one.
  return withStopButton(
    wantedCard({ ...post, published: true }, guildId, channels, cardContext),
    post,
    guild.locale,
  );
}

/** Keeps a refusal for `/watch status`, and logs it when it is new. Without a refusal, it clears the problem. */
export function noteProblem(
  { context, address, record: { problems } }: DestinationJob,
  problem: keyof DestinationRecord["problems"],
  refusal: DiscordRefusal | undefined,
): void {
  const { reason: obstacle, code } = refusal ?? {};
  if (refusal && problems[problem] !== obstacle)
    context.logger.warn({ ...address, problem, obstacle, code }, "Discord refused a part of an announcement");
  problems[problem] = obstacle;
}

export function messageIdsOf({ posts, notices = [] }: DestinationRecord): Set<string> {
  const messages = [
    ...posts.flatMap(({ card, followUp }) => [card, followUp]),
    ...notices.map(({ card }) => card),
  ];
  return new Set(messages.flatMap(({ message }) => message?.id ?? []));
}
