import { z } from "zod";
import { lengthOf, snowflake, text, url } from "./common.js";
import { actionRows } from "./components.js";

const link = url(2048);
const picture = url(2048, ["http", "https", "attachment"]);

const embed = z.object({
  title: text(0, 256).nullish(),
  description: text(0, 4096).nullish(),
  url: link.nullish(),
  timestamp: z.iso.datetime({ offset: true }).nullish(),
  color: z.int().min(0).max(0xffffff).nullish(),
  author: z.object({ name: text(1, 256), url: link.nullish(), icon_url: picture.nullish() }).nullish(),
  footer: z.object({ text: text(1, 2048), icon_url: picture.nullish() }).nullish(),
  image: z.object({ url: picture }).nullish(),
  thumbnail: z.object({ url: picture }).nullish(),
  fields: z
    .array(z.object({ name: text(1, 256), value: text(1, 1024), inline: z.boolean().nullish() }))
    .max(25)
    .nullish(),
});

export type Embed = z.infer<typeof embed>;

/** The six kinds of text that count towards a message's 6000. */
export function textsOf({ author, title, description, fields, footer }: Embed): string[] {
  const fieldTexts = (fields ?? []).flatMap(({ name, value }) => [name, value]);
  return [author?.name, title, description, ...fieldTexts, footer?.text].flatMap((part) => part || []);
}

const embeds = z
  .array(embed.refine((one) => textsOf(one).length > 0 || one.image || one.thumbnail, "The embed is empty."))
  .max(10)
  .refine(
    (all) => lengthOf(all.flatMap(textsOf).join("")) <= 6000,
    "Embed size exceeds maximum size of 6000",
  );

const allowedMentions = z
  .object({
    parse: z.array(z.enum(["users", "roles", "everyone"])).nullish(),
    users: z.array(snowflake).max(100).nullish(),
    roles: z.array(snowflake).max(100).nullish(),
    replied_user: z.boolean().nullish(),
  })
  .refine(
    (allowed) => !allowed.parse?.some((kind) => kind !== "everyone" && allowed[kind]?.length),
    "A kind named in parse cannot also list ids.",
  );

/** What every way of writing or editing a message accepts. */
export const messageBody = z.object({
  content: text(0, 2000).nullish(),
  embeds: embeds.nullish(),
  components: actionRows.nullish(),
  allowed_mentions: allowedMentions.nullish(),
  attachments: z
    .array(z.object({ id: z.coerce.string() }))
    .max(10)
    .nullish(),
  flags: z.int().min(0).nullish(),
});

export const newMessage = messageBody.extend({
  nonce: z.union([z.int(), z.string().max(25)]).nullish(),
  enforce_nonce: z.boolean().nullish(),
  message_reference: z.object({ message_id: snowflake, fail_if_not_exists: z.boolean().nullish() }).nullish(),
});

export type AllowedMentions = z.infer<typeof allowedMentions>;
export type MessageBody = z.infer<typeof messageBody>;
export type NewMessage = z.infer<typeof newMessage>;
