import { type ChatInputCommandInteraction, MessageFlags } from "discord.js";
import { platformOf } from "../../cards/embed.js";
import type { MessagePayload } from "../../cards/inputs.js";
import { listingCard, qualitiesCard } from "../../cards/listings.js";
import { literal } from "../../cards/text.js";
import type { Texts } from "../../cards/texts/index.js";
import type { Content, CrossSearchPage, Page } from "../../sdk/index.js";
import type { PluginOperations } from "../../sdk/plugin/definition.js";
import type { Services } from "../services.js";
import { textsFor } from "../support/localise.js";
import { toOptions } from "../support/payload.js";
import { Refusal } from "../support/refusal.js";
import { assertCan, isOn, pluginFor, pluginsOf } from "./checks.js";

export const SEARCH_STATUSES = ["live", "upcoming", "ended"] as const;

const LIST_SIZE = 10;

export function videos(services: Services, interaction: ChatInputCommandInteraction): Promise<void> {
  return listChannel(services, interaction, "videos", (plugin, id) =>
    plugin.listArchives(id, undefined, LIST_SIZE),
  );
}

export function clips(services: Services, interaction: ChatInputCommandInteraction): Promise<void> {
  return listChannel(services, interaction, "clips", (plugin, id) =>
    plugin.listClips(id, { limit: LIST_SIZE }),
  );
}

export async function search(
  { platforms }: Services,
  interaction: ChatInputCommandInteraction,
): Promise<void> {
  const query = interaction.options.getString("query", true).trim();
  const platform = interaction.options.getString("platform");
  const status = SEARCH_STATUSES.find((name) => name === interaction.options.getString("status"));
  if (!query) throw new Refusal(({ members }) => members.blankQuery);
  if (platform) assertCan(platforms.platform(platform), "search");
  if (!pluginsOf(platforms).some((plugin) => plugin.capabilities.supportsSearch && isOn(plugin))) {
    throw new Refusal(({ members }) => members.nothingToSearch);
  }
  await showPrivately(interaction, async (texts) => {
    const options = { query, status, limit: LIST_SIZE };
    const pages: Record<string, CrossSearchPage> = platform
      ? { [platform]: await platforms.search(platform, options) }
      : await platforms.crossSearch(options);
    const errors = Object.values(pages).flatMap(({ error }) => error ?? []);
    if (errors.length === Object.keys(pages).length) throw errors[0];
    const failed = errors.filter(({ code }) => code !== "UNSUPPORTED");
    const names = failed.map((error) => platformOf(platforms.platform(error.platform)));
    const results = takeInTurns(Object.values(pages)).map((item) => ({
      item,
      appearance: platforms.platform(item.platform).appearance,
    }));
    const { members } = texts;
    const note = names.length > 0 ? members.notSearched(names.join(", ")) : undefined;
    const title = members.results(literal(query, 200));
    return listingCard({ title, results, whenEmpty: members.noResults, note }, texts);
  });
}

export async function qualities(
  { platforms }: Services,
  interaction: ChatInputCommandInteraction,
): Promise<void> {
  const url = interaction.options.getString("url", true);
  const plugin = pluginFor(url, platforms);
  assertCan(plugin, "qualities");
  await showPrivately(interaction, async (texts) => {
    const ranked = await platforms.streams(url);
    if (Object.keys(ranked.streams).length === 0) throw new Refusal(({ members }) => members.nothingPlaying);
    return qualitiesCard(ranked, plugin.appearance, texts);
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
    const results = items.slice(0, LIST_SIZE).map((item) => ({ item, appearance: plugin.appearance }));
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

/** Each platform's first result, then each one's second, so that no platform crowds out the rest. */
function takeInTurns(pages: readonly Page<Content>[]): Content[] {
  const rounds = Array.from({ length: LIST_SIZE }, (_, rank) =>
    pages.flatMap(({ items }) => items[rank] ?? []),
  );
  return rounds.flat().slice(0, LIST_SIZE);
}
