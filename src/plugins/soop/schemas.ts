import { z } from "zod";
import { validate } from "../../sdk/index.js";

const koreanTime = validate.localTime("+09:00");
const koreanTimeIfAny = koreanTime.optional().catch(undefined);
const text = z.string().nullish();
const count = z.number().nullish();
const names = z.array(z.string()).nullish();
const picture = validate.image(640, 360);

const broadcast = z.object({
  broad_no: z.number(),
  broad_title: text,
  broad_cate_no: count,
  current_sum_viewer: count,
  broad_grade: count,
  subscription_only: count,
  is_password: z.boolean().nullish(),
});
export type Live = z.output<typeof broadcast>;

/** The reply also names the channel's donors, which parsing drops. */
export const stationSchema = z.object({
  profile_image: validate.image(200, 200),
  station: z.object({
    user_id: z.string(),
    user_nick: z.string(),
    station_title: text,
    /** Offline it is the previous start, or no time at all. */
    broad_start: koreanTimeIfAny,
    upd: z.object({ fan_cnt: count }).nullish(),
  }),
  broad: broadcast.nullable(),
});
export type Station = z.output<typeof stationSchema>;

export const playerSchema = z.object({
  CHANNEL: z.object({
    /** 1 is open. 0 is offline, unknown or, with `GDPR`, withheld. Below 0 it needs a login. */
    RESULT: z.coerce.number(),
    GDPR: z.boolean().nullish(),
    BNO: text,
    CATE: text,
    CATEGORY_TAGS: names,
    RMD: text,
    CDN: text,
    AID: text,
  }),
});
export type Player = z.output<typeof playerSchema>["CHANNEL"];

/** The number comes as text, padded with zeros. */
const category = z.object({ category_no: z.coerce.number(), category_name: z.string() });
export type Category = z.output<typeof category>;

export const directorySchema = z.object({ data: z.object({ list: validate.readable(category) }) });

export const assignmentSchema = z.object({ view_url: z.url().optional() });

const listedVideo = z.object({
  title_no: z.number(),
  title_name: text,
  user_id: z.string(),
  user_nick: z.string(),
  /** About the end of the broadcast. */
  reg_date: koreanTime,
  ucc: z.object({ thumb: picture, total_file_duration: z.number(), grade: count, category_tags: names }),
  count: z.object({ read_cnt: count }).nullish(),
});
export type ListedVideo = z.output<typeof listedVideo>;

export const videoPageSchema = z.object({
  data: validate.readable(listedVideo),
  meta: z.object({ last_page: z.number(), total: z.number() }),
});
export type VideoPage = z.output<typeof videoPageSchema>;

const video = z.object({
  title: text,
  bj_id: z.string(),
  /** The writer of a clip is the viewer who made it. */
  writer_id: text,
  writer_nick: z.string(),
  /** Unix seconds. */
  write_timestamp: count,
  /** `REVIEW` for the recording of a broadcast. */
  file_type: text,
  grade: count,
  thumb: picture,
  total_file_duration: z.number(),
  adult_status: text,
  sub_upload_type: text,
  files: validate.readable(z.object({ file: text, file_start: koreanTimeIfAny })).nullish(),
});
export type Video = z.output<typeof video>;

export const videoReplySchema = z.object({
  data: z.union([z.object({ code: z.number().negative() }), video]),
});
