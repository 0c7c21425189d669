import { type APIEmbed, channelMention } from "discord.js";
import { readReport } from "../admin/actor.js";
import { sourceOf } from "../admin/find-watch.js";
import { currentLook, lookLine } from "../admin/look.js";
import { channelExtraLines } from "../admin/status/channel-extras.js";
import { checkLines, pushLines } from "../admin/status/checks.js";
import { calendarLines, collectionLines } from "../admin/status/collections.js";
import {
  hasFailed,
  type StatusView,
  scheduleLines,
  streamLine,
  uploadLines,
} from "../admin/status/decisions.js";
import { designLines } from "../admin/status/design.js";
import { liveRoleLines, watchWarnings } from "../admin/status/extras.js";
import { pauseReasonOf } from "../admin/status/pause-reason.js";
import { pingLines } from "../admin/status/pings.js";
import { serverWarnings } from "../admin/status/server.js";
import { streamingLines } from "../admin/status/streaming.js";
import { searchWatches } from "../admin/watch-search.js";
import type { GuildReport, WatchReport } from "../announce/reports/report.js";
import { MAX_DESCRIPTION_LENGTH } from "../cards/limits.js";
import { escapeUserText, linesWithin, timeTag } from "../cards/text.js";
import { textsFor } from "../discord/localise.js";
import type { Services } from "../discord/services.js";
import { type AdminInteraction, actorOf, answer, type Reply } from "./admin-interaction.js";
import { checkRolesButtons } from "./role-question.js";
import { delayLine, sourceEmbed } from "./watch-embed.js";
import { watchLine } from "./watch-list.js";
import { type PageRequest, pageOf } from "./watch-pages.js";

export const STATUS_PREFIX = "watch-status:";

const PAGE_SIZE = 5;
/** Each has an equal share of the page, so that a long one pushes out no other. */
const MAX_SUMMARY_LENGTH = Math.floor(MAX_DESCRIPTION_LENGTH / PAGE_SIZE) - 2;

/** Answers "why was that not announced?" for the watches that the search finds, those most in need of an answer first. */
export async function statusPage(
  interaction: AdminInteraction,
  services: Services,
  request: PageRequest,
): Promise<Reply> {
  const server = await readReport(actorOf(interaction), services);
  const view = viewOf(interaction, server, services);
  const { replies, status, watches: words } = view.texts.admin;
  const { search } = request;
  const found = searchWatches(interaction.member, server.watches, { search }, services);
  const serverWide = serverLines(interaction, server, services);
  const [first] = found;
  if (!first) return answer([server.watches.length === 0 ? replies.noWatches : words.noMatch, ...serverWide]);
  if (found.length === 1) return statusOfOne(interaction, first, server, services);

  const live = found.filter(({ isLive, watch }) => isLive && !watch.paused);
  const paused = found.filter((report) => pauseReasonOf(report, view, services) !== undefined);
  const blocked = paused.filter(({ watch }) => !watch.paused);
  const failed = found.filter(({ decision, upload }) => hasFailed(decision) || hasFailed(upload));
  const warned = found.filter((report) => watchWarnings(report, view, services).length > 0);
  const latest = found.toSorted((one, other) => (other.decision?.at ?? 0) - (one.decision?.at ?? 0));
  const ordered = [...new Set([...blocked, ...failed, ...warned, ...latest])];
  const { items, footer, buttons } = pageOf(ordered, PAGE_SIZE, STATUS_PREFIX, request, view.texts);
  const summaries = await Promise.all(items.map((report) => summary(report, view, services)));
  const lines = [
    ...(search ? [words.matches(found.length, escapeUserText(search, 100))] : []),
    status.overview(found.length, live.length, paused.length),
    ...serverWide,
  ];
  return answer(lines, { description: summaries.join("\n\n"), footer }, [
    ...buttons,
    ...checkRolesButtons(view),
  ]);
}

export async function statusOfOne(
  interaction: AdminInteraction,
  report: WatchReport,
  server: GuildReport,
  services: Services,
): Promise<Reply> {
  const view = viewOf(interaction, server, services);
  return answer(
    serverLines(interaction, server, services),
    await detail(report, server, view, services),
    checkRolesButtons(view),
  );
}

function serverLines(interaction: AdminInteraction, server: GuildReport, services: Services): string[] {
  const view = viewOf(interaction, server, services);
  const { member } = interaction;
  return [
    ...serverWarnings(server, view),
    ...streamingLines(view, services, server.memberStreams ?? []),
    ...(server.guild.look ? [lookLine(currentLook(member), member, view.texts)] : []),
  ];
}

function viewOf(
  interaction: AdminInteraction,
  { guild: record }: GuildReport,
  { clock }: Services,
): StatusView {
  return { guild: interaction.guild, record, texts: textsFor(interaction), now: clock.now() };
}

async function summary(report: WatchReport, view: StatusView, services: Services): Promise<string> {
  if (report.watch.paused) return watchLine(report, view, services);
  const channelStatus = await services.watcher.status(report.watch);
  const lines = [
    watchLine(report, view, services),
    ...(report.isGone ? [] : checkLines(channelStatus, view.texts)),
    ...collectionLines(report, view),
    streamLine(report, !channelStatus || Boolean(channelStatus.problem), view),
    ...(hasFailed(report.upload) ? uploadLines(report, view) : []),
    ...watchWarnings(report, view, services),
  ];
  return linesWithin(lines, MAX_SUMMARY_LENGTH).join("\n");
}

async function detail(
  report: WatchReport,
  server: GuildReport,
  view: StatusView,
  services: Services,
): Promise<APIEmbed> {
  const { watch, isLive, pause } = report;
  const embed = sourceEmbed(sourceOf(report, services));
  // Nobody may be checking its channel, so nothing more can be said of it.
  if (watch.paused) return { ...embed, description: watchLine(report, view, services) };
  const { texts } = view;
  const words = texts.admin.status;
  const pauseReason = pauseReasonOf(report, view, services);
  const channelStatus = await services.watcher.status(watch);
  const lines = [
    (isLive ? words.live : words.offline)(channelMention(watch.destinationId)),
    pauseReason && words.paused(pauseReason),
    pauseReason && pause && words.retry(timeTag(pause.retryAt)),
    ...(report.isGone ? [] : checkLines(channelStatus, texts)),
    channelStatus && delayLine(channelStatus, texts),
    ...pushLines(channelStatus?.isPushed ?? false, channelStatus?.pushProblem, texts),
    ...collectionLines(report, view),
    streamLine(report, !channelStatus || Boolean(channelStatus.problem), view),
    ...uploadLines(report, view),
    ...watchWarnings(report, view, services),
    ...channelExtraLines(report, view),
    ...pingLines(report, view),
    ...designLines(report, view.record, texts),
    ...(await liveRoleLines(report, server, view)),
    ...calendarLines(report, channelStatus, view, services.platforms),
    ...scheduleLines(report, view, services.platforms),
  ].filter((line) => typeof line === "string");
  return {
    ...embed,
    description: linesWithin(lines, MAX_DESCRIPTION_LENGTH).join("\n"),
  };
}
