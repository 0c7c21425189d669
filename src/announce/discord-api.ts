import type { Obstacle } from "../store/records/delivery.js";

export interface DiscordRequest {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  route: `/${string}`;
  query?: Record<string, string>;
  body?: unknown;
}

/**
 * Sends one request, once. It throws `DiscordRefusal` or `DiscordBusy` when Discord certainly did nothing.
 * After any other error, nobody knows.
 */
export type CallDiscord = (request: DiscordRequest) => Promise<unknown>;

export const ErrorCode = {
  unknownChannel: 10003,
  unknownMessage: 10008,
  alreadyPublished: 40033,
  archivedThread: 50083,
  threadExists: 160004,
} as const;

const OBSTACLES: Record<number, Obstacle> = {
  10003: "channel-deleted",
  10004: "no-access",
  10007: "target-gone",
  10008: "target-gone",
  10011: "target-gone",
  10070: "target-gone",
  30038: "limit-reached",
  40067: "tag-required",
  50001: "no-access",
  // "Empty message": we send none, but a summary is one once its embed has been dropped.
  50006: "cannot-embed",
  50013: "missing-permission",
  50083: "thread-locked",
  160005: "thread-locked",
  160006: "limit-reached",
};

/** Limits that come as an error code, with no time to wait. */
const BUSY_CODES = new Set([20022, 20028, 20029, 30046, 40062]);
const BUSY_CODE_WAIT_MS = 5 * 60_000;

/** Discord said no, and will again until someone changes something. */
export class DiscordRefusal extends Error {
  override readonly name = "DiscordRefusal";

  constructor(
    readonly obstacle: Obstacle,
    readonly code?: number,
  ) {
    super(`Discord refused: ${obstacle}${code ? ` (${code})` : ""}`);
  }
}

export class DiscordBusy extends Error {
  override readonly name = "DiscordBusy";

  constructor(readonly waitMs: number) {
    super(`Discord asked us to wait ${waitMs} ms`);
  }
}

/** Reads a 4xx reply other than 429. */
export function errorForCode(status: number, code: number): Error {
  if (BUSY_CODES.has(code)) return new DiscordBusy(BUSY_CODE_WAIT_MS);
  if (status === 401) return new Error("Discord refused the bot's token");
  return new DiscordRefusal(OBSTACLES[code] ?? (status === 403 ? "no-access" : "rejected"), code);
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof DiscordRefusal && codes.some((code) => code === error.code);
}

export function isObstacle(error: unknown, ...obstacles: Obstacle[]): boolean {
  return error instanceof DiscordRefusal && obstacles.includes(error.obstacle);
}

/** Discord answered, so the request is not on its way any more. */
export function wasRefused(error: unknown): boolean {
  return error instanceof DiscordRefusal || error instanceof DiscordBusy;
}
