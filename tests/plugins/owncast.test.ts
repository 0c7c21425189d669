import { expect, it } from "vitest";
import { checkMatchers } from "../../src/sdk/testing/index.js";
import { HOUR, MINUTE } from "../../src/util/time.js";
import { setUp } from "./harness.js";

function withServer(settings = {}, details = {}) {
  const world = setUp("owncast");
  const fox = world.stage.add("mossfox", details);
  world.standIn.settings.set(fox.id, settings);
  const poll = (plugin = world.plugin) => world.clock.run(plugin.listBroadcasts(fox.id));
  const paths = () => world.sandbox.requests.map(({ url }) => url.pathname);
  return { ...world, fox, poll, paths };
}

it("matches a listed server's pages", () => {
  const plugin = setUp("owncast").plugin.configure({
    options: { hosts: ["live.example", "http://tv.example:8080"] },
  });
  const pages = [
    "",
    "/",
    "/?utm=1",
    "/#chat",
    "/hls/stream.m3u8",
    "/embed/video/",
    "/embed/chat/readonly",
    "/embed/chat/readwrite",
  ];
  checkMatchers(plugin, {
    shouldMatch: [
      ...pages.map((page) => ({
        url: `Live.Example${page}`,
        resolves: { type: "channel", id: "live.example" },
      })),
      { url: "http://tv.example:8080", resolves: { type: "channel", id: "tv.example:8080" } },
    ],
    shouldNotMatch: [
      "live.example/admin",
      "live.example/embed/videos",
      "live.example:8080",
      "tv.example",
      "www.live.example",
    ],
  });
});

it.each([3 * HOUR, -26 * HOUR, 2 * MINUTE])(
  "dates a start by our clock when the server's is %i ms ahead",
  async (clockAheadMs) => {
    const { stage, clock, fox, poll } = withServer({ clockAheadMs });
    const { startedAt } = stage.goLive(fox);
    await clock.advance(MINUTE);
    expect(await poll()).toMatchObject([{ startedAt: new Date(startedAt), startEstimated: undefined }]);
  },
);

it("is offline while the encoder is only connecting", async () => {
  expect(await withServer({ isConnecting: true }).poll()).toEqual([]);
});

it("gives no viewer count where the owner hides it", async () => {
  const { stage, fox, poll } = withServer({ hidesViewers: true });
  stage.goLive(fox);
  expect((await poll())[0].viewerCount).toBeUndefined();
});

it("reads the profile only during a stream, and never the playlist", async () => {
  const { stage, fox, poll, paths } = withServer();
  await poll();
  stage.goLive(fox);
  await poll();
  expect(paths()).toEqual(["/api/status", "/api/status", "/api/config"]);
});

it("follows the name and the adult mark in mid-stream, and keeps them while the profile fails", async () => {
  const { plugin, sandbox, stage, fox, poll } = withServer();
  let isFailing = false;
  const fetch = (url, init) =>
    isFailing && url.endsWith("/config") ? new Response("", { status: 502 }) : sandbox.fetch(url, init);
  const flaky = plugin.configure({ fetch });
  stage.goLive(fox);
  expect(await poll(flaky)).toMatchObject([{ mature: false }]);
  fox.mature = true;
  stage.rename(fox, "fernfox");
  for (isFailing of [false, true])
    expect(await poll(flaky)).toMatchObject([{ mature: true, channel: { name: "fernfox" } }]);
});

it("shows a stream without its picture while the profile cannot be read", async () => {
  const { plugin, sandbox, stage, fox, poll } = withServer({}, { mature: true });
  stage.goLive(fox, { title: "Pond day" });
  const fetch = (url, init) =>
    url.endsWith("/config") ? new Response("", { status: 502 }) : sandbox.fetch(url, init);
  expect(await poll(plugin.configure({ fetch }))).toMatchObject([
    { title: "Pond day", thumbnail: undefined, channel: { name: fox.id } },
  ]);
});

it("does not take another program's status for an offline server", async () => {
  const { plugin, poll } = withServer();
  await expect(
    poll(plugin.configure({ fetch: async () => Response.json({ online: false }) })),
  ).rejects.toMatchObject({ code: "PARSE_RESPONSE" });
});

it("keeps the port and the scheme that the operator listed", async () => {
  const { plugin, stage, clock, sandbox, fox } = withServer();
  stage.goLive(fox);
  const origin = `http://${fox.id}:8080`;
  const plain = plugin.configure({ options: { hosts: [origin] } });
  const { entries } = await clock.run(plain.getStreams(plain.inspect(origin)));
  expect(entries.map(([name]) => name)).toEqual(["720p", "360p"]);
  expect(await clock.run(plain.getChannel(`${fox.id}:8080`))).toMatchObject({
    id: `${fox.id}:8080`,
    url: `${origin}/`,
  });
  expect(new Set(sandbox.requests.map(({ url }) => url.origin))).toEqual(new Set([origin]));
});
