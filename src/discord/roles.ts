import {
  channelMention,
  type Guild,
  type GuildMember,
  type NonThreadGuildBasedChannel,
  type Role,
  roleMention,
} from "discord.js";
import { mentionRole } from "../cards/pings.js";
import { type Phrase, Refusal } from "../i18n/refusal.js";
import { HERE } from "../store/records/guild.js";
import { missingPermissions } from "./permissions.js";

export function requireRole({ guild }: GuildMember, roleId: string): Role {
  const role = guild.roles.cache.get(roleId);
  if (!role) throw new Refusal("no-such-role", ({ admin }) => admin.rules.noSuchRole);
  return role;
}

/** Those of the pings that take the Mention Everyone permission. */
export function restrictedPings(roleIds: readonly string[], guild: Guild): string[] {
  return roleIds.filter(
    (id) => id === HERE || id === guild.id || guild.roles.cache.get(id)?.mentionable === false,
  );
}

/** Why the role is not a mere label that anyone may hold, if it is not. */
export function unsafeRoleReason(role: Role): Phrase | undefined {
  const name = mentionRole(role.id, role.guild.id);
  if (role.id === role.guild.id || role.managed) return ({ admin }) => admin.rules.roleManaged(name);
  if (role.permissions.bitfield !== 0n) return ({ admin }) => admin.rules.roleHasPermissions(name);
  const channel = role.guild.channels.cache.find((one) => !one.isThread() && empowers(one, role));
  return channel && (({ admin }) => admin.rules.roleHasOverwrite(name, channelMention(channel.id)));
}

export function outranks(member: GuildMember | null, role: Role): boolean {
  return (
    member !== null && (member.id === role.guild.ownerId || member.roles.highest.comparePositionTo(role) > 0)
  );
}

/** Refuses a role that the bot is to give to members, unless it is harmless and the admin could give it too. */
export function checkHandOut(admin: GuildMember, role: Role): void {
  const name = roleMention(role.id);
  const reason = unsafeRoleReason(role);
  if (reason) throw new Refusal("unsafe-role", reason);
  if (missingPermissions(admin, ["ManageRoles"]).length > 0) {
    throw new Refusal("cannot-give-role", ({ admin: texts }) => texts.rules.youCannotGive(name));
  }
  if (!outranks(admin, role))
    throw new Refusal("role-above-member", ({ admin: texts }) => texts.rules.roleAboveYou(name));
  if (!outranks(admin.guild.members.me, role)) {
    throw new Refusal("role-above-bot", ({ admin: texts }) => texts.rules.roleAboveBot(name));
  }
}

/** Even leave to do what everyone may is a power: it beats the denial of a role such as "Muted". */
function empowers(channel: NonThreadGuildBasedChannel, role: Role): boolean {
  return Boolean(channel.permissionOverwrites.cache.get(role.id)?.allow.bitfield);
}
