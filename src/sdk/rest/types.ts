import type { z } from "zod";

export type Fetch = typeof globalThis.fetch;

/** A lookup leaves room in the rate limit for polls, and a background call leaves room for lookups too. */
export type RequestPriority = "lookup" | "background";

export interface RestRequest<Data = unknown> {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /**
   * A path under the plugin's `baseUrl`, or an absolute URL on one of its `hosts`.
   * Only a path is sent with the plugin's credentials and headers, and counted against its rate limit.
   */
  path: string;
  /** For a plugin with `listedHosts`: the host that `path` is under, or an id that begins with that host. */
  host?: string;
  /** A list repeats the parameter; `undefined` leaves it out. */
  query?: Record<string, string | readonly string[] | undefined>;
  /** Sent as JSON, unless it is a `URLSearchParams` or `bodyType` is `raw`. */
  body?: unknown;
  bodyType?: "json" | "raw";
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** Names the call in a quota's `costMap`. */
  bucketId?: string;
  /** `json` by default. */
  responseType?: "json" | "text";
  /** Parses the reply and gives `data` its type. */
  schema?: z.ZodType<Data>;
  /** With `manual`, a redirect is returned as the reply. */
  redirect?: "follow" | "manual";
  /** Replaces the plugin's retry limit, for a call that must not be repeated. */
  maxRetries?: number;
  /** Nobody is waiting for it: the bot sets this while watching. False says that the operator asked for the call. */
  unattended?: boolean;
  /** Without one it may use the whole rate limit, as polls do. */
  priority?: RequestPriority;
}

export interface RestResponse<Data = unknown> {
  status: number;
  headers: Headers;
  /** The address that answered, after any redirects. */
  url: string;
  data: Data;
}

/** A reply with an error status. Its `data` is parsed JSON where possible, and the text otherwise. */
export interface ErrorReply extends RestResponse {
  request: RestRequest;
}

export interface RetryConfig {
  /** 2 by default. */
  maxRetries?: number;
  /** Milliseconds before the first retry, 500 by default. It doubles, with jitter. */
  baseDelay?: number;
  /** 500, 502, 503 and 504 by default. */
  retryableStatuses?: number[];
  /** Milliseconds for one attempt, body included, 10,000 by default. */
  timeout?: number;
}
