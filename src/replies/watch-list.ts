import { channelMention } from "discord.js";
import { readReport } from "../admin/actor.js";
import { sourceOf } from "../admin/find-watch.js";
import type { GuildView } from "../admin/status/notes.js";
import { pauseReasonOf } from "../admin/status/pause-reason.js";
import { searchWatches } from "../admin/watch-search.js";
import type { WatchReport } from "../announce/reports/report.js";
import { pingsFor } from "../announce/rules/pings.js";
import { linkTo, nameOf, platformOf } from "../cards/embed.js";
import { mentionRole } from "../cards/pings.js";
import { escapeUserText, truncate } from "../cards/text.js";
import { textsFor } from "../discord/localise.js";
import type { Services } from "../discord/services.js";
import { countWatches } from "../store/collections.js";
import { effectiveOptions } from "../store/records/guild.js";
import { type AdminInteraction, actorOf, answer, type Reply } from "./admin-interaction.js";
import { type PageRequest, pageOf } from "./watch-pages.js";

export const PAGE_PREFIX = "watch-page:";

/** Ten lines of this length fit in an embed's description. */
const PAGE_SIZE = 10;
const MAX_LINE_LENGTH = 405;
const MAX_LINK_LENGTH = 100;

export function watchLine(report: WatchReport, view: GuildView, services: Services): string {
  const { watch, profile, isLive } = report;
  const source = sourceOf(report, services);
  const [roleId, ...others] = pingsFor(effectiveOptions(view.record, watch), "live");
  const facts = [
    `${isLive && !watch.paused ? "🔴 " : ""}**${escapeUserText(nameOf(source), 60)}**`,
    linkTo(escapeUserText(platformOf(source), 32), profile.url.length > MAX_LINK_LENGTH ? "" : profile.url),
    channelMention(watch.destinationId),
    roleId && mentionRole(roleId, view.guild.id) + (others.length > 0 ? ` +${others.length}` : ""),
    watch.group && `🔗 ${escapeUserText(watch.group, 30)}`,
  ];
  const pauseReason = pauseReasonOf(report, view, services);
  const lines = [
    facts.filter(Boolean).join(" · "),
    pauseReason && view.texts.admin.status.paused(pauseReason),
  ];
  return truncate(lines.filter(Boolean).join("\n"), MAX_LINE_LENGTH);
}

export async function listPage(
  interaction: AdminInteraction,
  services: Services,
  request: PageRequest,
): Promise<Reply> {
  const texts = textsFor(interaction);
  const { replies, watches: words } = texts.admin;
  const { guild: record, watches } = await readReport(actorOf(interaction), services);
  if (watches.length === 0) return answer([replies.noWatches]);
  const { search } = request;
  const found = searchWatches(interaction.member, watches, { search }, services);
  if (found.length === 0) return answer([words.noMatch]);

  const view = { guild: interaction.guild, record, texts };
  const { items, footer, buttons } = pageOf(found, PAGE_SIZE, PAGE_PREFIX, request, texts);
  const embed = {
    title: replies.listTitle(countWatches(record.watches), services.maxWatchesPerServer),
    description: items.map((report) => watchLine(report, view, services)).join("\n"),
    footer,
  };
  return answer(search ? [words.matches(found.length, escapeUserText(search, 100))] : [], embed, buttons);
}
