import type { Guild, GuildBasedChannel, GuildMember, PartialGuildMember, Role } from "discord.js";
import type { Services } from "../commands/services.js";
import { botLacksIn, lacking } from "../commands/watch/rules/permissions.js";

// Forbidden requests count towards a ban of the bot's address, so a pause is lifted only where that can help.

export function resumeChannel(
  before: GuildBasedChannel,
  channel: GuildBasedChannel,
  services: Services,
): Promise<void> {
  const bot = channel.guild.members.me;
  const granted = (version: GuildBasedChannel): bigint =>
    (bot && version.permissionsFor(bot)?.bitfield) ?? 0n;
  const hasGained = (granted(channel) & ~granted(before)) !== 0n;
  return resumeWhere(channel.guild, services, (destination) =>
    destination ? [destination.id, destination.parentId].includes(channel.id) : hasGained,
  );
}

export async function resumeForRole(before: Role, role: Role, services: Services): Promise<void> {
  const bot = role.guild.members.me;
  const hasGained =
    bot?.roles.cache.has(role.id) && before.permissions.missing(role.permissions, false).length > 0;
  const ranksMatter = before.rawPosition !== role.rawPosition && lacking(bot, ["ManageRoles"]).length === 0;
  if (hasGained || ranksMatter) await resumeGuild(role.guild, services);
}

export async function resumeForMember(
  member: GuildMember | PartialGuildMember,
  services: Services,
): Promise<void> {
  if (member.id === member.client.user.id) await resumeGuild(member.guild, services);
}

export function resumeGuild(guild: Guild, services: Services): Promise<void> {
  return resumeWhere(guild, services, () => true);
}

/** `isAffected` gets undefined for a thread that is archived or was out of sight, and so is not cached. */
async function resumeWhere(
  guild: Guild,
  { guilds, announcer }: Services,
  isAffected: (destination: GuildBasedChannel | undefined) => boolean,
): Promise<void> {
  const { watches, board } = await guilds.get(guild.id);
  const threadIds = new Set(
    watches.flatMap((watch) => (watch.destinationType === "thread" ? watch.destinationId : [])),
  );
  const ids = new Set([...watches, board].flatMap((user) => user?.destinationId ?? []));
  for (const id of ids) {
    const channel = guild.channels.cache.get(id);
    const mayWork = channel ? botLacksIn(channel).length === 0 : threadIds.has(id);
    if (mayWork && isAffected(channel)) await announcer.resume(guild.id, id);
  }
}
