import { z } from "zod";
import { validate } from "../../sdk/index.js";

const digits = z.union([z.int().nonnegative().transform(String), z.string().regex(/^\d+$/)]);
const count = digits.transform(Number);

/** 0 is offline, and 2 a loop of old uploads. */
const isLive = digits.pipe(z.enum(["0", "1", "2"])).transform((status) => status === "1");

const ENTITY = /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]*);/gi;
const titleAttribute = z.lazy(() =>
  validate.html().pipe(validate.xpathFind("//i")).pipe(validate.attribute("title")),
);

/** Decodes each entity once. The text is not markup, so a bare `&` or `<` stays. */
const escapedText = z
  .string()
  .transform((text) =>
    text.replace(ENTITY, (entity) => titleAttribute.parse(`<i title="${entity}">`) ?? entity),
  );

export const envelopeSchema = z.object({ code: z.number(), data: z.unknown().optional() });

export const roomOwnerSchema = z.object({ uid: digits });

/** Keyed by uid, or an empty array when no uid has a room. */
export const roomsByUidSchema = z.union([
  z.record(z.string(), z.unknown()),
  z.tuple([]).transform((): Record<string, unknown> => ({})),
]);

export const roomSchema = z.looseObject({
  uid: digits,
  room_id: digits,
  uname: z.string(),
  live_status: isLive,
  live_time: count.optional().catch(undefined),
  title: escapedText.nullish(),
  online: count.optional().catch(undefined),
  area_v2_name: z.string().nullish(),
  tags: z.string().nullish(),
  face: validate.image(300, 300),
  cover_from_user: validate.image(1280, 720),
  keyframe: validate.image(1280, 720),
});
export type Room = z.infer<typeof roomSchema>;

const rendition = z.object({
  base_url: z.string(),
  url_info: z.array(z.object({ host: z.url({ protocol: /^https?$/ }), extra: z.string() })),
  drm: z.boolean().optional(),
  media_info: z.object({ width: z.number(), height: z.number() }).optional().catch(undefined),
});
export type Rendition = z.infer<typeof rendition>;

const protocol = z.object({
  protocol_name: z.string(),
  format: z.array(z.object({ codec: validate.readable(rendition) })),
});

export const playInfoSchema = z.object({
  uid: digits,
  live_status: isLive,
  encrypted: z.boolean().optional(),
  playurl_info: z.object({ playurl: z.object({ stream: validate.readable(protocol) }).nullish() }).nullish(),
});
export type PlayInfo = z.infer<typeof playInfoSchema>;
