import {
  type APIApplicationCommandOptionChoice,
  SlashCommandBooleanOption,
  SlashCommandChannelOption,
  SlashCommandIntegerOption,
  SlashCommandRoleOption,
  SlashCommandStringOption,
  SlashCommandSubcommandBuilder,
} from "discord.js";
import type { Texts } from "../../cards/texts/index.js";
import { END_ACTIONS, type WatchOptions } from "../../store/records/guild.js";
import { choice, described } from "../support/localise.js";
import type { Phrase } from "../support/refusal.js";
import type { AdminCommand } from "./admin.js";
import { LIMITS, OPTION_KEYS, OPTION_NAMES, parseOptions } from "./rules/options.js";

type Description = keyof Texts["admin"]["commands"];

const EVERY_OPTION = "all";

export function phraseOf(description: Description): Phrase {
  return ({ admin }) => admin.commands[description];
}

export function subcommand(name: string, description: Description): SlashCommandSubcommandBuilder {
  return described(new SlashCommandSubcommandBuilder(), name, phraseOf(description));
}

export function textOption(name: string, description: Description): SlashCommandStringOption {
  return described(new SlashCommandStringOption(), name, phraseOf(description));
}

export function switchOption(name: string, description: Description): SlashCommandBooleanOption {
  return described(new SlashCommandBooleanOption(), name, phraseOf(description));
}

export function channelOption(description: Description): SlashCommandChannelOption {
  return described(new SlashCommandChannelOption(), "channel", phraseOf(description));
}

export function choicesOf(names: readonly string[]): APIApplicationCommandOptionChoice<string>[] {
  return names.map((name) => ({ name, value: name }));
}

export function resetOption(description: Description): SlashCommandStringOption {
  return textOption("reset", description).addChoices(
    choicesOf([...Object.values(OPTION_NAMES), EVERY_OPTION]),
  );
}

/** Adds the options that a watch and the server's defaults have in common. */
export function addWatchOptions(builder: SlashCommandSubcommandBuilder): SlashCommandSubcommandBuilder {
  const endings = END_ACTIONS.map((action) => choice(action, ({ admin }) => admin.replies.endings[action]));
  return builder
    .addRoleOption(roleOption(OPTION_NAMES.roleId, "role"))
    .addStringOption(textOption(OPTION_NAMES.message, "message"))
    .addStringOption(textOption(OPTION_NAMES.categoryFilter, "category"))
    .addStringOption(textOption(OPTION_NAMES.titleFilter, "title"))
    .addStringOption(textOption(OPTION_NAMES.kinds, "kinds").setAutocomplete(true))
    .addIntegerOption(minutesOption(OPTION_NAMES.reminderMinutes, "reminder", 1, LIMITS.reminderMinutes))
    .addStringOption(textOption(OPTION_NAMES.onEnd, "onEnd").addChoices(endings))
    .addIntegerOption(minutesOption(OPTION_NAMES.cooldownMinutes, "cooldown", 0, LIMITS.cooldownMinutes))
    .addBooleanOption(switchOption(OPTION_NAMES.publish, "publish"))
    .addBooleanOption(switchOption(OPTION_NAMES.thread, "thread"))
    .addBooleanOption(switchOption(OPTION_NAMES.event, "event"))
    .addBooleanOption(switchOption(OPTION_NAMES.notifyButton, "notifyButton"))
    .addRoleOption(roleOption(OPTION_NAMES.liveRoleId, "liveRole"));
}

/** Those of `addWatchOptions` that the admin filled in. */
export function givenOptions({ options }: AdminCommand): Partial<WatchOptions> {
  return parseOptions((name) => options.get(name)?.value?.toString());
}

/** Leaves out the option that the command's `reset` names. */
export function afterReset(own: Partial<WatchOptions>, { options }: AdminCommand): Partial<WatchOptions> {
  const reset = options.getString("reset");
  const kept = { ...own };
  for (const key of OPTION_KEYS) if (reset === EVERY_OPTION || reset === OPTION_NAMES[key]) delete kept[key];
  return kept;
}

function roleOption(name: string, description: Description): SlashCommandRoleOption {
  return described(new SlashCommandRoleOption(), name, phraseOf(description));
}

function minutesOption(
  name: string,
  description: Description,
  least: number,
  most: number,
): SlashCommandIntegerOption {
  return described(new SlashCommandIntegerOption(), name, phraseOf(description))
    .setMinValue(least)
    .setMaxValue(most);
}
