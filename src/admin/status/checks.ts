import { escapeUserText, timeTag } from "../../cards/text.js";
import { MAX_HOST_LENGTH } from "../../discord/platform-checks.js";
import type { Texts } from "../../i18n/index.js";
import type { ChannelStatus } from "../../watch/status.js";
import { warnings } from "./notes.js";

const MAX_REASON_LENGTH = 300;

/** When the channel was and will be checked, and why that fails if it does. */
export function checkLines(channelStatus: ChannelStatus | undefined, { admin, cards }: Texts): string[] {
  const words = admin.status;
  if (!channelStatus) return [words.notChecking];
  const { checkedAt, nextCheckAt, problem, host } = channelStatus;
  // No check is planned, and the reason for the pause says why.
  if (problem?.code === "HOST_NOT_LISTED") return [];
  const nextAt = problem?.retryAt ?? nextCheckAt;
  const times = words.checks(
    checkedAt === undefined ? words.notYet : timeTag(checkedAt),
    nextAt === undefined ? words.soon : timeTag(nextAt),
  );
  if (!problem) return [times];
  const known = Object.entries(words.problems).find(([prefix]) => problem.code.startsWith(prefix));
  const reason = known?.[1] ?? words.otherProblem;
  if (!host) return [times, ...warnings([reason])];
  const name = escapeUserText(host, MAX_HOST_LENGTH);
  return [
    times,
    ...warnings([problem.code.startsWith("NETWORK") ? words.hostDown(name) : cards.labelled(name, reason)]),
  ];
}

export function pushLines(isPushed: boolean, problem: string | undefined, { admin }: Texts): string[] {
  if (isPushed) return [admin.status.pushed];
  return warnings([problem && admin.status.pushFailed(escapeUserText(problem, MAX_REASON_LENGTH))]);
}
