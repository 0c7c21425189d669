import { AllowedMentionsTypes, type APIEmbed } from "discord-api-types/v10";
import type { Upcoming, Upload } from "../store/records/channel.js";
import { buttonRows, type Link } from "./buttons.js";
import { boldNameOf, embedOf, NEUTRAL_COLOUR, nameOf, platformOf, quietMessage } from "./embed.js";
import {
  audienceFact,
  categoryFact,
  durationFact,
  type Fact,
  formatCount,
  formatDuration,
  inline,
  scheduleFact,
  startFact,
} from "./facts.js";
import type { Heading, MessagePayload, Part, Source, Venue } from "./inputs.js";
import { renderTemplate } from "./template.js";
import { linesWithin, literal, plain, timeTag } from "./text.js";
import { type CardTexts, catalogues } from "./texts/index.js";
import { freshUrl, safeUrl } from "./urls.js";

const LONGEST_CONTENT = 2000;
const LONGEST_THREAD_NAME = 100;
const LONGEST_FIELD = 1000;
const MOST_PINGS = 25;
const MOST_PLATFORM_FIELDS = 12;

/**
 * The first part that is still live gives the title and picture. A `still` card leaves out what changes by the
 * minute, for a message that may seldom be edited.
 */
export function liveCard(
  parts: readonly Part[],
  heading: Heading,
  venue: Venue,
  { still = false }: { still?: boolean } = {},
): MessagePayload {
  const texts = catalogues[venue.locale].cards;
  const first = firstOf(parts).airing;
  const live = parts.filter(({ airing }) => airing.endedAt === undefined);
  const lead = live[0] ?? firstOf(parts);
  const { airing } = lead;
  const audience =
    parts.length > 1 ? platformFacts(parts, still, texts) : [audienceFact(airing.snapshot, texts)];
  const embed = embedOf(
    {
      title: airing.title,
      url: airing.url,
      source: lead,
      status: texts.live[airing.kind],
      facts: [
        categoryFact(airing.category, texts),
        ...(still && parts.length === 1 ? [] : audience),
        startFact(first.startedAt, first.startEstimated, texts),
      ],
      imageUrl: freshUrl(airing.thumbnailUrl, still ? airing.startedAt : airing.snapshot.takenAt),
      mature: anyMature(parts),
      time: first.startedAt,
    },
    venue,
  );
  const values = {
    name: nameOf(lead),
    title: airing.title,
    category: airing.category ?? "",
    url: airing.url,
    platform: platformOf(lead),
  };
  const body = (room: number): string =>
    renderTemplate(heading.template, values, room) || texts.wentLive[airing.kind](boldNameOf(lead));
  const links = live.map((part) => ({
    label: parts.length > 1 ? texts.watchOn(platformOf(part)) : texts.watch,
    url: part.airing.url,
  }));
  return announce(embed, body, links, heading, texts);
}

export function summaryCard(parts: readonly Part[], heading: Heading, venue: Venue): MessagePayload {
  const texts = catalogues[venue.locale].cards;
  const lead = firstOf(parts);
  const recorded = parts.find(({ airing }) => airing.recording?.thumbnailUrl);
  const embed = embedOf(
    {
      source: lead,
      status: texts.ended,
      title: lead.airing.title,
      url: lead.airing.url,
      facts: [
        [texts.duration, formatDuration(secondsOnAir(parts), texts)],
        categoriesFact(parts, texts),
        peakFact(parts, texts),
      ],
      imageUrl: recorded?.airing.recording?.thumbnailUrl,
      mature: anyMature(parts),
      time: lead.airing.startedAt,
    },
    venue,
  );
  return {
    ...quietMessage([{ ...embed, color: NEUTRAL_COLOUR }]),
    components: buttonsOf(recordingLinks(parts, texts), heading, texts),
  };
}

export function followUpCard(parts: readonly Part[], venue: Venue): MessagePayload {
  const texts = catalogues[venue.locale].cards;
  const lead = firstOf(parts);
  const embed = embedOf(
    {
      source: lead,
      status: texts.ended,
      title: lead.airing.title,
      url: lead.airing.url,
      facts: [],
      mature: anyMature(parts),
      time: endOf(parts),
    },
    venue,
  );
  const description = texts.hasEnded(boldNameOf(lead), formatDuration(secondsOnAir(parts), texts));
  return quietMessage([{ ...embed, description, color: NEUTRAL_COLOUR }], recordingLinks(parts, texts));
}

/** Replaces a card whose stream's data is no longer kept. */
export function closedCard(mark: { url?: string; timestamp: number }, venue: Venue): MessagePayload {
  const title = catalogues[venue.locale].cards.closed;
  const timestamp = new Date(mark.timestamp).toISOString();
  return quietMessage([{ color: NEUTRAL_COLOUR, title, url: safeUrl(mark.url), timestamp }]);
}

export function reminderCard(
  source: Source,
  upcoming: Upcoming & { scheduledAt: number },
  heading: Heading,
  venue: Venue,
): MessagePayload {
  const texts = catalogues[venue.locale].cards;
  const { title, url, mature, scheduledAt } = upcoming;
  const facts = [categoryFact(upcoming.category, texts), scheduleFact(scheduledAt, texts)];
  const status = texts.scheduled[upcoming.kind];
  const face = {
    source,
    status,
    title,
    url,
    facts,
    imageUrl: upcoming.thumbnailUrl,
    mature,
    time: scheduledAt,
  };
  const body = (): string => texts.startsSoon(boldNameOf(source), timeTag(scheduledAt));
  return announce(embedOf(face, venue), body, [{ label: texts.open, url }], heading, texts);
}

export function uploadCard(source: Source, upload: Upload, heading: Heading, venue: Venue): MessagePayload {
  const texts = catalogues[venue.locale].cards;
  const { title, url, mature, publishedAt: time } = upload;
  const facts = [categoryFact(upload.category, texts), durationFact(upload.durationSeconds, texts)];
  const face = {
    source,
    status: texts.video,
    title,
    url,
    facts,
    imageUrl: upload.thumbnailUrl,
    mature,
    time,
  };
  const body = (): string => texts.uploaded(boldNameOf(source));
  return announce(embedOf(face, venue), body, [{ label: texts.watch, url }], heading, texts);
}

export function threadName(source: Source, title: string): string {
  const words = [nameOf(source), plain(title, LONGEST_THREAD_NAME)].filter(Boolean);
  return plain(words.join(": "), LONGEST_THREAD_NAME);
}

/** Puts the pings before the body, but for those that the admin's template already places. */
function announce(
  embed: APIEmbed,
  body: (room: number) => string,
  links: readonly Link[],
  heading: Heading,
  texts: CardTexts,
): MessagePayload {
  const roleIds = [...new Set(heading.roleIds)].slice(0, MOST_PINGS);
  const pings = roleIds.map((id) => (id === heading.guildId ? "@everyone" : `<@&${id}>`));
  const text = body(LONGEST_CONTENT - pings.join(" ").length - 1);
  const roles = roleIds.filter((id) => id !== heading.guildId);
  return {
    content: [...pings.filter((ping) => !text.includes(ping)), text].join(" "),
    embeds: [embed],
    components: buttonsOf(links, heading, texts),
    allowed_mentions: { parse: roles.length < roleIds.length ? [AllowedMentionsTypes.Everyone] : [], roles },
  };
}

function buttonsOf(links: readonly Link[], heading: Heading, texts: CardTexts): MessagePayload["components"] {
  const roleId = heading.notifyRoleId;
  return buttonRows(links, roleId ? { label: texts.notifyMe, roleId } : undefined);
}

function platformFacts(parts: readonly Part[], still: boolean, texts: CardTexts): Fact[] {
  return parts.slice(0, MOST_PLATFORM_FIELDS).map((part) => {
    const { endedAt, snapshot, kind } = part.airing;
    const audience = still ? undefined : inline(audienceFact(snapshot, texts), texts);
    return [
      literal(platformOf(part), 64),
      endedAt === undefined ? (audience ?? texts.live[kind]) : texts.ended,
    ];
  });
}

function categoriesFact(parts: readonly Part[], texts: CardTexts): Fact {
  const names = parts.flatMap(({ airing }) => [...airing.categories, airing.category ?? ""]);
  const distinct = [...new Set(names.map((name) => literal(name, 100)))].filter(Boolean);
  return [
    distinct.length > 1 ? texts.categories : texts.category,
    linesWithin(distinct, LONGEST_FIELD).join("\n"),
  ];
}

/** Platforms peak at different moments, so their figures are listed and never added up. */
function peakFact(parts: readonly Part[], texts: CardTexts): Fact {
  const peaks = parts.flatMap((part) => {
    const peak = formatCount(part.airing.peakViewers);
    if (!peak) return [];
    return parts.length > 1 ? texts.labelled(literal(platformOf(part), 64), peak) : peak;
  });
  return [texts.peakViewers, linesWithin(peaks, LONGEST_FIELD).join("\n")];
}

function recordingLinks(parts: readonly Part[], texts: CardTexts): Link[] {
  return parts.flatMap((part) => {
    const label = parts.length > 1 ? texts.recordingOn(platformOf(part)) : texts.watchRecording;
    return part.airing.recording ? [{ label, url: part.airing.recording.url }] : [];
  });
}

function firstOf([first]: readonly Part[]): Part {
  if (!first) throw new RangeError("A card needs at least one part");
  return first;
}

/** A simulcast shows the same picture everywhere, so one platform's adult mark holds for all. */
function anyMature(parts: readonly Part[]): boolean {
  return parts.some(({ airing }) => airing.mature);
}

function endOf(parts: readonly Part[]): number {
  return Math.max(...parts.map(({ airing }) => airing.endedAt ?? airing.lastSeenAt));
}

function secondsOnAir(parts: readonly Part[]): number {
  return (endOf(parts) - Math.min(...parts.map(({ airing }) => airing.startedAt))) / 1000;
}
