import { describe, expect, test } from "vitest";
import { argumentTypes, createTokenBucketStrategy, PlatformPlugin, Priority } from "../../src/sdk/index.js";
import { parseArguments } from "../../src/sdk/plugin/arguments.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";

const { hostList } = argumentTypes;

function listing(
  hosts,
  { subdomains = false, reply = (_url) => Response.json([]), priority = Priority.normal } = {},
) {
  const called = [];
  const plugin = PlatformPlugin.create(
    {
      name: "tube",
      arguments: { hosts: { type: hostList, required: true, help: "The servers." } },
      listedHosts: { argument: "hosts", subdomains },
      matchers: [{ pattern: /^https?:\/\/(?<id>[^/]+\/\w+)$/, type: "channel", priority }],
      rateLimitStrategy: createTokenBucketStrategy({
        platform: "tube",
        global: { requests: 2, perMs: 60_000 },
      }),
      retry: { maxRetries: 0 },
    },
    {
      listBroadcasts: async (rest, id) =>
        (await rest.request({ method: "GET", host: id, path: "/live" })).data,
      getChannel: async (_rest, id) => ({ id }),
    },
  ).configure({ options: { hosts }, fetch: async (url) => called.push(url) && reply(url) });
  return { plugin, called };
}

describe("a host list", () => {
  test.each([
    ["a.example,b.example", ["a.example", "b.example"]],
    [" A.Example , b.example\tc.example,, a.example. ", ["a.example", "b.example", "c.example"]],
    ["https://a.example/c/moss?x=1, HTTPS://b.example:443/", ["a.example", "b.example"]],
    ["a.example:8443, http://b.example:8080/", ["a.example:8443", "http://b.example:8080"]],
    ["bücher.example、配信.example", ["xn--bcher-kva.example", "xn--vuqv80n.example"]],
    ["[2001:DB8::1]:8443 192.0.2.7", ["[2001:db8::1]:8443", "192.0.2.7"]],
  ])("reads %j", (text, hosts) => expect(hostList(text)).toEqual(hosts));

  test.each([
    [",", "at least one host"],
    ["*.example", "no wildcard"],
    ["a.example;b.example", '"a.example;b.example"'],
    ["ok.example, rtmp://a.example", '"rtmp://a.example"'],
    ["moss@a.example", '"moss@a.example"'],
    ["a.example:99999", '"a.example:99999"'],
    ["a..example", '"a..example"'],
    [".example", '".example"'],
  ])("refuses %j, naming the variable and the entry", (text, reason) => {
    const { problems } = parseArguments(listing([]).plugin.arguments, () => text);
    expect(problems).toEqual([expect.stringContaining(reason)]);
    expect(problems[0]).toMatch(/^TUBE_HOSTS: expected/);
  });
});

describe("matchers", () => {
  test("apply on listed hosts alone", () => {
    checkMatchers(listing(["a.example", "b.example:8443", "bücher.example"]).plugin, {
      shouldMatch: ["A.example/moss", "http://a.example/moss", "b.example:8443/moss", "BÜCHER.example/moss"],
      shouldNotMatch: ["www.a.example/moss", "a.example:8443/moss", "b.example/moss", "x@a.example/moss"],
    });
  });

  test("cover subdomains where the plugin says so, under the nearest listed host", () => {
    const { plugin } = listing(["a.example", "live.a.example"], { subdomains: true });
    checkMatchers(plugin, {
      shouldMatch: ["a.example/moss", "www.a.example/moss", "m.live.a.example/moss"],
      shouldNotMatch: ["nota.example/moss", "www.a.example:8443/moss"],
    });
    expect(plugin.listedHosts.hostOf("www.a.example/moss")).toBe("a.example");
    expect(plugin.listedHosts.hostOf("m.live.a.example/moss")).toBe("live.a.example");
  });

  test("tell which host a link would need, even while the plugin is off", () => {
    const { plugin } = listing(undefined);
    expect(plugin.missingVariables).toEqual(["TUBE_HOSTS"]);
    expect(plugin.match("a.example/moss")).toBeNull();
    expect(plugin.unlistedHostOf("A.example:8443/moss")).toBe("a.example:8443");
    expect(plugin.unlistedHostOf("a.example/not/a/channel")).toBeUndefined();
    expect(listing(["a.example"]).plugin.unlistedHostOf("a.example/moss")).toBeUndefined();
  });
});

describe("requests", () => {
  test("go to the id's host, by the scheme that the operator wrote", async () => {
    const { plugin, called } = listing(["a.example", "http://b.example:8080"]);
    await plugin.batchGetBroadcasts(["a.example/moss", "b.example:8080/moss"]);
    expect(called).toEqual(["https://a.example/live", "http://b.example:8080/live"]);
  });

  test("are refused for an id on another host, whether or not the method would make one", async () => {
    const { plugin, called } = listing(["a.example"]);
    const refusal = { code: "HOST_NOT_LISTED", host: "c.example", variable: "TUBE_HOSTS" };
    await expect(plugin.getChannel("c.example/moss")).rejects.toMatchObject(refusal);
    await expect(plugin.rest.request({ method: "GET", host: "c.example", path: "/" })).rejects.toMatchObject(
      refusal,
    );
    const { values, errors } = await plugin.batchGetBroadcasts(["c.example/moss", "a.example/moss"]);
    expect([...values.keys()]).toEqual(["a.example/moss"]);
    expect(errors.get("c.example/moss")).toMatchObject(refusal);
    expect(called).toEqual(["https://a.example/live"]);
  });

  test.each(["https://c.example/", "https://a.example:8443/", "http://a.example/", "https://www.a.example/"])(
    "follow no redirect to %s",
    async (target) => {
      const { plugin, called } = listing(["a.example"], { reply: () => Response.redirect(target) });
      await expect(plugin.listBroadcasts("a.example/moss")).rejects.toMatchObject({ code: "UNAVAILABLE" });
      expect(called).toEqual(["https://a.example/live"]);
    },
  );

  test("count against their own host's limit", async () => {
    const { plugin } = listing(["a.example", "b.example"]);
    await plugin.batchGetBroadcasts(["a.example/moss", "a.example/fern", "b.example/moss"]);
    const remaining = (host) => plugin.rest.forHost(host).rateLimitStrategy.getStatus().remaining;
    expect([remaining("a.example"), remaining("b.example")]).toEqual([0, 1]);
  });

  test("of a batch do not wait for a host that hangs", async () => {
    let resolve = () => {};
    const otherAsked = new Promise((done) => {
      resolve = done;
    });
    const reply = async (url) => {
      if (url.includes("b.example")) resolve();
      await otherAsked;
      return Response.json([]);
    };
    const { plugin } = listing(["a.example", "b.example"], { reply });
    const stop = new AbortController();
    const ids = [..."123456"].map((name) => `a.example/${name}`);
    const batch = plugin.withSignal(stop.signal).batchGetBroadcasts([...ids, "b.example/moss"]);
    await otherAsked;
    stop.abort();
    await expect(batch).rejects.toMatchObject({ code: "NETWORK_ABORT" });
  });
});
