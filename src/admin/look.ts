import type { GuildMember } from "discord.js";
import { escapeUserText } from "../cards/text.js";
import { changeOwnProfile, type LookChange, parseName } from "../discord/own-profile.js";
import { missingPermissions } from "../discord/permissions.js";
import type { Services } from "../discord/services.js";
import type { Texts } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import type { GuildRecord } from "../store/records/guild.js";
import { type Actor, requireManageServer, saveGuild } from "./actor.js";

/** The bot's name and picture in a server, as Discord has them. A moderator can change the name by hand too. */
export interface Look {
  /** Null for its usual name. */
  name: string | null;
  hasAvatar: boolean;
}

export function currentLook({ guild: { members } }: GuildMember): Look {
  return { name: members.me?.nickname ?? null, hasAvatar: Boolean(members.me?.avatar) };
}

/** Asks Discord once, and never again by itself. The picture is not stored. */
export async function setLook(actor: Actor, given: LookChange, services: Services): Promise<Look> {
  requireManageServer(actor);
  const { member } = actor;
  const before = currentLook(member);
  const { avatar } = given;
  const name = given.name === undefined || given.name === null ? given.name : parseName(given.name);
  if (name === undefined && avatar === undefined) return before;
  if (name !== undefined) checkMayRename(member);
  await changeOwnProfile(member.client.rest, member.guild.id, { name, avatar });
  const after = {
    name: name === undefined ? before.name : name,
    hasAvatar: avatar === undefined ? before.hasAvatar : avatar !== null,
  };
  await saveGuild(actor, services, (record) => noteLook(record, after));
  return after;
}

export function checkMayRename(admin: GuildMember): void {
  if (missingPermissions(admin, ["ManageNicknames"]).length > 0)
    throw new Refusal("cannot-rename", ({ look }) => look.youCannotRename);
}

export function noteLook(record: GuildRecord, { name, hasAvatar }: Look): void {
  record.look = name || hasAvatar ? { name: name ?? undefined, hasAvatar } : undefined;
}

export function lookLine({ name, hasAvatar }: Look, { client }: GuildMember, { look }: Texts): string {
  return look.summary(escapeUserText(name ?? client.user.displayName, 100), hasAvatar);
}
