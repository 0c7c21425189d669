import type { Channel, DiscordSandbox, Member, Role } from "./discord/index.js";

export interface DemoGuild {
  /** Whom the person at the page plays: an admin who holds `fans`. */
  visitor: Member;
  /** Sets the server up, so that the visitor sees none of those private replies. */
  owner: Member;
  fans: Role;
  streams: Channel;
  board: Channel;
}

export function createDemoGuild(discord: DiscordSandbox): DemoGuild {
  const guild = discord.createGuild({
    name: "Onair demo",
    botPermissions: [
      "ManageMessages",
      "MentionEveryone",
      "ManageRoles",
      "CreateEvents",
      "PinMessages",
      "ManageChannels",
    ],
  });
  const fans = guild.createRole({ name: "stream-fans" });
  const admins = guild.createRole({ name: "admins", permissions: ["Administrator"], position: 10 });
  const streams = guild.createChannel({ name: "streams" });
  const board = guild.createChannel({ name: "live-now" });
  guild.createChannel({ name: "general" });
  const visitor = guild.createMember({ name: "you", roles: [admins, fans] });
  return { visitor, owner: guild.owner, fans, streams, board };
}
