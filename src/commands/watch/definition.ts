import type {
  SlashCommandBuilder,
  SlashCommandStringOption,
  SlashCommandSubcommandBuilder as Subcommand,
} from "discord.js";
import { clearedOptions } from "../../admin/options.js";
import { DESTINATION_TYPES } from "../../discord/destination.js";
import { MAX_SEARCH_LENGTH } from "../../replies/watch-pages.js";
import { SECTIONS, type Section } from "../../store/records/guild.js";
import { CLEARED_FIELDS } from "./edit.js";
import { exportOptions } from "./export.js";
import { importOptions } from "./import.js";
import { addSection, addWatchOptions, choicesOf, named, resetOption } from "./slash-options.js";

const MAX_URL_LENGTH = 2000;
const CHANNEL_TYPES = [...DESTINATION_TYPES.keys()];

type Action = "edit" | "pause" | "resume" | "remove";

export function defineWatchCommand(command: SlashCommandBuilder): void {
  named(command, "watch", "watch")
    .addSubcommand(defineAdd)
    .addSubcommand(defineEdit)
    .addSubcommand((subcommand) => aboutOneWatch(subcommand, "remove"))
    .addSubcommand((subcommand) => aboutOneWatch(subcommand, "pause"))
    .addSubcommand((subcommand) => aboutOneWatch(subcommand, "resume"))
    .addSubcommand((subcommand) => named(subcommand, "list", "list").addStringOption(searchOption))
    .addSubcommand((subcommand) => named(subcommand, "test", "test").addStringOption(watchOption))
    .addSubcommand((subcommand) =>
      named(subcommand, "status", "status").addStringOption(watchOption).addStringOption(searchOption),
    )
    .addSubcommand(defineBoard)
    .addSubcommand(importOptions)
    .addSubcommand(exportOptions);
  for (const section of SECTIONS)
    command.addSubcommand((subcommand) => addSection(aboutOneWatch(subcommand, section), section, "reset"));
}

/** It is a command of its own, so that its copy of the options does not count toward the 8,000 characters of `/watch`. */
export function defineWatchesCommand(command: SlashCommandBuilder): void {
  named(command, "watches", "watches")
    .addSubcommand((subcommand) => addEditOptions(aboutManyWatches(subcommand, "edit"), "moveMany"))
    .addSubcommand((subcommand) => aboutManyWatches(subcommand, "pause"))
    .addSubcommand((subcommand) => aboutManyWatches(subcommand, "resume"))
    .addSubcommand((subcommand) => aboutManyWatches(subcommand, "remove"));
}

function aboutOneWatch(subcommand: Subcommand, action: Action | Section): Subcommand {
  return named(subcommand, action, action).addStringOption((option) => watchOption(option).setRequired(true));
}

function aboutManyWatches(subcommand: Subcommand, action: Action): Subcommand {
  return named(subcommand, action, `${action}Many`)
    .addChannelOption((option) => named(option, "in-channel", "inChannel").addChannelTypes(CHANNEL_TYPES))
    .addStringOption((option) => named(option, "platform", "onPlatform").setAutocomplete(true))
    .addStringOption((option) => named(option, "in-group", "inGroup").setAutocomplete(true));
}

function defineAdd(subcommand: Subcommand): Subcommand {
  named(subcommand, "add", "add")
    .addStringOption((option) =>
      named(option, "url", "url").setRequired(true).setAutocomplete(true).setMaxLength(MAX_URL_LENGTH),
    )
    .addChannelOption((option) => named(option, "channel", "destination").addChannelTypes(CHANNEL_TYPES));
  return addOwnOptions(addWatchOptions(subcommand));
}

function defineEdit(subcommand: Subcommand): Subcommand {
  return addEditOptions(aboutOneWatch(subcommand, "edit"), "move");
}

function addEditOptions(subcommand: Subcommand, move: "move" | "moveMany"): Subcommand {
  subcommand.addChannelOption((option) => named(option, "channel", move).addChannelTypes(CHANNEL_TYPES));
  return addOwnOptions(addWatchOptions(subcommand))
    .addStringOption((option) => resetOption(option, "reset"))
    .addStringOption((option) =>
      named(option, "clear", "clear").addChoices(
        choicesOf([...clearedOptions().keys(), ...CLEARED_FIELDS.keys()]),
      ),
    );
}

function defineBoard(subcommand: Subcommand): Subcommand {
  const types = CHANNEL_TYPES.filter((type) => DESTINATION_TYPES.get(type) !== "forum");
  return named(subcommand, "board", "board")
    .addChannelOption((option) => named(option, "channel", "destination").addChannelTypes(types))
    .addBooleanOption((option) => named(option, "off", "boardOff"));
}

/** The options that have no server default. */
function addOwnOptions(subcommand: Subcommand): Subcommand {
  return subcommand
    .addUserOption((option) => named(option, "member", "member"))
    .addStringOption((option) => named(option, "group", "group").setAutocomplete(true))
    .addStringOption((option) => named(option, "tag", "tag").setAutocomplete(true));
}

function searchOption(option: SlashCommandStringOption): SlashCommandStringOption {
  return named(option, "search", "search").setMaxLength(MAX_SEARCH_LENGTH);
}

function watchOption(option: SlashCommandStringOption): SlashCommandStringOption {
  return named(option, "watch", "whichWatch").setAutocomplete(true).setMaxLength(MAX_URL_LENGTH);
}
