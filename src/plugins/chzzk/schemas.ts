import { z } from "zod";
import { validate } from "../../sdk/index.js";

const koreanTime = validate.localTime("+09:00");
const text = z.string().nullish();
const count = z.number().nullish();
const flag = z.boolean().nullish();
const picture = validate.image(1280, 720);

/** A failure has another code than 200, and no content. */
export const envelopeSchema = z.object({ code: z.number(), content: z.unknown().optional() });

const owner = z.object({ channelId: z.string(), channelName: z.string() });
export type Owner = z.output<typeof owner>;

/** An unknown id gets a made-up channel whose own id is null. */
export const channelSchema = z.object({
  channelId: z.string().nullable(),
  channelName: z.string(),
  channelImageUrl: validate.image(300, 300),
  channelDescription: text,
  followerCount: count,
});
export type ChannelRecord = z.output<typeof channelSchema> & Owner;

const live = z.object({
  status: z.literal("OPEN"),
  liveId: z.number(),
  liveTitle: text,
  openDate: koreanTime,
  liveImageUrl: z.preprocess(
    (url) => (typeof url === "string" ? url.replace("{type}", "720") : url),
    picture,
  ),
  defaultThumbnailImageUrl: picture,
  liveCategoryValue: text,
  tags: z.array(z.string()).nullish(),
  concurrentUserCount: count,
  cvExposure: flag,
  adult: flag,
  krOnlyViewing: flag,
  paidProduct: z.unknown().optional(),
  membershipBenefitType: text,
  livePlaybackJson: text,
  channel: owner,
});
export type Live = z.output<typeof live>;

/** Offline it describes the previous broadcast, viewers and all. It is null if there never was one. */
export const liveDetailSchema = z
  .discriminatedUnion("status", [live, z.object({ status: z.literal("CLOSE") })])
  .nullable();

const listedVideo = z.object({
  videoNo: z.number(),
  videoTitle: text,
  videoType: text,
  publishDate: koreanTime,
  thumbnailImageUrl: picture,
  duration: z.number(),
  readCount: count,
  videoCategoryValue: text,
  adult: flag,
});
export type ListedVideo = z.output<typeof listedVideo>;

export const videoPageSchema = z.object({
  data: validate.readable(listedVideo),
  totalCount: z.number(),
  totalPages: z.number(),
});
export type VideoPage = z.output<typeof videoPageSchema>;

/** `videoId` names the media, and is not the number in the link. */
const media = { videoId: text, inKey: text, adult: flag };

export const videoSchema = z.object({
  ...listedVideo.shape,
  ...media,
  publishDate: koreanTime.optional(),
  publishDateAt: z.number(),
  liveOpenDate: koreanTime.nullish(),
  liveRewindPlaybackJson: text,
  channel: owner,
});
export type Video = z.output<typeof videoSchema>;

export const clipSchema = z.object({
  clipTitle: text,
  thumbnailImageUrl: picture,
  duration: z.number(),
  createdDate: koreanTime,
  adult: flag,
  optionalProperty: z.object({ ownerChannel: owner }),
});
export type ClipRecord = z.output<typeof clipSchema>;

export const clipPlaybackSchema = z.object({
  ...media,
  contentTitle: text,
  ownerChannel: z.object({ channelName: z.string() }).nullish(),
});
export type ClipPlayback = z.output<typeof clipPlaybackSchema>;

/** It comes as a string of JSON within the reply. */
export const playbackSchema = validate.json(
  z.object({ media: validate.readable(z.object({ mediaId: z.string(), path: z.url() })) }),
);
