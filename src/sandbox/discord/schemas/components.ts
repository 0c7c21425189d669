import { ButtonStyle, ComponentType } from "discord-api-types/v10";
import { z } from "zod";
import { allDifferent, lengthOf, snowflake, text, url } from "./common.js";

const customId = z.string().min(1).max(100);
const emoji = z.object({ id: snowflake.nullish(), name: z.string().max(32).nullish() });

const button = z
  .object({
    type: z.literal(ComponentType.Button),
    style: z.int().min(ButtonStyle.Primary).max(ButtonStyle.Link),
    label: text(1, 80).nullish(),
    emoji: emoji.nullish(),
    custom_id: customId.nullish(),
    url: url(512, ["http", "https", "discord"]).nullish(),
    disabled: z.boolean().nullish(),
  })
  .refine(({ label, emoji }) => label || emoji, "A button needs a label or an emoji.")
  .refine(
    ({ style, url, custom_id }) => (style === ButtonStyle.Link ? url && !custom_id : custom_id && !url),
    "A link button takes a url, and any other a custom_id.",
  );

const option = z.object({
  label: text(1, 100),
  value: text(1, 100),
  description: text(0, 100).nullish(),
  default: z.boolean().nullish(),
});
const options = (min: number, max: number): z.ZodType<z.infer<typeof option>[]> =>
  z
    .array(option)
    .min(min)
    .max(max)
    .refine((all) => allDifferent(all.map(({ value }) => value)), "The option value is already used.");

const input = { custom_id: customId, required: z.boolean().nullish(), disabled: z.boolean().nullish() };
const manyValues = {
  ...input,
  placeholder: text(0, 150).nullish(),
  min_values: z.int().min(0).max(25).nullish(),
  max_values: z.int().min(1).max(25).nullish(),
};
const stringSelect = z
  .object({ type: z.literal(ComponentType.StringSelect), ...manyValues, options: options(1, 25) })
  .refine((select) => (select.max_values ?? 1) <= select.options.length, "Too few options for max_values.");
const entitySelect = z.object({
  type: z.literal([
    ComponentType.UserSelect,
    ComponentType.RoleSelect,
    ComponentType.MentionableSelect,
    ComponentType.ChannelSelect,
  ]),
  ...manyValues,
  channel_types: z.array(z.int()).nullish(),
  default_values: z.array(z.object({ id: snowflake, type: z.enum(["user", "role", "channel"]) })).nullish(),
});

const control = z.discriminatedUnion("type", [button, stringSelect, entitySelect]);
const actionRow = z.object({
  type: z.literal(ComponentType.ActionRow),
  components: z
    .array(control)
    .min(1)
    .max(5)
    .refine(
      (row) => row.length === 1 || row.every(({ type }) => type === ComponentType.Button),
      "A select fills its row.",
    ),
});

export const actionRows = z
  .array(actionRow)
  .max(5)
  .refine(
    (rows) => allDifferent(rows.flatMap((row) => row.components.map(({ custom_id }) => custom_id))),
    "Component custom id cannot be duplicated.",
  );

const textInput = z
  .object({
    type: z.literal(ComponentType.TextInput),
    ...input,
    style: z.literal([1, 2]),
    label: z.null("A text input in a Label has no label of its own.").optional(),
    value: z.string().nullish(),
    placeholder: text(0, 100).nullish(),
    min_length: z.int().min(0).max(4000).nullish(),
    max_length: z.int().min(1).max(4000).nullish(),
  })
  .refine((field) => lengthOf(field.value) <= (field.max_length ?? 4000), "The value is over max_length.");

const modalInput = z
  .discriminatedUnion("type", [
    textInput,
    stringSelect,
    entitySelect,
    z.object({ type: z.literal(ComponentType.FileUpload), ...manyValues }),
    z.object({ type: z.literal(ComponentType.RadioGroup), ...input, options: options(2, 10) }),
    z.object({ type: z.literal(ComponentType.CheckboxGroup), ...manyValues, options: options(1, 10) }),
    z.object({ type: z.literal(ComponentType.Checkbox), ...input, default: z.boolean().nullish() }),
  ])
  .refine(({ disabled }) => !disabled, "A modal cannot hold a disabled component.")
  .refine(
    (field) => !("min_values" in field) || field.min_values !== 0 || field.required === false,
    "A min_values of 0 needs required to be false.",
  );

const modalPart = z.discriminatedUnion("type", [
  z.object({
    type: z.literal(ComponentType.Label),
    label: text(1, 45),
    description: text(0, 100).nullish(),
    component: modalInput,
  }),
  z.object({ type: z.literal(ComponentType.TextDisplay), content: text(1, 4000) }),
]);

export const modal = z.object({
  custom_id: customId,
  title: text(1, 45),
  components: z
    .array(modalPart)
    .min(1)
    .max(5)
    .refine(
      (parts) => allDifferent(parts.map((part) => ("component" in part ? part.component.custom_id : null))),
      "Component custom id cannot be duplicated.",
    ),
});

export type ActionRow = z.infer<typeof actionRow>;
export type Control = z.infer<typeof control>;
export type Modal = z.infer<typeof modal>;
export type ModalInput = z.infer<typeof modalInput>;
