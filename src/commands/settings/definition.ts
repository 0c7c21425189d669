import type { SlashCommandBuilder } from "discord.js";
import { catalogues } from "../../cards/texts/index.js";
import { LOCALES } from "../../store/records/guild.js";
import { adminCommand } from "../watch/admin.js";
import { DESTINATION_TYPES } from "../watch/rules/destination.js";
import {
  addWatchOptions,
  channelOption,
  phraseOf,
  resetOption,
  subcommand,
  switchOption,
  textOption,
} from "../watch/slash-options.js";

export function settingsCommand(): SlashCommandBuilder {
  const languages = LOCALES.map((value) => ({ name: catalogues[value].admin.settings.languageName, value }));
  const command = adminCommand("settings", phraseOf("settings"));
  command
    .addSubcommand(subcommand("show", "show"))
    .addSubcommand(
      subcommand("unfurl", "unfurl")
        .addBooleanOption(switchOption("enabled", "unfurlEnabled"))
        .addChannelOption(channelOption("unfurlChannel").addChannelTypes([...DESTINATION_TYPES.keys()]))
        .addBooleanOption(switchOption("hide-preview", "hidePreview")),
    )
    .addSubcommand(
      subcommand("language", "language").addStringOption(
        textOption("language", "language").addChoices(languages).setRequired(true),
      ),
    )
    .addSubcommand(
      addWatchOptions(subcommand("defaults", "defaults")).addStringOption(resetOption("resetDefault")),
    );
  return command;
}
