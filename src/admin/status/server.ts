import { channelMention, RESTJSONErrorCodes, roleMention, userMention } from "discord.js";
import type { GuildReport } from "../../announce/reports/report.js";
import { timeTag } from "../../cards/text.js";
import { nameNeeds } from "../../discord/permissions.js";
import type { Texts } from "../../i18n/index.js";
import type { Board, Grant } from "../../store/records/guild-features.js";
import { stuckExtraNote } from "./channel-extras.js";
import type { StatusView } from "./decisions.js";
import { failureOf } from "./failures.js";
import { warnings } from "./notes.js";

/** What keeps the server's board, events, live roles, pins and channel names from being as they should. */
export function serverWarnings(report: GuildReport, view: StatusView): string[] {
  const { texts } = view;
  const words = texts.admin.status;
  const { board, oldBoards = [], events, liveRoles } = report;
  const eventNeeds = words.needsInServer(nameNeeds(["CreateEvents"], texts));
  return warnings([
    report.isCorrupt && words.serverCorrupt,
    board && boardFailure(board, view),
    ...oldBoards.map((old) => {
      const cause = failureOf(old, texts);
      return cause && words.oldBoardStays(channelMention(old.destinationId), cause);
    }),
    ...report.stuckExtras.map((stuck) => stuckExtraNote(stuck, texts)),
    ...events.map((event) => {
      const cause = event.failure?.obstacle === "missing-permission" ? eventNeeds : failureOf(event, texts);
      return cause && words.extraFailed("event", cause);
    }),
    ...liveRoles.map((grant) => {
      const cause = grantFailure(grant, texts);
      return cause && words.extraFailed("live-role", cause);
    }),
  ]);
}

function boardFailure(board: Board, { texts, now }: StatusView): string | undefined {
  const words = texts.admin.status;
  const { gone, failure, notBefore = 0 } = board;
  if (failure?.obstacle === "channel-deleted") return words.boardGone;
  if (gone) return words.boardDeleted;
  const cause = failureOf(board, texts);
  if (cause) return words.extraFailed("/watch board", cause);
  return notBefore > now ? words.boardHeld(timeTag(notBefore)) : undefined;
}

function grantFailure(grant: Grant, texts: Texts): string | undefined {
  const words = texts.admin.status;
  const { failure, memberId, roleId } = grant;
  if (failure?.code === RESTJSONErrorCodes.UnknownMember) return words.memberLeft(userMention(memberId));
  if (failure?.obstacle === "missing-permission") return words.cannotManage(roleMention(roleId));
  return failureOf(grant, texts);
}
