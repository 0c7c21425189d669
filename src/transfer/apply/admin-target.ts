import type { GuildMember } from "discord.js";
import { prepareDefaults } from "../../admin/defaults.js";
import { checkMayRename } from "../../admin/look.js";
import { prepareStreaming } from "../../admin/streaming.js";
import { isUnchecked } from "../../admin/unchecked-roles.js";
import { checkWatch } from "../../admin/watch-permissions.js";
import { type ChannelChoice, DESTINATION_TYPES, requireDestination } from "../../discord/destination.js";
import { isHidden, knowsHiddenChannels } from "../../discord/hidden-channels.js";
import { changeOwnProfile, type Look } from "../../discord/own-profile.js";
import { localeOf } from "../../i18n/index.js";
import { pick } from "../read/reference.js";
import type { ImportChannel, ImportTarget, Server } from "./target.js";

/** Limits an import to the admin's own server, under the same rules as `/watch add`. */
export function adminTarget(admin: GuildMember, defaultChannel: ChannelChoice): ImportTarget {
  const { id, preferredLocale, roles, channels } = admin.guild;
  const server: Server = {
    id,
    locale: localeOf(preferredLocale),
    roles: [...roles.cache.values()],
    isChecked: (roleId, guild) =>
      knowsHiddenChannels(admin.guild) && !isUnchecked(roleId, admin.guild, guild),
  };
  const types: readonly number[] = [...DESTINATION_TYPES.keys()];
  const visible = channels.cache.filter(
    (channel) =>
      types.includes(channel.type) && !isHidden(channel) && channel.permissionsFor(admin)?.has("ViewChannel"),
  );
  return {
    server: async () => server,

    async channel(reference = defaultChannel): Promise<ImportChannel> {
      const choice = "id" in reference ? reference : pick("channel", reference, visible.values());
      const destination = await requireDestination(admin, choice);
      const { channel, type } = destination;
      return {
        id: channel.id,
        type,
        server,
        tags: channel.isThreadOnly() ? channel.availableTags : [],
        check: (guild, watch) => checkWatch(admin, guild, watch, destination),
      };
    },

    prepareDefaults: (guild, chosen) =>
      prepareDefaults(admin, guild, (current) => ({ ...current, ...chosen })),

    prepareStreaming: (_, guild, chosen) => prepareStreaming(admin, guild, chosen),

    prepareRename(_, name): () => Promise<Look> {
      checkMayRename(admin);
      return () => changeOwnProfile(admin.client.rest, id, { name });
    },
  };
}
