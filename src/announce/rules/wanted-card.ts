import {
  followUpCard,
  liveCard,
  noteCard,
  reminderCard,
  summaryCard,
  uploadCard,
} from "../../cards/announcement.js";
import { hasOwnLinks, withoutOwnLinks } from "../../cards/design.js";
import type { CardContext, Heading, MessagePayload } from "../../cards/inputs.js";
import { isOpen } from "../../store/records/channel.js";
import type { Post } from "../../store/records/delivery.js";
import { messageBeyondStreams, notifyRoleOf } from "../../store/records/guild.js";
import { reminderTime } from "./pending-announcements.js";
import { covers, isPostponed } from "./post-matching.js";
import {
  isAnnounced,
  streamsOf,
  type WatchedChannel,
  type WatchedChannels,
  withoutPaused,
} from "./watched-channels.js";

/** What a post should look like now. */
export interface WantedCard {
  /** `keep` leaves the card as it is. */
  card: MessagePayload | "keep" | "delete";
  /** What to leave in place of a card that is to be deleted, where that would leave an empty forum post. */
  finalForm?: MessagePayload;
  /** The card or its final form without the admin's own links, which only Discord can judge. */
  fallback?: MessagePayload;
  followUp?: MessagePayload;
  /** What it announced is over. */
  isFinal: boolean;
  /** It names a thread or a forum post. */
  title?: string;
}

interface CardInput {
  post: Post;
  primary: WatchedChannel;
  heading: Heading;
  cardContext: CardContext;
}

/** The channel whose options decide for a post, which is the first one that is still announced. */
export function primaryChannelOf({ subjects }: Post, channels: WatchedChannels): WatchedChannel | undefined {
  const members = subjects.map(({ channelKey }) => channels.get(channelKey));
  return members.find(isAnnounced) ?? members.find((channel) => channel?.watch) ?? members[0];
}

export function wantedCard(
  post: Post,
  guildId: string,
  channels: WatchedChannels,
  cardContext: CardContext,
): WantedCard {
  const primary = primaryChannelOf(post, channels);
  if (!primary || post.subjects.some(({ channelKey }) => channels.get(channelKey)?.isCorrupt))
    return { card: "keep", isFinal: false };
  const design = primary.options;
  const notifyRoleId = primary.watch && notifyRoleOf(design, guildId);
  const heading: Heading = {
    guildId,
    template: post.type === "live" ? design.message : messageBeyondStreams(primary.watch, design),
    roleIds: post.roleIds,
    notifyRoleId,
    design,
  };
  const input = { post, primary, heading, cardContext };
  const wanted = wantedOfType(input, channels);
  if (!hasOwnLinks(design)) return wanted;
  const plainer = { ...input, heading: { ...heading, design: withoutOwnLinks(design) } };
  const { card, finalForm } = wantedOfType(plainer, channels);
  return { ...wanted, fallback: typeof card === "string" ? finalForm : card };
}

function wantedOfType(input: CardInput, channels: WatchedChannels): WantedCard {
  const { post } = input;
  if (post.type === "live") {
    // A shared card goes on with the streams of the other watches.
    const rest = withoutPaused(post);
    return rest.subjects.length > 0
      ? wantedLiveCard({ ...input, post: rest }, channels)
      : wantedPausedCard(input, channels);
  }
  return post.type === "upload" ? wantedUploadCard(input) : wantedReminder(input);
}

function wantedUploadCard({ post, primary, heading, cardContext }: CardInput): WantedCard {
  const upload = primary.record.uploads.find(({ id }) => covers(post, "upload", primary.channelKey, id));
  if (!upload) return { card: "keep", isFinal: true };
  if (upload.unlisted)
    return { card: "delete", finalForm: noteCard("notPublic", post.createdAt, cardContext), isFinal: true };
  return {
    card: uploadCard(primary.source, upload, heading, cardContext),
    isFinal: false,
    title: upload.title,
  };
}

function wantedReminder({ post, primary, heading, cardContext }: CardInput): WantedCard {
  const [item] = (isAnnounced(primary) ? primary.record.upcoming : []).flatMap(({ scheduledAt, ...rest }) =>
    scheduledAt !== undefined &&
    !rest.unlisted &&
    covers(post, "reminder", primary.channelKey, rest.id) &&
    !isPostponed(post, reminderTime(primary.options, scheduledAt))
      ? { ...rest, scheduledAt }
      : [],
  );
  // Once the stream has started, or is called off or put off, a reminder has nothing true left to say.
  if (!item) {
    const finalForm = noteCard("reminderOver", post.createdAt, cardContext);
    return { card: "delete", finalForm, isFinal: true };
  }
  return {
    card: reminderCard(primary.source, item, heading, cardContext),
    isFinal: false,
    title: item.title,
  };
}

/** While the stream runs, its card stays as a note, so that resuming brings back the same card and not a second. */
function wantedPausedCard(input: CardInput, channels: WatchedChannels): WantedCard {
  const { post, cardContext } = input;
  const running = streamsOf(post, channels).find(({ airing }) => isOpen(airing) && !airing.unlisted);
  if (!running) return { ...wantedLiveCard(input, channels), followUp: undefined };
  const { startedAt, url } = running.airing;
  return { card: noteCard("paused", startedAt, cardContext, url), isFinal: false };
}

function wantedLiveCard(
  { post, primary, heading, cardContext }: CardInput,
  channels: WatchedChannels,
): WantedCard {
  const onRecord = streamsOf(post, channels);
  const streams = onRecord.filter(({ airing }) => !airing.unlisted);
  const running = streams.find(({ airing }) => isOpen(airing));
  if (running) {
    const card = liveCard(streams, heading, cardContext, { still: post.published });
    return { card, isFinal: false, title: running.airing.title };
  }
  // The card is emptied and not deleted, since the stream may become public again.
  if (onRecord.some(({ airing }) => isOpen(airing)))
    return { card: noteCard("notPublic", post.createdAt, cardContext), isFinal: false };

  const isFinished = post.finishedAt !== undefined;
  // A summary is rewritten when a recording turns up, but not as its streams are pruned.
  if (isFinished && onRecord.length < post.subjects.length) return { card: "keep", isFinal: true };
  const { url, timestamp = post.createdAt } = onRecord.length === 0 ? (post.card.intent ?? {}) : {};
  const summary =
    streams.length > 0
      ? summaryCard(streams, heading, cardContext)
      : noteCard("closed", timestamp, cardContext, url);
  const onEnd = isFinished ? "summary" : primary.options.onEnd;
  if (onEnd === "delete") return { card: "delete", finalForm: summary, isFinal: true };
  const followUp =
    onEnd === "follow-up" && streams.length > 0
      ? followUpCard(streams, cardContext, primary.options)
      : undefined;
  return { card: summary, followUp, isFinal: true };
}
