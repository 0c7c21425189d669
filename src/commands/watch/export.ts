import { MessageFlags, type SlashCommandSubcommandBuilder } from "discord.js";
import { described, textsFor } from "../../discord/localise.js";
import type { Services } from "../../discord/services.js";
import { Refusal } from "../../i18n/refusal.js";
import { type AdminCommand, actorOf } from "../../replies/admin-interaction.js";

export function exportOptions(subcommand: SlashCommandSubcommandBuilder): SlashCommandSubcommandBuilder {
  return described(subcommand, "export", ({ transfer }) => transfer.commands.export);
}

export async function exportWatches(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const { exportForAdmin } = await import("../../transfer/export.js");
  const { json, csv, watchCount } = await exportForAdmin(actorOf(interaction), services);
  const files = [
    { name: "onair.json", attachment: Buffer.from(json) },
    { name: "onair-watches.csv", attachment: Buffer.from(csv) },
  ];
  if (files.some(({ attachment }) => attachment.length > interaction.attachmentSizeLimit)) {
    throw new Refusal("export-too-big", ({ transfer }) => transfer.exportTooBig);
  }
  await interaction.editReply({ content: textsFor(interaction).transfer.exported(watchCount), files });
}
