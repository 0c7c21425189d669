import {
  NetworkError,
  ParseError,
  RateLimitError,
  UnavailableError,
  type UnifiedLiveError,
  UnsupportedError,
} from "../../sdk/index.js";

export const PLATFORM = "streamlink";

export const NO_RECORDINGS =
  "That link leads to a recording, which Streamlink cannot tell from a live stream. Give the channel's link.";

export function missingProgram(): UnifiedLiveError {
  return new UnsupportedError(
    PLATFORM,
    "The streamlink program was not found or cannot be run. Whoever runs the bot must install it on PATH, or set STREAMLINK_PROGRAM.",
  );
}

export function unhandledLink(): UnifiedLiveError {
  return new UnsupportedError(PLATFORM, "The installed Streamlink has no plugin for that link.");
}

export function unreadable(what: string): UnifiedLiveError {
  return new ParseError(PLATFORM, "PARSE_RESPONSE", { message: what });
}

/**
 * Streamlink's own text may quote a playback address with its token, so none of it is passed on.
 * A 404 may be a missing playlist as well as a missing channel, so nothing becomes "not found", which ends a stream.
 */
export function reportedError(text: string): UnifiedLiveError {
  const status = Number(/\b(\d{3}) (?:Client|Server) Error/.exec(text)?.[1]);
  const answered = `the site answered with status ${status}`;
  if (status === 429) return new RateLimitError(PLATFORM);
  if (status >= 500) return new NetworkError(PLATFORM, "NETWORK_CONNECTION", { message: answered, status });
  if (status) return new UnavailableError(PLATFORM, answered);
  if (text.startsWith("Unable to open URL"))
    return new NetworkError(PLATFORM, "NETWORK_CONNECTION", { message: "the site could not be reached" });
  if (/^Unable to (?:parse|validate)/.test(text))
    return unreadable("Streamlink could not read the site's reply");
  return new UnavailableError(
    PLATFORM,
    "Streamlink reported an error, which running it on the link will show",
  );
}
