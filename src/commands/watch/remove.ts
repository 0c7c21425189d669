import { channelMention, MessageFlags } from "discord.js";
import { boldNameOf } from "../../cards/embed.js";
import type { Services } from "../services.js";
import { textsFor } from "../support/localise.js";
import { type AdminCommand, answer, updateGuild } from "./admin.js";
import { findWatch, sourceOf } from "./find.js";
import { isSameWatch } from "./rules/watches.js";

export async function remove(interaction: AdminCommand, services: Services): Promise<void> {
  const { guildId, channelId, options } = interaction;
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const { watches } = await services.announcer.report(guildId);
  const report = await findWatch(watches, options.getString("watch", true), channelId, services);
  await updateGuild(interaction, services, (record) => {
    record.watches = record.watches.filter((watch) => !isSameWatch(watch, report.watch));
  });
  const { replies } = textsFor(interaction).admin;
  const name = boldNameOf(sourceOf(report, services));
  await interaction.editReply(answer([replies.removed(name, channelMention(report.watch.destinationId))]));
}
