import {
  type APIEmbed,
  channelMention,
  type InteractionEditReplyOptions,
  MessageFlags,
  messageLink,
} from "discord.js";
import type { Decision, GuildReport, WatchReport } from "../../announce/report.js";
import { linkTo } from "../../cards/embed.js";
import { LONGEST_DESCRIPTION } from "../../cards/limits.js";
import { linesWithin, literal, timeTag } from "../../cards/text.js";
import type { Texts } from "../../cards/texts/index.js";
import type { Obstacle } from "../../store/records/delivery.js";
import type { ChannelStatus } from "../../watch/status.js";
import type { Services } from "../services.js";
import { textsFor } from "../support/localise.js";
import { type AdminCommand, answer } from "./admin.js";
import { blockageOf } from "./blockage.js";
import { delayLine, sourceEmbed } from "./describe.js";
import { findWatch, sourceOf } from "./find.js";
import { entryOf } from "./list.js";
import { type Viewpoint, warnings, watchNotes } from "./notes.js";

const OVERVIEW_SIZE = 5;

/** Answers "why was that not announced?" for one watch, or for those most in need of an answer. */
export async function status(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const report = await services.announcer.report(interaction.guildId);
  const view = { guild: interaction.guild, record: report.guild, texts: textsFor(interaction) };
  const typed = interaction.options.getString("watch");
  const chosen = typed
    ? [await findWatch(report.watches, typed, interaction.channelId, services)]
    : report.watches;
  await interaction.editReply(await explainAll(chosen, report, view, services));
}

async function explainAll(
  chosen: readonly WatchReport[],
  { setbacks }: GuildReport,
  view: Viewpoint,
  services: Services,
): Promise<InteractionEditReplyOptions> {
  const { texts } = view;
  const { replies, status: words } = texts.admin;
  const boardObstacle = setbacks.board?.obstacle;
  const serverWide = warnings([
    boardObstacle === "channel-deleted" ? words.boardGone : failure("/watch board", boardObstacle, texts),
    failure("event", setbacks.event?.obstacle, texts),
    failure("live-role", setbacks.liveRole?.obstacle, texts),
  ]);
  const [first] = chosen;
  if (!first) return answer([replies.noWatches, ...serverWide]);
  if (chosen.length === 1) return answer(serverWide, await detail(first, view, services));

  const isBlocked = (report: WatchReport): boolean => blockageOf(report, view, services) !== undefined;
  const live = chosen.filter(({ isLive }) => isLive);
  const paused = chosen.filter(isBlocked);
  const warned = chosen.filter((report) => warningsOn(report, view, services).length > 0);
  const latest = chosen.toSorted((one, other) => (other.decision?.at ?? 0) - (one.decision?.at ?? 0));
  const entries = [...new Set([...paused, ...warned, ...latest])]
    .slice(0, OVERVIEW_SIZE)
    .map(async (report) => {
      const checks = checkLines(await services.watcher.status(report.watch), texts);
      const lines = [entryOf(report, view, services), ...checks, decisionLine(report.decision, view)];
      return [...lines, ...warningsOn(report, view, services), ""].join("\n");
    });
  return answer([words.overview(chosen.length, live.length, paused.length), ...serverWide], {
    description: linesWithin(await Promise.all(entries), LONGEST_DESCRIPTION).join("\n"),
  });
}

async function detail(report: WatchReport, view: Viewpoint, services: Services): Promise<APIEmbed> {
  const { watch, isLive, pause, decision } = report;
  const { texts } = view;
  const words = texts.admin.status;
  const blockage = blockageOf(report, view, services);
  const channelStatus = await services.watcher.status(watch);
  const lines = [
    (isLive ? words.live : words.offline)(channelMention(watch.destinationId)),
    blockage && words.paused(blockage),
    pause && words.retry(timeTag(pause.retryAt)),
    ...checkLines(channelStatus, texts),
    channelStatus && delayLine(channelStatus, texts),
    channelStatus?.isPushed && words.pushed,
    decisionLine(decision, view),
    ...warningsOn(report, view, services),
  ].filter((line) => typeof line === "string");
  return {
    ...sourceEmbed(sourceOf(report, services)),
    description: linesWithin(lines, LONGEST_DESCRIPTION).join("\n"),
  };
}

function warningsOn({ watch, problems }: WatchReport, view: Viewpoint, { platforms }: Services): string[] {
  return warnings([
    failure("publish", problems.publish, view.texts),
    failure("thread", problems.thread, view.texts),
    ...watchNotes(watch, view, platforms),
  ]);
}

function checkLines(channelStatus: ChannelStatus | undefined, { admin }: Texts): string[] {
  const words = admin.status;
  if (!channelStatus) return [words.notChecking];
  const { checkedAt, nextCheckAt, problem } = channelStatus;
  const nextAt = problem?.retryAt ?? nextCheckAt;
  const times = words.checks(
    checkedAt === undefined ? words.notYet : timeTag(checkedAt),
    nextAt === undefined ? words.soon : timeTag(nextAt),
  );
  if (!problem) return [times];
  const known = Object.entries(words.problems).find(([prefix]) => problem.code.startsWith(prefix));
  return [times, ...warnings([known?.[1] ?? words.otherProblem])];
}

function decisionLine(decision: Decision | undefined, { guild, texts }: Viewpoint): string {
  const words = texts.admin.status;
  if (!decision) return words.noDecision;
  const { title, at, outcome, message } = decision;
  const line = words.decision(
    literal(title, 100) || texts.cards.untitled,
    timeTag(at),
    words.outcomes[outcome],
  );
  return message
    ? `${line} ${linkTo(words.seePost, messageLink(message.channelId, message.id, guild.id))}`
    : line;
}

/** An extra that Discord refused. */
function failure(feature: string, obstacle: Obstacle | undefined, { admin }: Texts): string | undefined {
  return obstacle && admin.status.extraFailed(feature, admin.status.obstacles[obstacle]);
}
