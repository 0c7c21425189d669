import { type ErrorReply, NotFoundError, UnavailableError, type UnifiedLiveError } from "../../sdk/index.js";
import type { KickContext } from "./arguments.js";

export const CHALLENGED =
  "Kick's website answered with a bot check, so recordings, clips and playback are out of reach";

export function classifyError(reply: ErrorReply, { platform }: KickContext): UnifiedLiveError | undefined {
  const { status, headers, request } = reply;
  const slug = request.query?.slug;
  // Kick has answered an unknown slug with this, and at other times with an empty list.
  if (status === 400 && typeof slug === "string") return new NotFoundError(platform, slug);
  const isSite = /^https:\/\/(web\.)?kick\.com\//.test(request.path);
  const isChallenge = status === 403 || headers.has("cf-mitigated");
  return isSite && isChallenge ? new UnavailableError(platform, CHALLENGED) : undefined;
}

export function undefinedIfNotFound(error: unknown): undefined {
  if (error instanceof NotFoundError) return undefined;
  throw error;
}
