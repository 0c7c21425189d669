import { ApplicationCommandOptionType as OptionType } from "discord-api-types/v10";
import type { CommandOption } from "../schemas/command.js";
import { lengthOf } from "../schemas/common.js";
import { type Entity, type EntityKind, kindOf, type Resolved } from "./resolved.js";

export type OptionValue = string | number | boolean | Entity;
export type OptionValues = Record<string, OptionValue | undefined>;

const ACCEPTS: Partial<Record<OptionType, readonly (EntityKind | "string" | "number" | "boolean")[]>> = {
  [OptionType.String]: ["string"],
  [OptionType.Integer]: ["number"],
  [OptionType.Number]: ["number"],
  [OptionType.Boolean]: ["boolean"],
  [OptionType.User]: ["user"],
  [OptionType.Channel]: ["channel"],
  [OptionType.Role]: ["role"],
  [OptionType.Mentionable]: ["user", "role"],
  [OptionType.Attachment]: ["file"],
};

/** Checks `values` as a Discord client does. While `focused` is being typed, required options may be missing. */
export function fillOptions(
  declared: readonly CommandOption[],
  values: OptionValues,
  resolved: Resolved,
  focused?: string,
): object[] {
  const missing = declared.find(({ name, required }) => required && values[name] === undefined);
  if (missing && !focused) throw new Error(`The option "${missing.name}" is required`);
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const option = declared.find((one) => one.name === name);
    if (!option) throw new Error(`There is no option "${name}"`);
    if (name === focused) {
      if (!option.autocomplete) throw new Error(`The option "${name}" has no autocomplete`);
      return { name, type: option.type, value, focused: true };
    }
    const problem = problemWith(option, value);
    if (problem) throw new Error(`The option "${name}" ${problem}`);
    return { name, type: option.type, value: typeof value === "object" ? resolved.add(value) : value };
  });
}

function problemWith(option: CommandOption, value: OptionValue): string | undefined {
  const kinds = ACCEPTS[option.type] ?? [];
  const kind = typeof value === "object" ? kindOf(value) : typeof value;
  if (!kinds.some((one) => one === kind)) return `takes a ${kinds.join(" or ")}`;
  if (option.choices?.length && !option.choices.some((choice) => choice.value === value)) {
    return `takes one of ${option.choices.map((choice) => choice.value).join(", ")}`;
  }
  if (typeof value === "string") {
    return outside(lengthOf(value), option.min_length ?? 1, option.max_length ?? 6000, " characters");
  }
  if (typeof value === "number") {
    if (option.type === OptionType.Integer && !Number.isInteger(value)) return "takes a whole number";
    return outside(
      value,
      option.min_value ?? Number.MIN_SAFE_INTEGER,
      option.max_value ?? Number.MAX_SAFE_INTEGER,
    );
  }
  const wrongChannel =
    typeof value === "object" && "type" in value && option.channel_types?.includes(value.type) === false;
  return wrongChannel ? "does not take this kind of channel" : undefined;
}

function outside(amount: number, min: number, max: number, unit = ""): string | undefined {
  return amount >= min && amount <= max ? undefined : `takes ${min} to ${max}${unit}`;
}
