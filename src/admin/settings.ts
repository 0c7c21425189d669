import type { GuildBasedChannel } from "discord.js";
import { type ChannelChoice, requireDestination } from "../discord/destination.js";
import { requireRole } from "../discord/roles.js";
import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import { effectiveOptions, type GuildRecord, type Locale } from "../store/records/guild.js";
import { type Actor, requireManager, saveGuild, updateGuild } from "./actor.js";
import { parseTimeZone } from "./text-formats.js";
import { checkManagerRoleKept } from "./watch-permissions.js";

export interface UnfurlInput {
  enabled: boolean | null;
  /** With a channel, `enabled` is for that channel alone. */
  channel: GuildBasedChannel | null;
  hidePreview: boolean | null;
}

export function setLanguage(actor: Actor, locale: Locale, services: Services): Promise<GuildRecord> {
  return saveGuild(actor, services, (record) => {
    record.locale = locale;
  });
}

export function setTimeZone(actor: Actor, typed: string, services: Services): Promise<GuildRecord> {
  return saveGuild(actor, services, (record) => {
    record.timeZone = parseTimeZone(typed);
  });
}

export function setUnfurl(
  actor: Actor,
  { enabled, channel, hidePreview }: UnfurlInput,
  services: Services,
): Promise<GuildRecord> {
  return saveGuild(actor, services, ({ unfurl }) => {
    if (channel && enabled === null)
      throw new Refusal("channel-needs-enabled", ({ admin }) => admin.settings.channelNeedsEnabled);
    if (channel && channel.guildId !== actor.member.guild.id)
      throw new Refusal("no-such-channel", ({ admin }) => admin.rules.noSuchChannel);
    unfurl.hidePreview = hidePreview ?? unfurl.hidePreview;
    if (enabled === null) return;
    if (channel) setException(unfurl, channel, enabled);
    else unfurl.enabled = enabled;
  });
}

/** Names the role whose members may run watches without Manage Server, or with null none. */
export function setManagerRole(
  actor: Actor,
  roleId: string | null,
  services: Services,
): Promise<GuildRecord> {
  return saveGuild(actor, services, (record) => applyManagerRole(actor, roleId, record));
}

export function applyManagerRole(actor: Actor, roleId: string | null, record: GuildRecord): void {
  record.managerRoleId = roleId === null ? undefined : requireRole(actor.member, roleId).id;
  if (roleId === actor.member.guild.id)
    throw new Refusal("manager-is-everyone", ({ admin }) => admin.settings.managerIsEveryone);
  for (const watch of [undefined, ...record.watches])
    checkManagerRoleKept(record, effectiveOptions(record, watch));
}

/** Posts the board afresh in the channel, and takes down the one before. With null it only takes it down. */
export async function setBoard(
  actor: Actor,
  choice: ChannelChoice | null,
  services: Services,
): Promise<void> {
  await requireManager(actor, services);
  const destination = choice && (await requireDestination(actor.member, choice));
  await updateGuild(actor, services, (record) => {
    if (destination)
      record.board = { destinationId: destination.channel.id, createdAt: services.clock.now() };
    else delete record.board;
  });
}

/** A channel that is set to what it would inherit goes back to inheriting. */
export function setException(
  settings: GuildRecord["unfurl"],
  channel: GuildBasedChannel,
  enabled: boolean,
): void {
  const parents = channel.isThread() && channel.parentId ? settings.channels[channel.parentId] : undefined;
  if (enabled === (parents ?? settings.enabled)) delete settings.channels[channel.id];
  else settings.channels[channel.id] = enabled;
}
