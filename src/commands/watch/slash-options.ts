import type {
  APIApplicationCommandOptionChoice,
  SlashCommandStringOption,
  SlashCommandSubcommandBuilder,
} from "discord.js";
import { clearedOptions, parseOptions } from "../../admin/options.js";
import { choice, described } from "../../discord/localise.js";
import type { Texts } from "../../i18n/index.js";
import type { AdminCommand } from "../../replies/admin-interaction.js";
import {
  optionsIn,
  SECTIONS,
  type Section,
  slashNameOf,
  type WatchOption,
  type WatchOptions,
} from "../../store/records/guild.js";

type Description = keyof Texts["admin"]["commands"];

const EVERY_OPTION = "all";

export function named<Builder extends Parameters<typeof described>[0]>(
  builder: Builder,
  name: string,
  description: Description,
): Builder {
  return described(builder, name, ({ admin }) => admin.commands[description]);
}

export function choicesOf(names: readonly string[]): APIApplicationCommandOptionChoice<string>[] {
  return names.map((name) => ({ name, value: name }));
}

export function resetOption(
  option: SlashCommandStringOption,
  description: Description,
  section?: Section,
): SlashCommandStringOption {
  return named(option, "reset", description).addChoices(
    choicesOf([...optionsIn(section).map(slashNameOf), EVERY_OPTION]),
  );
}

/** Adds the options that a watch and the server's defaults have in common. */
export function addWatchOptions(
  subcommand: SlashCommandSubcommandBuilder,
  section?: Section,
): SlashCommandSubcommandBuilder {
  for (const option of optionsIn(section)) addOption(subcommand, option);
  return subcommand;
}

/** Adds a section's options, and the ways to take one back. */
export function addSection(
  subcommand: SlashCommandSubcommandBuilder,
  section: Section,
  reset: Description,
): SlashCommandSubcommandBuilder {
  const clearable = choicesOf([...clearedOptions(section).keys()]);
  return addWatchOptions(subcommand, section)
    .addStringOption((option) => resetOption(option, reset, section))
    .addStringOption((option) => named(option, "clear", "clearInSection").addChoices(clearable));
}

function addOption(
  subcommand: SlashCommandSubcommandBuilder,
  option: WatchOption,
): SlashCommandSubcommandBuilder {
  const { key } = option;
  const name = slashNameOf(option);
  switch (option.type) {
    case "role":
      return subcommand.addRoleOption((builder) => named(builder, name, key));
    case "roles":
    case "text":
    case "filter":
    case "languages":
      return subcommand.addStringOption((builder) => named(builder, name, key));
    case "facts":
    case "kinds":
      return subcommand.addStringOption((builder) => named(builder, name, key).setAutocomplete(true));
    case "minutes":
    case "count":
      return subcommand.addIntegerOption((builder) =>
        named(builder, name, key).setMinValue(option.min).setMaxValue(option.max),
      );
    case "choice": {
      const labels = ({ admin }: Texts): Record<string, string> => admin.replies.choices[option.key];
      const choices = option.choices.map((value) => choice(value, (texts) => labels(texts)[value] ?? value));
      return subcommand.addStringOption((builder) => named(builder, name, key).addChoices(choices));
    }
    case "boolean":
      return subcommand.addBooleanOption((builder) => named(builder, name, key));
  }
}

/** The watch options that the admin filled in. */
export function givenOptions(interaction: AdminCommand): Partial<WatchOptions> {
  const offered = optionsIn(sectionRun(interaction));
  return parseOptions((name) => {
    const option = offered.find((one) => one.name === name);
    return option && interaction.options.get(slashNameOf(option))?.value?.toString();
  });
}

/** Leaves out the option that the command's `reset` names, and sets the one that its `clear` names to none. */
export function afterReset(own: Partial<WatchOptions>, interaction: AdminCommand): Partial<WatchOptions> {
  const reset = interaction.options.getString("reset");
  const section = sectionRun(interaction);
  const kept = { ...own };
  for (const option of optionsIn(section))
    if (reset === EVERY_OPTION || reset === slashNameOf(option)) delete kept[option.key];
  const cleared = clearedOptions(section).get(interaction.options.getString("clear") ?? "");
  return { ...kept, ...cleared };
}

/** The same handler for the subcommand of every section. */
export function forEachSection<Run>(run: Run): Record<string, Run> {
  return Object.fromEntries(SECTIONS.map((section) => [section, run]));
}

/** The section whose subcommand was run, if it was a section's. */
function sectionRun({ options }: AdminCommand): Section | undefined {
  return SECTIONS.find((section) => section === options.getSubcommand());
}
