import { ChannelType, PermissionFlagsBits } from "discord-api-types/v10";
import type { Channel } from "./channel.js";
import type { Member } from "./member.js";

export type Permission = keyof typeof PermissionFlagsBits;

export function bitsOf(permissions: readonly Permission[] = []): bigint {
  return permissions.reduce((bits, name) => bits | PermissionFlagsBits[name], 0n);
}

const { Administrator, Connect, ManageThreads, SendMessages, SendMessagesInThreads, ViewChannel } =
  PermissionFlagsBits;
const EVERYTHING = Object.values(PermissionFlagsBits).reduce((bits, bit) => bits | bit);
const KEPT_IN_TIMEOUT = bitsOf(["ViewChannel", "ReadMessageHistory"]);
const IN_DIRECT_CHAT = bitsOf([
  "ViewChannel",
  "SendMessages",
  "EmbedLinks",
  "AttachFiles",
  "ReadMessageHistory",
  "UseApplicationCommands",
]);
const LOST_WITH_SENDING = bitsOf(["MentionEveryone", "AttachFiles", "EmbedLinks", "SendTTSMessages"]);

/** What the roles and overwrites say, which is also what an interaction reports. */
export function grantedPermissions(member: Member, channel?: Channel): bigint {
  if (channel?.type === ChannelType.DM) return IN_DIRECT_CHAT;
  const { guild } = member;
  const base = [...member.roles].reduce((bits, role) => bits | role.permissions, guild.everyone.permissions);
  if (member === guild.owner || base & Administrator) return EVERYTHING;
  const bits = channel
    ? overwritten(base, member, channel.isThread ? (channel.parent ?? channel) : channel)
    : base;
  return member.timedOut ? bits & KEPT_IN_TIMEOUT : bits;
}

/** What the member can really do: some permissions are worth nothing without another. */
export function effectivePermissions(member: Member, channel?: Channel): bigint {
  const bits = grantedPermissions(member, channel);
  if (!channel) return bits;
  const shutOut =
    !(bits & ViewChannel) ||
    (channel.isVoice && !(bits & Connect)) ||
    (channel.type === ChannelType.PrivateThread &&
      !channel.threadMembers.has(member) &&
      !(bits & ManageThreads));
  if (shutOut) return 0n;
  return bits & (channel.isThread ? SendMessagesInThreads : SendMessages) ? bits : bits & ~LOST_WITH_SENDING;
}

/** Applies the overwrite for everyone, then those of the member's roles as one, then the member's own. */
function overwritten(base: bigint, member: Member, { overwrites }: Channel): bigint {
  if (overwrites.size === 0) return base;
  return [[member.guild.everyone], [...member.roles], [member]].reduce((bits, targets) => {
    const layer = targets.flatMap(({ id }) => overwrites.get(id) ?? []);
    const allowed = layer.reduce((sum, { allow }) => sum | allow, 0n);
    const denied = layer.reduce((sum, { deny }) => sum | deny, 0n);
    return (bits & ~denied) | allowed;
  }, base);
}
