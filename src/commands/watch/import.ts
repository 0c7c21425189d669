import { MessageFlags, type SlashCommandSubcommandBuilder } from "discord.js";
import { DESTINATION_TYPES } from "../../discord/destination.js";
import { described } from "../../discord/localise.js";
import type { Services } from "../../discord/services.js";
import { type AdminCommand, chosenChannel } from "../../replies/admin-interaction.js";
import { importAndReport } from "../../replies/import-report.js";
import { checkSize } from "../../transfer/read/size.js";
import { ENCODINGS } from "../../util/decode-text.js";
import { download } from "./download-attachment.js";
import { choicesOf } from "./slash-options.js";

export function importOptions(subcommand: SlashCommandSubcommandBuilder): SlashCommandSubcommandBuilder {
  return described(subcommand, "import", ({ transfer }) => transfer.commands.import)
    .addAttachmentOption((option) =>
      described(option, "file", ({ transfer }) => transfer.commands.file).setRequired(true),
    )
    .addChannelOption((option) =>
      described(option, "channel", ({ transfer }) => transfer.commands.channel).addChannelTypes(
        ...DESTINATION_TYPES.keys(),
      ),
    )
    .addStringOption((option) =>
      described(option, "encoding", ({ transfer }) => transfer.commands.encoding).addChoices(
        choicesOf(ENCODINGS),
      ),
    );
}

export async function importWatches(interaction: AdminCommand, services: Services): Promise<void> {
  const { options, client } = interaction;
  const file = options.getAttachment("file", true);
  checkSize(file.size);
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const reply = await importAndReport(interaction, services, {
    bytes: await download(file.url, client.rest.options.api),
    encoding: ENCODINGS.find((name) => name === options.getString("encoding")),
    defaultChannel: chosenChannel(interaction),
    ifDoubtful: "ask",
  });
  await interaction.editReply(reply);
}
