import { container } from "@sapphire/framework";
import {
  type ClientEvents,
  Events,
  GatewayDispatchEvents,
  type GatewayReadyDispatchData,
  type Guild,
} from "discord.js";
import { forgetChannel, syncAllGuilds, syncGuild, syncNewSession } from "./guild-record.js";
import { resumeChannel, resumeForMember, resumeForRole, resumeGuild } from "./guild-resume.js";
import { listen } from "./listen.js";

/** Keeps records and pauses in step with what happens in Discord. Load it before logging in. */
export async function loadGuildPieces(): Promise<void> {
  const { services, client } = container;
  const sync = (guild: Guild): Promise<void> => syncGuild(client, guild.id, services);
  const refresh = async (guild: Guild): Promise<void> => {
    // Every server "becomes available" while the client starts. One sweep then covers them all.
    if (!client.isReady()) return;
    await sync(guild);
    await resumeGuild(guild, services);
  };

  await on(Events.ClientReady, () => syncAllGuilds(client, services));
  await listen(
    { name: "guild-new-session", event: GatewayDispatchEvents.Ready, emitter: "ws" },
    (data: GatewayReadyDispatchData, shardId: number) => syncNewSession(client, shardId, data, services),
  );
  await on(Events.GuildCreate, refresh);
  await on(Events.GuildAvailable, refresh);
  // An outage is another event, `guildUnavailable`.
  await on(Events.GuildDelete, sync);
  await on(Events.GuildMemberUpdate, (_before, member) => resumeForMember(member, services));
  await on(Events.GuildRoleDelete, (role) => refresh(role.guild));
  await on(Events.GuildRoleUpdate, async (before, role) => {
    await sync(role.guild);
    await resumeForRole(before, role, services);
  });
  await on(Events.ChannelCreate, (channel) => sync(channel.guild));
  await on(Events.ChannelUpdate, async (before, channel) => {
    if (before.isDMBased() || channel.isDMBased()) return;
    await sync(channel.guild);
    await resumeChannel(before, channel, services);
  });
  await on(Events.ChannelDelete, async (channel) => {
    if (!channel.isDMBased()) await forgetChannel(channel.guildId, channel.id, services);
  });
  // Also sent when the bot is added to a private thread, and when an archived one reopens.
  await on(Events.ThreadCreate, (thread) => resumeChannel(thread, thread, services));
  await on(Events.ThreadUpdate, (before, thread) => resumeChannel(before, thread, services));
  await on(Events.ThreadDelete, (thread) => forgetChannel(thread.guildId, thread.id, services));
}

function on<Event extends keyof ClientEvents & string>(
  event: Event,
  run: (...payload: ClientEvents[Event]) => Promise<void>,
): Promise<void> {
  return listen({ name: `guild-${event}`, event }, run);
}
