import { koreanTime } from "../korean-time.js";
import type { StagedVideo, Streamer } from "../stage.js";

export const MANAGER_HOST = "livestream-manager.sooplive.com";
export const CDN_HOST = "live-global-cdn-v02.sooplive.com";
export const VIDEO_HOST = "vod-archive-global-cdn-z02.sooplive.com";

/** Videos are numbered apart from broadcasts, so a client that mixes the two up finds nothing. */
const VIDEO_OFFSET = 90_000_000;
export const titleNoOf = ({ id }: StagedVideo): number => Number(id) - VIDEO_OFFSET;
export const stagedIdOf = (titleNo: string): string => String(Number(titleNo) + VIDEO_OFFSET);

/** What the stage does not hold of a running broadcast. */
export interface Room {
  categoryNo: number;
  hasPassword: boolean;
}

const isForSubscribers = ({ kind }: StagedVideo): boolean => kind === "members-only";
const categoryCode = (categoryNo: number): string => String(categoryNo).padStart(8, "0");
const gradeOf = ({ mature }: Streamer): number => (mature ? 19 : 0);
const lengthOf = ({ startedAt = 0, endedAt = 0 }: StagedVideo): number => endedAt - startedAt;

export function station(streamer: Streamer, room: Room): object {
  const { id, name, live, videos } = streamer;
  const latestStart = (live ?? videos[0])?.startedAt;
  return {
    profile_image: `//profile.img.sooplive.co.kr/LOGO/${id.slice(0, 2)}/${id}/${id}.jpg`,
    station: {
      user_id: id,
      user_nick: name,
      station_title: "",
      broad_start: latestStart === undefined ? "0000-00-00 00:00:00" : koreanTime(latestStart),
      upd: { fan_cnt: 3400 },
    },
    broad: live
      ? {
          user_id: id,
          broad_no: Number(live.id),
          broad_cate_no: room.categoryNo,
          broad_title: live.title,
          current_sum_viewer: live.viewers,
          broad_grade: gradeOf(streamer),
          subscription_only: isForSubscribers(live) ? 2 : 0,
          is_password: room.hasPassword,
        }
      : null,
    starballoon_top: [{ user_id: "donor01", user_nick: "후원자" }],
  };
}

export function player(streamer: Streamer, live: StagedVideo, room: Room, cdn: string): object {
  const about = { TITLE: live.title, CATE: categoryCode(room.categoryNo) };
  if (isForSubscribers(live)) return { RESULT: -14 };
  if (streamer.mature) return { ...about, RESULT: room.hasPassword ? -8 : -6 };
  return {
    ...about,
    RESULT: 1,
    BNO: live.id,
    BJID: streamer.id,
    BJNICK: streamer.name,
    CATEGORY_TAGS: live.category ? [live.category] : [],
    BPWD: room.hasPassword ? "Y" : "N",
    GRADE: "0",
    CTUSER: 50_000,
    RMD: `https://${MANAGER_HOST}`,
    CDN: cdn,
  };
}

/** The first page of the list of categories. */
export function directory(categories: { name: string; categoryNo: number }[], pageSize: number): object {
  const list = categories.slice(0, pageSize).map(({ name, categoryNo }) => ({
    category_no: categoryCode(categoryNo),
    category_name: name,
    view_cnt: 0,
  }));
  return { data: { is_more: categories.length > pageSize, list } };
}

function thumbnailOf(video: StagedVideo, namesBroadcast: boolean): string {
  const day = koreanTime(video.startedAt ?? 0)
    .slice(0, 10)
    .replaceAll("-", "");
  const rowKey = namesBroadcast ? `${day}_A1B2C3D4_${video.id}_1_r` : `custom${titleNoOf(video)}`;
  return `//videoimg.sooplive.com/php/SnapshotLoad.php?rowKey=${rowKey}`;
}

export function listedVideo(streamer: Streamer, video: StagedVideo, namesBroadcast: boolean): object {
  return {
    title_no: titleNoOf(video),
    title_name: video.title,
    user_id: streamer.id,
    user_nick: streamer.name,
    reg_date: koreanTime(video.endedAt ?? 0),
    ucc: {
      thumb: thumbnailOf(video, namesBroadcast),
      grade: gradeOf(streamer),
      category_tags: video.category ? [video.category] : [],
      total_file_duration: lengthOf(video),
    },
    count: { read_cnt: video.viewers },
    copyright: null,
  };
}

export function videoView(streamer: Streamer, video: StagedVideo): object {
  const file = {
    file: `https://${VIDEO_HOST}/${video.id}/manifest.m3u8`,
    file_start: koreanTime(video.startedAt ?? 0),
  };
  return {
    title: video.title,
    bj_id: streamer.id,
    writer_id: streamer.id,
    writer_nick: streamer.name,
    write_timestamp: Math.floor((video.endedAt ?? 0) / 1000),
    file_type: "REVIEW",
    grade: gradeOf(streamer),
    thumb: `https:${thumbnailOf(video, true)}`,
    total_file_duration: lengthOf(video),
    adult_status: streamer.mature ? "notLogin" : "pass",
    sub_upload_type: isForSubscribers(video) ? "all" : "",
    files: streamer.mature || isForSubscribers(video) ? [] : [file],
  };
}
