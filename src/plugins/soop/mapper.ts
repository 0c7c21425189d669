import {
  type Archive,
  type Broadcast,
  type Channel,
  type ChannelRef,
  UnavailableError,
} from "../../sdk/index.js";
import { livePictureUrl, playerUrl, stationUrl, videoUrl } from "./addresses.js";
import { ADULTS_ONLY, SUBSCRIBERS_ONLY } from "./errors.js";
import type { ListedVideo, Live, Station, Video } from "./schemas.js";

/** A grade is the least age. */
export function isAdult(grade: number | null | undefined): boolean {
  return (grade ?? 0) >= 19;
}

function toChannelRef(id: string, name: string): ChannelRef {
  return { id, name, url: stationUrl(id) };
}

export function toChannel({ station, profile_image }: Station): Channel {
  return {
    ...toChannelRef(station.user_id, station.user_nick),
    platform: "soop",
    thumbnail: profile_image,
    description: station.station_title || undefined,
    subscriberCount: station.upd?.fan_cnt ?? undefined,
  };
}

export function toBroadcast({ station }: Station, live: Live, now: number): Broadcast {
  const id = String(live.broad_no);
  const isClosed = Boolean(live.is_password || live.subscription_only);
  return {
    type: "broadcast",
    platform: "soop",
    id,
    sessionId: id,
    kind: isClosed ? "members-only" : "live",
    title: live.broad_title ?? "",
    description: "",
    tags: [],
    url: playerUrl(station.user_id),
    // The address is built here, so it could show what the streamer has locked.
    thumbnail: isClosed ? undefined : { url: livePictureUrl(id), width: 480, height: 270 },
    channel: toChannelRef(station.user_id, station.user_nick),
    mature: isAdult(live.broad_grade),
    viewerCount: live.current_sum_viewer ?? undefined,
    ...(station.broad_start
      ? { startedAt: station.broad_start }
      : { startedAt: new Date(now), startEstimated: true }),
    raw: live,
  };
}

export function toListedArchive(video: ListedVideo): Archive & { startedAt: Date } {
  const { ucc, reg_date: endedAt } = video;
  const id = String(video.title_no);
  return {
    type: "archive",
    platform: "soop",
    id,
    sessionId: ucc.thumb && /rowKey=\d{8}_[^_]+_(\d+)_/.exec(ucc.thumb.url)?.[1],
    title: video.title_name ?? "",
    description: "",
    tags: [],
    url: videoUrl(id),
    thumbnail: ucc.thumb,
    channel: toChannelRef(video.user_id, video.user_nick),
    category: ucc.category_tags?.[0],
    mature: isAdult(ucc.grade),
    duration: Math.round(ucc.total_file_duration / 1000),
    viewCount: video.count?.read_cnt ?? undefined,
    publishedAt: endedAt,
    startedAt: new Date(+endedAt - ucc.total_file_duration),
    endedAt,
    raw: video,
  };
}

/** A video of which only some files are for adults has this too. */
function needsAdultLogin({ adult_status }: Video): boolean {
  return adult_status === "notLogin";
}

export function withheld(video: Video): UnavailableError {
  const other = video.sub_upload_type ? SUBSCRIBERS_ONLY : "it offers no open file";
  return new UnavailableError("soop", needsAdultLogin(video) ? ADULTS_ONLY : other);
}

export function toArchive(id: string, video: Video, channelName: string): Archive {
  const startedAt = video.files?.[0]?.file_start;
  const endedAt = startedAt && new Date(+startedAt + video.total_file_duration);
  const publishedAt = video.write_timestamp ? new Date(video.write_timestamp * 1000) : endedAt;
  if (!publishedAt) throw withheld(video);
  return {
    type: "archive",
    platform: "soop",
    id,
    title: video.title ?? "",
    description: "",
    tags: [],
    url: videoUrl(id),
    thumbnail: video.thumb,
    channel: toChannelRef(video.bj_id, channelName),
    mature: isAdult(video.grade) || needsAdultLogin(video),
    duration: Math.round(video.total_file_duration / 1000),
    publishedAt,
    ...(video.file_type === "REVIEW" && { startedAt, endedAt }),
    raw: { ...video, files: undefined },
  };
}
