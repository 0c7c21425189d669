import { type ErrorReply, NotFoundError, UnavailableError, type UnifiedLiveError } from "../../sdk/index.js";

const UNKNOWN_CHANNEL = 9000;
const VIDEO_GONE = -6221;
const VIDEO_PRIVATE = -6205;

export const ADULTS_ONLY = "it is for adults who have signed in";
export const SUBSCRIBERS_ONLY = "it is for subscribers";

/** An unknown channel is HTTP 515, so a 404 from the station route only says that the route has moved. */
export function classifyError({ status, data, url }: ErrorReply): UnifiedLiveError | undefined {
  const { pathname } = new URL(url);
  const isUnknown =
    status === 515 && data instanceof Object && "code" in data && data.code === UNKNOWN_CHANNEL;
  if (isUnknown) return new NotFoundError("soop", pathname);
  const isMoved = (status === 404 || status === 410) && pathname.endsWith("/station");
  return isMoved ? new UnavailableError("soop", `the route ${pathname} is gone`) : undefined;
}

/** These come with HTTP 200. */
export function errorForVideo(code: number, titleNo: string): UnifiedLiveError {
  if (code === VIDEO_GONE) return new NotFoundError("soop", titleNo);
  const reason = code === VIDEO_PRIVATE ? "the video is private" : `the request was refused (code ${code})`;
  return new UnavailableError("soop", reason);
}
