import type { GuildMember } from "discord.js";
import { requireDestination } from "../discord/destination.js";
import { checkHandOut, requireRole } from "../discord/roles.js";
import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import { effectiveOptions, type GuildRecord, type Watch } from "../store/records/guild.js";
import { DEFAULT_STREAMING, isStreamingOn, type StreamingSettings } from "../store/records/member-streams.js";
import { type Actor, readGuild, requireManageServer, saveGuild } from "./actor.js";
import { checkManagerRoleKept } from "./watch-permissions.js";

/** The settings under the names that commands, the API and files use. */
export interface StreamingFields {
  role: string | null;
  channel: string | null;
  gate: string | null;
  status: boolean;
  voice: boolean;
}

export function streamingFields(settings: StreamingSettings = DEFAULT_STREAMING): StreamingFields {
  const { roleId = null, channelId = null, gateRoleId = null, status, voice } = settings;
  return { role: roleId, channel: channelId, gate: gateRoleId, status, voice };
}

/** What `change` leaves out stays as it is, and null unsets. */
export async function setStreaming(
  actor: Actor,
  change: Partial<StreamingFields>,
  services: Services,
): Promise<GuildRecord> {
  requireManageServer(actor);
  const apply = await prepareStreaming(actor.member, await readGuild(actor, services), change);
  return saveGuild(actor, services, apply);
}

/**
 * Looks up the channel, and returns the step that makes and checks the change inside `Guilds.update`. A new gate or
 * source changes who gets the role and the card, so the admin must be allowed both whatever they change.
 */
export async function prepareStreaming(
  admin: GuildMember,
  before: GuildRecord,
  change: Partial<StreamingFields>,
): Promise<(record: GuildRecord) => void> {
  const { channel = before.streaming?.channelId } = change;
  if (channel) checkCardChannel((await requireDestination(admin, { id: channel })).type);
  if (change.gate) requireRole(admin, change.gate);
  return (record) => {
    applyStreaming(record, admin.guild.id, change);
    const roleId = record.streaming?.roleId;
    if (roleId) checkHandOut(admin, requireRole(admin, roleId));
  };
}

/** Makes the change, under the rules that hold whoever asks. With no role and no channel left, all is unset. */
export function applyStreaming(record: GuildRecord, guildId: string, change: Partial<StreamingFields>): void {
  const old = streamingFields(record.streaming);
  const {
    role = old.role,
    channel = old.channel,
    gate = old.gate,
    status = old.status,
    voice = old.voice,
  } = change;
  const settings: StreamingSettings = {
    roleId: role ?? undefined,
    channelId: channel ?? undefined,
    // No member's list of roles names @everyone.
    gateRoleId: gate && gate !== guildId ? gate : undefined,
    status,
    voice,
  };
  const isOn: boolean = isStreamingOn(settings);
  if (
    !isOn &&
    change.role !== null &&
    change.channel !== null &&
    (change.gate || change.voice || change.status)
  )
    throw new Refusal("needs-role-or-channel", ({ streaming }) => streaming.needsRoleOrChannel);
  if (role && role === gate)
    throw new Refusal("gate-is-live-role", ({ streaming }) => streaming.gateIsLiveRole);
  record.streaming = isOn ? settings : undefined;
  checkManagerRoleKept(record, effectiveOptions(record, undefined));
}

export function checkCardChannel(type: Watch["destinationType"]): void {
  if (type === "forum" || type === "thread")
    throw new Refusal("not-a-text-channel", ({ streaming }) => streaming.notATextChannel);
}
