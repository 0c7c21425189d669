import { createRoute, z } from "@hono/zod-openapi";
import { body, idSchema, languageSchema, PROBLEMS, reply, serverParams, versionSchema } from "./common.js";
import { optionFields, optionsSchema, resetSchema } from "./options.js";

const unfurlSchema = z.strictObject({
  enabled: z.boolean(),
  "hide-preview": z.boolean(),
  channels: z.record(idSchema, z.boolean()).describe("The channels that differ from `enabled`"),
});

const timeZoneSchema = z
  .string()
  .nullable()
  .describe("That of the quiet hours, such as Europe/Paris. Null means UTC");

const settingsSchema = z
  .object({
    version: versionSchema,
    language: languageSchema,
    "time-zone": timeZoneSchema,
    defaults: optionsSchema.describe("Those that the server sets. The rest are the bot's own"),
    unfurl: unfurlSchema.describe("Cards for stream links"),
    "manager-role": idSchema.nullable(),
    board: idSchema.nullable().describe("The channel with the board of who is live"),
    problems: z.array(z.string()).describe("Settings that do nothing as things stand"),
  })
  .openapi("Settings");
export type Settings = z.infer<typeof settingsSchema>;

const changesSchema = z
  .strictObject({
    version: versionSchema,
    language: languageSchema,
    "time-zone": timeZoneSchema,
    defaults: z.strictObject(optionFields),
    reset: resetSchema,
    unfurl: unfurlSchema.partial().describe("Of `channels`, only those named change"),
    "manager-role": idSchema.nullable(),
    board: idSchema.nullable(),
  })
  .partial();
export type SettingsChanges = z.infer<typeof changesSchema>;

export const getSettings = createRoute({
  method: "get",
  path: "/servers/{server}/settings",
  summary: "Read the settings",
  request: { params: serverParams },
  responses: { 200: reply("The settings", settingsSchema), ...PROBLEMS },
});

export const editSettings = createRoute({
  method: "patch",
  path: "/servers/{server}/settings",
  summary: "Change the settings: all that are given, or none",
  request: { params: serverParams, body: body(changesSchema) },
  responses: { 200: reply("As they are now", settingsSchema), ...PROBLEMS },
});

export const eraseServer = createRoute({
  method: "delete",
  path: "/servers/{server}",
  summary: "Erase all that is stored of the server, its keys and sessions included",
  request: {
    params: serverParams,
    body: body(z.strictObject({ confirm: z.string().describe("The server's name") })),
  },
  responses: { 204: { description: "Erased" }, ...PROBLEMS },
});
