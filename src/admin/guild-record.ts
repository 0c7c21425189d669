import type { Guild } from "discord.js";
import { destinationTypeOf } from "../discord/destination.js";
import { unsafeRoleReason } from "../discord/roles.js";
import type { Services } from "../discord/services.js";
import { type GuildRecord, liveRoleIdsOf, ROLE_OPTIONS } from "../store/records/guild.js";
import { followLook } from "./look.js";
import { reviewRoles } from "./unchecked-roles.js";

/** A deleted channel's watches stay, paused, so that an admin can move them. */
export async function forgetChannel(guildId: string, channelId: string, { guilds }: Services): Promise<void> {
  // Most deleted channels and threads have no setting, so they need no lock.
  if (!(channelId in (await guilds.get(guildId)).unfurl.channels)) return;
  await guilds.update(guildId, ({ unfurl }) => delete unfurl.channels[channelId]);
}

/**
 * Brings a record into line with what the client knows of its server, and says whether it changed anything. A server
 * in an outage is cached, but its roles are not to be trusted.
 */
export function align(record: GuildRecord, guild: Guild | undefined, now: number): boolean {
  const removedAt = guild ? undefined : (record.removedAt ?? now);
  const hasMoved = removedAt !== record.removedAt;
  record.removedAt = removedAt;
  const changes = guild?.available
    ? [
        dropRoles(record, guild),
        reviewRoles(record, guild),
        followConversions(record, guild),
        followLook(record, guild),
      ]
    : [];
  return hasMoved || changes.includes(true);
}

/** A text channel can be made an announcement channel, and back. */
function followConversions({ watches }: GuildRecord, { channels }: Guild): boolean {
  let hasChanged = false;
  for (const watch of watches) {
    const type = destinationTypeOf(channels.cache.get(watch.destinationId)) ?? watch.destinationType;
    hasChanged ||= type !== watch.destinationType;
    watch.destinationType = type;
  }
  return hasChanged;
}

/** A dropped role becomes "none" rather than unset, which would bring in the server's default in its place. */
function dropRoles(record: GuildRecord, { roles }: Guild): boolean {
  const allOptions = [record.defaults, ...record.watches.map(({ options }) => options)];
  const isSafe = (id: string): boolean => {
    const role = roles.cache.get(id);
    return role !== undefined && !unsafeRoleReason(role);
  };
  const unsafeIds = liveRoleIdsOf(record).filter((id) => !isSafe(id));
  const isDeleted = (id: string | null | undefined): boolean => Boolean(id && !roles.cache.has(id));
  let hasChanged = unsafeIds.length > 0;
  if (record.streaming && unsafeIds.includes(record.streaming.roleId ?? "")) record.streaming.roleId = null;
  for (const options of allOptions) {
    if (unsafeIds.includes(options.liveRoleId ?? "")) options.liveRoleId = null;
    for (const { key } of ROLE_OPTIONS) {
      if (!isDeleted(options[key])) continue;
      options[key] = null;
      hasChanged = true;
    }
    if (options.moreRoleIds?.some(isDeleted)) {
      options.moreRoleIds = options.moreRoleIds.filter((id) => !isDeleted(id));
      hasChanged = true;
    }
  }
  return hasChanged;
}
