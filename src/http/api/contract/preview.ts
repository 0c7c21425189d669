import { createRoute, z } from "@hono/zod-openapi";
import type { MessagePayload } from "../../../cards/inputs.js";
import { SUBJECTS } from "../../../store/records/guild.js";
import { body, PROBLEMS, reply, serverParams } from "./common.js";
import { changeFields, urlSchema } from "./watches.js";

const previewRequestSchema = z.strictObject({
  watch: z.string().max(64).optional().describe("The id of the watch that the changes apply to"),
  url: urlSchema.optional().describe("Or the link of one to be added, with its `channel`"),
  ...changeFields,
});
export type PreviewRequest = z.infer<typeof previewRequestSchema>;

/** Discord's own OpenAPI file describes the parts. */
const payloadSchema = z
  .object({
    content: z.string(),
    embeds: z.array(z.unknown()),
    components: z.array(z.unknown()),
    allowed_mentions: z.unknown(),
  })
  .openapi("MessagePayload") as z.ZodType<MessagePayload>;

const previewSchema = z.object({
  live: payloadSchema.describe("Of the stream on air, or else of a sample"),
  ended: z.union([payloadSchema, z.null()]).describe("What the card becomes. Null if it is deleted"),
  followUp: z.union([payloadSchema, z.null()]).describe("The message that follows the end, if one does"),
  reminder: payloadSchema.optional().describe("A sample, if the watch also announces reminders"),
  upload: payloadSchema.optional().describe("A sample, if the watch also announces uploads"),
  platform: z.string(),
  subject: z.enum(SUBJECTS).describe("What the watch follows"),
  warnings: z.array(z.string()).describe("Options that would do nothing as things stand"),
});
export type Preview = z.infer<typeof previewSchema>;

export const preview = createRoute({
  method: "post",
  path: "/servers/{server}/preview",
  summary: "Show what these options would post, and save nothing. A read-only key may ask",
  request: { params: serverParams, body: body(previewRequestSchema) },
  responses: { 200: reply("The payloads", previewSchema), ...PROBLEMS },
});
