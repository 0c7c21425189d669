import { isDeepStrictEqual } from "node:util";
import type { GuildMember } from "discord.js";
import { localeOf } from "../../../cards/texts/index.js";
import { effectiveOptions, type GuildRecord } from "../../../store/records/guild.js";
import { DESTINATION_TYPES, findDestination, requireDestination } from "../rules/destination.js";
import { checkDefaults, checkWatch } from "../rules/trust.js";
import type { Host, Place, Server } from "./apply/host.js";
import { pick } from "./read/reference.js";

/** The admin's own server, under the same rules as `/watch add`. */
export function adminHost(admin: GuildMember, defaultChannelId: string): Host {
  const { id, preferredLocale, roles, channels } = admin.guild;
  const server: Server = { id, locale: localeOf(preferredLocale), roles: [...roles.cache.values()] };
  const types: readonly number[] = [...DESTINATION_TYPES.keys()];
  const visible = channels.cache.filter(
    (channel) => types.includes(channel.type) && channel.permissionsFor(admin)?.has("ViewChannel"),
  );
  return {
    server: async () => server,

    async place(reference = { id: defaultChannelId }): Promise<Place> {
      const { id } = "id" in reference ? reference : pick("channel", reference, visible.values());
      const destination = await requireDestination(admin, id);
      const { channel, type } = destination;
      return {
        id,
        type,
        server,
        tags: channel.isThreadOnly() ? channel.availableTags : [],
        check: (guild, watch) => checkWatch(admin, guild, watch, destination),
      };
    },

    defaultsCheck: (guild) => defaultsCheck(admin, guild),
  };
}

async function defaultsCheck(
  admin: GuildMember,
  { watches }: GuildRecord,
): Promise<(before: GuildRecord, after: GuildRecord) => void> {
  const ids = [...new Set(watches.map(({ destinationId }) => destinationId))];
  const destinations = new Map(
    await Promise.all(ids.map(async (id) => [id, await findDestination(admin, id)] as const)),
  );
  return (before, after) => {
    if (isDeepStrictEqual(before.defaults, after.defaults)) return;
    checkDefaults(admin, after);
    for (const watch of after.watches) {
      const destination = destinations.get(watch.destinationId);
      const isChanged = !isDeepStrictEqual(effectiveOptions(before, watch), effectiveOptions(after, watch));
      if (destination && isChanged) checkWatch(admin, after, watch, destination);
    }
  };
}
