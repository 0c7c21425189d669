import type { Channel as DiscordChannel } from "discord.js";
import type { WatchReport } from "../announce/reports/report.js";
import { wantsStreams, wantsUploads } from "../announce/rules/filters.js";
import { pingsFor } from "../announce/rules/pings.js";
import { followUpCard, liveCard, reminderCard, summaryCard, uploadCard } from "../cards/announcement.js";
import type { CardContext, Heading, MessagePayload, Source } from "../cards/inputs.js";
import { firstOf } from "../cards/streams.js";
import { isAgeRestricted } from "../discord/age-restriction.js";
import type { Services } from "../discord/services.js";
import { catalogues } from "../i18n/index.js";
import type { Airing } from "../store/records/channel.js";
import {
  effectiveOptions,
  type GuildRecord,
  type Locale,
  messageBeyondStreams,
  notifyRoleOf,
  type Watch,
  type WatchOptions,
} from "../store/records/guild.js";
import { HOUR, MINUTE } from "../util/time.js";
import { type Actor, readGuild } from "./actor.js";
import { airingOnAir } from "./on-air.js";
import { kindsInEffect } from "./status/platform-notes.js";
import { groupMates } from "./watch-permissions.js";

const SAMPLE_SECONDS = 600;
const SAMPLE_STREAM_MS = 2 * HOUR;

export interface PreviewInput {
  report: WatchReport;
  /** Adult pictures are shown only if this channel and the watch's own are both age-restricted. */
  shownIn: DiscordChannel | null;
}

export interface PreviewCards {
  live: MessagePayload;
  /** What the card becomes at the end. Null if it is deleted. */
  ended: MessagePayload | null;
  followUp: MessagePayload | null;
}

/** The card that the watch would post, of the stream on air or else of a sample. */
export async function previewWatch(
  actor: Actor,
  { report, shownIn }: PreviewInput,
  services: Services,
): Promise<MessagePayload> {
  const record = await readGuild(actor, services);
  return (await previewCards(actor, record, report.watch, shownIn, services)).live;
}

/** The same at each stage. Neither the record nor the watch need be stored. */
export async function previewCards(
  { member: { guild } }: Actor,
  record: GuildRecord,
  watch: Watch,
  shownIn: PreviewInput["shownIn"],
  { announcer, platforms, clock }: Services,
): Promise<PreviewCards> {
  const now = clock.now();
  const own = effectiveOptions(record, watch);
  const options = { ...own, kinds: kindsInEffect(watch, record, platforms) };
  const showsStream = options.kinds.length === 0 || wantsStreams(options);
  const sharers = [watch, ...(showsStream ? groupMates(record, watch).filter(({ paused }) => !paused) : [])];
  // Delivery leaves a paused watch out, and its preview is of how it would be once resumed.
  const watches = sharers.map((sharer) => ({ ...sharer, paused: undefined }));
  const channels = await announcer.watchedChannels({ ...record, watches });
  // A team or a category shows one of its channels, and one that is live if it can.
  const members = channels.filter(({ via }) => via);
  const member = members.find(({ record: known }) => airingOnAir(known)) ?? members[0];
  const streams = (member ? [member] : channels).map(({ source, record: known }) => ({
    ...source,
    airing: airingOnAir(known) ?? sample(source.profile.url, record.locale, now),
  }));
  const kind = showsStream ? firstOf(streams).airing.kind : (options.kinds[0] ?? "upload");
  const heading = {
    guildId: guild.id,
    template: showsStream ? options.message : messageBeyondStreams(watch, own),
    roleIds: sharers.flatMap((sharer) => pingsFor(effectiveOptions(record, sharer), kind)),
    design: options,
    notifyRoleId: notifyRoleOf(options, guild.id),
  };
  const places = [shownIn, guild.channels.cache.get(watch.destinationId) ?? null];
  const cardContext = { locale: record.locale, ageRestricted: places.every(isAgeRestricted) };
  if (!showsStream) {
    const live = cardWithoutStream(firstOf(streams), options, heading, cardContext, now);
    return { live, ended: wantsUploads(options) ? live : null, followUp: null };
  }
  const ended = streams.map((stream) => ({ ...stream, airing: asEnded(stream.airing, now) }));
  return {
    live: liveCard(streams, heading, cardContext),
    ended: options.onEnd === "delete" ? null : summaryCard(ended, heading, cardContext),
    followUp: options.onEnd === "follow-up" ? followUpCard(ended, cardContext, options) : null,
  };
}

/** A sample has only just started, so its start is put back. */
function asEnded(airing: Airing, now: number): Airing {
  const startedAt = airing.key === "sample" ? now - SAMPLE_STREAM_MS : airing.startedAt;
  return { ...airing, startedAt, endedAt: now };
}

/** Makes a sample for a watch that announces only uploads or reminders. */
function cardWithoutStream(
  source: Source,
  options: WatchOptions,
  heading: Heading,
  cardContext: CardContext,
  now: number,
): MessagePayload {
  const item = {
    ...catalogues[cardContext.locale].admin.replies.sample,
    id: "sample",
    url: source.profile.url,
  };
  if (options.kinds.some((kind) => kind !== "reminder")) {
    return uploadCard(
      source,
      { ...item, publishedAt: now, durationSeconds: SAMPLE_SECONDS },
      heading,
      cardContext,
    );
  }
  const scheduledAt = now + options.reminderMinutes * MINUTE;
  return reminderCard(source, { ...item, kind: "live", scheduledAt }, heading, cardContext);
}

function sample(url: string, locale: Locale, now: number): Airing {
  const { title, category } = catalogues[locale].admin.replies.sample;
  return {
    title,
    category,
    url,
    key: "sample",
    kind: "live",
    streamIds: [],
    categories: [category],
    startedAt: now,
    firstSeenAt: now,
    lastSeenAt: now,
    changedAt: now,
    snapshot: { takenAt: now },
  };
}
