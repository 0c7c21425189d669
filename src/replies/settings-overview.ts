import { channelMention, roleMention } from "discord.js";
import {
  channelNotes,
  type GuildView,
  type Note,
  needing,
  optionNotes,
  warnings,
} from "../admin/status/notes.js";
import { streamingLines } from "../admin/status/streaming.js";
import { warningsByWatch } from "../admin/status/warnings-by-watch.js";
import { MAX_DESCRIPTION_LENGTH } from "../cards/limits.js";
import { codeList, linesWithin } from "../cards/text.js";
import { textsFor } from "../discord/localise.js";
import type { Services } from "../discord/services.js";
import { catalogues, type Texts } from "../i18n/index.js";
import { effectiveOptions, type GuildRecord, optionsIn } from "../store/records/guild.js";
import { DEFAULT_TIME_ZONE } from "../util/time-zones.js";
import { type AdminInteraction, answer, type Reply, rowsOf } from "./admin-interaction.js";
import { checkRolesButtons } from "./role-question.js";
import { textButton } from "./text-modal.js";
import { optionLines } from "./watch-embed.js";

/** The custom id of the defaults' "Edit text" button, and of the form that it opens. */
export const DEFAULTS_TEXT_ID = "defaults-text";

const ROOM_FOR_CHANNELS = 900;

/** Every setting of the server, and why any of them does nothing as things stand. */
export function overview(
  interaction: AdminInteraction,
  services: Services,
  record: GuildRecord,
  headlines: readonly string[] = [],
): Reply {
  const texts = textsFor(interaction);
  const { settings, replies } = texts.admin;
  const view = { guild: interaction.guild, record, texts };
  // The rarer options are listed only once they are set.
  const builtIn = Object.fromEntries(optionsIn(undefined).map((option) => [option.key, option.default]));
  const notes = warnings([
    !services.canReadMessages && settings.noIntent,
    record.unfurl.hidePreview && needing("hide-preview", "ManageMessages", view),
    record.defaults.liveRoleId === null && replies.notes.liveRoleOff,
    ...defaultsNotes(view),
  ]);
  const embed = {
    title: settings.defaults,
    description: linesWithin(
      optionLines({ ...builtIn, ...record.defaults }, view),
      MAX_DESCRIPTION_LENGTH,
    ).join("\n"),
    fields: [
      { name: settings.unfurling, value: unfurlLines(record.unfurl, texts).join("\n") },
      { name: settings.language, value: catalogues[record.locale].admin.settings.languageName, inline: true },
      {
        name: texts.admin.design.timeZone,
        value: codeList([record.timeZone ?? DEFAULT_TIME_ZONE]),
        inline: true,
      },
      {
        name: settings.board,
        value: record.board ? channelMention(record.board.destinationId) : replies.off,
        inline: true,
      },
      {
        name: settings.manager,
        value: record.managerRoleId ? roleMention(record.managerRoleId) : replies.off,
        inline: true,
      },
    ],
  };
  const reply = answer([...headlines, ...notes, ...streamingLines(view, services)], embed, [
    textButton(DEFAULTS_TEXT_ID, texts),
  ]);
  return { ...reply, components: [...(reply.components ?? []), ...rowsOf(checkRolesButtons(view))] };
}

/** The overview after a change of the defaults, with the warnings of each watch that it does not have anyway. */
export function defaultsSaved(interaction: AdminInteraction, services: Services, record: GuildRecord): Reply {
  const view = { guild: interaction.guild, record, texts: textsFor(interaction) };
  const byWatch = warningsByWatch(view, services.platforms, defaultsNotes(view));
  return overview(interaction, services, record, [view.texts.admin.settings.saved, ...byWatch]);
}

function defaultsNotes(view: GuildView): Note[] {
  return [
    ...optionNotes(effectiveOptions(view.record, undefined), view),
    ...view.record.watches.flatMap((watch) => channelNotes(watch, view)),
  ];
}

function unfurlLines(
  { enabled, channels, hidePreview }: GuildRecord["unfurl"],
  { admin, cards }: Texts,
): string[] {
  const line = (label: string, isOn: boolean): string =>
    cards.labelled(label, isOn ? admin.replies.on : admin.replies.off);
  const exceptions = Object.entries(channels).map(([id, isOn]) => line(channelMention(id), isOn));
  const shown = linesWithin(exceptions, ROOM_FOR_CHANNELS);
  return [
    line(admin.settings.wholeServer, enabled),
    ...shown,
    ...(shown.length < exceptions.length ? [cards.andMore(exceptions.length - shown.length)] : []),
    line(admin.settings.hidePreview, hidePreview),
  ];
}
