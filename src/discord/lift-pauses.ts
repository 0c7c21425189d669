import type { Client, Guild, GuildBasedChannel, Role } from "discord.js";
import { destinationKey, guildIdOf } from "../store/keys.js";
import { CorruptRecordError } from "../store/table.js";
import { botLacksIn, missingPermissions } from "./permissions.js";
import type { Services } from "./services.js";

// Forbidden requests count towards a ban of the bot's address, so a pause is lifted only where that can help.

export async function liftPause(guildId: string, destinationId: string, services: Services): Promise<void> {
  await services.announcer
    .resume(guildId, destinationId)
    .catch((err: unknown) => services.logger.warn({ err, guildId }, "Could not lift a pause"));
}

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

/** The thread reopened, was unlocked, or took the bot in. */
export function resumeThread(guild: Guild, threadId: string, services: Services): Promise<void> {
  return resumeWhere(guild, services, (_, id) => id === threadId);
}

export async function resumeForRole(before: Role, role: Role, services: Services): Promise<void> {
  const bot = role.guild.members.me;
  const hasGained =
    bot?.roles.cache.has(role.id) && before.permissions.missing(role.permissions, false).length > 0;
  const ranksMatter =
    before.rawPosition !== role.rawPosition && missingPermissions(bot, ["ManageRoles"]).length === 0;
  if (hasGained || ranksMatter) await resumeGuild(role.guild, services);
}

export function resumeGuild(guild: Guild, services: Services): Promise<void> {
  return resumeWhere(guild, services, () => true);
}

/** A fix that was made while the bot was down sent no event. Only servers with a pause or a failure are looked at. */
export async function resumeAfterDowntime({ guilds }: Client, services: Services): Promise<void> {
  const paused = new Set<Guild | undefined>();
  const guildOf = (key: string): Guild | undefined => guilds.cache.get(guildIdOf(key));
  for (const table of [services.store.destinations, services.store.guildFeatures]) {
    for await (const [key, record] of table.read((await table.ids()).filter(guildOf))) {
      if (record instanceof CorruptRecordError) continue;
      const failures = "setbacks" in record ? Object.values(record.setbacks) : [record.pause];
      if (failures.some(Boolean)) paused.add(guildOf(key));
    }
  }
  for (const guild of paused) {
    if (!guild?.available) continue;
    await resumeGuild(guild, services).catch((err: unknown) =>
      services.logger.warn({ err, guildId: guild.id }, "Could not lift a pause"),
    );
  }
}

/** `isAffected` gets undefined for a thread that is archived or was out of sight, and so is not cached. */
async function resumeWhere(
  guild: Guild,
  services: Services,
  isAffected: (destination: GuildBasedChannel | undefined, id: string) => boolean,
): Promise<void> {
  const { watches, board, streaming } = await services.guilds.get(guild.id);
  const ids = new Set([...watches, board].flatMap((target) => target?.destinationId ?? []));
  if (streaming?.channelId) ids.add(streaming.channelId);
  // A channel whose last watch is gone may still be owed a card's end, an unpinning or its usual name.
  const keyPrefix = destinationKey(guild.id, "");
  for (const key of await services.store.destinations.ids(keyPrefix)) ids.add(key.slice(keyPrefix.length));
  const mayBeThread = (id: string): boolean =>
    watches.every((watch) => watch.destinationId !== id || watch.destinationType === "thread");
  for (const id of ids) {
    const channel = guild.channels.cache.get(id);
    const mayWork = channel ? botLacksIn(channel).length === 0 : mayBeThread(id);
    if (mayWork && isAffected(channel, id)) await liftPause(guild.id, id, services);
  }
}
