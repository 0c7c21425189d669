import { ChannelType, MessageFlags, type SlashCommandSubcommandBuilder } from "discord.js";
import { readGuild } from "../../admin/actor.js";
import { streamingLines } from "../../admin/status/streaming.js";
import { type StreamingFields, setStreaming } from "../../admin/streaming.js";
import { described, textsFor } from "../../discord/localise.js";
import type { Services } from "../../discord/services.js";
import type { Texts } from "../../i18n/index.js";
import { type Phrase, Refusal } from "../../i18n/refusal.js";
import { type AdminCommand, actorOf, answer } from "../../replies/admin-interaction.js";
import { checkRolesButtons } from "../../replies/role-question.js";
import { choicesOf } from "../watch/slash-options.js";

const CLEARABLE = ["role", "channel", "gate"] as const;
const ALL = "all";

export function streamingOptions(subcommand: SlashCommandSubcommandBuilder): SlashCommandSubcommandBuilder {
  return described(subcommand, "streaming", phraseOf("streaming"))
    .addRoleOption((option) => described(option, "role", phraseOf("role")))
    .addChannelOption((option) =>
      described(option, "channel", phraseOf("channel")).addChannelTypes(
        ChannelType.GuildText,
        ChannelType.GuildAnnouncement,
      ),
    )
    .addRoleOption((option) => described(option, "gate", phraseOf("gate")))
    .addBooleanOption((option) => described(option, "status", phraseOf("status")))
    .addBooleanOption((option) => described(option, "voice", phraseOf("voice")))
    .addStringOption((option) =>
      described(option, "clear", phraseOf("clear")).addChoices(choicesOf([...CLEARABLE, ALL])),
    );
}

/** With no option, it shows the settings. */
export async function streaming(interaction: AdminCommand, services: Services): Promise<void> {
  const change = changeIn(interaction);
  const isChanging = Object.values(change).some((value) => value !== undefined);
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const actor = actorOf(interaction);
  const record = await (isChanging ? setStreaming(actor, change, services) : readGuild(actor, services));
  const texts = textsFor(interaction);
  const view = { guild: interaction.guild, record, texts };
  const lines = [
    ...(isChanging ? [texts.admin.settings.saved] : []),
    ...(record.streaming ? streamingLines(view, services) : [texts.streaming.off]),
  ];
  await interaction.editReply(answer(lines, undefined, checkRolesButtons(view)));
}

function changeIn({ options }: AdminCommand): Partial<StreamingFields> {
  const change: Partial<StreamingFields> = {
    role: options.getRole("role")?.id,
    channel: options.getChannel("channel")?.id,
    gate: options.getRole("gate")?.id,
    status: options.getBoolean("status") ?? undefined,
    voice: options.getBoolean("voice") ?? undefined,
  };
  for (const name of CLEARABLE.filter((one) => [one, ALL].includes(options.getString("clear") ?? ""))) {
    if (change[name]) throw new Refusal("set-and-cleared", ({ streaming }) => streaming.setAndCleared(name));
    change[name] = null;
  }
  return change;
}

function phraseOf(key: keyof Texts["streaming"]["commands"]): Phrase {
  return (texts) => texts.streaming.commands[key];
}
