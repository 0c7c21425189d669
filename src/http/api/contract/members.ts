import { createRoute, z } from "@hono/zod-openapi";
import { body, idSchema, PROBLEMS, reply, serverParams } from "./common.js";

const streamingFields = {
  role: idSchema.nullable().describe("The role that members hold while they stream"),
  channel: idSchema.nullable().describe("Where their cards go. With no role and no channel, all is off"),
  gate: idSchema.nullable().describe("Only members with this role count"),
  status: z.boolean().describe("Whether the Streaming status counts"),
  voice: z.boolean().describe("Whether Go Live in a public voice channel counts"),
};

const streamingSchema = z
  .object({
    ...streamingFields,
    problems: z.array(z.string()).describe("Why it does nothing as things stand"),
  })
  .openapi("Streaming");
export type Streaming = z.infer<typeof streamingSchema>;

const streamingChangesSchema = z.strictObject(streamingFields).partial();
export type StreamingChanges = z.infer<typeof streamingChangesSchema>;

export const getStreaming = createRoute({
  method: "get",
  path: "/servers/{server}/streaming",
  summary: "Read what members who stream get",
  request: { params: serverParams },
  responses: { 200: reply("The settings", streamingSchema), ...PROBLEMS },
});

export const editStreaming = createRoute({
  method: "patch",
  path: "/servers/{server}/streaming",
  summary: "Change what members who stream get",
  request: { params: serverParams, body: body(streamingChangesSchema) },
  responses: { 200: reply("As they are now", streamingSchema), ...PROBLEMS },
});

const nameSchema = z.string().nullable().describe("Null for the bot's usual name");

const lookSchema = z.object({ name: nameSchema, hasAvatar: z.boolean() }).openapi("Look");
export type Look = z.infer<typeof lookSchema>;

const lookChangesSchema = z
  .strictObject({
    name: nameSchema,
    avatar: z
      .base64()
      .nullable()
      .describe("A PNG, JPEG, GIF or WebP file, or null for the bot's usual picture"),
  })
  .partial();
export type LookChanges = z.infer<typeof lookChangesSchema>;

export const getLook = createRoute({
  method: "get",
  path: "/servers/{server}/look",
  summary: "Read the bot's name in the server, and whether it has a picture of its own there",
  request: { params: serverParams },
  responses: { 200: reply("As Discord has them", lookSchema), ...PROBLEMS },
});

export const editLook = createRoute({
  method: "patch",
  path: "/servers/{server}/look",
  summary: "Change the bot's name or picture in the server",
  request: { params: serverParams, body: body(lookChangesSchema) },
  responses: { 200: reply("As they are now", lookSchema), ...PROBLEMS },
});
