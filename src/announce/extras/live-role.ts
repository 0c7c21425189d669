import { Routes } from "discord-api-types/v10";
import { z } from "zod";
import { liveRoleOf } from "../../store/records/guild.js";
import type { Grant } from "../../store/records/guild-features.js";
import { countsAsLive, type MemberStream } from "../../store/records/member-streams.js";
import { MINUTE } from "../../util/time.js";
import { DiscordRefusal, hasReason, IN_FLIGHT_MS, wasRefused } from "../api/requests.js";
import type { JobContext } from "../job/context.js";
import { type ChannelWithWatch, liveStreamsOf } from "../rules/watched-channels.js";
import { attempt, type GuildExtra, type GuildJob } from "./extra.js";
import { isConfirmed } from "./member-streams.js";

/** After a start, the gateway gets this long to connect, in whichever process has it, and to check the servers' roles. */
const GATEWAY_START_MS = 2 * MINUTE;

const memberSchema = z.object({ roles: z.array(z.string()) });

/**
 * Gives members their live role while a linked channel is on air or they are seen to stream, and takes back only what
 * it gave. Both reasons share one grant, so a role that serves both stays until the last has ended.
 */
export const liveRoleExtra: GuildExtra = {
  name: "liveRole",
  follows: (_, watch) => watch.memberId !== undefined,
  itemsIn: ({ liveRoles }) => liveRoles,
  reconcile: reconcileLiveRoles,
};

async function reconcileLiveRoles(job: GuildJob): Promise<void> {
  const { context, guild, record, channels } = job;
  const isGrantOf = ({ watch, options }: ChannelWithWatch, { memberId, roleId }: Grant): boolean =>
    watch.memberId === memberId && liveRoleOf(guild, options) === roleId;
  const live = channels.filter((channel) => liveStreamsOf(channel).length > 0);
  const streamingRoleId = liveRoleOf(guild, { liveRoleId: guild.streaming?.roleId });
  const streams = (record.memberStreams ?? []).filter((stream) =>
    countsAsLive(stream, guild.streaming, context.clock.now()),
  );
  const wanted = [
    ...live.map(({ watch, options }) => [watch.memberId, liveRoleOf(guild, options)]),
    ...streams.map(({ memberId }) => [memberId, streamingRoleId]),
  ];
  for (const [memberId, roleId] of wanted) {
    if (
      memberId &&
      roleId &&
      !record.liveRoles.some((one) => one.memberId === memberId && one.roleId === roleId)
    )
      record.liveRoles.push({ memberId, roleId, given: false, untouched: true });
  }

  for (const grant of [...record.liveRoles]) {
    const { memberId, roleId } = grant;
    const wanting = live.filter((channel) => isGrantOf(channel, grant));
    const stream = roleId === streamingRoleId ? streams.find((one) => one.memberId === memberId) : undefined;
    const isWanted = wanting.length > 0 || stream !== undefined;
    const isUnknown = channels.some((channel) => channel.isCorrupt && isGrantOf(channel, grant));
    if (grant.repeatAt !== undefined && context.clock.now() >= grant.repeatAt)
      Object.assign(grant, { given: false, repeatAt: undefined });
    if (isWanted ? grant.given : isUnknown) continue;
    if (isWanted && !mayGive(context, wanting, stream)) continue;
    const change = isWanted ? give : takeBack;
    if (!isWanted && grant.untouched) forget(job, grant);
    else await attempt(job, { memberId, roleId }, grant, () => change(job, grant));
  }
  for (const { repeatAt } of record.liveRoles) if (repeatAt !== undefined) context.wakeAt(repeatAt);
}

function mayGive(
  context: JobContext,
  channels: readonly ChannelWithWatch[],
  stream: MemberStream | undefined,
): boolean {
  if (stream && isConfirmed(stream, context)) return true;
  return channels.length > 0 && !awaitsGateway(context, channels);
}

/**
 * Delivery starts before the gateway, which alone can see that a role has gained a power or may open a hidden channel.
 * So the role of a watch from before the start waits, and this asks for a run when the wait is over.
 */
function awaitsGateway(
  { clock, startedAt, wakeAt }: JobContext,
  channels: readonly ChannelWithWatch[],
): boolean {
  // A clock that was set back must not prolong the wait by much.
  const isStarting = Math.abs(clock.now() - startedAt) < GATEWAY_START_MS;
  if (!isStarting || channels.some(({ watch }) => watch.addedAt >= startedAt)) return false;
  wakeAt(startedAt + GATEWAY_START_MS);
  return true;
}

async function give(job: GuildJob, grant: Grant): Promise<void> {
  const { untouched } = grant;
  if (!untouched || !(await hasRole(job, grant))) {
    grant.untouched = undefined;
    try {
      await changeRole(job, "PUT", grant);
    } catch (error) {
      if (wasRefused(error)) grant.untouched = untouched;
      throw error;
    }
  }
  grant.given = true;
}

async function takeBack(job: GuildJob, grant: Grant): Promise<void> {
  // Should we crash before Discord answers, or a moderator step in, the next stream must give the role again.
  grant.given = false;
  try {
    await changeRole(job, "DELETE", grant);
  } catch (error) {
    // A refusal does not matter once the member or the role is gone, or someone else has taken the role back.
    const isSettled =
      hasReason(error, "target-gone") || (error instanceof DiscordRefusal && !(await hasRole(job, grant)));
    if (!isSettled) throw error;
  }
  if (grant.repeatAt === undefined) forget(job, grant);
}

function forget({ record }: GuildJob, grant: Grant): void {
  record.liveRoles = record.liveRoles.filter((other) => other !== grant);
}

async function hasRole({ context, guildId }: GuildJob, { memberId, roleId }: Grant): Promise<boolean> {
  const member = await context.call({ method: "GET", route: Routes.guildMember(guildId, memberId) });
  return memberSchema.parse(member).roles.includes(roleId);
}

/** The grant is stored first, as if the request will go unanswered. */
async function changeRole(
  { context, guildId, save }: GuildJob,
  method: "PUT" | "DELETE",
  grant: Grant,
): Promise<void> {
  const { memberId, roleId, repeatAt } = grant;
  grant.repeatAt = context.clock.now() + IN_FLIGHT_MS;
  await save();
  try {
    await context.call({ method, route: Routes.guildMemberRole(guildId, memberId, roleId) });
    grant.repeatAt = repeatAt;
  } catch (error) {
    if (wasRefused(error)) grant.repeatAt = repeatAt;
    throw error;
  }
}
