import {
  ApplicationCommandType,
  ApplicationIntegrationType,
  type ContextMenuCommandBuilder,
  InteractionContextType,
  type SlashCommandBuilder,
  type SlashCommandStringOption,
  type SlashCommandSubcommandBuilder as Subcommand,
} from "discord.js";
import { platformOf } from "../../cards/embed.js";
import { catalogues, type Texts } from "../../cards/texts/index.js";
import type { UnifiedClient } from "../../sdk/index.js";
import { choice, described, translationsOf } from "../support/localise.js";
import type { Phrase } from "../support/refusal.js";
import { pluginsOf } from "./checks.js";
import { SEARCH_STATUSES } from "./lists.js";

type Description = Exclude<keyof Texts["members"]["commands"], "statuses">;

const INSTALLS = [ApplicationIntegrationType.GuildInstall, ApplicationIntegrationType.UserInstall];
const CONTEXTS = [
  InteractionContextType.Guild,
  InteractionContextType.BotDM,
  InteractionContextType.PrivateChannel,
];
const LONGEST_URL = 2000;
const LONGEST_QUERY = 100;
const MOST_CHOICES = 25;

// These fill in the builders that Sapphire supplies. It does not recognise those of discord.js, a separate copy.

export function defineStreamCommand(command: SlashCommandBuilder, platforms: UnifiedClient): void {
  describe(command, "stream")
    .setIntegrationTypes(INSTALLS)
    .setContexts(CONTEXTS)
    .addSubcommand(takingUrl("resolve", "url"))
    .addSubcommand(takingUrl("live", "channelUrl"))
    .addSubcommand((subcommand) => defineSearch(subcommand, platforms))
    .addSubcommand(takingUrl("videos", "channelUrl"))
    .addSubcommand(takingUrl("clips", "channelUrl"))
    .addSubcommand(takingUrl("qualities", "url"))
    .addSubcommand((subcommand) => describe(subcommand, "platforms"));
}

export function defineMessageCommand(command: ContextMenuCommandBuilder): void {
  const name = phraseOf("contextMenu");
  command
    .setName(name(catalogues.en))
    .setNameLocalizations(translationsOf(name))
    .setType(ApplicationCommandType.Message)
    .setIntegrationTypes(INSTALLS)
    .setContexts(CONTEXTS);
}

function defineSearch(subcommand: Subcommand, platforms: UnifiedClient): Subcommand {
  const searchable = pluginsOf(platforms).filter(({ capabilities }) => capabilities.supportsSearch);
  const choices = searchable.map((plugin) => ({
    name: platformOf(plugin) || plugin.name,
    value: plugin.name,
  }));
  const statuses = SEARCH_STATUSES.map((status) =>
    choice(status, ({ members }) => members.commands.statuses[status]),
  );
  return describe(subcommand, "search")
    .addStringOption((option) => describe(option, "query").setRequired(true).setMaxLength(LONGEST_QUERY))
    .addStringOption((option) => describe(option, "platform").addChoices(choices.slice(0, MOST_CHOICES)))
    .addStringOption((option) => describe(option, "status").addChoices(statuses));
}

function takingUrl(name: Description, hint: Description): (subcommand: Subcommand) => Subcommand {
  return (subcommand) =>
    describe(subcommand, name).addStringOption((option) =>
      described(option, "url", phraseOf(hint)).setRequired(true).setMaxLength(LONGEST_URL),
    );
}

function describe<Builder extends SlashCommandBuilder | Subcommand | SlashCommandStringOption>(
  builder: Builder,
  name: Description,
): Builder {
  return described(builder, name, phraseOf(name));
}

function phraseOf(key: Description): Phrase {
  return ({ members }) => members.commands[key];
}
