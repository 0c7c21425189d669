import { z } from "zod";
import { validate } from "../../sdk/index.js";

const id = z.union([z.int().transform(String), z.string().regex(/^\d+$/)]);
const count = z.number().optional().catch(undefined);
const thumbnails = z
  .object({ web_large: validate.image(1280, 720) })
  .optional()
  .catch(undefined);
/** Much of the site is adult art, so only a plain "no" clears a picture. */
const adult = z.boolean().catch(true);

export const ownerSchema = z.object({ user_id: id }).transform(({ user_id }) => user_id);

/** What the list of live channels and a channel's own record share. */
export const profileSchema = z.looseObject({
  user_id: id,
  name: z.string(),
  title: z.string().nullish(),
  avatar: validate.image(200, 200),
  viewers: count,
  thumbnails,
  // One route gives a name, the other a list of them.
  category: z.union([z.array(z.string()), z.string().transform((name) => [name])]).catch([]),
  tags: z.array(z.string()).catch([]),
  adult,
  private: z.boolean().catch(false),
});
export type Profile = z.infer<typeof profileSchema>;

export const channelSchema = profileSchema.extend({ online: z.boolean(), followers: count });
export type ChannelRecord = z.infer<typeof channelSchema>;

export const onlineSchema = z.array(z.unknown());

const recording = z.looseObject({
  id,
  title: z.string().nullish(),
  thumbnails,
  file: z.string().optional(),
  duration: z.number(),
  views: count,
  timestamp: z.iso.datetime({ offset: true }).transform((text) => new Date(text)),
  adult,
});
export type Recording = z.infer<typeof recording>;

export const recordingsSchema = validate.readable(recording);

export const videoOwnerSchema = z
  .object({ data: z.object({ video: z.object({ id, channel: z.object({ name: z.string() }) }).nullable() }) })
  .transform(({ data }) => data.video);

export const playerDetailSchema = z.object({
  channel: z
    .object({
      id,
      name: z.string().optional(),
      title: z.string().nullish(),
      online: z.boolean(),
      private: z.boolean().catch(false),
      categories: z.array(z.object({ name: z.string() })).catch([]),
    })
    .nullable(),
  getLoadBalancerUrl: z.object({ url: z.url() }).nullish().catch(undefined),
  getMultiStreams: z
    .object({ streams: validate.readable(z.object({ channelId: id, stream_name: z.string() })) })
    .nullish()
    .catch(undefined),
});
export type PlayerDetail = z.infer<typeof playerDetailSchema>;
