import { createRoute, z } from "@hono/zod-openapi";
import { catalogues } from "../../../i18n/index.js";
import {
  FACTS,
  KINDS,
  SECTIONS,
  SUBJECTS,
  WATCH_OPTIONS,
  type WatchOption,
  type WatchOptions,
} from "../../../store/records/guild.js";
import { idSchema, PROBLEMS, reply, serverParams } from "./common.js";

/** Every option under its name in the slash commands. */
export type Options = { [Option in WatchOption as Option["name"]]: WatchOptions[Option["key"]] };
export type OptionName = keyof Options;

/** The limits are only described here. `admin/options.ts` enforces them, in the words that a command uses. */
function schemaOf(option: WatchOption): z.ZodType {
  switch (option.type) {
    case "role":
      return idSchema.nullable();
    case "roles":
      return z.array(idSchema).openapi({ maxItems: option.max });
    case "facts":
      return z.array(z.enum(FACTS));
    case "text":
      return z.string().openapi({ maxLength: option.max });
    case "filter":
    case "languages":
      return z.array(z.string());
    case "kinds":
      return z.array(z.enum(KINDS));
    case "minutes":
    case "count":
      return z.number().openapi({ type: "integer", minimum: option.min, maximum: option.max });
    case "choice":
      return z.enum(option.choices);
    case "boolean":
      return z.boolean();
  }
}

export const optionFields = Object.fromEntries(
  WATCH_OPTIONS.map((option) => [
    option.name,
    schemaOf(option).describe(catalogues.en.admin.commands[option.key]).optional(),
  ]),
) as { [Name in OptionName]: z.ZodOptional<z.ZodType<Options[Name], Options[Name]>> };

export const optionsSchema = z.object(optionFields).openapi("Options");
const optionNameSchema = z.enum(WATCH_OPTIONS.map(({ name }) => name));
export const resetSchema = z.array(optionNameSchema).describe("The options that go back to their default");

const optionInfoSchema = z
  .object({
    name: optionNameSchema,
    type: z.enum([...new Set(WATCH_OPTIONS.map(({ type }) => type))]),
    section: z.enum(SECTIONS).optional().describe("The subcommand that has it, if not `/watch add`"),
    description: z.string(),
    builtIn: z.unknown().optional().describe("The bot's own default. A kind's role has none"),
    default: z.unknown().optional().describe("What a watch in this server has unless it sets its own"),
    min: z.int().optional(),
    max: z.int().optional().describe("The most minutes, roles or characters"),
    format: z.string().optional().describe("Of a text: template, colour, link, buttons or hours"),
    choices: z.array(z.string()).optional(),
    applies: z
      .object({
        to: z.array(z.enum(SUBJECTS)).readonly().optional().describe("What the watch follows"),
        in: z.array(z.string()).readonly().optional().describe("The type of its channel"),
        kind: z.string().optional().describe("A kind that its platform tells apart"),
        calendar: z.boolean().optional().describe("Its platform has calendars"),
      })
      .optional()
      .describe(
        "The conditions under which it does something, all of which must hold. Absent if it always does",
      ),
  })
  .openapi("OptionInfo");
export type OptionInfo = z.infer<typeof optionInfoSchema>;

const platformSchema = z
  .object({
    name: z.string(),
    label: z.string(),
    colour: z.int(),
    isOn: z.boolean(),
    kinds: z.array(z.string()).describe("The kinds that it tells apart"),
    categoryKinds: z.array(z.string()).describe("Those of them that the watch of a category can announce"),
    hasCalendar: z.boolean().describe("Its scheduled streams come from a weekly calendar"),
  })
  .openapi("Platform");
export type Platform = z.infer<typeof platformSchema>;

const optionListSchema = z.object({
  options: z.array(optionInfoSchema),
  platforms: z.array(platformSchema),
  maxWatches: z.int(),
});
export type OptionList = z.infer<typeof optionListSchema>;

export const listOptions = createRoute({
  method: "get",
  path: "/servers/{server}/options",
  summary: "Describe each option of a watch, and the platforms that can be watched",
  request: { params: serverParams },
  responses: { 200: reply("In the order of the slash command", optionListSchema), ...PROBLEMS },
});
