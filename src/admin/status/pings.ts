import type { WatchReport } from "../../announce/reports/report.js";
import { everyPing, isQuiet, pingsFor } from "../../announce/rules/pings.js";
import { mentionRole } from "../../cards/pings.js";
import { codeList } from "../../cards/text.js";
import { missingPermissions } from "../../discord/permissions.js";
import { restrictedPings } from "../../discord/roles.js";
import { effectiveOptions, ROLE_OPTIONS, type WatchOptions } from "../../store/records/guild.js";
import { DEFAULT_TIME_ZONE } from "../../util/time-zones.js";
import type { StatusView } from "./decisions.js";

/** Says whom a watch pings and when, and whether that rests on the bot's right rather than on any admin's. */
export function pingLines({ watch }: WatchReport, view: StatusView): string[] {
  const { guild, record, texts } = view;
  const words = texts.admin.status;
  const options = effectiveOptions(record, watch);
  const pings = everyPing(options);
  const hasRoleSet = watch.options.roleId !== undefined || record.defaults.roleId !== undefined;
  if (pings.length === 0) return hasRoleSet ? [words.noPing] : [];
  const channel = guild.channels.cache.get(watch.destinationId);
  const mayPingAll = missingPermissions(guild.members.me, ["MentionEveryone"], channel).length === 0;
  const byOurRight = mayPingAll ? restrictedPings(pings, guild) : [];
  return [
    ...whoLines(options, view),
    ...quietLines(options, view),
    ...(byOurRight.length > 0 ? [words.restrictedPing(mentions(byOurRight, view))] : []),
  ];
}

/** A watch that pings just its `role` needs no line. */
function whoLines(options: WatchOptions, view: StatusView): string[] {
  const { admin, cards } = view.texts;
  const ofKinds = ROLE_OPTIONS.flatMap((option) =>
    "pings" in option && options[option.key] !== undefined
      ? cards.labelled(codeList([option.pings]), mentions(pingsFor(options, option.pings), view))
      : [],
  );
  if (ofKinds.length === 0 && options.moreRoleIds.length === 0 && !options.pingHere) return [];
  return [
    [cards.labelled(admin.design.pings, mentions(pingsFor(options, "live"), view)), ...ofKinds].join(" · "),
  ];
}

function quietLines(options: WatchOptions, { record: { timeZone }, texts, now }: StatusView): string[] {
  if (!options.quietHours) return [];
  const { quietNow, quietLater } = texts.admin.design;
  const line = isQuiet(options, timeZone, now) ? quietNow : quietLater;
  return [line(options.quietHours, codeList([timeZone ?? DEFAULT_TIME_ZONE]))];
}

function mentions(roleIds: readonly string[], { guild, texts }: StatusView): string {
  return roleIds.map((id) => mentionRole(id, guild.id)).join(" ") || texts.admin.rules.none;
}
