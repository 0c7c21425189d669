import { RESTJSONErrorCodes as ErrorCode } from "discord-api-types/v10";
import { z } from "zod";
import type { FailureReason } from "../../store/records/delivery.js";
import { MINUTE, SECOND } from "../../util/time.js";

export interface DiscordRequest {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  route: `/${string}`;
  query?: Record<string, string>;
  body?: unknown;
}

/**
 * Sends one request, once. It throws `DiscordRefusal` or `DiscordBusy` when Discord certainly did nothing.
 * After any other error, Discord may or may not have acted.
 */
export type CallDiscord = (request: DiscordRequest) => Promise<unknown>;

/** A request that went unanswered may still be on its way for this long. */
export const IN_FLIGHT_MS = MINUTE;

const REASONS_BY_CODE: Record<number, FailureReason> = {
  [ErrorCode.UnknownChannel]: "channel-deleted",
  [ErrorCode.UnknownGuild]: "no-access",
  [ErrorCode.UnknownMember]: "target-gone",
  [ErrorCode.UnknownMessage]: "target-gone",
  [ErrorCode.UnknownRole]: "target-gone",
  [ErrorCode.UnknownGuildScheduledEvent]: "target-gone",
  [ErrorCode.UnknownTag]: "target-gone",
  [ErrorCode.MaximumNumberOfUncompletedGuildScheduledEventsReached]: "limit-reached",
  [ErrorCode.TagRequiredToCreateAForumPostInThisChannel]: "tag-required",
  [ErrorCode.MissingAccess]: "no-access",
  [ErrorCode.CannotSendMessagesToThisUser]: "no-access",
  [ErrorCode.CannotSendMessagesToThisUserDueToHavingNoMutualGuilds]: "no-access",
  // We send no empty message, but a summary is empty once its embed has been dropped.
  [ErrorCode.CannotSendAnEmptyMessage]: "cannot-embed",
  [ErrorCode.MissingPermissions]: "missing-permission",
  [ErrorCode.InvalidActionOnArchivedThread]: "thread-locked",
  [ErrorCode.TwoFactorAuthenticationIsRequired]: "two-factor",
  [ErrorCode.ThreadLocked]: "thread-locked",
  [ErrorCode.MaximumActiveThreads]: "limit-reached",
  [ErrorCode.MessageWasBlockedByAutomaticModeration]: "automod",
  [ErrorCode.TitleWasBlockedByAutomaticModeration]: "automod",
};

/** Limits that come as an error code, with no time to wait. */
const BUSY_CODES = new Set([
  ErrorCode.AnnouncementEditLimitExceeded,
  ErrorCode.ChannelSendRateLimit,
  ErrorCode.ServerSendRateLimit,
  ErrorCode.MaximumNumberOfEditsToMessagesOlderThanOneHourReached,
  ErrorCode.ServiceResourceIsBeingRateLimited,
]);
const BUSY_CODE_WAIT_MS = 5 * MINUTE;

/** Discord said no, and will again until someone changes something. */
export class DiscordRefusal extends Error {
  override readonly name = "DiscordRefusal";

  constructor(
    readonly reason: FailureReason,
    readonly code?: number,
    readonly status?: number,
  ) {
    super(`Discord refused: ${reason}${code ? ` (${code})` : ""}`);
  }
}

export class DiscordBusy extends Error {
  override readonly name = "DiscordBusy";

  constructor(readonly waitMs: number) {
    super(`Discord asked us to wait ${waitMs} ms`);
  }
}

const failureSchema = z.object({ code: z.number().optional(), retry_after: z.number().optional() });

export interface DiscordReply {
  status: number;
  headers: { get(name: string): string | null };
  text: string;
}

/** Returns a reply's JSON, or throws what `CallDiscord` promises. */
export function readReply({ status, headers, text }: DiscordReply): unknown {
  const body = parseJson(text);
  if (status < 300) {
    if (text && body === undefined) throw new Error("Discord's reply is not JSON");
    return body;
  }
  const { code, retry_after = 0 } = failureSchema.safeParse(body).data ?? {};
  if (status === 429) {
    // For a published message, the header can say one second while the body says twenty minutes.
    const seconds = Math.max(Number(headers.get("Retry-After")) || 0, retry_after) || 1;
    throw new DiscordBusy(Math.ceil(seconds * SECOND));
  }
  if (status === 401) throw new Error("Discord refused the bot's token");
  // Without a code, the answer is from a proxy on the way.
  if (status >= 500 || code === undefined) throw new Error(`Discord answered with HTTP ${status}`);
  if (BUSY_CODES.has(code)) throw new DiscordBusy(BUSY_CODE_WAIT_MS);
  throw new DiscordRefusal(REASONS_BY_CODE[code] ?? "rejected", code, status);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof DiscordRefusal && codes.some((code) => code === error.code);
}

/** For `catch`, where that code means that the work is done already. */
export function ignoreCode(code: number): (error: unknown) => void {
  return (error) => {
    if (!hasCode(error, code)) throw error;
  };
}

export function hasReason(error: unknown, ...reasons: FailureReason[]): boolean {
  return error instanceof DiscordRefusal && reasons.includes(error.reason);
}

/** Discord objects to what a message says, so the same message would fail again and another may not. */
export function isBadPayload(error: unknown): error is DiscordRefusal {
  return error instanceof DiscordRefusal && hasReason(error, "automod", "rejected") && error.status !== 403;
}

/** Discord answered, so the request is not on its way any more. */
export function wasRefused(error: unknown): boolean {
  return error instanceof DiscordRefusal || error instanceof DiscordBusy;
}
