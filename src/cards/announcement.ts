import type { APIEmbed } from "discord-api-types/v10";
import { type CardTexts, catalogues } from "../i18n/index.js";
import { NEUTRAL_COLOUR } from "../sdk/plugin/definition.js";
import type { Upcoming, Upload } from "../store/records/channel.js";
import { DEFAULT_OPTIONS, type WatchOptions } from "../store/records/guild.js";
import { buttonRows, type Link } from "./buttons.js";
import { ownLinks, shownFacts, withDesign, withLiveDesign } from "./design.js";
import { boldNameOf, type EmbedContent, embedOf, nameOf, platformOf, quietMessage } from "./embed.js";
import {
  categoryFact,
  durationFact,
  formatCount,
  formatDuration,
  scheduleFact,
  startFact,
  viewersFact,
} from "./facts.js";
import type { CardContext, CardStream, Heading, MessagePayload, Source } from "./inputs.js";
import { MAX_CONTENT_LENGTH } from "./limits.js";
import { withPings } from "./pings.js";
import {
  anyMature,
  categoriesFact,
  endOf,
  firstOf,
  peakFact,
  platformFacts,
  primaryOf,
  publicRecordings,
  recordingLinks,
  secondsOnAir,
  streamLabel,
} from "./streams.js";
import { renderTemplate, type TemplateValues } from "./template.js";
import { plain, timeTag } from "./text.js";
import { freshUrl, safeUrl } from "./urls.js";

const MAX_THREAD_NAME_LENGTH = 100;
/** What `{viewers}` shows where there is no figure. */
const NO_FIGURE = "–";

/**
 * The first stream that is still live gives the title and picture. A `still` card leaves out what changes by the
 * minute, for a message that may seldom be edited.
 */
export function liveCard(
  streams: readonly CardStream[],
  heading: Heading,
  cardContext: CardContext,
  { still = false }: { still?: boolean } = {},
): MessagePayload {
  const texts = catalogues[cardContext.locale].cards;
  const { template, design = DEFAULT_OPTIONS } = heading;
  const first = firstOf(streams).airing;
  const live = streams.filter(({ airing }) => airing.endedAt === undefined);
  const primary = primaryOf(streams);
  const { airing } = primary;
  const viewers =
    streams.length > 1 ? platformFacts(streams, still, texts) : [viewersFact(airing.snapshot, texts)];
  const embed = embedOf(
    {
      title: airing.title,
      url: airing.url,
      source: primary,
      simulcast: live,
      status: texts.live[airing.kind],
      facts: shownFacts(design, [
        ["category", categoryFact(airing.category, texts)],
        ["viewers", ...(still && streams.length === 1 ? [] : viewers)],
        ["start", startFact(first.startedAt, first.startEstimated, texts)],
      ]),
      imageUrl: freshUrl(airing.thumbnailUrl, still ? airing.startedAt : airing.snapshot.takenAt),
      mature: anyMature(streams),
      time: first.startedAt,
    },
    cardContext,
  );
  const values = valuesOf(primary, airing, first.startedAt);
  if (!still) values.viewers = viewersFact(airing.snapshot, texts)[1] ?? NO_FIGURE;
  const body = bodyOf(template, values, texts.wentLive[airing.kind](boldNameOf(primary)));
  const links = live.map((stream) => ({
    label: streams.length > 1 ? texts.watchOn(streamLabel(stream, streams)) : texts.watch,
    url: stream.airing.url,
  }));
  return announce(withLiveDesign(embed, design, values), body, links, heading, texts);
}

export function summaryCard(
  streams: readonly CardStream[],
  heading: Heading,
  cardContext: CardContext,
): MessagePayload {
  const texts = catalogues[cardContext.locale].cards;
  const { design = DEFAULT_OPTIONS } = heading;
  const values = endedValues(streams, texts);
  const embed = endedEmbed(streams, design, cardContext, {
    facts: shownFacts(design, [
      ["duration", [texts.duration, values.duration]],
      ["category", categoriesFact(streams, texts)],
      ["viewers", peakFact(streams, texts)],
    ]),
    imageUrl: streams.flatMap(publicRecordings).find(({ thumbnailUrl }) => thumbnailUrl)?.thumbnailUrl,
  });
  // Where a follow-up says it, the summary does not say it too.
  const content =
    design.onEnd === "follow-up" ? "" : renderTemplate(design.endMessage, values, MAX_CONTENT_LENGTH);
  return {
    ...quietMessage([embed]),
    content,
    components: buttonsOf(recordingLinks(streams, texts), heading, texts),
  };
}

export function followUpCard(
  streams: readonly CardStream[],
  cardContext: CardContext,
  design = DEFAULT_OPTIONS,
): MessagePayload {
  const texts = catalogues[cardContext.locale].cards;
  const embed = endedEmbed(streams, design, cardContext, { facts: [] });
  const values = endedValues(streams, texts);
  const standard = texts.hasEnded(boldNameOf(firstOf(streams)), values.duration);
  const description = bodyOf(design.endMessage, values, standard)(MAX_CONTENT_LENGTH);
  return quietMessage([{ ...embed, description }], recordingLinks(streams, texts));
}

/** One sentence in place of a card whose subject is no longer kept, or may not be shown. */
export function noteCard(
  note: keyof CardTexts["notes"],
  time: number,
  cardContext: CardContext,
  url?: string,
): MessagePayload {
  const title = catalogues[cardContext.locale].cards.notes[note];
  return quietMessage([
    { color: NEUTRAL_COLOUR, title, url: safeUrl(url), timestamp: new Date(time).toISOString() },
  ]);
}

export function reminderCard(
  source: Source,
  upcoming: Upcoming & { scheduledAt: number },
  heading: Heading,
  cardContext: CardContext,
): MessagePayload {
  const texts = catalogues[cardContext.locale].cards;
  const { title, url, mature, scheduledAt: time, thumbnailUrl: imageUrl } = upcoming;
  const { template, design = DEFAULT_OPTIONS } = heading;
  const facts = shownFacts(design, [
    ["category", categoryFact(upcoming.category, texts)],
    ["start", scheduleFact(time, texts)],
  ]);
  const status = texts.scheduled[upcoming.kind];
  const content = { source, status, title, url, facts, imageUrl, mature, time };
  const values = valuesOf(source, upcoming, time);
  const body = bodyOf(
    design.reminderMessage || template,
    values,
    texts.startsSoon(boldNameOf(source), timeTag(time)),
  );
  const embed = withDesign(embedOf(content, cardContext), design, values);
  return announce(embed, body, [{ label: texts.open, url }], heading, texts);
}

export function uploadCard(
  source: Source,
  upload: Upload,
  heading: Heading,
  cardContext: CardContext,
): MessagePayload {
  const texts = catalogues[cardContext.locale].cards;
  const { title, url, mature, publishedAt: time, thumbnailUrl: imageUrl } = upload;
  const { template, design = DEFAULT_OPTIONS } = heading;
  const duration = durationFact(upload.durationSeconds, texts);
  const facts = shownFacts(design, [
    ["category", categoryFact(upload.category, texts)],
    ["duration", duration],
  ]);
  const content = { source, status: texts.video, title, url, facts, imageUrl, mature, time };
  const values = { ...valuesOf(source, upload, time), duration: duration[1] };
  const body = bodyOf(design.uploadMessage || template, values, texts.uploaded(boldNameOf(source)));
  const embed = withDesign(embedOf(content, cardContext), design, values);
  return announce(embed, body, [{ label: texts.watch, url }], heading, texts);
}

export function threadName(source: Source, title: string): string {
  const words = [nameOf(source), plain(title, MAX_THREAD_NAME_LENGTH)].filter(Boolean);
  return plain(words.join(": "), MAX_THREAD_NAME_LENGTH);
}

/** It is grey whatever the design, so that nobody takes it for live. */
function endedEmbed(
  streams: readonly CardStream[],
  design: WatchOptions,
  cardContext: CardContext,
  details: Pick<EmbedContent, "facts" | "imageUrl">,
): APIEmbed {
  const texts = catalogues[cardContext.locale].cards;
  const values = endedValues(streams, texts);
  const { title, url } = values;
  const content = {
    source: firstOf(streams),
    simulcast: streams,
    status: texts.ended,
    title,
    url,
    ...details,
  };
  const embed = embedOf({ ...content, mature: anyMature(streams), time: endOf(streams) }, cardContext);
  return { ...withDesign(embed, design, values), color: NEUTRAL_COLOUR };
}

function valuesOf(
  source: Source,
  { title, category, url }: Pick<Upload, "title" | "category" | "url">,
  time: number,
): TemplateValues {
  return {
    name: nameOf(source),
    title,
    category,
    url,
    platform: platformOf(source),
    viewers: NO_FIGURE,
    time,
  };
}

function endedValues(
  streams: readonly CardStream[],
  texts: CardTexts,
): TemplateValues & { duration: string } {
  const source = firstOf(streams);
  const { airing } = source;
  return {
    ...valuesOf(source, airing, airing.startedAt),
    // A stream and its recording may share one address.
    url: airing.recording?.unlisted ? source.profile.url : airing.url,
    viewers: formatCount(airing.peakViewers) ?? NO_FIGURE,
    duration: formatDuration(secondsOnAir(streams), texts),
  };
}

/** The admin's message filled in, or else the standard one. */
function bodyOf(template: string, values: TemplateValues, standard: string): (room: number) => string {
  return (room) => renderTemplate(template, values, room) || standard;
}

function announce(
  embed: APIEmbed,
  body: (room: number) => string,
  links: readonly Link[],
  heading: Heading,
  texts: CardTexts,
): MessagePayload {
  const { content, allowed_mentions } = withPings(body, heading);
  return { content, embeds: [embed], components: buttonsOf(links, heading, texts), allowed_mentions };
}

function buttonsOf(links: readonly Link[], heading: Heading, texts: CardTexts): MessagePayload["components"] {
  const { notifyRoleId: roleId, design = DEFAULT_OPTIONS } = heading;
  return buttonRows([...links, ...ownLinks(design)], roleId ? { label: texts.notifyMe, roleId } : undefined);
}
