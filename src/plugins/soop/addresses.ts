/** The service has moved twice. Its replies mix all three domains. */
export const DOMAINS = ["sooplive.com", "sooplive.co.kr", "afreecatv.com"];

/** The station route is not known to answer on the newest domain. */
export const STATION_API = "https://chapi.sooplive.co.kr/api";
export const STATION_HEADERS = { Referer: "https://ch.sooplive.co.kr/" };
export const VIDEO_LIST_API = "https://chapi.sooplive.com/api";
export const VIDEO_API = "https://api.m.sooplive.com/station/video/a/view";
export const PLAYER_API = "https://live.sooplive.com/afreeca/player_live_api.php";
export const PLAYER_HEADERS = { Referer: "https://play.sooplive.com/" };
export const DIRECTORY_API = "https://sch.sooplive.com/api.php";
export const DIRECTORY_HEADERS = { Referer: "https://www.sooplive.com/" };

export const stationUrl = (id: string): string => `https://www.sooplive.com/station/${id}`;
export const playerUrl = (id: string): string => `https://play.sooplive.com/${id}`;
export const videoUrl = (titleNo: string): string => `https://vod.sooplive.com/player/${titleNo}`;
export const livePictureUrl = (broadcastNo: string): string =>
  `https://liveimg.sooplive.co.kr/m/${broadcastNo}`;
