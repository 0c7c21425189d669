import { isDeepStrictEqual } from "node:util";
import type { Guild, Role } from "discord.js";
import { hiddenChannelIds, knowsHiddenChannels } from "../discord/hidden-channels.js";
import { effectiveOptions, type GuildRecord, liveRoleIdsOf, notifyRoleOf } from "../store/records/guild.js";

// The bot cannot see what a role opens in a channel that is hidden from it. Such a role is "unchecked", and is not
// handed out until an admin confirms it or the bot makes a new one.

/**
 * The hidden channels that the role may open. A confirmed category stands for the channels that are made in it
 * later, or each new support ticket would need a confirmation.
 */
export function uncheckedChannelIds(roleId: string, guild: Guild, record: GuildRecord): string[] {
  const confirmed = new Set<string | null | undefined>(record.confirmedRoles?.[roleId]);
  return hiddenChannelIds(guild).filter(
    (id) => !confirmed.has(id) && !confirmed.has(guild.channels.cache.get(id)?.parentId),
  );
}

export function isUnchecked(roleId: string, guild: Guild, record: GuildRecord): boolean {
  return !knowsHiddenChannels(guild) || uncheckedChannelIds(roleId, guild, record).length > 0;
}

/** The unchecked roles among those that the server has the bot hand out. */
export function uncheckedRoles(guild: Guild, record: GuildRecord): Role[] {
  const notifyRoleIds = [undefined, ...record.watches].flatMap(
    (watch) => notifyRoleOf(effectiveOptions(record, watch), guild.id) ?? [],
  );
  return [...new Set([...notifyRoleIds, ...liveRoleIdsOf(record)])]
    .filter((id) => isUnchecked(id, guild, record))
    .flatMap((id) => guild.roles.cache.get(id) ?? []);
}

/** Records that the role opens none of these hidden channels. */
export function addConfirmation(record: GuildRecord, roleId: string, channelIds: readonly string[]): void {
  const earlier = record.confirmedRoles?.[roleId] ?? [];
  record.confirmedRoles = { ...record.confirmedRoles, [roleId]: [...new Set([...earlier, ...channelIds])] };
}

/** Puts `newId` wherever `oldId` is handed out, and says whether it was. A ping with no button keeps its role. */
export function replaceRole(record: GuildRecord, guildId: string, oldId: string, newId: string): boolean {
  let wasUsed = record.streaming?.roleId === oldId;
  if (record.streaming && wasUsed) record.streaming.roleId = newId;
  // The defaults go first, so that a watch which follows them goes on doing so.
  for (const watch of [undefined, ...record.watches]) {
    const own = watch?.options ?? record.defaults;
    const hasButton = notifyRoleOf(effectiveOptions(record, watch), guildId) === oldId;
    wasUsed ||= hasButton || own.liveRoleId === oldId;
    if (hasButton) own.roleId = newId;
    if (own.liveRoleId === oldId) own.liveRoleId = newId;
  }
  return wasUsed;
}

/** Suspends each live role that is not among `earlierIds`, until the process with the gateway has reviewed it. */
export function suspendNewLiveRoles(record: GuildRecord, earlierIds: readonly string[]): void {
  const added = liveRoleIdsOf(record).filter((id) => !earlierIds.includes(id));
  if (added.length > 0) record.suspendedLiveRoleIds = [...(record.suspendedLiveRoleIds ?? []), ...added];
}

/**
 * Notes in the record which live roles are unchecked, since delivery has no gateway to tell it, and forgets the
 * confirmations of deleted roles and of channels that are no longer hidden. Says whether anything changed.
 */
export function reviewRoles(record: GuildRecord, guild: Guild): boolean {
  const before = [record.confirmedRoles, record.suspendedLiveRoleIds];
  const hidden = new Set(hiddenChannelIds(guild));
  const confirmed = Object.entries(record.confirmedRoles ?? {})
    .map(([roleId, channelIds]) => [roleId, channelIds.filter((id) => hidden.has(id))] as const)
    .filter(([roleId, channelIds]) => guild.roles.cache.has(roleId) && channelIds.length > 0);
  record.confirmedRoles = confirmed.length > 0 ? Object.fromEntries(confirmed) : undefined;
  const suspended = liveRoleIdsOf(record).filter((id) => isUnchecked(id, guild, record));
  record.suspendedLiveRoleIds = suspended.length > 0 ? suspended : undefined;
  return !isDeepStrictEqual(before, [record.confirmedRoles, record.suspendedLiveRoleIds]);
}
