import type { MiddlewareHandler } from "hono";
import { Refusal } from "../../i18n/refusal.js";
import { isPrivateAddress } from "../../util/private-address.js";
import { Throttle } from "../../util/throttle.js";
import { SECOND } from "../../util/time.js";
import { readBody } from "../read-body.js";
import type { ApiContext, ApiEnv } from "./context.js";
import { NOT_JSON } from "./problems.js";

export const MAX_MEMBER_REQUESTS_PER_MINUTE = 600;
export const MAX_ADDRESS_REQUESTS_PER_MINUTE = 1200;
const MAX_BODY_MEGABYTES = 1;
/** The largest file that an import takes, in base64. The bot's picture may be as large. */
const MAX_IMPORT_MEGABYTES = 7;

export function limitByAddress(): MiddlewareHandler<ApiEnv> {
  return limitRate(MAX_ADDRESS_REQUESTS_PER_MINUTE, addressOf);
}

/** A member's sessions and keys count together. */
export function limitByMember(): MiddlewareHandler<ApiEnv> {
  return limitRate(MAX_MEMBER_REQUESTS_PER_MINUTE, (context) => context.var.credentials[0].userId);
}

/** Reads the body ahead of the route, which then parses what was read. */
export const limitBody: MiddlewareHandler<ApiEnv> = async ({ req, env }, next) => {
  if (req.method === "GET" || req.method === "HEAD") return next();
  const megabytes = /\/(?:import|look)$/.test(req.path) ? MAX_IMPORT_MEGABYTES : MAX_BODY_MEGABYTES;
  const body = await readBody(env.incoming, megabytes * 2 ** 20);
  if (!body) throw new Refusal("too-big", ({ dashboard }) => dashboard.tooBig(megabytes));
  if (body.length > 0 && !req.header("Content-Type")?.startsWith("application/json")) throw NOT_JSON;
  req.raw = new Request(req.url, { method: req.method, headers: req.header(), body });
  return next();
};

function limitRate(perMinute: number, keyOf: (context: ApiContext) => string): MiddlewareHandler<ApiEnv> {
  const throttle = new Throttle(perMinute);
  return (context, next) => {
    const now = context.var.services.clock.now();
    const freeAt = throttle.take(keyOf(context), now);
    if (freeAt === undefined) return next();
    const seconds = Math.ceil((freeAt - now) / SECOND);
    context.header("Retry-After", String(seconds));
    throw new Refusal("too-frequent", ({ dashboard }) => dashboard.tooFrequent(seconds));
  };
}

/** Under https a proxy is in front, and the last address in its header is the one that it saw. */
function addressOf({ req, env, var: { origin } }: ApiContext): string {
  const peer = env.incoming.socket.remoteAddress ?? "";
  const isProxy = origin.startsWith("https:") && isPrivateAddress(peer);
  return (isProxy && req.header("X-Forwarded-For")?.split(",").at(-1)?.trim()) || peer;
}
