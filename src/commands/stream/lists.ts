import { type ChatInputCommandInteraction, MessageFlags } from "discord.js";
import type { MessagePayload } from "../../cards/inputs.js";
import { listingCard, qualitiesCard } from "../../cards/listings.js";
import { isListed } from "../../discord/link-cards.js";
import { textsFor } from "../../discord/localise.js";
import { toOptions } from "../../discord/payload.js";
import { assertCan, linkOf, pluginFor } from "../../discord/platform-checks.js";
import type { Services } from "../../discord/services.js";
import type { Texts } from "../../i18n/index.js";
import { Refusal } from "../../i18n/refusal.js";
import { type Content, type Page, rankStreams } from "../../sdk/index.js";
import type { PluginOperations } from "../../sdk/plugin/definition.js";

export const LIST_SIZE = 10;
/** A platform's page also counts streams that are running or planned, which the list leaves out. */
const VIDEOS_PAGE_SIZE = LIST_SIZE + 5;

export function videos(services: Services, interaction: ChatInputCommandInteraction): Promise<void> {
  return listChannel(services, interaction, "videos", (plugin, id) =>
    plugin.listArchives(id, undefined, VIDEOS_PAGE_SIZE),
  );
}

export function clips(services: Services, interaction: ChatInputCommandInteraction): Promise<void> {
  return listChannel(services, interaction, "clips", (plugin, id) =>
    plugin.listClips(id, { limit: LIST_SIZE }),
  );
}

export async function qualities(
  { platforms, lookups }: Services,
  interaction: ChatInputCommandInteraction,
): Promise<void> {
  const url = interaction.options.getString("url", true);
  const plugin = pluginFor(url, platforms);
  assertCan(plugin, "qualities");
  await showPrivately(interaction, async (texts) => {
    const { entries, ...about } = await lookups.ask(plugin.name, (api) =>
      api.getStreams(linkOf(url, platforms)),
    );
    const ranked = { ...about, platform: plugin.name, streams: rankStreams(entries) };
    if (Object.keys(ranked.streams).length === 0)
      throw new Refusal("nothing-playing", ({ members }) => members.nothingPlaying);
    return qualitiesCard(ranked, { appearance: plugin.appearance, profile: linkOf(url, platforms) }, texts);
  });
}

async function listChannel(
  { platforms, lookups }: Services,
  interaction: ChatInputCommandInteraction,
  feature: "videos" | "clips",
  list: (plugin: PluginOperations, channelId: string) => Promise<Page<Content>>,
): Promise<void> {
  const url = interaction.options.getString("url", true);
  const plugin = pluginFor(url, platforms);
  assertCan(plugin, feature);
  await showPrivately(interaction, async (texts) => {
    const channel = await lookups.channelOf(url);
    const { items } = await lookups.ask(plugin.name, (api) => list(api, channel.id));
    const results = items
      .filter(isListed)
      .slice(0, LIST_SIZE)
      .map((item) => ({ item, appearance: plugin.appearance }));
    const { title, empty } = texts.members[feature];
    return listingCard({ title, results, whenEmpty: empty }, texts);
  });
}

async function showPrivately(
  interaction: ChatInputCommandInteraction,
  build: (texts: Texts) => Promise<MessagePayload>,
): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  await interaction.editReply(toOptions(await build(textsFor(interaction))));
}
