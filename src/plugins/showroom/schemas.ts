import { z } from "zod";
import { validate } from "../../sdk/index.js";

export const statusSchema = z.object({ room_id: z.number() });

export const roomSchema = z.object({
  room_id: z.number(),
  room_url_key: z.string(),
  room_name: z.string(),
  description: z.string().nullish(),
  follower_num: z.number().nullish(),
  image: validate.image(640, 360),
  image_square: validate.image(320, 320),
  is_onlive: z.boolean(),
  live_id: z.number(),
  /** Also set for a planned start, while the room is offline. */
  current_live_started_at: z.number().nullish(),
  genre_name: z.string().nullish(),
  view_num: z.number().nullish(),
  premium_room_type: z.number().nullish(),
});
/** Only the list of live rooms gives the caption, `telop`, with the room. */
export type Room = z.output<typeof roomSchema> & { telop?: string };

const listedRoom = roomSchema
  .omit({ room_name: true, is_onlive: true })
  .extend({ main_name: z.string(), started_at: z.number().nullish(), telop: z.string().nullish() })
  .transform(
    ({ main_name, started_at, telop, ...room }): Room => ({
      ...room,
      room_name: main_name,
      is_onlive: true,
      current_live_started_at: started_at,
      telop: telop ?? "",
    }),
  );

/** A genre with nobody live holds a filler that is no room. */
export const liveListSchema = z
  .object({ onlives: z.array(z.object({ lives: validate.readable(listedRoom) })) })
  .transform(({ onlives }) => onlives.flatMap(({ lives }) => lives));

export const isLiveSchema = z.object({ ok: z.union([z.number(), z.boolean()]) });

export const captionSchema = z.object({ telop: z.string().nullable() });

export const playlistsSchema = z.object({
  streaming_url_list: validate.readable(z.object({ type: z.string(), url: z.url() })).optional(),
});
