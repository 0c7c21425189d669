import type { Channel as DiscordChannel } from "discord.js";
import type { WatchReport } from "../announce/reports/report.js";
import { wantsKind, wantsStreams, wantsUploads } from "../announce/rules/filters.js";
import { pingsFor } from "../announce/rules/pings.js";
import { followUpCard, liveCard, reminderCard, summaryCard, uploadCard } from "../cards/announcement.js";
import type { CardContext, Heading, MessagePayload, Source } from "../cards/inputs.js";
import { changeCard, clipCard } from "../cards/notices.js";
import { firstOf } from "../cards/streams.js";
import { isAgeRestricted } from "../discord/age-restriction.js";
import type { Services } from "../discord/services.js";
import { catalogues } from "../i18n/index.js";
import type { Airing } from "../store/records/channel.js";
import {
  effectiveOptions,
  type GuildRecord,
  type Kind,
  type Locale,
  messageBeyondStreams,
  notifyRoleOf,
  type Watch,
} from "../store/records/guild.js";
import { HOUR, MINUTE } from "../util/time.js";
import { type Actor, readGuild } from "./actor.js";
import { airingOnAir } from "./on-air.js";
import { kindsInEffect } from "./status/platform-notes.js";
import { groupMates } from "./watch-permissions.js";

const SAMPLE_CLIP_SECONDS = 30;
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
  /** Each is there if the watch announces that kind beside the one that `live` shows. */
  reminder?: MessagePayload;
  upload?: MessagePayload;
}

/** The card that the watch would post, of the stream on air or else of a sample. Any card with a text of its own follows. */
export async function previewWatch(
  actor: Actor,
  { report, shownIn }: PreviewInput,
  services: Services,
): Promise<[MessagePayload, ...MessagePayload[]]> {
  const record = await readGuild(actor, services);
  const { live, ended, followUp, reminder, upload } = await previewCards(
    actor,
    record,
    report.watch,
    shownIn,
    services,
  );
  const { endMessage, reminderMessage, uploadMessage } = effectiveOptions(record, report.watch);
  const others = [endMessage && (followUp ?? ended), reminderMessage && reminder, uploadMessage && upload];
  return [live, ...others.flatMap((card) => (card && card !== live ? card : []))];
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
  const headingFor = (kind: Kind, template: string, pingers = [watch]): Heading => ({
    guildId: guild.id,
    template,
    roleIds: pingers.flatMap((pinger) => pingsFor(effectiveOptions(record, pinger), kind)),
    notifyRoleId: notifyRoleOf(options, guild.id),
    design: options,
  });
  const places = [shownIn, guild.channels.cache.get(watch.destinationId) ?? null];
  const cardContext = { locale: record.locale, ageRestricted: places.every(isAgeRestricted) };
  const source = firstOf(streams);
  const item = { ...catalogues[record.locale].admin.replies.sample, id: "sample", url: source.profile.url };
  const otherText = messageBeyondStreams(watch, own);
  const video = { ...item, publishedAt: now, durationSeconds: SAMPLE_SECONDS };
  const upload = uploadCard(
    source,
    video,
    headingFor(wantsKind(options, "video") ? "video" : "short", otherText),
    cardContext,
  );
  const upcoming = { ...item, kind: "live", scheduledAt: now + options.reminderMinutes * MINUTE } as const;
  const reminder = options.kinds.includes("reminder")
    ? reminderCard(source, upcoming, headingFor("reminder", otherText), cardContext)
    : undefined;
  if (!showsStream && !reminder && !wantsUploads(options)) {
    const notice = sampleNotice(source, options.kinds, cardContext, now);
    return { live: notice, ended: notice, followUp: null };
  }
  if (!showsStream) {
    return reminder && !wantsUploads(options)
      ? { live: reminder, ended: null, followUp: null }
      : { live: upload, ended: upload, followUp: null, reminder };
  }
  const heading = headingFor(source.airing.kind, options.message, sharers);
  const ended = streams.map((stream) => ({ ...stream, airing: asEnded(stream.airing, now) }));
  return {
    live: liveCard(streams, heading, cardContext),
    ended: options.onEnd === "delete" ? null : summaryCard(ended, heading, cardContext),
    followUp: options.onEnd === "follow-up" ? followUpCard(ended, cardContext, options) : null,
    reminder,
    upload: wantsUploads(options) ? upload : undefined,
  };
}

/** For a watch that announces only clips or changes. */
function sampleNotice(
  source: Source,
  kinds: readonly Kind[],
  cardContext: CardContext,
  now: number,
): MessagePayload {
  const airing = sample(source.profile.url, cardContext.locale, now);
  const { title, category } = airing;
  if (kinds.includes("clip")) {
    const clip = { ...airing, id: "sample", createdAt: now, durationSeconds: SAMPLE_CLIP_SECONDS };
    return clipCard(source, clip, cardContext);
  }
  const change = kinds.includes("category-change") ? { category } : { title };
  return changeCard({ ...source, airing }, change, now, cardContext);
}

/** A sample has only just started, so its start is put back. */
function asEnded(airing: Airing, now: number): Airing {
  const startedAt = airing.key === "sample" ? now - SAMPLE_STREAM_MS : airing.startedAt;
  return { ...airing, startedAt, endedAt: now };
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
