import { type ErrorReply, NotFoundError, UnavailableError, type UnifiedLiveError } from "../../sdk/index.js";

const KOREA_ONLY = 9004;

export function errorForCode(code: number, path: string): UnifiedLiveError {
  if (code === 404) return new NotFoundError("chzzk", path);
  const reason = code === KOREA_ONLY ? "it is shown only in Korea" : `the request was refused (code ${code})`;
  return new UnavailableError("chzzk", reason);
}

/** The region lock comes as HTTP 500, which a retry would not cure, and a withheld video as HTTP 400. */
export function classifyError({ status, data, request }: ErrorReply): UnifiedLiveError | undefined {
  // What is missing is a 404 in JSON. A page in its place says nothing of the channel.
  if (status === 404 && typeof data === "string" && request.path.startsWith("/")) {
    return new UnavailableError("chzzk", `the route ${request.path} is gone`);
  }
  const code = data instanceof Object && "code" in data ? Number(data.code) : undefined;
  return code && (code === KOREA_ONLY || status === 400) ? errorForCode(code, request.path) : undefined;
}
