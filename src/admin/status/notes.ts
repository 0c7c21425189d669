import { channelMention, type Guild, type GuildBasedChannel } from "discord.js";
import { everyPing } from "../../announce/rules/pings.js";
import { mentionRole } from "../../cards/pings.js";
import { isHidden } from "../../discord/hidden-channels.js";
import { missingPermissions, nameNeeds, type Permission } from "../../discord/permissions.js";
import { outranks, restrictedPings, unsafeRoleReason } from "../../discord/roles.js";
import type { Texts } from "../../i18n/index.js";
import type { UnifiedClient } from "../../sdk/index.js";
import {
  effectiveOptions,
  type GuildRecord,
  notifyRoleOf,
  PINNED_TYPES,
  RENAMED_TYPES,
  TEMPLATE_OPTIONS,
  type Watch,
  type WatchOptions,
} from "../../store/records/guild.js";
import { uncheckedChannelIds } from "../unchecked-roles.js";
import { takesThreads } from "../watch-permissions.js";
import { collectionNotes } from "./collections.js";
import { placeholderNotes } from "./design.js";
import { platformNotes } from "./platform-notes.js";

// Notes tell of options that are saved but will do nothing as things stand. None stops an announcement.

export type Note = string | false | undefined;

const MAX_CHANNELS_IN_NOTE = 5;

export interface GuildView {
  guild: Guild;
  record: GuildRecord;
  texts: Texts;
}

export function warnings(notes: readonly Note[]): string[] {
  return [...new Set(notes.filter(Boolean))].map((note) => `⚠️ ${note}`);
}

export function watchNotes(
  watch: Watch,
  view: GuildView,
  platforms: UnifiedClient,
  options = effectiveOptions(view.record, watch),
): Note[] {
  const { guild, texts } = view;
  const { notes } = texts.admin.replies;
  const own = watch.options;
  const { design, extras } = texts.admin;
  const pingsNobody = everyPing(options).length === 0;
  const isVoiceChat = guild.channels.cache.get(watch.destinationId)?.isVoiceBased();
  return [
    ...channelNotes(watch, view, options),
    ...optionNotes(options.liveRoleId && !watch.memberId ? { ...options, liveRoleId: null } : options, view),
    ...platformNotes(watch, options, view, platforms),
    ...collectionNotes(watch, texts),
    own.publish && watch.destinationType !== "announcement" && notes.publishElsewhere,
    own.thread && (!takesThreads(watch.destinationType) || isVoiceChat) && notes.threadElsewhere,
    own.cooldownMinutes ? pingsNobody && notes.cooldownNeedsRole : undefined,
    own.quietHours && pingsNobody && design.quietNeedsRole,
    own.endMessage && options.onEnd === "delete" && design.endMessageDeleted,
    own.cardPictureUrl && options.cardPicture === "hidden" && design.pictureHidden,
    own.notifyButton && !notifyRoleOf(options, guild.id) && notes.buttonNeedsRole,
    liveRoleNote(watch, view),
    own.pin && !PINNED_TYPES.includes(watch.destinationType) && extras.pinElsewhere,
    own.rename && !RENAMED_TYPES.includes(watch.destinationType) && extras.renameElsewhere,
    own.liveName && !options.rename && extras.renameOff,
  ];
}

function liveRoleNote({ memberId, options: own }: Watch, { record, texts }: GuildView): Note {
  const { notes } = texts.admin.replies;
  if (!memberId) return Boolean(own.liveRoleId) && notes.halfLinked;
  const { liveRoleId = record.defaults.liveRoleId } = own;
  // The sync with Discord leaves "none", rather than nothing, in place of a live role that it drops.
  if (liveRoleId === null) return notes.liveRoleOff;
  return liveRoleId === undefined && notes.halfLinked;
}

/** What the bot lacks in the watch's destination for its ping and its extras. */
export function channelNotes(
  watch: Watch,
  view: GuildView,
  options = effectiveOptions(view.record, watch),
): Note[] {
  const { guild, texts } = view;
  const channel = guild.channels.cache.get(watch.destinationId);
  if (!channel || isHidden(channel)) return [];
  const restricted = restrictedPings(everyPing(options), guild).map((id) => mentionRole(id, guild.id));
  const isMute =
    restricted.length > 0 && missingPermissions(guild.members.me, ["MentionEveryone"], channel).length > 0;
  return [
    isMute && texts.admin.replies.notes.cannotPing(restricted.join(" "), channelMention(channel.id)),
    options.thread &&
      takesThreads(watch.destinationType) &&
      needing("thread", "CreatePublicThreads", view, channel),
    options.pin &&
      PINNED_TYPES.includes(watch.destinationType) &&
      needing("pin", "PinMessages", view, channel),
    options.rename &&
      RENAMED_TYPES.includes(watch.destinationType) &&
      needing("rename", "ManageChannels", view, channel),
  ];
}

/** The notes that hold in any channel. */
export function optionNotes(options: WatchOptions, view: GuildView): Note[] {
  const { notes } = view.texts.admin.replies;
  const mentions = TEMPLATE_OPTIONS.filter(({ key }) => options[key]).flatMap(
    ({ key }) => options[key].match(/@everyone|@here|<@[!&]?\d+>/g) ?? [],
  );
  const pings = everyPing(options).map((id) => mentionRole(id, view.guild.id));
  const notifyRole = view.guild.roles.cache.get(notifyRoleOf(options, view.guild.id) ?? "");
  return [
    notifyRole && unsafeRoleReason(notifyRole)?.(view.texts),
    ...[notifyRole?.id, options.liveRoleId].flatMap((id) => (id ? handOutNotes(id, view) : [])),
    options.event && needing("event", "CreateEvents", view),
    notifyRole && needing("notify-button", "ManageRoles", view),
    options.liveRoleId !== null && needing("live-role", "ManageRoles", view),
    mentions.some((mention) => !pings.includes(mention)) && notes.idleMention,
    ...placeholderNotes(options, view.texts),
    options.quietHours && !view.record.timeZone && view.texts.admin.design.noTimeZone,
  ];
}

export function handOutNotes(roleId: string, { guild, record, texts }: GuildView): Note[] {
  const role = guild.roles.cache.get(roleId);
  const name = mentionRole(roleId, guild.id);
  const channelIds = uncheckedChannelIds(roleId, guild, record);
  return [
    role && !outranks(guild.members.me, role) && texts.admin.rules.roleAboveBot(name),
    channelIds.length > 0 &&
      texts.admin.roles.note(name, channelList(channelIds, MAX_CHANNELS_IN_NOTE, texts)),
  ];
}

/** Mentions the first `max` of the channels, and counts the rest. */
export function channelList(ids: readonly string[], max: number, { admin, cards }: Texts): string {
  const rest = ids.length > max ? [cards.andMore(ids.length - max)] : [];
  return [...ids.slice(0, max).map(channelMention), ...rest].join(admin.rules.comma);
}

/** The note for an option that needs a permission, if the bot lacks it. */
export function needing(
  option: string,
  permission: Permission,
  { guild, texts }: GuildView,
  channel?: GuildBasedChannel,
): Note {
  if (missingPermissions(guild.members.me, [permission], channel).length === 0) return undefined;
  const place = channel ? channelMention(channel.id) : texts.admin.rules.thisServer;
  return texts.admin.replies.notes.extraOff(option, nameNeeds([permission], texts), place);
}
