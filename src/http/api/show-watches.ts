import { setImmediate } from "node:timers/promises";
import { watchId } from "../../admin/find-watch.js";
import { streamsOnAir } from "../../admin/on-air.js";
import { checkLines } from "../../admin/status/checks.js";
import { calendarLines, collectionLines } from "../../admin/status/collections.js";
import {
  hasFailed,
  type StatusView,
  scheduleLines,
  streamLine,
  uploadLines,
} from "../../admin/status/decisions.js";
import { designLines } from "../../admin/status/design.js";
import { watchWarnings } from "../../admin/status/extras.js";
import { pauseReasonsIn } from "../../admin/status/pause-reason.js";
import { pingLines } from "../../admin/status/pings.js";
import { visibleChannels } from "../../admin/visible-channels.js";
import { versionOf } from "../../admin/watch-copies.js";
import type { WatchReport } from "../../announce/reports/report.js";
import { freshUrl } from "../../cards/urls.js";
import { catalogues } from "../../i18n/index.js";
import { chunk } from "../../sdk/concurrency.js";
import { collectionOf } from "../../store/collections.js";
import { channelKey } from "../../store/keys.js";
import type { Airing } from "../../store/records/channel.js";
import { type GuildRecord, WATCH_OPTIONS } from "../../store/records/guild.js";
import type { Scope } from "./context.js";
import type { Options } from "./contract/options.js";
import type { Watch, WatchDetail } from "./contract/watches.js";
import { plainLines } from "./plain-text.js";

/** Between so many watches the event loop gets a turn, so that a long list holds up no announcement. */
const WATCHES_AT_ONCE = 20;

export function viewOf(record: GuildRecord, { actor, locale, services }: Scope): StatusView {
  return { guild: actor.member.guild, record, texts: catalogues[locale], now: services.clock.now() };
}

export function stateOf(report: WatchReport, pauseReason: string | undefined): Watch["state"] {
  if (report.watch.paused) return "paused";
  if (pauseReason) return "blocked";
  return report.isLive ? "live" : "offline";
}

export function showOptions(options: GuildRecord["defaults"]): Partial<Options> {
  const shown: Record<string, unknown> = {};
  for (const { key, name } of WATCH_OPTIONS) if (options[key] !== undefined) shown[name] = options[key];
  return shown;
}

export async function showWatches(
  reports: readonly WatchReport[],
  view: StatusView,
  scope: Scope,
): Promise<Watch[]> {
  const { actor, services } = scope;
  // Only a thread can be missing from the server's list of channels and still be seen.
  const ids = reports.flatMap(({ watch: { destinationId, destinationType } }) =>
    destinationType === "thread" || view.guild.channels.cache.has(destinationId) ? destinationId : [],
  );
  const live = reports
    .flatMap((report) => report.liveMembers ?? report)
    .flatMap(({ isLive, watch }) => (isLive ? watch : []));
  const [channels, airings] = await Promise.all([
    visibleChannels(actor.member, ids),
    streamsOnAir(live, services),
  ]);
  const pauseReasonOf = pauseReasonsIn(view, services);
  const show = (report: WatchReport): Watch => {
    const { watch, profile } = report;
    const airing = airings.get(channelKey(watch));
    const pauseReason = pauseReasonOf(report);
    return {
      id: watchId(watch),
      version: versionOf(watch),
      platform: watch.platform,
      ...profile,
      channel: watch.destinationId,
      channelName: channels.get(watch.destinationId)?.channel.name ?? null,
      group: watch.group ?? null,
      member: watch.memberId ?? null,
      tag: watch.forumTagId ?? null,
      paused: watch.paused ?? false,
      options: showOptions(watch.options),
      addedAt: new Date(watch.addedAt).toISOString(),
      state: stateOf(report, pauseReason),
      stream: airing && showStream(airing),
      collection: showCollection(report, airings),
      problems: plainLines(problemsOf(report, pauseReason, view, scope), scope),
    };
  };
  const shown: Watch[] = [];
  for (const part of chunk(reports, WATCHES_AT_ONCE)) {
    shown.push(...part.map(show));
    await setImmediate();
  }
  return shown;
}

/** The lines of `/watch status` that are not among the watch's problems. */
export async function statusOf(
  report: WatchReport,
  view: StatusView,
  scope: Scope,
): Promise<WatchDetail["status"]> {
  const check = await scope.services.watcher.status(report.watch);
  const lines = [
    ...(report.isGone || report.watch.paused ? [] : checkLines(check, view.texts)),
    ...collectionLines(report, view),
    streamLine(report, !check || Boolean(check.problem), view),
    ...uploadLines(report, view),
    ...pingLines(report, view),
    ...designLines(report, view.record, view.texts),
    ...calendarLines(report, check, view, scope.services.platforms),
    ...scheduleLines(report, view, scope.services.platforms),
  ];
  return plainLines(lines, scope);
}

function problemsOf(
  report: WatchReport,
  pauseReason: string | undefined,
  view: StatusView,
  { services }: Scope,
): string[] {
  const reason = !report.watch.paused && pauseReason;
  return [
    ...(reason ? [view.texts.admin.status.paused(reason)] : []),
    ...(hasFailed(report.decision) ? [streamLine(report, false, view)] : []),
    ...(hasFailed(report.upload) ? uploadLines(report, view) : []),
    ...watchWarnings(report, view, services),
  ];
}

function showCollection(
  { watch: { channelId, memberCount }, liveMembers = [] }: WatchReport,
  airings: ReadonlyMap<string, Airing>,
): Watch["collection"] {
  const kind = collectionOf(channelId)?.kind;
  const live = liveMembers.flatMap(({ watch, profile }) => {
    const airing = airings.get(channelKey(watch));
    return airing ? { ...profile, stream: showStream(airing) } : [];
  });
  return kind && { kind, memberCount, live };
}

function showStream({
  title,
  url,
  category,
  mature,
  thumbnailUrl,
  snapshot,
  startedAt,
}: Airing): NonNullable<Watch["stream"]> {
  return {
    title,
    url,
    category,
    thumbnailUrl: mature ? undefined : freshUrl(thumbnailUrl, snapshot.takenAt),
    viewers: snapshot.viewerCount,
    startedAt: new Date(startedAt).toISOString(),
  };
}
