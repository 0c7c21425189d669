import { type APIEmbedField, type ChatInputCommandInteraction, MessageFlags } from "discord.js";
import { platformsCard } from "../../cards/listings.js";
import { escapeUserText } from "../../cards/text.js";
import { textsFor } from "../../discord/localise.js";
import { toOptions } from "../../discord/payload.js";
import { FEATURES, isOn, pluginsOf } from "../../discord/platform-checks.js";
import type { Services } from "../../discord/services.js";
import type { Texts } from "../../i18n/index.js";
import type { PlatformPlugin } from "../../sdk/index.js";

const MAX_SITES_LENGTH = 200;

export async function platforms(services: Services, interaction: ChatInputCommandInteraction): Promise<void> {
  const texts = textsFor(interaction);
  const fields = pluginsOf(services.platforms).map((plugin) => fieldOf(plugin, texts));
  await interaction.reply({ ...toOptions(platformsCard(fields, texts)), flags: MessageFlags.Ephemeral });
}

/** A plugin's own notes are in English and meant for operators, so they are left out. */
function fieldOf(plugin: PlatformPlugin, { cards, members, help }: Texts): APIEmbedField {
  const { metadata, capabilities, appearance, keylessOperations } = plugin;
  const labels = members.platforms;
  const isUsable = isOn(plugin) || keylessOperations.length > 0;
  const works = (operation: string): boolean =>
    isOn(plugin) || operation === "getStreams" || keylessOperations.includes(operation);
  const features = Object.entries(FEATURES).filter(
    ([, { capability, operation }]) => capabilities[capability] && works(operation),
  );
  const commands = ["resolve", ...features.map(([name]) => name)].map((name) => `\`${name}\``);
  const sites = escapeUserText(
    (plugin.listedHosts?.hosts ?? metadata?.urls)?.join(", ") ?? "",
    MAX_SITES_LENGTH,
  );
  const lines = [
    isUsable ? cards.labelled(labels.commands, commands.join(" ")) : help.platformOff,
    isUsable && !isOn(plugin) ? help.linksOnly : "",
    sites && cards.labelled(labels.sites, sites),
  ];
  return {
    name: escapeUserText(appearance.label, 64) || plugin.name,
    value: lines.filter(Boolean).join("\n"),
  };
}
