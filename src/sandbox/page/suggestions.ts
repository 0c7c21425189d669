import type { Channel, Member } from "../discord/index.js";
import type { Suggestion } from "./client/protocol.js";
import { type CommandLine, pickablesFor, readCommandLine, runnablesIn } from "./command-line.js";

/** What could come next in a command line: a command, an option's name or its value. */
export async function suggest(line: string, member: Member, channel: Channel): Promise<Suggestion[]> {
  const read = readCommandLine(line, member.guild);
  if (!read) {
    return runnablesIn(member.guild)
      .filter(({ path }) => path.includes(line.slice(1).trim()))
      .map(({ path, description, options: [first] }) => ({
        label: `/${path}`,
        description,
        text: `/${path} ${first?.required ? `${first.name}:` : ""}`,
      }));
  }
  const names = optionNames(line, read);
  return names.length > 0 ? names : optionValues(line, read, member, channel);
}

function optionNames(line: string, { command, typed }: CommandLine): Suggestion[] {
  const [, head = line, word = ""] =
    /^(\/.* )(\S*)$/s.exec(line === `/${command.path}` ? `${line} ` : line) ?? [];
  return command.options
    .filter(({ name }) => name.startsWith(word) && !head.includes(` ${name}:`) && head !== line.trimEnd())
    .filter((option) => !typed.some((one) => one.option === option && one.start < head.length))
    .map(({ name, description }) => ({ label: `${name}:`, description, text: `${head}${name}:` }));
}

async function optionValues(
  line: string,
  read: CommandLine,
  member: Member,
  channel: Channel,
): Promise<Suggestion[]> {
  const last = read.typed.at(-1);
  if (!last || (last.text && line.endsWith(" "))) return [];
  const { option, text, start } = last;
  const offer = (label: string, value: string | number): Suggestion => ({
    label,
    description: "",
    text: `${line.slice(0, start)}${value} `,
  });
  if (option.autocomplete) {
    const choices = await member.autocomplete(channel, read.command.path, { [option.name]: text });
    return choices.map(({ name, value }) => offer(name, value));
  }
  return (pickablesFor(option, member.guild) ?? [])
    .filter(({ label }) => label.toLowerCase().includes(text.toLowerCase()))
    .map(({ label }) => offer(label, label));
}
