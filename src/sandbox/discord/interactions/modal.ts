import { ComponentType } from "discord-api-types/v10";
import type { Member } from "../model/member.js";
import { lengthOf } from "../schemas/common.js";
import type { Modal, ModalInput } from "../schemas/components.js";
import { type Entity, Resolved } from "./resolved.js";

type FieldValue = string | boolean | (string | Entity)[];
export type FieldValues = Record<string, FieldValue>;

type Picker = Exclude<ModalInput, { type: ComponentType.TextInput | ComponentType.Checkbox }>;

/** The data of a modal's submission, checked as a Discord client checks it. */
export function modalSubmission(member: Member, modal: Modal, values: FieldValues): object {
  const names = modal.components.flatMap((part) =>
    "label" in part ? [part.label, part.component.custom_id] : [],
  );
  const unknown = Object.keys(values).find((name) => !names.includes(name));
  if (unknown) throw new Error(`The modal has no field "${unknown}"`);
  const resolved = new Resolved(member);
  const components = modal.components.map((part, index) => {
    const id = 2 * index + 1;
    if (part.type === ComponentType.TextDisplay) return { type: part.type, id };
    const { type, custom_id } = part.component;
    const answer = answerTo(part.component, values[custom_id] ?? values[part.label], resolved);
    return { type: part.type, id, component: { type, id: id + 1, custom_id, ...answer } };
  });
  return { custom_id: modal.custom_id, components, resolved };
}

function answerTo(input: ModalInput, given: FieldValue | undefined, resolved: Resolved): object {
  if (input.type === ComponentType.Checkbox) return { value: Boolean(given ?? input.default) };
  const required = input.required ?? true;
  if (input.type === ComponentType.TextInput) {
    const value = String(given ?? input.value ?? "");
    const [min, max] = [input.min_length || 1, input.max_length ?? 4000];
    if ((value || required) && (lengthOf(value) < min || lengthOf(value) > max)) {
      throw new Error(`"${input.custom_id}" takes ${min} to ${max} characters`);
    }
    return { value };
  }
  const picks = given === undefined ? defaultsOf(input) : Array.isArray(given) ? given : [String(given)];
  const values = picks.length > 0 || required ? pickedValues(input, picks, resolved) : [];
  return input.type === ComponentType.RadioGroup ? { value: values[0] ?? null } : { values };
}

function defaultsOf(input: Picker): string[] {
  if ("options" in input) return input.options.filter((option) => option.default).map(({ value }) => value);
  return "default_values" in input ? (input.default_values ?? []).map(({ id }) => id) : [];
}

/** The values that a select sends. An entity may be given by its id. */
export function pickedValues(input: Picker, picks: (string | Entity)[], resolved: Resolved): string[] {
  const limits = input.type === ComponentType.RadioGroup ? undefined : input;
  const most = limits?.max_values ?? (input.type === ComponentType.CheckboxGroup ? input.options.length : 1);
  const least = limits?.min_values ?? 1;
  if (picks.length < least || picks.length > most) {
    throw new Error(`"${input.custom_id}" takes ${least} to ${most} values`);
  }
  return picks.map((pick) => {
    if (!("options" in input)) return resolved.add(typeof pick === "string" ? resolved.find(pick) : pick);
    const option = input.options.find(({ value, label }) => value === pick || label === pick);
    if (!option) throw new Error(`"${input.custom_id}" does not offer that value`);
    return option.value;
  });
}
