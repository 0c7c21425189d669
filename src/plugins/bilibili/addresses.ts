export const SITE_URL = "https://live.bilibili.com";

/** The API and the video servers both check where a request comes from. */
export const SITE_HEADERS = { Referer: `${SITE_URL}/` };
