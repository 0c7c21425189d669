import type { StagedVideo, Streamer } from "../stage.js";

const NO_CATEGORY = { id: 0, name: "", thumbnail: "" };

export const slugOf = (streamer: Streamer): string => streamer.handle.toLowerCase();
export const thumbnailOf = (video: StagedVideo): string =>
  `https://images.kick.com/video_thumbnails/${video.id}/480.webp`;
export const avatarOf = (streamer: Streamer): string =>
  `https://files.kick.com/images/user/${streamer.id}/profile_image/conversion/fullsize.webp`;

export function kickTime(ms: number): string {
  return new Date(ms).toISOString().replace(/\.\d+/, "");
}

export function categoryOf(video: StagedVideo | undefined): object {
  return video?.category
    ? { id: 15, name: video.category, thumbnail: "https://files.kick.com/images/subcategories/15/banner" }
    : NO_CATEGORY;
}

export function ok(data: unknown): Response {
  return Response.json({ data, message: "OK" });
}

/** Errors keep the envelope, with an object where the list would be. */
export function failure(status: number, message = "Invalid request"): Response {
  return Response.json({ data: {}, message }, { status });
}

export function userResource(streamer: Streamer): object {
  return { user_id: Number(streamer.id), name: streamer.name, profile_picture: avatarOf(streamer) };
}

/** Offline is written with zero values, not nulls. */
export function channelResource(streamer: Streamer): object {
  const { live } = streamer;
  return {
    broadcaster_user_id: Number(streamer.id),
    slug: slugOf(streamer),
    channel_description: `The channel of ${streamer.name}.`,
    banner_picture: "",
    stream_title: live?.title ?? "",
    category: categoryOf(live),
    active_subscribers_count: 0,
    stream: {
      is_live: live !== undefined,
      is_mature: live !== undefined && streamer.mature,
      language: live ? "en" : "",
      start_time: live?.startedAt === undefined ? "0001-01-01T00:00:00Z" : kickTime(live.startedAt),
      viewer_count: live?.viewers ?? 0,
      thumbnail: live ? thumbnailOf(live) : "",
      url: "",
      key: "",
    },
  };
}

export function livestreamResource(streamer: Streamer, video: StagedVideo): object {
  return {
    id: video.id,
    title: video.title,
    started_at: kickTime(video.startedAt ?? video.publishedAt),
    viewer_count: video.viewers,
    thumbnail: thumbnailOf(video),
    language_code: "en",
    has_mature_content: streamer.mature,
    tags: [],
    category: categoryOf(video),
    channel: { slug: slugOf(streamer) },
    broadcaster_user: {
      id: Number(streamer.id),
      username: streamer.name,
      profile_picture: avatarOf(streamer),
    },
  };
}
