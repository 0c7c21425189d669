import type { WatchReport } from "../../announce/reports/report.js";
import { codeList } from "../../cards/text.js";
import type { Texts } from "../../i18n/index.js";
import type { UnifiedClient } from "../../sdk/index.js";
import { calendarOptions, wantsSchedule } from "../../store/calendar-options.js";
import { collectionOf, countsTowardCap, followedMembers } from "../../store/collections.js";
import {
  CATEGORY_OPTIONS,
  effectiveOptions,
  type GuildRecord,
  KINDS_BEYOND_CATEGORIES,
  slashNameOf,
  type Watch,
  type WatchOption,
} from "../../store/records/guild.js";
import type { ChannelStatus } from "../../watch/status.js";
import { pluginOf } from "../find-watch.js";

interface View {
  record: GuildRecord;
  texts: Texts;
  now: number;
}

/** How many channels a team's watch follows, or how much of its cap a category's has used. */
export function collectionLines({ watch, members, liveMembers = [] }: WatchReport, view: View): string[] {
  const words = view.texts.admin.collections;
  const kind = collectionOf(watch.channelId)?.kind;
  if (kind === "team")
    return members ? [words.team(followedMembers(watch, members).length, liveMembers.length)] : [];
  if (kind !== "category") return [];
  const used = members?.filter((pick) => countsTowardCap(pick, view.now)).length ?? 0;
  const { maxPerHour } = effectiveOptions(view.record, watch);
  return [words.category(used, maxPerHour), ...(used >= maxPerHour ? [words.capReached] : [])];
}

/** Why a channel's calendar gives no reminders or events, or may give stale ones. */
export function calendarLines(
  { watch, scheduled }: WatchReport,
  status: ChannelStatus | undefined,
  { record, texts }: View,
  platforms: UnifiedClient,
): string[] {
  const words = texts.admin.collections;
  if (!pluginOf(watch, platforms)?.listSchedule || collectionOf(watch.channelId)?.kind === "category")
    return [];
  if (!wantsSchedule(calendarOptions(record, watch)))
    return wantsSchedule(effectiveOptions(record, watch)) ? [words.scheduleOff] : [];
  if (status?.isScheduleFailing) return [`⚠️ ${words.scheduleUnread}`];
  return scheduled.length === 0 ? [words.scheduleEmpty] : [];
}

export function teamLimitNote({ watch, members = [] }: WatchReport, texts: Texts): string | false {
  const left = members.length - (watch.memberCount ?? members.length);
  return left > 0 && texts.admin.collections.membersLeftOut(left);
}

/** The watch's own options that do nothing for what it follows. */
export function collectionNotes({ channelId, options: own }: Watch, texts: Texts): (string | false)[] {
  const words = texts.admin.collections;
  const isCategory = collectionOf(channelId)?.kind === "category";
  const isSet = ({ key }: WatchOption): boolean =>
    Boolean(Array.isArray(own[key]) ? own[key].length : own[key]);
  const idle = isCategory
    ? [
        ...(own.categoryFilter?.length ? ["category"] : []),
        ...(own.event ? ["event"] : []),
        ...KINDS_BEYOND_CATEGORIES.filter((kind) => own.kinds?.includes(kind)),
      ]
    : CATEGORY_OPTIONS.filter(isSet).map(slashNameOf);
  return [idle.length > 0 && (isCategory ? words.notForCategory : words.onlyForCategory)(codeList(idle))];
}
