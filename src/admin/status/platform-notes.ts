import { exclusionOf, wantsKind, wantsStreams, wantsUploads } from "../../announce/rules/filters.js";
import { codeList, escapeUserText } from "../../cards/text.js";
import type { Texts } from "../../i18n/index.js";
import type { UnifiedClient } from "../../sdk/index.js";
import { calendarOptions } from "../../store/calendar-options.js";
import {
  DEFAULT_OPTIONS,
  effectiveOptions,
  type GuildRecord,
  KIND_ROLE_OPTIONS,
  type Kind,
  type Watch,
  type WatchOptions,
} from "../../store/records/guild.js";
import { quoteTerm } from "../filter-text.js";
import { pluginOf } from "../find-watch.js";
import { kindsOffered } from "../options.js";

/** The options of a watch that do nothing on its platform, or with its kinds. */
export function platformNotes(
  watch: Watch,
  options: WatchOptions,
  { record, texts }: { record: GuildRecord; texts: Texts },
  platforms: UnifiedClient,
): string[] {
  const { notes } = texts.admin.replies;
  const own = watch.options;
  const plugin = pluginOf(watch, platforms);
  const offered = plugin ? kindsOffered(plugin) : options.kinds;
  const kinds = kindsInEffect(watch, record, platforms, options);
  const idle = wantsStreams({ kinds }) ? [] : optionsForStreams(watch, options);
  const ofOtherKinds = optionsOfOtherKinds(own, { kinds });
  return [
    kinds.length === 0
      ? notes.noKinds(codeList(offered))
      : idle.length > 0 && notes.streamsOnly(codeList(idle)),
    ofOtherKinds.length > 0 && texts.admin.design.kindOff(codeList(ofOtherKinds)),
    ...categoryNotes(options, plugin?.watching.categories, texts),
    own.event && !offered.includes("reminder") && notes.noSchedule("event"),
    own.reminderMinutes !== undefined &&
      !kinds.includes("reminder") &&
      (offered.includes("reminder") ? notes.reminderOff : notes.noSchedule("reminder")),
  ].filter((note) => note !== false && note !== undefined);
}

/** The watch's kinds, without those of the server's default that its platform lacks. */
export function kindsInEffect(
  watch: Watch,
  record: GuildRecord,
  platforms: UnifiedClient,
  options = effectiveOptions(record, watch),
): Kind[] {
  const plugin = pluginOf(watch, platforms);
  const offered = plugin && kindsOffered(plugin);
  return optionsInEffect(watch, record, platforms, options).kinds.filter(
    (kind) => offered?.includes(kind) ?? true,
  );
}

export function optionsInEffect(
  watch: Watch,
  record: GuildRecord,
  platforms: UnifiedClient,
  options = effectiveOptions(record, watch),
): WatchOptions {
  return pluginOf(watch, platforms)?.listSchedule ? calendarOptions(record, watch, options) : options;
}

/** The watch's own options that act on a stream and on nothing else. */
function optionsForStreams({ options: own, group, memberId }: Watch, options: WatchOptions): string[] {
  const isSet = {
    "on-end": own.onEnd !== undefined && own.onEnd !== "summary",
    "card-title": own.cardTitle,
    "card-description": own.cardDescription,
    "card-picture-url": own.cardPictureUrl,
    "end-message": own.endMessage,
    thread: own.thread,
    pin: own.pin,
    rename: own.rename,
    group,
    "live-role": memberId && options.liveRoleId,
  };
  return Object.entries(isSet).flatMap(([name, value]) => (value ? name : []));
}

/** The watch's own texts and roles for kinds that it does not announce. */
function optionsOfOtherKinds(own: Watch["options"], options: Pick<WatchOptions, "kinds">): string[] {
  const isOff = (kind: Kind): boolean =>
    !(kind === "upload" ? wantsUploads(options) : wantsKind(options, kind));
  return [
    own.reminderMessage && isOff("reminder") && "reminder-message",
    own.uploadMessage && isOff("upload") && "upload-message",
    ...KIND_ROLE_OPTIONS.filter(({ key, pings }) => own[key] && isOff(pings)).map(({ name }) => name),
  ].flatMap((name) => name || []);
}

/** What of the category filter cannot work on a platform whose `categories` are a fixed list. */
function categoryNotes(
  { categoryFilter }: WatchOptions,
  categories: readonly string[] | undefined,
  { admin }: Texts,
): (string | false)[] {
  if (!categories || categoryFilter.length === 0) return [];
  const { notes } = admin.replies;
  const passes = (filter: string[], category: string): boolean =>
    !exclusionOf({ ...DEFAULT_OPTIONS, categoryFilter: filter }, { kind: "live", title: "", category });
  const unknown = categoryFilter.filter(
    (term) => !categories.some((category) => passes([term.replace(/^-/, "")], category)),
  );
  const shown = escapeUserText(unknown.map(quoteTerm).join(", "), 200);
  return [
    !["", ...categories].some((category) => passes(categoryFilter, category)) && notes.noCategoryPasses,
    unknown.length > 0 &&
      (categories.length > 0
        ? notes.unknownCategories(shown, escapeUserText(categories.join(", "), 400))
        : notes.noCategories),
  ];
}
