import { type APIEmbedField, type ChatInputCommandInteraction, MessageFlags } from "discord.js";
import { platformsCard } from "../../cards/listings.js";
import { codeList, linesWithin, literal } from "../../cards/text.js";
import type { Texts } from "../../cards/texts/index.js";
import type { PlatformPlugin } from "../../sdk/index.js";
import type { Services } from "../services.js";
import { textsFor } from "../support/localise.js";
import { toOptions } from "../support/payload.js";
import { FEATURES, isOn, pluginsOf } from "./checks.js";

const LONGEST_FIELD = 1024;
const LONGEST_LINE = 300;

export async function platforms(services: Services, interaction: ChatInputCommandInteraction): Promise<void> {
  const texts = textsFor(interaction);
  const fields = pluginsOf(services.platforms).map((plugin) => fieldOf(plugin, texts));
  await interaction.reply({ ...toOptions(platformsCard(fields, texts)), flags: MessageFlags.Ephemeral });
}

function fieldOf(plugin: PlatformPlugin, { cards, members }: Texts): APIEmbedField {
  const { metadata, capabilities, appearance } = plugin;
  const labels = members.platforms;
  const features = Object.entries(FEATURES).filter(([, { capability }]) => capabilities[capability]);
  const commands = ["resolve", ...features.map(([name]) => name)].map((name) => `\`${name}\``);
  const row = (label: string, value: string | undefined): string =>
    value ? cards.labelled(label, literal(value, LONGEST_LINE)) : "";
  const lines = [
    isOn(plugin) ? "" : `**${labels.off(codeList(plugin.missingVariables))}**`,
    literal(metadata?.description ?? "", LONGEST_LINE),
    cards.labelled(labels.commands, commands.join(" ")),
    row(labels.sites, metadata?.urls.join(", ")),
    row(labels.region, metadata?.region),
    row(labels.account, metadata?.account),
    literal(metadata?.notes ?? "", LONGEST_LINE),
  ];
  return {
    name: literal(appearance.label, 64) || plugin.name,
    value: linesWithin(lines.filter(Boolean), LONGEST_FIELD).join("\n"),
  };
}
