import { type ErrorReply, NotFoundError, UnavailableError, type UnifiedLiveError } from "../../sdk/index.js";

/** An old version of a route gives it for a Korea-only broadcast, or to ask for a newer app. */
const NOT_FOR_THIS_CLIENT = 9004;

/** It answers for an unknown id too, so its 404 says nothing of the channel. */
const CHANNEL_ROUTE = /^\/v1\/channels\/[^/]+$/;

const routeGone = (path: string): UnavailableError =>
  new UnavailableError("chzzk", `the route ${path} is gone`);

export function errorForCode(code: number, path: string): UnifiedLiveError {
  if (code === 404) return CHANNEL_ROUTE.test(path) ? routeGone(path) : new NotFoundError("chzzk", path);
  const reason =
    code === NOT_FOR_THIS_CLIENT
      ? "it is shown only in Korea, or only to a newer client"
      : `the request was refused (code ${code})`;
  return new UnavailableError("chzzk", reason);
}

/** The region lock comes as HTTP 500, which a retry would not cure, and a withheld video as HTTP 400. */
export function classifyError({ status, data, request: { path } }: ErrorReply): UnifiedLiveError | undefined {
  const code = data instanceof Object && "code" in data ? Number(data.code) : undefined;
  // What is missing is a 404 with a code. A page in its place says nothing of it.
  if ((status === 404 || status === 410) && path.startsWith("/")) {
    return code ? errorForCode(404, path) : routeGone(path);
  }
  return code && (code === NOT_FOR_THIS_CLIENT || status === 400) ? errorForCode(code, path) : undefined;
}
