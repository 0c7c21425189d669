import { catalogues } from "../i18n/index.js";
import { NEUTRAL_COLOUR } from "../sdk/plugin/definition.js";
import type { Locale } from "../store/records/guild.js";
import type { MemberStream } from "../store/records/member-streams.js";
import { SECOND } from "../util/time.js";
import { boldNameOf, embedOf, quietMessage } from "./embed.js";
import { categoryFact, durationFact, type Fact, startFact } from "./facts.js";
import type { MessagePayload, Source } from "./inputs.js";

/** The purple of Discord's Streaming status. */
const STREAMING_COLOUR = 0x593695;

/** It pings nobody. */
export function memberLiveCard(stream: MemberStream, guildId: string, locale: Locale): MessagePayload {
  const { cards: texts, streaming } = catalogues[locale];
  const { status, voiceChannelId, startedAt } = stream;
  const facts: Fact[] = [
    categoryFact(status?.category, texts),
    [streaming.voiceChannel, voiceChannelId && `<#${voiceChannelId}>`],
    startFact(startedAt, true, texts),
  ];
  const url = status?.url ?? (voiceChannelId && `https://discord.com/channels/${guildId}/${voiceChannelId}`);
  const source = sourceOf(stream, STREAMING_COLOUR);
  const content = { ...headingOf(stream, locale), source, status: texts.live.live, facts };
  return {
    ...quietMessage(
      [embedOf(content, { locale, ageRestricted: false })],
      url ? [{ label: texts.watch, url }] : [],
    ),
    content: streaming.isStreaming(boldNameOf(source)),
  };
}

/** It names no voice channel, which may have become private. */
export function memberEndedCard(stream: MemberStream, locale: Locale): MessagePayload {
  const texts = catalogues[locale].cards;
  const { status, stopped, startedAt } = stream;
  const facts = [
    categoryFact(status?.category, texts),
    durationFact(((stopped?.at ?? startedAt) - startedAt) / SECOND, texts),
  ];
  const content = { ...headingOf(stream, locale), source: sourceOf(stream, NEUTRAL_COLOUR), facts };
  return quietMessage([embedOf({ ...content, status: texts.ended }, { locale, ageRestricted: false })]);
}

/** A card is found again by its link and time. Two members may share a voice channel's link, but not a profile's. */
function headingOf(stream: MemberStream, locale: Locale): { title: string; url: string; time: number } {
  const { status, startedAt } = stream;
  const title = status?.title ?? catalogues[locale].streaming.sources[status ? "status" : "voice"];
  return { title, url: status?.url ?? profileUrlOf(stream), time: startedAt };
}

function sourceOf(stream: MemberStream, colour: number): Source {
  return {
    appearance: { label: "Discord", colour },
    profile: { name: stream.member?.name ?? "", url: profileUrlOf(stream) },
  };
}

function profileUrlOf({ memberId }: MemberStream): string {
  return `https://discord.com/users/${memberId}`;
}
