import { createHmac } from "node:crypto";
import { Keyv } from "keyv";
import { expect, it } from "vitest";
import { youtube } from "../../src/plugins/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { replay, sample, urlRows } from "./support.js";

const recorded = (file: string) => sample("youtube", file);
const facing = (routes: Parameters<typeof replay>[0]) =>
  youtube.configure({ options: { apiKey: "key" }, fetch: replay(routes) });

it.each(urlRows("youtube"))("matches $url", ({ url, expected }) => {
  expect(youtube.match(url)).toEqual(expected);
});

it("reads videos", async () => {
  expect(
    await facing({ videos: recorded("videos-list-recent.json") }).getContent("V4DDt30Aat4"),
  ).toMatchObject({
    type: "archive",
    duration: 159,
    viewCount: 3_603_770,
    category: "Science & Technology",
    languageCode: "en",
    thumbnail: { width: 640 },
    channel: { id: "UCvceBgMIpKb4zK1ss-Sh90w" },
  });
  expect(await facing({ videos: recorded("videos-list.json") }).getContent("D-lhorsDlUQ")).toMatchObject({
    type: "archive",
    publishedAt: new Date("2019-03-21T20:37:49Z"),
    thumbnail: { width: 1280 },
  });
});

it("reads a channel", async () => {
  expect(
    await facing({ channels: recorded("channels-list.json") }).getChannel("@googledevelopers"),
  ).toMatchObject({
    id: "UC_x5XG1OV2P6uZZ5FSM9Ttw",
    name: "Google Developers",
    thumbnail: { width: 800 },
  });
});

it("reads a playlist and feeds", async () => {
  const playlist = await facing({ playlistItems: recorded("playlistitems-list.json") }).listRecentIds("UC");
  expect(playlist.slice(0, 2)).toEqual(["UZ4n1n13crI", "gwA0TqSN6lg"]);
  expect(await facing({ feeds: recorded("feed-1-entry-2020.xml") }).readFeed("UC")).toEqual(["0A1ouV7iD8o"]);
  const feed = await facing({ feeds: recorded("feed-15-entries-2015.xml") }).readFeed("UC");
  expect([feed[0], new Set(feed).size]).toEqual(["5shykyfmb28", 15]);
});

it("reads search results and asks for their videos", async () => {
  const plugin = facing({
    "/search": recorded("search-list-eventtype-live.json"),
    "id=qgylp3Td1Bw%2C9Auq9mYxFEE": '{"items":[]}',
  });
  expect(await plugin.search({ status: "live" })).toMatchObject({
    cursor: "CBkQAA",
    total: 2342,
    hasMore: true,
  });
});

it.each([
  ["error-key-invalid-old.json", 400, "not valid"],
  ["error-403-access-not-configured.json", 403, "not enabled"],
])("reads %s", async (file, status, cause) => {
  await expect(facing({ videos: { status, body: recorded(file) } }).getContent("a")).rejects.toMatchObject({
    code: "AUTHENTICATION_INVALID",
    message: expect.stringContaining(cause),
  });
});

it("reads the player's answers", async () => {
  const streams = (file: string) =>
    UnifiedClient.create({ plugins: [facing({ player: recorded(file) })] }).streams("youtu.be/VIBFo3Ti5vQ");
  expect(await streams("player-response-upcoming.json")).toMatchObject({
    category: "Education",
    streams: {},
  });
  await expect(streams("player-response-ended.json")).rejects.toMatchObject({ code: "UNSUPPORTED" });
});

it.each(["websub-push.xml", "websub-deleted.xml"])("reads %s", async (file) => {
  const store = new Keyv();
  await store.set("plugin:youtube:websub:secret", { version: 1, value: "secret" });
  const body = Buffer.from(recorded(file));
  const headers = new Headers({
    "X-Hub-Signature": `sha1=${createHmac("sha1", "secret").update(body).digest("hex")}`,
  });
  const request = { method: "POST", query: new URLSearchParams(), headers, body };
  expect((await facing({}).configure({ store }).receiveWebhook(request)).events).toEqual([
    { type: "changed", channelId: "CHANNEL_ID", contentId: "VIDEO_ID" },
  ]);
});
