import type { Archive, Broadcast, Channel, ChannelRef, Clip } from "../../sdk/index.js";
import type {
  KickChannel,
  KickUser,
  Livestream,
  OldVideo,
  SiteClip,
  SiteVideo,
  StartWebhook,
} from "./schemas.js";

const platform = "kick";

export function channelRef(id: string, slug: string, name = slug): ChannelRef {
  return { id, name, url: `https://kick.com/${encodeURIComponent(slug)}` };
}

export function toChannel(channel: KickChannel, user: KickUser | undefined): Channel {
  return {
    ...channelRef(channel.broadcaster_user_id, channel.slug, user?.name),
    platform,
    thumbnail: user?.profile_picture,
    description: channel.channel_description,
  };
}

export function toBroadcast(stream: Livestream): Broadcast {
  const { id, username } = stream.broadcaster_user;
  return {
    ...broadcastOf(channelRef(id, stream.channel.slug, username), stream),
    tags: stream.tags ?? [],
    thumbnail: stream.thumbnail,
    category: stream.category?.name,
    languageCode: stream.language_code,
    mature: stream.has_mature_content,
    viewerCount: stream.viewer_count,
  };
}

export function toPushedBroadcast(webhook: StartWebhook): Broadcast {
  const { user_id: id, channel_slug: slug, username } = webhook.broadcaster;
  return broadcastOf(channelRef(id, slug, username), webhook);
}

/** The id is made of user and start, the only things that a webhook and the listing have in common. */
function broadcastOf(channel: ChannelRef, raw: Livestream | StartWebhook): Broadcast {
  const startedAt = new Date(raw.started_at);
  return {
    type: "broadcast",
    platform,
    id: `${channel.id}-${Math.floor(+startedAt / 1000)}`,
    title: raw.title ?? "",
    description: "",
    tags: [],
    url: channel.url,
    channel,
    startedAt,
    raw,
  };
}

/** Restates a recording of the older routes in the current form. */
export function fromOldVideo(old: OldVideo): SiteVideo {
  return {
    ...old,
    id: old.video.uuid,
    title: old.session_title,
    start_time: old.start_time ?? old.created_at,
    end_time: undefined,
    duration: Math.round((old.duration ?? 0) / 1000),
    category: old.category ?? old.categories?.[0],
    recording_url: old.source,
  };
}

export function toArchive(video: SiteVideo, channel: ChannelRef): Archive {
  const startedAt = new Date(video.start_time);
  return {
    type: "archive",
    platform,
    id: video.id,
    title: video.title ?? "",
    description: "",
    tags: [],
    url: `${channel.url}/videos/${encodeURIComponent(video.id)}`,
    thumbnail: video.thumbnail,
    channel,
    category: video.category?.name,
    mature: video.is_mature,
    duration: video.duration ?? 0,
    viewCount: video.views,
    publishedAt: startedAt,
    startedAt,
    endedAt: video.end_time ? new Date(video.end_time) : undefined,
    raw: video,
  };
}

export function toClip(id: string, clip: SiteClip, userId: string): Clip {
  const channel = channelRef(userId, clip.channel.slug, clip.channel.username);
  return {
    type: "clip",
    platform,
    id,
    title: clip.title ?? "",
    description: "",
    tags: [],
    url: `${channel.url}/clips/${encodeURIComponent(id)}`,
    thumbnail: clip.thumbnail_url,
    channel,
    category: clip.category?.name,
    mature: clip.is_mature,
    duration: clip.duration,
    viewCount: clip.views,
    createdAt: new Date(clip.created_at),
    clipCreator: clip.creator && { id: clip.creator.id, name: clip.creator.username },
    raw: clip,
  };
}
