import { koreanTime } from "../korean-time.js";
import type { StagedClip, StagedVideo, Streamer } from "../stage.js";

export const CDN_HOST = "livecloud.akamaized.net";
const PICTURES = "https://livecloud-thumb.akamaized.net";

export const success = (content: unknown): Response => Response.json({ code: 200, message: null, content });

export const failure = (status: number, code: number = status): Response =>
  Response.json({ code, message: "요청을 처리할 수 없습니다." }, { status });

/** Videos are numbered apart from broadcasts, so a client that mixes the two up finds nothing. */
const VIDEO_OFFSET = 15_000_000;
export const videoNoOf = ({ id }: StagedVideo): number => Number(id) - VIDEO_OFFSET;
export const stagedIdOf = (videoNo: string): string => String(Number(videoNo) + VIDEO_OFFSET);

export const UNKNOWN_CHANNEL = {
  channelId: null,
  channelName: "(알 수 없음)",
  channelImageUrl: null,
  channelDescription: "",
  followerCount: 0,
  openLive: false,
};

function owner({ id, name }: Streamer): object {
  const channelImageUrl = `https://nng-phinf.pstatic.net/${id}/avatar.png`;
  return { channelId: id, channelName: name, channelImageUrl, verifiedMark: false };
}

export function channel(streamer: Streamer): object {
  return {
    ...owner(streamer),
    channelDescription: "",
    followerCount: 3400,
    openLive: Boolean(streamer.live),
  };
}

function playbackJson({ id, endedAt }: StagedVideo, isRewind = false): string {
  const entry = (mediaId: string): object => ({
    mediaId,
    protocol: "HLS",
    path: `https://${CDN_HOST}/${id}/${mediaId.toLowerCase()}_playlist.m3u8?hdnts=token`,
  });
  const media = endedAt === undefined || isRewind ? [entry("LLHLS"), entry("HLS")] : [];
  return JSON.stringify({ meta: { liveId: id }, media });
}

/** Offline it describes the previous broadcast. */
export function liveDetail(streamer: Streamer, isKoreaOnly: boolean): object | null {
  const video = streamer.live ?? streamer.videos.find(({ startedAt }) => startedAt !== undefined);
  if (!video) return null;
  const isOpen = video === streamer.live;
  const isPaid = video.kind === "members-only";
  const isHidden = streamer.mature || isKoreaOnly;
  return {
    liveId: Number(video.id),
    liveTitle: video.title || null,
    status: isOpen ? "OPEN" : "CLOSE",
    liveImageUrl: isOpen && !isHidden ? `${PICTURES}/${video.id}/image_{type}.jpg` : null,
    defaultThumbnailImageUrl: isHidden ? null : "",
    concurrentUserCount: video.viewers,
    cvExposure: true,
    openDate: koreanTime(video.startedAt ?? 0),
    closeDate: video.endedAt === undefined ? null : koreanTime(video.endedAt),
    adult: streamer.mature,
    krOnlyViewing: isKoreaOnly,
    blindType: isKoreaOnly ? "ABROAD" : null,
    tags: [],
    categoryType: video.category ? "GAME" : null,
    liveCategory: video.category.replaceAll(" ", "_") || null,
    liveCategoryValue: video.category,
    paidProduct: null,
    membershipBenefitType: isPaid ? "MEMBER_ONLY" : "NONE",
    livePlaybackJson: isHidden || isPaid ? null : playbackJson(video),
    livePollingStatusJson: JSON.stringify({ status: "STARTED", callPeriodMilliSecond: 10_000 }),
    channel: owner(streamer),
  };
}

export function listedVideo({ mature }: Streamer, video: StagedVideo, publishedAt: number): object {
  const { startedAt = 0, endedAt = 95_000 } = video;
  return {
    videoNo: videoNoOf(video),
    videoTitle: video.title,
    videoType: video.kind === "upload" ? "UPLOAD" : "REPLAY",
    publishDate: koreanTime(publishedAt),
    thumbnailImageUrl: mature ? null : `https://video-phinf.pstatic.net/${video.id}.jpg`,
    duration: Math.round((endedAt - startedAt) / 1000),
    readCount: video.viewers,
    videoCategoryValue: video.category,
    adult: mature,
  };
}

export function videoDetail(
  streamer: Streamer,
  video: StagedVideo,
  publishedAt: number,
  isEncoded: boolean,
): object {
  return {
    ...listedVideo(streamer, video, publishedAt),
    publishDateAt: publishedAt,
    liveOpenDate: video.startedAt === undefined ? null : koreanTime(video.startedAt),
    videoId: `MEDIA${video.id}`,
    vodStatus: isEncoded ? "ABR_HLS" : "NONE",
    inKey: isEncoded && !streamer.mature ? "key" : null,
    liveRewindPlaybackJson: isEncoded || streamer.mature ? null : playbackJson(video, true),
    channel: owner(streamer),
  };
}

export function clipDetail(streamer: Streamer, clip: StagedClip, withOwner: boolean): object {
  return {
    clipUID: clip.id,
    clipTitle: clip.title,
    thumbnailImageUrl: `https://video-phinf.pstatic.net/${clip.id}.jpg`,
    duration: 30,
    adult: streamer.mature,
    createdDate: koreanTime(clip.createdAt),
    optionalProperty: withOwner ? { ownerChannel: owner(streamer) } : {},
  };
}

export function clipPlayInfo({ name, mature }: Streamer, clip: StagedClip): object {
  return {
    contentId: clip.id,
    contentTitle: clip.title,
    adult: mature,
    ownerChannel: { channelName: name },
    ...(!mature && { videoId: `MEDIA${clip.id}`, inKey: "key" }),
  };
}

export const DASH_MANIFEST = `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011"><Period><AdaptationSet mimeType="video/mp4">
<Representation id="low" bandwidth="2500000" height="720"/><Representation id="high" bandwidth="8000000" height="1080"/>
</AdaptationSet></Period></MPD>`;
