import type { Archive, Broadcast, Channel, ChannelRef, Clip } from "../../sdk/index.js";
import type { ChannelRecord, ClipRecord, ListedVideo, Live, Owner, Video } from "./schemas.js";

const SITE_URL = "https://chzzk.naver.com";

function toChannelRef({ channelId, channelName }: Owner): ChannelRef {
  return { id: channelId, name: channelName, url: `${SITE_URL}/${channelId}` };
}

export function toChannel(record: ChannelRecord): Channel {
  return {
    ...toChannelRef(record),
    platform: "chzzk",
    thumbnail: record.channelImageUrl,
    description: record.channelDescription || undefined,
    subscriberCount: record.followerCount ?? undefined,
  };
}

/** A missing playlist is no sign of it, since adult and Korea-only streams have none either. */
export function isPaid({ paidProduct, membershipBenefitType }: Live): boolean {
  return Boolean(paidProduct) || membershipBenefitType === "MEMBER_ONLY";
}

export function toBroadcast(live: Live): Broadcast {
  return {
    type: "broadcast",
    platform: "chzzk",
    id: String(live.liveId),
    kind: isPaid(live) ? "members-only" : "live",
    title: live.liveTitle ?? "",
    description: "",
    tags: live.tags ?? [],
    url: `${SITE_URL}/live/${live.channel.channelId}`,
    thumbnail: live.liveImageUrl ?? live.defaultThumbnailImageUrl,
    channel: toChannelRef(live.channel),
    category: live.liveCategoryValue || undefined,
    mature: live.adult ?? undefined,
    viewerCount: live.cvExposure ? (live.concurrentUserCount ?? undefined) : undefined,
    startedAt: live.openDate,
    // The playback addresses hold a token.
    raw: { ...live, livePlaybackJson: undefined },
  };
}

/** A list gives no start, but a recording is published at about the end of its broadcast. */
export function toListedArchive(video: ListedVideo, owner: Owner): Archive {
  const start = new Date(+video.publishDate - video.duration * 1000);
  return archiveOf(video, owner, video.videoType === "REPLAY" ? start : undefined);
}

export function toArchive({ inKey: _key, liveRewindPlaybackJson: _playback, ...video }: Video): Archive {
  const publishDate = new Date(video.publishDateAt);
  return archiveOf({ ...video, publishDate }, video.channel, video.liveOpenDate ?? undefined);
}

function archiveOf(video: ListedVideo, owner: Owner, startedAt: Date | undefined): Archive {
  return {
    type: "archive",
    platform: "chzzk",
    id: String(video.videoNo),
    title: video.videoTitle ?? "",
    description: "",
    tags: [],
    url: `${SITE_URL}/video/${video.videoNo}`,
    thumbnail: video.thumbnailImageUrl,
    channel: toChannelRef(owner),
    category: video.videoCategoryValue || undefined,
    mature: video.adult ?? undefined,
    duration: video.duration,
    viewCount: video.readCount ?? undefined,
    publishedAt: video.publishDate,
    ...(startedAt && { startedAt, endedAt: new Date(+startedAt + video.duration * 1000) }),
    raw: video,
  };
}

export function toClip(id: string, clip: ClipRecord): Clip {
  return {
    type: "clip",
    platform: "chzzk",
    id,
    title: clip.clipTitle ?? "",
    description: "",
    tags: [],
    url: `${SITE_URL}/clips/${id}`,
    thumbnail: clip.thumbnailImageUrl,
    channel: toChannelRef(clip.optionalProperty.ownerChannel),
    mature: clip.adult ?? undefined,
    duration: clip.duration,
    createdAt: clip.createdDate,
    raw: clip,
  };
}
