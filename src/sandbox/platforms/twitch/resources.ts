import type { Stage, StagedClip, StagedVideo, Streamer } from "../stage.js";
import { helixTime } from "./protocol.js";

export const CDN = "https://static-cdn.jtvnw.net";
/** A recording's id is not its stream's. */
const RECORDING_PREFIX = "9";

export const loginOf = (streamer: Streamer): string => streamer.handle.toLowerCase();
export const recordingId = (video: StagedVideo): string => RECORDING_PREFIX + video.id;
export const recordingUrl = (video: StagedVideo): string =>
  `https://www.twitch.tv/videos/${recordingId(video)}`;
export const isWatchable = (video: StagedVideo): boolean =>
  video.startedAt !== undefined || video.kind === "upload";
export const labelsOf = (streamer: Streamer): string[] => (streamer.mature ? ["SexualThemes"] : []);
export const latestStream = (streamer: Streamer): StagedVideo | undefined =>
  streamer.live ?? streamer.videos.find(({ startedAt }) => startedAt !== undefined);

export function findRecording(stage: Stage, id: string): [Streamer, StagedVideo] | undefined {
  const found = id.startsWith(RECORDING_PREFIX) ? stage.video(id.slice(RECORDING_PREFIX.length)) : undefined;
  return found && isWatchable(found[1]) ? found : undefined;
}

/** Gives each category an id the first time that it is mentioned. */
export class Games {
  readonly #ids = new Map<string, string>();

  idOf(name = ""): string {
    if (name && !this.#ids.has(name)) this.#ids.set(name, String(500_000 + this.#ids.size));
    return this.#ids.get(name) ?? "";
  }

  all(): { id: string; name: string; box_art_url: string; igdb_id: string }[] {
    return [...this.#ids].map(([name, id]) => ({
      id,
      name,
      box_art_url: `${CDN}/ttv-boxart/${id}-{width}x{height}.jpg`,
      igdb_id: "",
    }));
  }
}

export function avatarOf(streamer: Streamer): string {
  return `${CDN}/jtv_user_pictures/${streamer.id}-profile_image-300x300.png`;
}

function ownerOf(streamer: Streamer): object {
  return { user_id: streamer.id, user_login: loginOf(streamer), user_name: streamer.name };
}

function topicOf(video: StagedVideo | undefined, games: Games): object {
  return {
    title: video?.title ?? "",
    game_id: games.idOf(video?.category),
    game_name: video?.category ?? "",
  };
}

export function userResource(streamer: Streamer): object {
  return {
    id: streamer.id,
    login: loginOf(streamer),
    display_name: streamer.name,
    type: "",
    broadcaster_type: "affiliate",
    description: `The channel of ${streamer.name}.`,
    profile_image_url: avatarOf(streamer),
    offline_image_url: "",
    view_count: 0,
    created_at: "2020-02-02T10:00:00Z",
  };
}

export function streamResource(streamer: Streamer, video: StagedVideo, games: Games): object {
  return {
    id: video.id,
    ...ownerOf(streamer),
    ...topicOf(video, games),
    type: "live",
    tags: video.category ? ["English"] : null,
    viewer_count: video.viewers,
    started_at: helixTime(video.startedAt ?? video.publishedAt),
    language: video.language ?? "en",
    thumbnail_url: `${CDN}/previews-ttv/live_user_${loginOf(streamer)}-{width}x{height}.jpg`,
    tag_ids: [],
    is_mature: false,
  };
}

export function channelResource(streamer: Streamer, games: Games): object {
  return {
    broadcaster_id: streamer.id,
    broadcaster_login: loginOf(streamer),
    broadcaster_name: streamer.name,
    broadcaster_language: "en",
    ...topicOf(latestStream(streamer), games),
    delay: 0,
    tags: ["English"],
    content_classification_labels: labelsOf(streamer),
    is_branded_content: false,
  };
}

export function searchResource(streamer: Streamer, games: Games): object {
  const startedAt = streamer.live?.startedAt;
  return {
    id: streamer.id,
    broadcaster_login: loginOf(streamer),
    broadcaster_language: "en",
    display_name: streamer.name,
    ...topicOf(latestStream(streamer), games),
    is_live: startedAt !== undefined,
    tags: ["English"],
    started_at: startedAt === undefined ? "" : helixTime(startedAt),
    thumbnail_url: avatarOf(streamer),
  };
}

export function videoResource(streamer: Streamer, video: StagedVideo, now: number): object {
  const { startedAt, endedAt = now } = video;
  const isUpload = startedAt === undefined;
  return {
    id: recordingId(video),
    stream_id: isUpload ? null : video.id,
    ...ownerOf(streamer),
    title: video.title,
    description: "",
    created_at: helixTime(startedAt ?? video.publishedAt),
    published_at: helixTime(startedAt ?? video.publishedAt),
    url: recordingUrl(video),
    thumbnail_url:
      streamer.live === video
        ? "https://vod-secure.twitch.tv/_404/404_processing_%{width}x%{height}.png"
        : `${CDN}/cf_vods/${recordingId(video)}/thumb/thumb0-%{width}x%{height}.jpg`,
    viewable: "public",
    view_count: video.viewers,
    language: "en",
    type: isUpload ? "upload" : "archive",
    duration: durationText(isUpload ? 600 : Math.floor((endedAt - startedAt) / 1000)),
    muted_segments: null,
  };
}

function durationText(seconds: number): string {
  const text = `${Math.floor(seconds / 3600)}h${Math.floor(seconds / 60) % 60}m${seconds % 60}s`;
  return text.replace(/^0h(0m)?/, "");
}

export function clipResource(streamer: Streamer, clip: StagedClip, games: Games): object {
  return {
    id: clip.id,
    url: `https://clips.twitch.tv/${clip.id}`,
    embed_url: `https://clips.twitch.tv/embed?clip=${clip.id}`,
    broadcaster_id: streamer.id,
    broadcaster_name: streamer.name,
    creator_id: "77",
    creator_name: "ClipMoth",
    video_id: "",
    game_id: games.idOf(latestStream(streamer)?.category),
    language: "en",
    title: clip.title,
    view_count: clip.views,
    created_at: helixTime(clip.createdAt),
    thumbnail_url: `https://clips-media-assets2.twitch.tv/${clip.id}-preview-480x272.jpg`,
    duration: 28.5,
    vod_offset: null,
    is_featured: false,
  };
}
