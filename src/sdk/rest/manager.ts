import { backoffMs, sleep } from "../clock.js";
import { NetworkError, RateLimitError, toSdkError, type UnifiedLiveError } from "../errors.js";
import { ClockOffset } from "./clock-offset.js";
import type { RateLimitStrategy } from "./rate-limit.js";
import { decode, errorForStatus, toErrorReply } from "./replies.js";
import type { TokenManager } from "./token-manager.js";
import { abortedError, type Outgoing, send, type Transport } from "./transport.js";
import type { ErrorReply, RestRequest, RestResponse, RetryConfig } from "./types.js";

const USER_AGENT = "Mozilla/5.0 (compatible; Onair)";
const RETRYABLE_STATUSES = [500, 502, 503, 504];
/** A platform that asks for a longer pause gets its `RateLimitError` passed on instead. */
const MAX_RETRY_WAIT_MS = 10_000;

/** What only calls to the plugin's own API carry. */
export interface ApiAccess {
  tokenManager?: TokenManager;
  headers?: Record<string, string>;
  transformRequest?: (request: RestRequest) => RestRequest;
}

export interface RestOptions {
  transport: Transport;
  baseUrl: string;
  /** Called late, so that a plugin without credentials can still use its keyless routes. */
  access: () => ApiAccess;
  rateLimitStrategy?: RateLimitStrategy;
  retry?: RetryConfig;
  classifyError?: (reply: ErrorReply) => UnifiedLiveError | undefined;
}

export interface RestManager {
  readonly platform: string;
  readonly baseUrl: string;
  readonly rateLimitStrategy: RateLimitStrategy | undefined;
  request<Data = unknown>(request: RestRequest<Data>): Promise<RestResponse<Data>>;
  /** How far our clock runs ahead of the platform's. It is 0 until a reply shows a clear difference. */
  clockAheadMs?(): number;
  /** For a plugin with `listedHosts`: the manager of one host, which has its own rate limit. */
  forHost?(host: string): RestManager;
}

export function createRestManager(options: RestOptions): RestManager {
  const { transport, baseUrl, rateLimitStrategy } = options;
  const { platform, clock } = transport;
  const clockOffset = new ClockOffset();
  return {
    platform,
    baseUrl,
    rateLimitStrategy,
    clockAheadMs: () => clockOffset.aheadMs,
    async request<Data>(request: RestRequest<Data>): Promise<RestResponse<Data>> {
      try {
        const reply = await sendWithRetries(options, request);
        clockOffset.note(reply.headers, clock.now());
        return { ...reply, data: decode(platform, request, reply) };
      } catch (error) {
        throw request.signal?.aborted ? abortedError(platform, request.signal) : error;
      }
    },
  };
}

/** Only such a request carries the credentials and counts against the rate limit. */
export function isApiCall({ path }: RestRequest): boolean {
  return !URL.canParse(path);
}

async function sendWithRetries(options: RestOptions, request: RestRequest): Promise<RestResponse<string>> {
  const { transport, retry = {} } = options;
  const maxRetries = request.maxRetries ?? retry.maxRetries ?? 2;
  for (let attempt = 0; ; attempt++) {
    try {
      return await sendOnce(options, request);
    } catch (thrown) {
      const waitMs = attempt < maxRetries ? retryWaitMs(thrown, attempt, retry) : undefined;
      if (waitMs === undefined) throw toSdkError(transport.platform, thrown);
      await sleep(transport.clock, waitMs, request.signal);
    }
  }
}

function retryWaitMs(error: unknown, attempt: number, retry: RetryConfig): number | undefined {
  const backoff = backoffMs(attempt, retry.baseDelay ?? 500, MAX_RETRY_WAIT_MS);
  if (error instanceof RateLimitError) {
    const askedMs = (error.retryAfter ?? 0) * 1000;
    return askedMs <= MAX_RETRY_WAIT_MS ? askedMs + backoff : undefined;
  }
  if (!(error instanceof NetworkError) || error.code === "NETWORK_ABORT") return undefined;
  const { status } = error.context;
  return status === undefined || (retry.retryableStatuses ?? RETRYABLE_STATUSES).includes(status)
    ? backoff
    : undefined;
}

/** One attempt, with one repeat under a fresh token if the platform refuses the current one. */
async function sendOnce(
  options: RestOptions,
  original: RestRequest,
  mayRenew = true,
): Promise<RestResponse<string>> {
  const { transport } = options;
  const isApi = isApiCall(original);
  if (isApi && !options.baseUrl) throw new Error(`The request for ${original.path} names no host`);
  const { tokenManager, headers, transformRequest }: ApiAccess = isApi ? options.access() : {};
  const request = transformRequest?.(original) ?? original;
  const authorization = await tokenManager?.getAuthHeader();
  const outgoing = toOutgoing(isApi ? options.baseUrl : "", request, {
    ...headers,
    ...(authorization && { Authorization: authorization }),
  });

  const permit = isApi ? await options.rateLimitStrategy?.acquire(original) : undefined;
  const { signal, unattended } = original;
  if (signal?.aborted) permit?.release();
  const reply = await send(transport, { ...outgoing, isApi, signal, unattended });
  permit?.complete(reply.headers);
  if (reply.status < 400) return reply;

  if (reply.status === 401 && tokenManager && mayRenew && (await renew(tokenManager, authorization))) {
    return sendOnce(options, original, false);
  }
  const errorReply = toErrorReply(original, reply);
  const hadCredentials = Boolean(tokenManager ?? transformRequest);
  const error =
    options.classifyError?.(errorReply) ?? errorForStatus(transport.platform, errorReply, hadCredentials);
  if (error.code === "QUOTA_EXHAUSTED") permit?.exhaust?.();
  throw error;
}

/** Returns whether there is another token to try. Many calls refused at once still cause one refresh. */
async function renew(tokenManager: TokenManager, refused: string | undefined): Promise<boolean> {
  if ((await tokenManager.getAuthHeader()) === refused) tokenManager.invalidate(refused);
  return tokenManager.renewable !== false;
}

function toOutgoing(baseUrl: string, request: RestRequest, apiHeaders: Record<string, string>): Outgoing {
  const { method, path, body, redirect } = request;
  const url = new URL(baseUrl ? `${baseUrl.replace(/\/$/, "")}/${path.replace(/^\//, "")}` : path);
  for (const [name, value = []] of Object.entries(request.query ?? {})) {
    for (const item of [value].flat()) url.searchParams.append(name, item);
  }
  const isJson = body !== undefined && request.bodyType !== "raw" && !(body instanceof URLSearchParams);
  return {
    url,
    method,
    redirect,
    headers: mergeHeaders(
      { "User-Agent": USER_AGENT, ...(isJson && { "Content-Type": "application/json" }) },
      apiHeaders,
      request.headers ?? {},
    ),
    body: isJson ? JSON.stringify(body) : (body as RequestInit["body"]),
  };
}

/** Later sets win, whatever the letter case of a name. */
function mergeHeaders(...sets: Record<string, string>[]): Record<string, string> {
  const entries = sets.flatMap((set) => Object.entries(set));
  return Object.fromEntries(new Map(entries.map((entry) => [entry[0].toLowerCase(), entry])).values());
}
