import type {
  SlashCommandBuilder,
  SlashCommandChannelOption,
  SlashCommandStringOption,
  SlashCommandSubcommandBuilder,
} from "discord.js";
import { described } from "../support/localise.js";
import { adminCommand } from "./admin.js";
import { CLEARABLE } from "./edit.js";
import { DESTINATION_TYPES } from "./rules/destination.js";
import {
  addWatchOptions,
  channelOption,
  choicesOf,
  phraseOf,
  resetOption,
  subcommand,
  switchOption,
  textOption,
} from "./slash-options.js";

const LONGEST_URL = 2000;

export function watchCommand(): SlashCommandBuilder {
  const command = adminCommand("watch", phraseOf("watch"));
  command
    .addSubcommand(addSubcommand())
    .addSubcommand(editSubcommand())
    .addSubcommand(subcommand("remove", "remove").addStringOption(watchOption().setRequired(true)))
    .addSubcommand(subcommand("list", "list"))
    .addSubcommand(subcommand("test", "test").addStringOption(watchOption()))
    .addSubcommand(subcommand("status", "status").addStringOption(watchOption()))
    .addSubcommand(boardSubcommand());
  return command;
}

function addSubcommand(): SlashCommandSubcommandBuilder {
  const builder = subcommand("add", "add")
    .addStringOption(textOption("url", "url").setRequired(true).setMaxLength(LONGEST_URL))
    .addChannelOption(destinationOption("destination"));
  return addOwnOptions(addWatchOptions(builder));
}

function editSubcommand(): SlashCommandSubcommandBuilder {
  const builder = subcommand("edit", "edit")
    .addStringOption(watchOption().setRequired(true))
    .addChannelOption(destinationOption("move"));
  return addOwnOptions(addWatchOptions(builder))
    .addStringOption(resetOption("reset"))
    .addStringOption(textOption("clear", "clear").addChoices(choicesOf([...CLEARABLE.keys()])));
}

function boardSubcommand(): SlashCommandSubcommandBuilder {
  const types = [...DESTINATION_TYPES].filter(([, kind]) => kind !== "forum").map(([type]) => type);
  return subcommand("board", "board")
    .addChannelOption(channelOption("destination").addChannelTypes(types))
    .addBooleanOption(switchOption("off", "boardOff"));
}

/** The options that have no server default. */
function addOwnOptions(builder: SlashCommandSubcommandBuilder): SlashCommandSubcommandBuilder {
  return builder
    .addUserOption((option) => described(option, "member", phraseOf("member")))
    .addStringOption(textOption("group", "group").setAutocomplete(true))
    .addStringOption(textOption("tag", "tag").setAutocomplete(true));
}

function watchOption(): SlashCommandStringOption {
  return textOption("watch", "whichWatch").setAutocomplete(true).setMaxLength(LONGEST_URL);
}

function destinationOption(description: "destination" | "move"): SlashCommandChannelOption {
  return channelOption(description).addChannelTypes([...DESTINATION_TYPES.keys()]);
}
