import { MessageFlags, type SlashCommandSubcommandBuilder } from "discord.js";
import { lookLine, setLook } from "../../admin/look.js";
import { described, textsFor } from "../../discord/localise.js";
import { checkAvatarSize } from "../../discord/own-profile.js";
import type { Services } from "../../discord/services.js";
import { Refusal } from "../../i18n/refusal.js";
import { type AdminCommand, actorOf, answer } from "../../replies/admin-interaction.js";
import { download } from "../watch/download-attachment.js";
import { choicesOf } from "../watch/slash-options.js";

export function lookOptions(subcommand: SlashCommandSubcommandBuilder): SlashCommandSubcommandBuilder {
  return described(subcommand, "look", (texts) => texts.look.commands.look)
    .addStringOption((option) => described(option, "name", (texts) => texts.look.commands.name))
    .addAttachmentOption((option) => described(option, "avatar", (texts) => texts.look.commands.avatar))
    .addStringOption((option) =>
      described(option, "reset", (texts) => texts.look.commands.reset).addChoices(
        choicesOf(["name", "avatar", "all"]),
      ),
    );
}

/** With no option, it says how the bot looks. */
export async function look(interaction: AdminCommand, services: Services): Promise<void> {
  const { options, client, member } = interaction;
  const name = orReset(interaction, "name", options.getString("name"));
  const file = orReset(interaction, "avatar", options.getAttachment("avatar"));
  if (file) checkAvatarSize(file.size);
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const avatar = file && (await download(file.url, client.rest.options.api));
  const shown = await setLook(actorOf(interaction), { name, avatar }, services);
  await interaction.editReply(answer([lookLine(shown, member, textsFor(interaction))]));
}

/** Null if the option is reset, and undefined if it is left alone. */
function orReset<Value>(
  { options }: AdminCommand,
  name: string,
  given: Value | null,
): Value | null | undefined {
  if (![name, "all"].includes(options.getString("reset") ?? "")) return given ?? undefined;
  if (given === null) return null;
  throw new Refusal("set-and-cleared", ({ streaming }) => streaming.setAndCleared(name));
}
