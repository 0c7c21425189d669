import { STATUS_CODES } from "node:http";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode as Status } from "hono/utils/http-status";
import { WatchRefusal } from "../../admin/watch-copies.js";
import { explain, isLookupFailure } from "../../discord/explain-error.js";
import { catalogues } from "../../i18n/index.js";
import { Refusal } from "../../i18n/refusal.js";
import type { ApiContext } from "./context.js";
import type { Problem } from "./contract/common.js";
import { Fault } from "./faults.js";
import { plainText } from "./plain-text.js";

export const NOT_JSON = new Refusal("not-json", ({ dashboard }) => dashboard.notJson);

/** Any other refusal is a 422. */
const STATUSES: Record<string, Status> = {
  "invalid-request": 400,
  "not-json": 400,
  "signed-out": 401,
  "link-spent": 401,
  "other-server": 403,
  "read-only-key": 403,
  "need-session": 403,
  "foreign-origin": 403,
  "need-manage-server": 403,
  "need-bot": 403,
  "no-such-route": 404,
  "no-such-key": 404,
  "watch-gone": 404,
  stale: 409,
  "changed-meanwhile": 409,
  "duplicate-watch": 409,
  "import-running": 409,
  "too-big": 413,
  "too-frequent": 429,
  "no-answer": 503,
};

/** Answers with the words that a command would have used, as `application/problem+json`. */
export function replyWithProblem(thrown: unknown, context: ApiContext): Response {
  const { services, locale, actor } = context.var;
  const cause = thrown instanceof Fault ? thrown.cause : thrown;
  // Hono throws this only for a body that it cannot parse.
  const error = cause instanceof HTTPException ? NOT_JSON : cause;
  const { status, code } = classify(error);
  if (status === 500) services.logger.error({ err: error, path: context.req.path }, "An API request failed");
  const reader = { locale, now: services.clock.now(), member: actor?.member };
  const problem: Problem = {
    status,
    code,
    title: STATUS_CODES[status] ?? "",
    detail: plainText(explain(error, catalogues[locale], services), reader),
    field: thrown instanceof Fault ? thrown.field : undefined,
    watch: error instanceof WatchRefusal ? error.watchId : undefined,
  };
  if (status === 401) context.header("WWW-Authenticate", "Bearer");
  return context.json(problem, status, { "Content-Type": "application/problem+json" });
}

function classify(error: unknown): { status: Status; code: string } {
  if (error instanceof Refusal) return { status: STATUSES[error.code] ?? 422, code: error.code };
  if (!isLookupFailure(error)) return { status: 500, code: "internal" };
  const isPlatformsFault = /^(?:NETWORK|PARSE|AUTHENTICATION|RATE_LIMIT|QUOTA)/.test(error.code);
  return { status: isPlatformsFault ? 503 : 422, code: error.code.toLowerCase().replaceAll("_", "-") };
}
