import { channelMention, roleMention } from "discord.js";
import { botLacksIn, nameNeeds } from "../../discord/permissions.js";
import type { Services } from "../../discord/services.js";
import type { Texts } from "../../i18n/index.js";
import {
  countsAsLive,
  isStreamingOn,
  type MemberStream,
  type StreamingSettings,
} from "../../store/records/member-streams.js";
import { failureOf } from "./failures.js";
import { type GuildView, handOutNotes, type Note, needing, warnings } from "./notes.js";

/** What the server gives to members who stream, and what keeps that from working. Nothing if it is off. */
export function streamingLines(
  view: GuildView,
  services: Services,
  streams?: readonly MemberStream[],
): string[] {
  const { record, texts } = view;
  const { streaming: settings } = record;
  const failures = (streams ?? [])
    .map(({ card, lookup }) => failureOf(card ?? {}, texts) ?? failureOf(lookup, texts))
    .map((cause) => cause && texts.admin.status.extraFailed("/settings streaming", cause));
  const problems = warnings([...streamingNotes(view, services), ...failures]);
  if (!isStreamingOn(settings)) return problems;
  const live = streams?.filter((stream) => countsAsLive(stream, settings, services.clock.now()));
  const parts = [...describe(settings, texts), ...(live ? [texts.streaming.now(live.length)] : [])];
  return [texts.streaming.summary(parts.join(" · ")), ...problems];
}

export function streamingNotes(view: GuildView, { memberStreamSources: seen }: Services): Note[] {
  const { guild, record, texts } = view;
  const words = texts.streaming;
  if (!record.streaming) return [];
  const { roleId, channelId, gateRoleId, status, voice } = record.streaming;
  return [
    !seen.voice && words.operatorOff,
    seen.voice && status && !seen.status && words.noPresence,
    !status && !voice && words.noSource,
    roleId === null && words.roleDropped,
    ...(roleId ? [needing("role", "ManageRoles", view), ...handOutNotes(roleId, view)] : []),
    gateRoleId && !guild.roles.cache.has(gateRoleId) && words.gateGone,
    channelId && channelNote(channelId, view),
  ];
}

function channelNote(channelId: string, { guild, texts }: GuildView): Note {
  const channel = guild.channels.cache.get(channelId);
  if (!channel) return texts.streaming.channelGone;
  const lacks = botLacksIn(channel);
  return lacks.length > 0 && texts.admin.rules.botLacks(nameNeeds(lacks, texts), channelMention(channelId));
}

function describe(settings: StreamingSettings, { streaming, cards }: Texts): string[] {
  const { roleId, channelId, gateRoleId } = settings;
  return [
    roleId && cards.labelled("`role`", roleMention(roleId)),
    channelId && cards.labelled("`channel`", channelMention(channelId)),
    gateRoleId && cards.labelled("`gate`", roleMention(gateRoleId)),
    settings.status && streaming.sources.status,
    settings.voice && streaming.sources.voice,
  ].flatMap((part) => part || []);
}
