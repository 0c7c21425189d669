import { ApplicationCommandType, ApplicationCommandOptionType as OptionType } from "discord-api-types/v10";
import type { Guild } from "../discord/index.js";
import type { OptionValue, OptionValues } from "../discord/interactions/options.js";
import type { Upload } from "../discord/model/attachment.js";
import { type CommandOption, isBranch } from "../discord/schemas/command.js";

/** A command that can be run, such as `watch add`. */
export interface Runnable {
  path: string;
  description: string;
  options: CommandOption[];
}

export interface CommandLine {
  command: Runnable;
  /** In the order typed. `start` is where the text begins in the line. */
  typed: { option: CommandOption; text: string; start: number }[];
}

export interface Pickable {
  label: string;
  value: OptionValue;
}

export function runnablesIn({ world }: Guild): Runnable[] {
  const leaves = (path: string, description: string, options: CommandOption[]): Runnable[] =>
    options.some(isBranch)
      ? options.flatMap((branch) =>
          leaves(`${path} ${branch.name}`, branch.description, branch.options ?? []),
        )
      : [{ path, description, options }];
  return world.commands
    .filter(({ type }) => type === ApplicationCommandType.ChatInput)
    .flatMap(({ name, description, options }) => leaves(name, description, options ?? []));
}

/** Reads `/watch add url:… role:@fans`. A value runs up to the next option's name; the first name may be left out. */
export function readCommandLine(line: string, guild: Guild): CommandLine | undefined {
  const command = runnablesIn(guild).find(({ path }) => `${line} `.startsWith(`/${path} `));
  if (!command) return undefined;
  const marks = [...line.matchAll(/\s([^\s:]+):/g)].flatMap((match) => {
    const option = command.options.find(({ name }) => name === match[1]);
    return option ? { option, at: match.index, start: match.index + match[0].length } : [];
  });
  const [first] = command.options;
  const start = command.path.length + 2;
  if (first && line.slice(start, marks[0]?.at).trim()) marks.unshift({ option: first, at: start, start });
  const typed = marks.map(({ option, start }, index) => ({
    option,
    start,
    text: line.slice(start, marks[index + 1]?.at).trim(),
  }));
  return { command, typed };
}

/** The fixed set of values that an option takes, if it has one. */
export function pickablesFor(
  option: Pick<CommandOption, "type" | "choices" | "channel_types">,
  guild: Guild,
): Pickable[] | undefined {
  const roles = [...guild.roles.values()].map((value) => ({ label: value.name.replace(/^@?/, "@"), value }));
  const members = [...guild.members.values()].map((value) => ({ label: `@${value.user.username}`, value }));
  const channels = [...guild.channels.values()]
    .filter(({ type }) => option.channel_types?.includes(type) ?? true)
    .map((value) => ({ label: `#${value.name}`, value }));
  const byType: Partial<Record<OptionType, Pickable[]>> = {
    [OptionType.Boolean]: [true, false].map((value) => ({ label: String(value), value })),
    [OptionType.Role]: roles,
    [OptionType.User]: members,
    [OptionType.Mentionable]: [...roles, ...members],
    [OptionType.Channel]: channels,
  };
  const choices = option.choices?.map(({ value }) => ({ label: String(value), value }));
  return choices?.length ? choices : byType[option.type];
}

/** `file` fills the command's attachment option. */
export function valuesOf({ command, typed }: CommandLine, guild: Guild, file?: Upload): OptionValues {
  const given = typed.filter(({ option, text }) => text && option.type !== OptionType.Attachment);
  const values = Object.fromEntries(
    given.map(({ option, text }) => [option.name, readValue(option, text, guild)]),
  );
  const slot = command.options.find(({ type }) => type === OptionType.Attachment);
  if (slot?.required && !file) throw new Error("Attach a file with the + button first.");
  return slot ? { ...values, [slot.name]: file } : values;
}

/** Discord's client sends a role that is named in a text as its mention. */
function withMentions(text: string, guild: Guild): string {
  return text.replace(/(?<!\S)@([\w-]+)/g, (typed, name: string) => {
    const role = [...guild.roles.values()].find((one) => one.name === name);
    return role ? `<@&${role.id}>` : typed;
  });
}

function readValue(option: CommandOption, text: string, guild: Guild): OptionValue {
  const pickables = pickablesFor(option, guild);
  if (!pickables) return option.type === OptionType.String ? withMentions(text, guild) : Number(text);
  const bare = (label: string): string => label.replace(/^[@#]/, "").toLowerCase();
  const picked = pickables.find(({ label }) => bare(label) === bare(text));
  if (!picked)
    throw new Error(`"${option.name}" takes one of ${pickables.map(({ label }) => label).join(", ")}`);
  return picked.value;
}
