import { once } from "node:events";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { inspect } from "node:util";
import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { streamlink } from "../../src/plugins/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { PLAYBACK_TOKEN, temporaryFolder, writeProgram } from "../support/streamlink.js";

const FOX = "lantern.example/rooms/mossfox";
const playlist = `http://lantern.example/live.m3u8?token=${PLAYBACK_TOKEN}`;
const VARIANTS = `#EXTM3U
#EXT-X-STREAM-INF:BANDWIDTH=1,RESOLUTION=640x360
360.m3u8
#EXT-X-STREAM-INF:BANDWIDTH=2,RESOLUTION=1280x720
720.m3u8`;

afterEach(() => vi.unstubAllEnvs());

/** The streamlink on PATH with our plugin. Its proxy is a loopback server that forwards nothing. */
async function setUp() {
  const site = { room: {} as object | string, playlistStatus: 200, hangs: false };
  const requests: { url?: string; userAgent?: string; isClosed: boolean }[] = [];
  const server = createServer(({ url, headers }, response) => {
    const request = { url, userAgent: headers["user-agent"], isClosed: false };
    requests.push(request);
    response.on("close", () => Object.assign(request, { isClosed: true }));
    if (site.hangs) return;
    if (url === playlist) response.writeHead(site.playlistStatus).end(VARIANTS);
    else response.end(typeof site.room === "string" ? site.room : JSON.stringify(site.room));
  });
  server.on("connect", ({ url }, socket) => {
    requests.push({ url, isClosed: true });
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());

  const proxy = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
  // Python writes its cache beside the plugin.
  const folder = temporaryFolder();
  copyFileSync(new URL("lantern.py", import.meta.url), path.join(folder, "lantern.py"));
  const program = writeProgram(folder, ["streamlink", "--plugin-dirs", folder, "--http-proxy", proxy]);
  const plugin = streamlink.configure({ options: { hosts: ["lantern.example"], program } });
  return { site, requests, plugin, client: UnifiedClient.create({ plugins: [plugin] }) };
}

it("reads the version", async () => {
  expect(await (await setUp()).plugin.checkReady?.()).toMatch(/^Found Streamlink \d+\.\d+/);
});

it("follows a channel from offline to live, and lists its streams", async () => {
  const { site, client } = await setUp();
  expect(await client.resolve(FOX)).toEqual({
    platform: "streamlink",
    id: FOX,
    name: FOX,
    url: `https://www.${FOX}`,
  });

  site.room = { playlist, author: "苔 Fox", title: "Ferns & <moss> 🌿" };
  const found = await client.resolve(`http://m.${FOX}/?utm_source=x`);
  expect(found).toMatchObject({
    type: "broadcast",
    title: "Ferns & <moss> 🌿",
    channel: { id: FOX, name: "苔 Fox" },
  });
  expect(JSON.stringify(found)).not.toContain("m3u8");

  const { streams } = await client.streams(FOX);
  expect(Object.keys(streams)).toEqual(["360p", "720p", "worst", "best"]);
  expect(streams.best).toMatchObject({
    type: "hls",
    url: "http://lantern.example/720.m3u8",
    master: playlist,
  });
});

it.each([
  [{ room: { playlist }, playlistStatus: 404 }, "UNAVAILABLE"],
  [{ room: { playlist }, playlistStatus: 429 }, "RATE_LIMIT_EXCEEDED"],
  [{ room: { playlist }, playlistStatus: 503 }, "NETWORK_CONNECTION"],
  [{ room: { playlist: playlist.replace("http:", "https:") } }, "NETWORK_CONNECTION"],
  [{ room: "[[" }, "UNAVAILABLE"],
  // The plugin crashes on this, and Streamlink prints a traceback.
  [{ room: "null" }, "PARSE_RESPONSE"],
])("takes a site with %j for an error, and never for offline", async (state, code) => {
  const { site, plugin } = await setUp();
  Object.assign(site, state);
  const error = await plugin.listBroadcasts(FOX).catch((thrown) => thrown);
  expect(error).toMatchObject({ code });
  expect(inspect(error, { depth: null })).not.toContain(PLAYBACK_TOKEN);
});

it("makes no request for a link that no plugin takes, or that a generic one would", async () => {
  const { plugin, requests } = await setUp();
  await expect(plugin.listBroadcasts("lantern.example/redirect?to=x")).rejects.toThrow(
    "no plugin for that link",
  );
  await expect(plugin.listBroadcasts("lantern.example/a.m3u8/b")).rejects.toThrow("no page of a site");
  expect(requests).toEqual([]);
});

it("reads none of the user's config files", async () => {
  const home = temporaryFolder();
  mkdirSync(path.join(home, ".config/streamlink"), { recursive: true });
  for (const file of [".streamlinkrc", ".config/streamlink/config", ".config/streamlink/config.lantern"])
    writeFileSync(path.join(home, file), "http-header=User-Agent=from-config\n");
  vi.stubEnv("HOME", home);
  vi.stubEnv("XDG_CONFIG_HOME", path.join(home, ".config"));
  const { plugin, requests } = await setUp();
  await plugin.listBroadcasts(FOX);
  expect(requests).toMatchObject([{ userAgent: expect.stringContaining("Mozilla") }]);
});

it("ends a run that is waiting for the site when its caller stops", async () => {
  const { site, plugin, requests } = await setUp();
  site.hangs = true;
  const stop = new AbortController();
  const failure = plugin
    .withSignal(stop.signal)
    .listBroadcasts(FOX)
    .catch((error) => error);
  await vi.waitFor(() => expect(requests).toHaveLength(1), 60_000);
  stop.abort();
  expect(await failure).toMatchObject({ code: "NETWORK_ABORT" });
  await vi.waitFor(() => expect(requests[0].isClosed).toBe(true), 10_000);
});
