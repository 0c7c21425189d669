import { createTwitchPlugin } from "@unified-live/twitch";
import { describe, expect, it, vi } from "vitest";
import {
  batchOf,
  NotFoundError,
  PlatformPlugin,
  paginate,
  RateLimitError,
  UnifiedClient,
} from "../../src/sdk/index.js";

const plugin = (name: string, methods, definition = {}) =>
  PlatformPlugin.create(
    {
      name,
      baseUrl: `https://${name}.example`,
      matchers: [
        { type: "content", pattern: new RegExp(`^https://${name}\\.example/v/(?<id>\\w+)`) },
        { type: "channel", pattern: new RegExp(`^https://${name}\\.example/(?<id>\\w+)`) },
      ],
      ...definition,
    },
    methods,
  );
const clientOf = (...plugins) => UnifiedClient.create({ plugins });
const codes = ({ errors }) => Object.fromEntries([...errors].map(([id, { code }]) => [id, code]));
const fail = async () => {
  throw new RateLimitError("down");
};

const working = plugin("up", {
  getContent: async (_rest, id) => ({ type: id === "c1" ? "clip" : "archive", id }),
  getChannel: async (_rest, name) => ({ id: `id-${name}`, name }),
  listBroadcasts: async (_rest, id) => {
    if (id === "gone") throw new NotFoundError("up", id);
    return id === "id-mossfox" ? [{ type: "broadcast", id: "b1" }] : [];
  },
  search: async (_rest, { query }) => ({ items: [{ title: query }], hasMore: false }),
});
const failing = plugin("down", { listBroadcasts: fail, search: fail });

describe("the client", () => {
  it.each([
    ["up.example/v/v1", { type: "archive", id: "v1" }],
    ["up.example/mossfox", { type: "broadcast", id: "b1" }],
    ["up.example/sleepy", { id: "id-sleepy", name: "sleepy" }],
  ])("resolves %s", async (url, expected) => {
    expect(await clientOf(working).resolve(url)).toEqual(expected);
  });

  it("tells apart an unknown link, an unknown platform and a missing feature", async () => {
    const client = clientOf(plugin("up", {}, { unsupported: { listClips: "it has no clips" } }));
    await expect(client.resolve("other.example/a")).rejects.toMatchObject({ code: "VALIDATION_INVALID_URL" });
    await expect(client.getChannel("other", "a")).rejects.toMatchObject({ code: "PLATFORM_NOT_FOUND" });
    await expect(client.listClips("up", "a")).rejects.toMatchObject({
      code: "UNSUPPORTED",
      reason: "it has no clips",
    });
  });

  it("infers capabilities from the methods", () => {
    expect(working.capabilities).toMatchObject({
      supportsSearch: true,
      supportsClips: false,
      supportsStreams: false,
    });
  });

  it("ends a call on abort, even when the plugin ignores the signal", async () => {
    const controller = new AbortController();
    const client = clientOf(plugin("slow", { getContent: () => new Promise(() => {}) }));
    const lookup = client.getContent("slow", "a", controller);
    controller.abort();
    await expect(lookup).rejects.toMatchObject({ code: "NETWORK_ABORT" });
  });
});

describe("batches", () => {
  it("splits ids by the batch size, and fails only those of a failed call", async () => {
    const batchGetContents = vi.fn(async (_rest, ids) =>
      ids.includes("c") ? fail() : { values: new Map([["a", { id: "a" }]]), errors: new Map() },
    );
    const client = clientOf(plugin("up", { batchGetContents }, { batchSizes: { contents: 2 } }));
    const result = await client.batchGetContents("up", ["a", "b", "a", "c"]);
    expect(batchGetContents.mock.calls.map(([, ids]) => ids)).toEqual([["a", "b"], ["c"]]);
    expect([...result.values.keys()]).toEqual(["a"]);
    expect(codes(result)).toEqual({ b: "NOT_FOUND", c: "RATE_LIMIT_EXCEEDED" });
  });

  it("builds a result in which each id fails alone", () => {
    const result = batchOf("up", ["1", "null", "{"], (id) => JSON.parse(id) ?? undefined);
    expect([[...result.values], codes(result)]).toEqual([[["1", 1]], { null: "NOT_FOUND", "{": "INTERNAL" }]);
  });

  it("falls back on single lookups", async () => {
    const result = await clientOf(working).batchGetClips("up", ["c1", "v1"]);
    expect([[...result.values.keys()], codes(result)]).toEqual([["c1"], { v1: "NOT_FOUND" }]);
  });

  it("lists broadcasts through the batch method of a plugin that has only that", async () => {
    const batchGetBroadcasts = async () => ({ values: new Map([["a", [{ id: "b1" }]]]), errors: new Map() });
    const client = clientOf(plugin("up", { batchGetBroadcasts }));
    expect(await client.listBroadcasts("up", "a")).toEqual([{ id: "b1" }]);
    await expect(client.listBroadcasts("up", "b")).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  it("keeps the other platforms' results when one fails", async () => {
    const client = clientOf(working, failing, plugin("mute", {}));
    const live = await client.crossListBroadcasts({ up: ["id-mossfox", "gone"], down: ["a"], absent: ["b"] });
    expect(live.up.values.get("id-mossfox")).toHaveLength(1);
    expect(Object.values(live).map(codes)).toEqual([
      { gone: "NOT_FOUND" },
      { a: "RATE_LIMIT_EXCEEDED" },
      { b: "PLATFORM_NOT_FOUND" },
    ]);
    expect(await client.crossSearch({ query: "fox" })).toEqual({
      up: { items: [{ title: "fox" }], hasMore: false },
      down: { items: [], hasMore: false, error: expect.any(RateLimitError) },
    });
  });
});

it("paginate fetches a page only when needed, and stops at a repeated cursor", async () => {
  const fetchPage = vi.fn(async (cursor = "first") => ({ items: [cursor], cursor: "next", hasMore: true }));
  const seen = [];
  for await (const item of paginate(fetchPage)) seen.push([item, fetchPage.mock.calls.length]);
  expect(seen).toEqual([
    ["first", 1],
    ["next", 2],
  ]);
});

describe("a published unified-live plugin", () => {
  const user = {
    id: "7",
    login: "mossfox",
    display_name: "Mossfox",
    profile_image_url: "https://img.example/a.png",
    created_at: "2020-01-01T00:00:00Z",
  };
  const stream = {
    id: "s1",
    user_id: "7",
    user_login: "mossfox",
    user_name: "Mossfox",
    type: "live",
    title: "Ferns",
    viewer_count: 5,
    started_at: "2026-12-01T10:00:00Z",
    thumbnail_url: "https://img.example/{width}x{height}.jpg",
  };
  const fetch = async (input) => {
    const { pathname, search } = new URL(input);
    if (pathname.endsWith("/token")) return Response.json({ access_token: "t", expires_in: 3600 });
    if (search.includes("nobody")) return Response.json({ data: [] });
    return Response.json({ data: [pathname.endsWith("/users") ? user : stream] });
  };
  const client = clientOf(createTwitchPlugin({ clientId: "i", clientSecret: "s", fetch }));

  it("matches, resolves and batches in our client", async () => {
    expect(client.match("twitch.tv/mossfox")).toEqual({ platform: "twitch", type: "channel", id: "mossfox" });
    expect(await client.resolve("twitch.tv/mossfox")).toMatchObject({ type: "broadcast", title: "Ferns" });
    expect((await client.batchGetBroadcasts("twitch", ["7"])).values.get("7")).toHaveLength(1);
  });

  it("throws errors of our own classes", async () => {
    const error = await client.resolve("twitch.tv/nobody").catch((thrown) => thrown);
    expect(error).toBeInstanceOf(NotFoundError);
    expect(error).toMatchObject({ code: "NOT_FOUND", platform: "twitch" });
  });
});
