import {
  ApplicationCommandType,
  ApplicationIntegrationType,
  ContextMenuCommandBuilder,
  InteractionContextType,
  SlashCommandBuilder,
  SlashCommandStringOption,
  SlashCommandSubcommandBuilder,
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

export function streamCommand(platforms: UnifiedClient): SlashCommandBuilder {
  const command = described(new SlashCommandBuilder(), "stream", phraseOf("stream"));
  command
    .setIntegrationTypes(INSTALLS)
    .setContexts(CONTEXTS)
    .addSubcommand(subcommand("resolve").addStringOption(urlOption("url")))
    .addSubcommand(subcommand("live").addStringOption(urlOption("channelUrl")))
    .addSubcommand(searchSubcommand(platforms))
    .addSubcommand(subcommand("videos").addStringOption(urlOption("channelUrl")))
    .addSubcommand(subcommand("clips").addStringOption(urlOption("channelUrl")))
    .addSubcommand(subcommand("qualities").addStringOption(urlOption("url")))
    .addSubcommand(subcommand("platforms"));
  return command;
}

export function messageCommand(): ContextMenuCommandBuilder {
  const name = phraseOf("contextMenu");
  return new ContextMenuCommandBuilder()
    .setName(name(catalogues.en))
    .setNameLocalizations(translationsOf(name))
    .setType(ApplicationCommandType.Message)
    .setIntegrationTypes(INSTALLS)
    .setContexts(CONTEXTS);
}

function searchSubcommand(platforms: UnifiedClient): SlashCommandSubcommandBuilder {
  const searchable = pluginsOf(platforms).filter(({ capabilities }) => capabilities.supportsSearch);
  const choices = searchable.map((plugin) => ({
    name: platformOf(plugin) || plugin.name,
    value: plugin.name,
  }));
  const statuses = SEARCH_STATUSES.map((status) =>
    choice(status, ({ members }) => members.commands.statuses[status]),
  );
  return subcommand("search")
    .addStringOption(option("query").setRequired(true).setMaxLength(LONGEST_QUERY))
    .addStringOption(option("platform").addChoices(choices.slice(0, MOST_CHOICES)))
    .addStringOption(option("status").addChoices(statuses));
}

function urlOption(description: Description): SlashCommandStringOption {
  return described(new SlashCommandStringOption(), "url", phraseOf(description))
    .setRequired(true)
    .setMaxLength(LONGEST_URL);
}

function subcommand(name: Description): SlashCommandSubcommandBuilder {
  return described(new SlashCommandSubcommandBuilder(), name, phraseOf(name));
}

function option(name: Description): SlashCommandStringOption {
  return described(new SlashCommandStringOption(), name, phraseOf(name));
}

function phraseOf(key: Description): Phrase {
  return ({ members }) => members.commands[key];
}
