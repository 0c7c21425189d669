import { z } from "zod";
import { validate } from "../../sdk/index.js";

const name = z.string().min(1);
export const numericId = z.union([z.int(), z.string().regex(/^\d+$/)]).transform(String);
/** Kick writes an unset value as `""`, and the site as null. */
const optionalText = z
  .string()
  .nullish()
  .transform((text) => text || undefined);
const count = z.number().optional().catch(undefined);
const flag = z.boolean().optional().catch(undefined);
const category = z.object({ name: optionalText }).optional().catch(undefined);
const preview = validate.image(854, 480);
const playable = z
  .url({ protocol: /^https$/ })
  .optional()
  .catch(undefined);

/** The site leaves out the zone of its UTC times, and the API writes "never" as the year 1. */
const instant = z
  .string()
  .transform((text) => text.replace(/^(\S+) (\d\d:\d\d:\d\d)$/, "$1T$2Z"))
  .pipe(z.iso.datetime({ offset: true }))
  .refine((text) => Date.parse(text) > 0, "is not a real time");
const optionalInstant = instant.optional().catch(undefined);

/** Items are parsed one by one, so that a malformed one spoils no other. */
export const listSchema = z.union([
  z.object({ data: z.array(z.unknown()) }),
  // An empty list may come as null. An error's data is `{}`, and its message is not this.
  z.object({ data: z.null(), message: z.literal("OK") }).transform(() => ({ data: [] })),
]);

export const channelSchema = z.object({
  broadcaster_user_id: numericId,
  slug: name,
  channel_description: optionalText,
});
export const channelOwnerSchema = z
  .object({ broadcaster_user_id: numericId })
  .transform((channel) => channel.broadcaster_user_id);

export const userSchema = z.object({
  user_id: numericId,
  name: optionalText,
  profile_picture: validate.image(300, 300),
});

export const livestreamSchema = z.looseObject({
  title: optionalText,
  started_at: instant,
  viewer_count: count,
  thumbnail: preview,
  language_code: optionalText,
  has_mature_content: flag,
  tags: z.array(z.string()).nullish(),
  category,
  channel: z.object({ slug: name }),
  broadcaster_user: z.object({ id: numericId, username: optionalText }),
});
export const livestreamOwnerSchema = z
  .object({ broadcaster_user: z.object({ id: numericId }) })
  .transform((stream) => stream.broadcaster_user.id);

export const webhookSchema = z.looseObject({ broadcaster: z.looseObject({ user_id: numericId }) });
export const startWebhookSchema = z.looseObject({
  broadcaster: z.object({ user_id: numericId, username: optionalText, channel_slug: name }),
  is_live: z.literal(true),
  title: optionalText,
  started_at: instant,
});

// The rest are the website's routes.

export const siteChannelSchema = z.object({
  /** Not the user id, which the official API goes by. */
  id: numericId,
  user_id: numericId,
  user: z.object({ username: optionalText }).nullish(),
});

export const siteLivestreamSchema = z.object({
  data: z
    .object({ id: numericId.optional(), session_title: optionalText, category, playback_url: z.url() })
    .nullable(),
});

const siteThumbnail = z.union([z.object({ src: preview }).transform(({ src }) => src), preview]).optional();

/** A recording under its current id. Its `duration` is in seconds. */
export const videoSchema = z.looseObject({
  id: name,
  title: optionalText,
  start_time: instant,
  end_time: optionalInstant,
  duration: z.number().nullish(),
  is_mature: flag,
  category,
  thumbnail: siteThumbnail,
  views: count,
  recording_url: playable,
});

/** A stream as the older routes tell it. Its `duration` is in milliseconds. */
const sessionSchema = z.looseObject({
  session_title: optionalText,
  start_time: optionalInstant,
  duration: z.number().nullish(),
  is_mature: flag,
  category,
  categories: z.array(category).optional().catch(undefined),
  thumbnail: siteThumbnail,
});
const footage = { created_at: instant, source: playable, views: count };

export const oldListedVideoSchema = sessionSchema.extend({ ...footage, video: z.object({ uuid: name }) });
export const oldVideoSchema = z.looseObject({
  ...footage,
  livestream: sessionSchema.extend({
    channel: z.object({ slug: name, user: z.object({ username: optionalText }).nullish() }),
  }),
});

export const clipSchema = z.looseObject({
  id: name.optional(),
  title: optionalText,
  clip_url: playable,
  thumbnail_url: preview,
  duration: z.number(),
  views: count,
  created_at: instant,
  is_mature: flag,
  category,
  channel: z.object({ slug: name, username: optionalText }),
  creator: z.object({ id: numericId, username: name }).optional().catch(undefined),
});

export const clipPageSchema = z.object({
  clips: validate.readable(clipSchema.extend({ id: name })),
  nextCursor: z.union([name, numericId]).optional().catch(undefined),
});

export type KickChannel = z.infer<typeof channelSchema>;
export type KickUser = z.infer<typeof userSchema>;
export type Livestream = z.infer<typeof livestreamSchema>;
export type StartWebhook = z.infer<typeof startWebhookSchema>;
export type SiteVideo = z.infer<typeof videoSchema>;
export type OldVideo = z.infer<typeof oldListedVideoSchema>;
export type SiteClip = z.infer<typeof clipSchema>;
