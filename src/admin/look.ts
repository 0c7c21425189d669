import type { Guild, GuildMember } from "discord.js";
import { escapeUserText } from "../cards/text.js";
import { changeOwnProfile, type Look, type LookChange, parseName } from "../discord/own-profile.js";
import { missingPermissions } from "../discord/permissions.js";
import type { Services } from "../discord/services.js";
import { localeOf, type Texts } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import type { GuildRecord } from "../store/records/guild.js";
import { type Actor, requireManageServer, saveGuild } from "./actor.js";

export function currentLook({ guild: { members } }: { guild: Guild }): Look {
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
  const { id, preferredLocale } = member.guild;
  await services.guilds.update(id, (record) => trackLook(record, before), localeOf(preferredLocale));
  const after = await changeOwnProfile(member.client.rest, id, { name, avatar });
  await saveGuild(actor, services, (record) => noteLook(record, after, services.clock.now()));
  return after;
}

export function checkMayRename(admin: GuildMember): void {
  if (missingPermissions(admin, ["ManageNicknames"]).length > 0)
    throw new Refusal("cannot-rename", ({ look }) => look.youCannotRename);
}

/** Must be stored before Discord is asked, so that `followLook` learns of a change whose answer never came. */
export function trackLook(record: GuildRecord, known?: Look): void {
  record.look ??= { name: known?.name ?? undefined, hasAvatar: known?.hasAvatar ?? false };
}

export function noteLook(record: GuildRecord, { name, hasAvatar }: Look, setAt: number): void {
  record.look = name || hasAvatar ? { name: name ?? undefined, hasAvatar, setAt } : undefined;
}

/** Copies into the record what Discord has, as after a moderator's change or a kick. Returns whether that differed. */
export function followLook({ look }: GuildRecord, guild: Guild): boolean {
  if (!look || !guild.members.me) return false;
  const { name, hasAvatar } = currentLook({ guild });
  if ((look.name ?? null) === name && look.hasAvatar === hasAvatar) return false;
  Object.assign(look, { name: name ?? undefined, hasAvatar });
  return true;
}

export function lookLine({ name, hasAvatar }: Look, { client }: GuildMember, { look }: Texts): string {
  return look.summary(escapeUserText(name ?? client.user.displayName, 100), hasAvatar);
}
