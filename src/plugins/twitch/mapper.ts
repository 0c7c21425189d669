import type { Archive, Broadcast, Channel, ChannelRef, Clip, Thumbnail } from "../../sdk/index.js";
import type {
  HelixChannelInfo,
  HelixClip,
  HelixStream,
  HelixUser,
  HelixVideo,
  OnlineEvent,
} from "./schemas.js";

const platform = "twitch";
const SITE = "https://www.twitch.tv";
/** The label under which Twitch itself hides a stream's preview. */
const ADULT_LABEL = "SexualThemes";

export function toChannel(user: HelixUser): Channel {
  return {
    ...channelRef(user.id, user.login, user.display_name),
    platform,
    thumbnail: picture(user.profile_image_url, 300, 300),
    description: user.description,
    publishedAt: user.created_at,
  };
}

export function toBroadcast(stream: HelixStream, raw: unknown): Broadcast {
  const channel = channelRef(stream.user_id, stream.user_login, stream.user_name);
  return {
    type: "broadcast",
    platform,
    id: stream.id,
    sessionId: stream.id,
    title: stream.title ?? "",
    description: "",
    tags: stream.tags ?? [],
    url: channel.url,
    thumbnail: picture(stream.thumbnail_url, 1280, 720),
    channel,
    category: stream.game_name,
    languageCode: languageCode(stream.language),
    // Helix has stopped setting this flag, so false says nothing.
    mature: stream.is_mature || undefined,
    viewerCount: stream.viewer_count ?? undefined,
    startedAt: stream.started_at,
    raw,
  };
}

/** It has no thumbnail: this early, the preview still shows the previous stream. */
export function toPushedBroadcast(
  event: OnlineEvent,
  info: HelixChannelInfo | undefined,
  raw: unknown,
): Broadcast {
  const stream: HelixStream = {
    id: event.id,
    user_id: event.broadcaster_user_id,
    user_login: event.broadcaster_user_login,
    user_name: event.broadcaster_user_name,
    started_at: event.started_at,
    title: info?.title,
    game_name: info?.game_name,
    tags: info?.tags,
    language: info?.broadcaster_language,
    is_mature: info?.content_classification_labels?.includes(ADULT_LABEL),
    thumbnail_url: undefined,
  };
  return toBroadcast(stream, raw);
}

export function toArchive(video: HelixVideo, raw: unknown): Archive {
  const isRecording = video.type === "archive" || video.stream_id !== undefined;
  const isProcessing = video.thumbnail_url?.includes("404_processing");
  return {
    type: "archive",
    platform,
    id: video.id,
    sessionId: video.stream_id,
    title: video.title ?? "",
    description: video.description ?? "",
    tags: [],
    url: `${SITE}/videos/${video.id}`,
    // Twitch documents no other size for videos.
    thumbnail: isProcessing ? undefined : picture(video.thumbnail_url, 320, 180),
    channel: channelRef(video.user_id, video.user_login, video.user_name),
    languageCode: languageCode(video.language),
    duration: video.duration,
    viewCount: video.view_count ?? undefined,
    publishedAt: video.published_at ?? video.created_at,
    startedAt: isRecording ? video.created_at : undefined,
    raw,
  };
}

/** A clip's record holds neither its channel's login nor its game's name. */
export function toClip(clip: HelixClip, raw: unknown, owner?: HelixUser, category?: string): Clip {
  const url = `https://clips.twitch.tv/${encodeURIComponent(clip.id)}`;
  const { creator_id: creatorId, creator_name: creatorName } = clip;
  return {
    type: "clip",
    platform,
    id: clip.id,
    title: clip.title ?? "",
    description: "",
    tags: [],
    url,
    thumbnail: picture(clip.thumbnail_url, 480, 272),
    channel: owner
      ? channelRef(owner.id, owner.login, owner.display_name)
      : { id: clip.broadcaster_id, name: clip.broadcaster_name ?? clip.broadcaster_id, url },
    category,
    gameId: clip.game_id,
    languageCode: languageCode(clip.language),
    duration: clip.duration,
    viewCount: clip.view_count ?? undefined,
    createdAt: clip.created_at,
    clipCreator: creatorId && creatorName ? { id: creatorId, name: creatorName } : undefined,
    embedUrl: clip.embed_url,
    vodOffset: clip.vod_offset ?? undefined,
    isFeatured: clip.is_featured,
    raw,
  };
}

function channelRef(id: string, login: string, name = login): ChannelRef {
  return { id, name, url: `${SITE}/${encodeURIComponent(login)}` };
}

function picture(template: string | undefined, width: number, height: number): Thumbnail | undefined {
  const url = template?.replace(/%?\{width\}x%?\{height\}/, `${width}x${height}`).replace(/^http:/, "https:");
  return url ? { url, width, height } : undefined;
}

function languageCode(language: string | undefined): string | undefined {
  return language === "other" ? undefined : language;
}
