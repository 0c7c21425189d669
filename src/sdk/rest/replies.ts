import {
  AuthenticationError,
  NetworkError,
  NotFoundError,
  ParseError,
  RateLimitError,
  UnavailableError,
  type UnifiedLiveError,
  ValidationError,
} from "../errors.js";
import { parseWith } from "../parse.js";
import type { ErrorReply, RestRequest, RestResponse } from "./types.js";

/** Reads a successful reply as its request asked. */
export function decode<Data>(
  platform: string,
  request: RestRequest<Data>,
  reply: RestResponse<string>,
): Data {
  const isText = request.responseType === "text" || reply.status >= 300;
  const data = isText ? reply.data : parseJson(platform, reply);
  // Without a schema the type is the caller's own claim, as in `rest.request<Video>(...)`.
  return request.schema ? parseWith(platform, request.schema, data) : (data as Data);
}

function parseJson(platform: string, { data, status, url }: RestResponse<string>): unknown {
  if (data === "" && status !== 200) return undefined;
  try {
    return JSON.parse(data);
  } catch {
    const path = new URL(url).pathname;
    throw new ParseError(platform, "PARSE_JSON", {
      path,
      status,
      message: `the reply to ${path} is not JSON`,
    });
  }
}

export function toErrorReply(request: RestRequest, reply: RestResponse<string>): ErrorReply {
  try {
    return { ...reply, request, data: JSON.parse(reply.data) };
  } catch {
    return { ...reply, request };
  }
}

/** What a status means when the plugin has no better reading of it. */
export function errorForStatus(
  platform: string,
  reply: ErrorReply,
  hadCredentials: boolean,
): UnifiedLiveError {
  const { status, request } = reply;
  const path = new URL(reply.url).pathname;
  const detail = { status, path, method: request.method, message: `HTTP ${status} from ${path}` };
  if (status === 404 || status === 410) return new NotFoundError(platform, path);
  if (status === 429) return new RateLimitError(platform, { retryAfter: retryAfterSeconds(reply.headers) });
  if (status === 401 || status === 403) {
    return hadCredentials
      ? new AuthenticationError(platform, detail)
      : new UnavailableError(platform, detail.message);
  }
  if (status === 408) return new NetworkError(platform, "NETWORK_TIMEOUT", detail);
  if (status >= 500) return new NetworkError(platform, "NETWORK_CONNECTION", detail);
  const refusal = new ValidationError("VALIDATION_INVALID_INPUT", `${platform}: ${detail.message}`, {
    platform,
  });
  Object.assign(refusal.context, { status, path });
  return refusal;
}

function retryAfterSeconds(headers: Headers): number | undefined {
  const asked = headers.get("retry-after") ?? "";
  // A date is measured against the platform's own clock, which may differ from ours.
  const untilDate = (Date.parse(asked) - Date.parse(headers.get("date") ?? "")) / 1000;
  const seconds = /^[\d.]+$/.test(asked) ? Number(asked) : untilDate;
  return seconds >= 0 ? seconds : undefined;
}
