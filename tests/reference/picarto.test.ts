import { expect, it } from "vitest";
import { picarto } from "../../src/plugins/index.js";
import { hlsStreams } from "../../src/sdk/index.js";
import { replay, sample, urlRows } from "./support.js";

const recorded = (file: string) => sample("picarto", file);
const plugin = picarto.configure({
  fetch: replay({
    "/videos": recorded("videos_2022.json"),
    "/online": recorded("online_2022.json"),
    "/id/942670": recorded("channel_live.json"),
    "/id/15623": recorded("channel_offline_2022.json"),
    "/name/": { status: 404, body: recorded("channel_404.json") },
    ".m3u8": recorded("master.m3u8"),
  }),
});

it.each(urlRows("picarto"))("matches $url", ({ url, expected }) => {
  expect(picarto.match(url)).toEqual(expected);
});

it("reads a live, an offline and an unknown channel", async () => {
  expect(await plugin.listBroadcasts("942670")).toMatchObject([
    {
      channel: { id: "942670", name: "allatir", url: "https://picarto.tv/allatir" },
      category: "Furry",
      viewerCount: 15,
      mature: false,
      thumbnail: { url: expect.stringMatching(/allatir_720\.jpg$/) },
    },
  ]);
  expect(await plugin.listBroadcasts("15623")).toEqual([]);
  expect(await plugin.getChannel("15623")).toMatchObject({
    name: "Goat",
    mature: true,
    subscriberCount: 1621,
  });
  await expect(plugin.getChannel("nobody")).rejects.toMatchObject({ code: "NOT_FOUND" });
});

it("reads the list of live channels", async () => {
  const { values } = await plugin.batchGetBroadcasts(["82455", "1784", "15623"]);
  expect([...values.values()]).toMatchObject([
    [{ channel: { name: "rtil" }, category: "Animation", viewerCount: 68 }],
    [{ channel: { name: "Kazecat" }, category: "Furry", viewerCount: 50 }],
    [],
  ]);
});

it("reads recordings, newest first", async () => {
  expect((await plugin.listArchives("942670")).items).toMatchObject([
    { id: "413293", duration: 1675, viewCount: 77, publishedAt: new Date("2020-11-07T23:57:35Z") },
    { id: "413274", duration: 8095, viewCount: 66, publishedAt: new Date("2020-11-07T23:11:53Z") },
  ]);
});

it("reads the master playlist", async () => {
  expect(await hlsStreams(plugin.rest, "https://edge.picarto.tv/hls/index.m3u8")).toMatchObject([
    ["720p60", { url: "https://edge.picarto.tv/hls/1_0/index.m3u8" }],
  ]);
});
