import type { Clock } from "../clock.js";
import { abortable } from "../concurrency.js";
import { type NetworkCode, NetworkError, ParseError, UnavailableError, UnifiedLiveError } from "../errors.js";
import type { ListedHosts } from "./listed-hosts.js";
import type { Fetch, RestRequest, RestResponse } from "./types.js";
import { matchesHost, type UnofficialRoutesPolicy } from "./unofficial-routes.js";

const DEFAULT_TIMEOUT_MS = 10_000;
const DEFAULT_MAX_BYTES = 8 * 1024 * 1024;
const MAX_REDIRECTS = 5;
const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);

export interface CookieSource {
  headerFor(url: URL): string;
  accept(url: URL, headers: Headers): void;
}

export interface Transport {
  platform: string;
  fetch: Fetch;
  /** Takes the place of `fetch` for an address that neither the plugin's author nor the operator chose. */
  guardedFetch?: Fetch;
  clock: Clock;
  /** Host names, each exact, `*.example.tv` or `*`. */
  hosts: readonly string[];
  listedHosts?: ListedHosts;
  unofficialRoutes?: UnofficialRoutesPolicy;
  timeoutMs?: number;
  maxBytes?: number;
  cookies?: CookieSource;
}

export interface Outgoing extends Pick<RestRequest, "method" | "redirect" | "signal" | "unattended"> {
  url: URL;
  /** The address is under the plugin's own `baseUrl`. */
  isApi?: boolean;
  headers: Record<string, string>;
  body?: RequestInit["body"];
}

/** One exchange, bounded in time and size, that never leaves the allowed hosts. Any status is a reply. */
export async function send(transport: Transport, outgoing: Outgoing): Promise<RestResponse<string>> {
  const { platform, clock, timeoutMs = DEFAULT_TIMEOUT_MS } = transport;
  const failure = (code: NetworkCode, message: string): NetworkError =>
    new NetworkError(platform, code, { method: outgoing.method, path: outgoing.url.pathname, message });
  const controller = new AbortController();
  const abort = (): void => controller.abort(outgoing.signal?.reason);
  const cancelTimeout = clock.after(timeoutMs, () =>
    controller.abort(failure("NETWORK_TIMEOUT", `no answer within ${timeoutMs} ms`)),
  );
  outgoing.signal?.addEventListener("abort", abort);
  try {
    outgoing.signal?.throwIfAborted();
    const { signal } = controller;
    return await abortable(followRedirects(transport, { ...outgoing, signal }), signal);
  } catch (error) {
    if (outgoing.signal?.aborted) throw abortedError(platform, outgoing.signal);
    if (error instanceof UnifiedLiveError) throw error;
    const code = systemCode(error);
    // The cause is left out: its text may quote the URL or a header, and so a key.
    const message = `could not reach ${outgoing.url.hostname}${code && ` (${code})`}`;
    throw failure(/ENOTFOUND|EAI_AGAIN/.test(code) ? "NETWORK_DNS" : "NETWORK_CONNECTION", message);
  } finally {
    cancelTimeout();
    outgoing.signal?.removeEventListener("abort", abort);
  }
}

export function abortedError(platform: string, signal: AbortSignal): NetworkError {
  return new NetworkError(platform, "NETWORK_ABORT", {
    message: "the request was aborted",
    cause: signal.reason,
  });
}

async function followRedirects(transport: Transport, first: Outgoing): Promise<RestResponse<string>> {
  const { platform, cookies, listedHosts, guardedFetch = transport.fetch } = transport;
  let outgoing = first;
  for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
    const { url, method, body, signal } = outgoing;
    assertAllowed(transport, url);
    transport.unofficialRoutes?.assertAllowed(url, first.unattended ?? false);
    const cookie = cookies?.headerFor(url);
    const headers = cookie ? { Cookie: cookie, ...outgoing.headers } : outgoing.headers;
    const isChosen = (first.isApi && url.origin === first.url.origin) || listedHosts?.allows(url);
    const fetch = isChosen ? transport.fetch : guardedFetch;
    const response = await fetch(url.href, { method, headers, body, signal, redirect: "manual" });
    cookies?.accept(url, response.headers);

    const location = REDIRECT_STATUSES.has(response.status) && response.headers.get("location");
    if (!location || first.redirect === "manual") {
      const data = await readText(transport, response);
      return { status: response.status, headers: response.headers, url: url.href, data };
    }
    await response.body?.cancel();
    outgoing = redirected(outgoing, new URL(location, url), response.status);
  }
  throw new UnavailableError(platform, `more than ${MAX_REDIRECTS} redirects`);
}

function redirected(outgoing: Outgoing, url: URL, status: number): Outgoing {
  const isCredential = (name: string): boolean =>
    !/^(accept|accept-language|user-agent|referer|origin)$/i.test(name);
  const crossOrigin = url.origin !== outgoing.url.origin;
  const headers = Object.entries(outgoing.headers).filter(([name]) => !(crossOrigin && isCredential(name)));
  const keepsBody = status >= 307 && !crossOrigin;
  return {
    ...outgoing,
    ...(keepsBody ? {} : { method: "GET", body: undefined }),
    url,
    headers: Object.fromEntries(headers),
  };
}

function assertAllowed({ platform, hosts, listedHosts }: Transport, url: URL): void {
  const isOwn = listedHosts?.allows(url) || hosts.some((host) => matchesHost(url.hostname, host));
  if (!/^https?:$/.test(url.protocol) || !isOwn) {
    throw new UnavailableError(platform, `${url.protocol}//${url.host} is not one of the plugin's hosts`);
  }
}

async function readText(
  { platform, maxBytes = DEFAULT_MAX_BYTES }: Transport,
  response: Response,
): Promise<string> {
  const bytes = await readBody(response, (size) => {
    if (size <= maxBytes) return;
    throw new ParseError(platform, "PARSE_RESPONSE", {
      message: `the reply is larger than ${maxBytes} bytes`,
    });
  });
  return new TextDecoder().decode(bytes);
}

/** Reads a reply's body. `checkSize` is given the bytes so far, and throws to stop the download. */
export async function readBody(response: Response, checkSize: (bytes: number) => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.byteLength;
    checkSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function systemCode(error: unknown): string {
  if (!(error instanceof Error)) return "";
  return "code" in error && typeof error.code === "string" ? error.code : systemCode(error.cause);
}
