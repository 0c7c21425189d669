export const PLATFORM = "twitcasting";
export const SITE_URL = "https://twitcasting.tv";
export const API_URL = "https://apiv2.twitcasting.tv";

export function channelUrl(screenId: string): string {
  return `${SITE_URL}/${encodeURIComponent(screenId).replaceAll("%3A", ":")}`;
}

/** Built rather than read from `link`, which points at the channel while the movie is live. */
export function movieUrl(screenId: string, movieId: string): string {
  return `${channelUrl(screenId)}/movie/${movieId}`;
}
