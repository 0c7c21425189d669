import { Keyv } from "keyv";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import {
  createQuotaBudgetStrategy,
  createRateLimitHeaderParser,
  createTokenBucketStrategy,
  PlatformPlugin,
  TokenManager,
} from "../../src/sdk/index.js";
import { VirtualClock } from "../support/virtual-clock.js";

const ok = () => Response.json({ ok: true });
const status =
  (code: number, headers = {}) =>
  () =>
    new Response(null, { status: code, headers });
const hang = () => new Promise(() => {});
const inTurn =
  (...replies) =>
  () =>
    (replies.length > 1 ? replies.shift() : replies[0])();

function setUp(answer, definition = {}, { clock = new VirtualClock(), store = new Keyv() } = {}) {
  const calls = [];
  const fetch = async (url, init) => {
    calls.push({ url, at: clock.now(), ...init });
    return answer(url, init);
  };
  const { rest } = PlatformPlugin.create(
    { name: "example", baseUrl: "https://api.example.tv/v1", matchUrl: () => null, ...definition },
    {},
  ).configure({ fetch, clock, store });
  const send = (request = {}) => rest.request({ method: "GET", path: "/thing", ...request });
  return { rest, clock, calls, send, get: (request = {}) => clock.run(send(request)) };
}

describe("requests", () => {
  it("builds the URL, applies transformRequest and parses the reply", async () => {
    const { get, calls } = setUp(ok, {
      transformRequest: (r) => ({ ...r, query: { ...r.query, key: "k" } }),
    });
    const { data } = await get({
      query: { id: ["1", "a&b"], none: undefined },
      schema: z.object({ ok: z.boolean() }),
    });
    expect(data).toEqual({ ok: true });
    expect(calls[0].url).toBe("https://api.example.tv/v1/thing?id=1&id=a%26b&key=k");
  });

  it.each([
    ["404", status(404), "NOT_FOUND", 1],
    ["401", status(401), "AUTHENTICATION_INVALID", 1],
    ["400", status(400), "VALIDATION_INVALID_INPUT", 1],
    ["429", status(429), "RATE_LIMIT_EXCEEDED", 3],
    ["429 that asks for an hour", status(429, { "Retry-After": "3600" }), "RATE_LIMIT_EXCEEDED", 1],
    ["503", status(503), "NETWORK_CONNECTION", 3],
    ["hang", hang, "NETWORK_TIMEOUT", 3],
    ["body that never ends", () => new Response(new ReadableStream()), "NETWORK_TIMEOUT", 3],
    ["lost connection", () => Promise.reject(new TypeError("at ?key=hunter2")), "NETWORK_CONNECTION", 3],
    ["web page", () => new Response("<html>"), "PARSE_JSON", 1],
    ["reply over the size cap", () => Response.json("x".repeat(100)), "PARSE_RESPONSE", 1],
  ])("a %s is a typed error after bounded tries, and shows no key", async (_what, answer, code, tries) => {
    const { get, calls } = setUp(answer, {
      tokenManager: TokenManager.static("Bearer k"),
      maxResponseBytes: 50,
    });
    const error = await get({ query: { key: "hunter2" } }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, platform: "example" });
    expect(calls).toHaveLength(tries);
    expect(JSON.stringify([error, error.message, String(error.cause)])).not.toContain("hunter2");
  });

  it("backs off between tries, for at least as long as the platform asks", async () => {
    const { get, calls } = setUp(inTurn(status(500), status(429, { "Retry-After": "3" }), ok));
    await get();
    expect(calls[1].at - calls[0].at).toSatisfy((ms) => ms >= 250 && ms <= 500);
    expect(calls[2].at - calls[1].at).toSatisfy((ms) => ms >= 3500 && ms <= 4000);
  });

  it("reads a Retry-After given as a date", async () => {
    const clock = new VirtualClock();
    const at = (ms: number) => new Date(clock.now() + ms).toUTCString();
    const { get } = setUp(status(429, { Date: at(0), "Retry-After": at(120_000) }), {}, { clock });
    await expect(get()).rejects.toMatchObject({ retryAfter: 120 });
  });

  it.each([
    ["a call", hang],
    ["a back-off", status(500)],
  ])("an abort ends %s", async (_what, answer) => {
    const { send, clock, calls } = setUp(answer);
    const controller = new AbortController();
    clock.after(100, () => controller.abort());
    await expect(clock.run(send({ signal: controller.signal }), 100)).rejects.toMatchObject({
      code: "NETWORK_ABORT",
    });
    expect(calls).toHaveLength(1);
  });
});

describe("hosts", () => {
  const definition = { hosts: ["*.cdn.example"], tokenManager: TokenManager.static("Bearer k") };
  const redirect = (location: string) => status(302, { location });

  it.each(["https://other.example/", "https://notcdn.example/", "ftp://a.cdn.example/"])(
    "does not follow a redirect to %s",
    async (location) => {
      const { get, calls } = setUp(inTurn(redirect(location), ok), definition);
      await expect(get()).rejects.toMatchObject({ code: "UNAVAILABLE" });
      expect(calls).toHaveLength(1);
    },
  );

  it("keeps credentials from another origin and from absolute URLs", async () => {
    const { get, calls } = setUp(inTurn(redirect("https://a.cdn.example/x"), ok), definition);
    expect((await get()).url).toBe("https://a.cdn.example/x");
    await get({ path: "https://api.example.tv/page" });
    expect(calls.map(({ headers }) => headers.Authorization)).toEqual(["Bearer k", undefined, undefined]);
  });

  it("gives up on a redirect loop", async () => {
    await expect(setUp(redirect("/again")).get()).rejects.toThrow("more than 5 redirects");
  });
});

describe("OAuth2", () => {
  function oauth(accepts: (header: string) => boolean, tokenReply?) {
    let issued = 0;
    const tokenManager = ({ fetch, clock }) =>
      TokenManager.oauth2({
        platform: "example",
        tokenUrl: "https://id.example.tv/token",
        clientId: "i",
        clientSecret: "s",
        fetch,
        clock,
      });
    const issue = tokenReply ?? (() => Response.json({ access_token: `t${++issued}`, expires_in: 1000 }));
    const answer = (url, { headers }) => {
      if (url.endsWith("/token")) return issue();
      return accepts(headers.Authorization) ? ok() : status(401)();
    };
    return { ...setUp(answer, { tokenManager }), issued: () => issued };
  }

  it("shares one refresh among twenty calls that are all refused", async () => {
    const { send, clock, issued } = oauth((header) => header === "Bearer t2");
    await clock.run(Promise.all(Array.from({ length: 20 }, () => send())));
    expect(issued()).toBe(2);
  });

  it("retries a 401 only once", async () => {
    const { get, issued } = oauth(() => false);
    await expect(get()).rejects.toMatchObject({ code: "AUTHENTICATION_INVALID" });
    expect(issued()).toBe(2);
  });

  it("renews a token before it expires", async () => {
    const { get, clock, issued } = oauth(() => true);
    const issuedAfter = async (ms: number) =>
      clock
        .advance(ms)
        .then(() => get())
        .then(issued);
    expect([await issuedAfter(0), await issuedAfter(899_000), await issuedAfter(2000)]).toEqual([1, 1, 2]);
  });

  it.each([
    [400, "AUTHENTICATION_INVALID"],
    [503, "NETWORK_CONNECTION"],
  ])("reads %i from the token route as %s", async (reply, code) => {
    await expect(oauth(() => true, status(reply)).get()).rejects.toMatchObject({ code });
  });
});

describe("the token bucket", () => {
  const parseHeaders = createRateLimitHeaderParser({
    limit: "Limit",
    remaining: "Remaining",
    reset: "Reset",
  });
  const rateLimitStrategy = createTokenBucketStrategy({
    global: { requests: 2, perMs: 60_000 },
    parseHeaders,
    platform: "example",
  });

  it("queues calls in order instead of rejecting them", async () => {
    const { send, clock, calls } = setUp(ok, { rateLimitStrategy });
    const start = clock.now();
    await clock.run(Promise.all(["a", "b", "c", "d", "e"].map((path) => send({ path }))));
    expect(calls.map(({ url, at }) => `${url.at(-1)}${(at - start) / 1000}`)).toEqual([
      "a0",
      "b0",
      "c60",
      "d60",
      "e120",
    ]);
  });

  it("waits when the platform says that nothing is left", async () => {
    const clock = new VirtualClock();
    const headers = { Limit: "2", Remaining: "0", Reset: String(clock.now() / 1000 + 30) };
    const { get, calls } = setUp(() => Response.json({}, { headers }), { rateLimitStrategy }, { clock });
    await get();
    await get();
    expect(calls[1].at - calls[0].at).toBe(30_000);
  });

  it("gives an aborted call's turn to the next", async () => {
    const { send, get, clock, rest } = setUp(ok, { rateLimitStrategy });
    await Promise.all([send(), send()]);
    const controller = new AbortController();
    const aborted = send({ signal: controller.signal }).catch(({ code }) => code);
    await clock.advance(1000);
    controller.abort();
    expect(await aborted).toBe("NETWORK_ABORT");
    await get();
    expect(rest.rateLimitStrategy.getStatus()).toMatchObject({ remaining: 1, queued: 0 });
  });
});

describe("the quota", () => {
  const definition = {
    rateLimitStrategy: createQuotaBudgetStrategy({
      dailyLimit: 10,
      costMap: { dear: 6 },
      platform: "example",
    }),
  };

  it("is never overspent by concurrent calls, and survives a restart", async () => {
    const store = new Keyv();
    const first = setUp(ok, definition, { store });
    await Promise.allSettled([1, 2, 3].map(() => first.send({ bucketId: "dear" })));
    expect(first.calls).toHaveLength(1);

    const restarted = setUp(ok, definition, { store });
    await expect(restarted.get({ bucketId: "dear" })).rejects.toMatchObject({
      code: "QUOTA_EXHAUSTED",
      details: { consumed: 6 },
    });
    await restarted.get();
    expect(restarted.rest.rateLimitStrategy.getStatus().remaining).toBe(3);
  });

  it.each([
    ["2026-01-15T07:59:59Z", "2026-01-15T08:00:00Z"],
    ["2026-07-15T07:00:00Z", "2026-07-16T07:00:00Z"],
    ["2026-03-08T08:00:00Z", "2026-03-09T07:00:00Z"],
    ["2026-11-01T07:00:00Z", "2026-11-02T08:00:00Z"],
  ])("spent at %s returns at %s, midnight Pacific", async (now, midnight) => {
    const { get, clock, calls } = setUp(ok, definition, { clock: new VirtualClock(Date.parse(now)) });
    await get({ bucketId: "dear" });
    await clock.advance(Date.parse(midnight) - clock.now() - 1);
    await expect(get({ bucketId: "dear" })).rejects.toMatchObject({
      details: { resetsAt: new Date(midnight) },
    });
    await clock.advance(1);
    await get({ bucketId: "dear" });
    expect(calls).toHaveLength(2);
  });

  it("sends nothing when the count cannot be saved", async () => {
    const store = new Keyv();
    vi.spyOn(store, "set").mockResolvedValue(false);
    const { get, calls } = setUp(ok, definition, { store });
    await expect(get()).rejects.toThrow("did not save");
    expect(calls).toEqual([]);
  });
});

describe("cache and cookies", () => {
  const DAY_MS = 86_400_000;
  const cookies = ["session=s", "auth=a; Max-Age=3600"].map((cookie) => ["Set-Cookie", cookie]);
  const signIn = () => Response.json({}, { headers: cookies });

  it("keeps a cached value for its lifetime, for its own plugin only", async () => {
    const services = { clock: new VirtualClock(), store: new Keyv() };
    await setUp(ok, {}, services).rest.cache.set("key", 1, 60);
    const read = (name: string, schema = z.number()) =>
      setUp(ok, { name }, services).rest.cache.get("key", schema);
    expect([await read("example"), await read("other"), await read("example", z.string())]).toEqual([
      1,
      undefined,
      undefined,
    ]);
    await services.clock.advance(60_000);
    expect(await read("example")).toBeUndefined();
  });

  it("restores saved cookies until they expire, after a week by default", async () => {
    const services = { clock: new VirtualClock(), store: new Keyv() };
    const first = setUp(signIn, {}, services);
    await first.get();
    expect(await first.rest.cookies.save()).toEqual(["session", "auth"]);

    const sentAfter = async (ms: number) => {
      await services.clock.advance(ms);
      const restarted = setUp(ok, {}, services);
      await restarted.rest.cookies.load();
      await restarted.get();
      return restarted.calls[0].headers.Cookie;
    };
    expect(await sentAfter(0)).toBe("session=s; auth=a");
    expect(await sentAfter(6 * DAY_MS)).toBe("session=s");
    expect(await sentAfter(DAY_MS)).toBeUndefined();
  });

  it("saves and clears only what passes the filter", async () => {
    const { get, rest, calls } = setUp(inTurn(signIn, ok));
    const isAuth = ({ name }) => name === "auth";
    await get();
    expect(await rest.cookies.save(isAuth)).toEqual(["auth"]);
    expect(await rest.cookies.clear(isAuth)).toEqual(["auth"]);
    expect(await rest.cookies.load()).toEqual([]);
    await get();
    expect(calls[1].headers.Cookie).toBe("session=s");
  });
});
