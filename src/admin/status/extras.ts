import { DiscordAPIError, RESTJSONErrorCodes, roleMention, userMention } from "discord.js";
import type { GuildReport, WatchReport } from "../../announce/reports/report.js";
import { nameNeeds } from "../../discord/permissions.js";
import type { Services } from "../../discord/services.js";
import type { FailureReason } from "../../store/records/delivery.js";
import { effectiveOptions } from "../../store/records/guild.js";
import { channelExtraFailures } from "./channel-extras.js";
import { teamLimitNote } from "./collections.js";
import { type GuildView, warnings, watchNotes } from "./notes.js";
import { tagStateOf } from "./pause-reason.js";

/** The options of a watch that Discord has refused, or that cannot work as things stand. */
export function watchWarnings(report: WatchReport, view: GuildView, { platforms }: Services): string[] {
  const { watch, problems } = report;
  const { record, texts } = view;
  const words = texts.admin.status;
  const options = effectiveOptions(record, watch);
  const failed = (option: string, reason: FailureReason | undefined): string | undefined =>
    reason && words.extraFailed(option, words.failures[reason]);
  const { deletePost } = problems;
  const deletes = options.onEnd === "delete" || options.kinds.includes("reminder");

  // The problems are those of the whole destination, so each is shown only for a watch that has the option.
  return warnings([
    options.publish && failed("publish", problems.publish),
    options.thread && failed("thread", problems.thread),
    options.onEnd === "follow-up" && failed("on-end", problems.followUp),
    ...channelExtraFailures(report, view),
    deletes &&
      deletePost &&
      words.postArchived(
        deletePost === "missing-permission"
          ? words.lacks(nameNeeds(["ManageThreads"], texts))
          : words.failures[deletePost],
      ),
    tagStateOf(watch, view.guild) === "deleted" && words.tagGone,
    teamLimitNote(report, texts),

    ...watchNotes(watch, view, platforms, options),
  ]);
}

export async function liveRoleLines(
  { watch }: WatchReport,
  { liveRoles }: GuildReport,
  { guild, record, texts }: GuildView,
): Promise<string[]> {
  const words = texts.admin.status;
  const { memberId } = watch;
  const { liveRoleId } = effectiveOptions(record, watch);
  if (!memberId || !liveRoleId) return [];
  // The bot is not told who leaves, so it asks. Any other failure says nothing about the member.
  const hasLeft = await guild.members.fetch({ user: memberId, force: true, cache: false }).then(
    () => false,
    (error: unknown) => error instanceof DiscordAPIError && error.code === RESTJSONErrorCodes.UnknownMember,
  );
  if (hasLeft) return warnings([words.memberLeft(userMention(memberId))]);
  const grant = liveRoles.find((one) => one.memberId === memberId && one.roleId === liveRoleId);
  return grant?.given && grant.untouched
    ? [words.roleHeldBefore(userMention(memberId), roleMention(liveRoleId))]
    : [];
}
