import { Listener } from "@sapphire/framework";
import type { GuildMember } from "discord.js";
import { resumeGuild } from "../discord/lift-pauses.js";

export class MemberUpdateListener extends Listener {
  override async run(before: GuildMember, member: GuildMember): Promise<void> {
    if (member.id !== member.client.user.id) return;
    if (before.nickname !== member.nickname || before.avatar !== member.avatar)
      await this.container.guildSync.sync(member.guild.id);
    await resumeGuild(member.guild, this.container.services);
  }
}
