import { channelMention, type GuildBasedChannel, type GuildMember } from "discord.js";
import { everyPing } from "../announce/rules/pings.js";
import { mentionRole } from "../cards/pings.js";
import { checkAdminMayPost, checkTag, type Destination } from "../discord/destination.js";
import { missingPermissions, nameNeeds } from "../discord/permissions.js";
import { checkHandOut, requireRole, restrictedPings } from "../discord/roles.js";
import { Refusal } from "../i18n/refusal.js";
import { collectionOf } from "../store/collections.js";
import {
  effectiveOptions,
  type GuildRecord,
  HERE,
  notifyRoleOf,
  THREAD_PARENT_TYPES,
  WATCH_OPTIONS,
  type Watch,
  type WatchOptions,
} from "../store/records/guild.js";
import { isSameWatch } from "./watches.js";

const OPTIONS_WITH_NEEDS = WATCH_OPTIONS.filter((option) => "needs" in option);

/**
 * Refuses a watch that would have the bot do what the admin could not do themselves. It judges the whole
 * watch, server defaults included, since new words under someone else's ping are a ping too.
 */
export function checkWatch(
  admin: GuildMember,
  guild: GuildRecord,
  watch: Watch,
  destination: Destination,
): void {
  const options = effectiveOptions(guild, watch);
  checkAdminMayPost(admin, destination);
  if (collectionOf(watch.channelId) && (watch.group ?? watch.memberId))
    throw new Refusal("one-streamer-only", (texts) => texts.admin.collections.oneStreamerOnly);
  checkManagerRoleKept(guild, options);
  checkTag(admin, destination, watch.forumTagId);
  checkPings(admin, options, destination.channel);
  for (const mate of groupMates(guild, watch))
    checkPings(admin, effectiveOptions(guild, mate), destination.channel);
  const liveRoleId = watch.memberId ? options.liveRoleId : (watch.options.liveRoleId ?? null);
  checkOptions(admin, { ...options, liveRoleId }, destination);
}

/** The part of the check that needs no destination, for defaults that no watch may use yet. */
export function checkDefaults(admin: GuildMember, guild: GuildRecord): void {
  const options = effectiveOptions(guild, undefined);
  checkPings(admin, options);
  checkManagerRoleKept(guild, options);
  checkOptions(admin, options);
}

/** The bot must not hand out the manager role, or whoever pressed Notify me could run the watches. */
export function checkManagerRoleKept({ managerRoleId, streaming }: GuildRecord, options: WatchOptions): void {
  if (
    ![options.notifyButton && options.roleId, options.liveRoleId, streaming?.roleId].includes(
      managerRoleId ?? "",
    )
  )
    return;
  throw new Refusal("manager-role-handed-out", ({ admin }) => admin.settings.managerHandedOut);
}

/** The other watches that share this one's card. */
export function groupMates(guild: GuildRecord, watch: Watch): Watch[] {
  if (watch.group === undefined) return [];
  return guild.watches.filter(
    (other) =>
      other.group === watch.group &&
      other.destinationId === watch.destinationId &&
      !isSameWatch(other, watch),
  );
}

export function takesThreads(type: Watch["destinationType"]): boolean {
  return THREAD_PARENT_TYPES.includes(type);
}

function checkOptions(admin: GuildMember, options: WatchOptions, destination?: Destination): void {
  for (const option of OPTIONS_WITH_NEEDS) {
    if (!options[option.key]) continue;
    const { name, needs } = option;
    const channel = "in" in needs ? destination?.channel : undefined;
    if ("in" in needs && !needs.in.includes(destination?.type ?? "")) continue;
    const missing = missingPermissions(admin, [needs.permission], channel);
    if (missing.length > 0)
      throw new Refusal("member-lacks-permission", (texts) =>
        texts.admin.rules.youLack(name, nameNeeds(missing, texts)),
      );
  }
  for (const roleId of [notifyRoleOf(options, admin.guild.id), options.liveRoleId]) {
    if (roleId) checkHandOut(admin, requireRole(admin, roleId));
  }
}

function checkPings(admin: GuildMember, options: WatchOptions, channel?: GuildBasedChannel): void {
  const pings = everyPing(options);
  for (const id of pings) if (id !== HERE) requireRole(admin, id);
  const [roleId] = restrictedPings(pings, admin.guild);
  if (!roleId || missingPermissions(admin, ["MentionEveryone"], channel).length === 0) return;
  throw new Refusal("cannot-ping", ({ admin: { rules } }) =>
    rules.youCannotPing(
      mentionRole(roleId, admin.guild.id),
      channel ? channelMention(channel.id) : rules.thisServer,
    ),
  );
}
