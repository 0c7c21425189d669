import { createRoute, z } from "@hono/zod-openapi";
import {
  body,
  channelFields,
  idSchema,
  PROBLEMS,
  reply,
  serverParams,
  timeSchema,
  versionSchema,
} from "./common.js";
import { optionFields, optionsSchema, resetSchema } from "./options.js";

export const MAX_PAGE_SIZE = 1000;
const MAX_URL_LENGTH = 2000;

const watchIdSchema = z.string().max(64);
const watchParams = serverParams.extend({ watch: watchIdSchema });
export const urlSchema = z.string().trim().min(1).max(MAX_URL_LENGTH);
const stateSchema = z
  .enum(["live", "offline", "paused", "blocked"])
  .describe("An admin paused it, or it is blocked by the first of its problems");

const profileFields = { name: z.string(), url: z.string(), avatarUrl: z.string().optional() };
const streamSchema = z.object({
  title: z.string(),
  url: z.string(),
  category: z.string().optional(),
  thumbnailUrl: z.string().optional().describe("Left out for an adult stream"),
  viewers: z.number().optional(),
  startedAt: timeSchema,
});

const watchSchema = z
  .object({
    id: watchIdSchema.describe("Changes when the watch moves to another channel"),
    version: versionSchema,
    platform: z.string(),
    ...profileFields,
    ...channelFields,
    group: z.string().nullable(),
    member: idSchema.nullable(),
    tag: idSchema.nullable(),
    paused: z.boolean(),
    options: optionsSchema.describe("Those that it sets itself. The rest follow the server's defaults"),
    addedAt: timeSchema,
    state: stateSchema,
    stream: streamSchema.optional().describe("What is on air"),
    collection: z
      .object({
        kind: z.enum(["team", "category"]),
        memberCount: z.int().optional().describe("Each member of a team counts toward `maxWatches`"),
        live: z
          .array(z.object({ ...profileFields, stream: streamSchema }))
          .describe("The channels on air that are announced through this watch"),
      })
      .optional()
      .describe("Only for a team or a category"),
    problems: z.array(z.string()).describe("Each with its fix, as plain text"),
  })
  .openapi("Watch");
export type Watch = z.infer<typeof watchSchema>;

const watchDetailSchema = watchSchema
  .extend({ status: z.array(z.string()).describe("The last check, and what became of the last stream") })
  .openapi("WatchDetail");
export type WatchDetail = z.infer<typeof watchDetailSchema>;

/** Whatever is left out stays as it is. */
export const changeFields = {
  ...optionFields,
  channel: idSchema.optional(),
  group: z.string().nullable().optional(),
  member: idSchema.nullable().optional(),
  tag: z.string().nullable().optional().describe("The name or id of a forum tag"),
  paused: z.boolean().optional(),
  reset: resetSchema.optional(),
};
const changesSchema = z.strictObject(changeFields).openapi("WatchChanges");
export type WatchChanges = z.infer<typeof changesSchema>;

const newWatchSchema = z
  .strictObject({ ...changeFields, url: urlSchema, channel: idSchema })
  .omit({ reset: true, paused: true });
export type NewWatch = z.infer<typeof newWatchSchema>;

const watchPageSchema = z.object({
  watches: z.array(watchSchema),
  total: z.int().describe("How many match, on all pages"),
  problems: z.array(z.string()).describe("Those of the server as a whole, each with its fix"),
});
export type WatchPage = z.infer<typeof watchPageSchema>;

export const listWatches = createRoute({
  method: "get",
  path: "/servers/{server}/watches",
  summary: "List the watches, by name",
  request: {
    params: serverParams,
    query: z.object({
      search: z.string().max(200).optional(),
      platform: z.string().optional(),
      channel: idSchema.optional(),
      state: stateSchema.optional(),
      offset: z.coerce.number().int().min(0).default(0),
      limit: z.coerce.number().int().min(1).max(MAX_PAGE_SIZE).default(100),
    }),
  },
  responses: { 200: reply("One page", watchPageSchema), ...PROBLEMS },
});

export const addWatch = createRoute({
  method: "post",
  path: "/servers/{server}/watches",
  summary: "Add a watch",
  request: { params: serverParams, body: body(newWatchSchema) },
  responses: {
    200: reply("The channel had this watch, which took on the given options", watchDetailSchema),
    201: reply("Added", watchDetailSchema),
    ...PROBLEMS,
  },
});

export const getWatch = createRoute({
  method: "get",
  path: "/servers/{server}/watches/{watch}",
  summary: "Read a watch, with its status",
  request: { params: watchParams },
  responses: { 200: reply("The watch", watchDetailSchema), ...PROBLEMS },
});

export const editWatch = createRoute({
  method: "patch",
  path: "/servers/{server}/watches/{watch}",
  summary: "Change, move or pause a watch",
  request: {
    params: watchParams,
    body: body(z.strictObject({ ...changeFields, version: versionSchema.optional() })),
  },
  responses: { 200: reply("As it is now", watchDetailSchema), ...PROBLEMS },
});

export const removeWatch = createRoute({
  method: "delete",
  path: "/servers/{server}/watches/{watch}",
  summary: "Remove a watch",
  request: { params: watchParams, query: z.object({ version: versionSchema.optional() }) },
  responses: { 204: { description: "Removed" }, ...PROBLEMS },
});

const chosenSchema = z.strictObject({ id: watchIdSchema, version: versionSchema.optional() });

const editManySchema = z.strictObject({
  watches: z
    .array(chosenSchema.extend({ changes: changesSchema.optional().describe("In place of the shared ones") }))
    .min(1)
    .max(MAX_PAGE_SIZE),
  changes: changesSchema.optional(),
});
export type EditMany = z.infer<typeof editManySchema>;

const editedSchema = z.object({ watches: z.array(watchSchema) });
export type Edited = z.infer<typeof editedSchema>;

export const editWatches = createRoute({
  method: "patch",
  path: "/servers/{server}/watches",
  summary: "Change, move or pause many watches: all of them or none",
  request: { params: serverParams, body: body(editManySchema) },
  responses: { 200: reply("As they are now, in the order given", editedSchema), ...PROBLEMS },
});

const removeManySchema = z.strictObject({ watches: z.array(chosenSchema).min(1).max(MAX_PAGE_SIZE) });
export type RemoveMany = z.infer<typeof removeManySchema>;

const removedSchema = z.object({
  removed: z.int(),
  file: z.base64().describe("Import this file to bring them back"),
});
export type Removed = z.infer<typeof removedSchema>;

export const removeWatches = createRoute({
  method: "delete",
  path: "/servers/{server}/watches",
  summary: "Remove many watches: all of them or none",
  request: { params: serverParams, body: body(removeManySchema) },
  responses: { 200: reply("Removed", removedSchema), ...PROBLEMS },
});
