import { expect, it } from "vitest";
import { bilibili } from "../../src/plugins/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { replay, sample, urlRows } from "./support.js";

const answering = (file: string) =>
  bilibili.configure({ fetch: replay({ by_uids: sample("bilibili", file) }) });

it.each(urlRows("bilibili"))("matches $url", ({ url, expected }) => {
  expect(bilibili.match(url)).toEqual(expected);
});

it("reads a live room beside a looping one", async () => {
  const ids = ["3493280926927123", "672328094"];
  const { values } = await answering("status_by_uids_live.json").batchGetBroadcasts(ids);
  expect(ids.map((id) => values.get(id))).toMatchObject([
    [
      {
        id: "1883376823-1792912598",
        url: "https://live.bilibili.com/1883376823",
        channel: { id: ids[0], name: "seven栗子" },
        category: "明日方舟",
        popularity: 149,
        startedAt: new Date(1_792_912_598_000),
        thumbnail: { url: expect.stringContaining("new_room_cover") },
      },
    ],
    [],
  ]);
});

it.each([
  ["status_by_uids_offline.json", "2", undefined],
  ["status_by_uids_loop_2022.json", "13164144", expect.stringContaining("/bfs/face/")],
])("reads %s as not live", async (file, uid, avatar) => {
  expect(await answering(file).listBroadcasts(uid)).toEqual([]);
  expect((await answering(file).getChannel(uid)).thumbnail?.url).toEqual(avatar);
});

it.each([
  ["status_by_uids_empty.json", "NOT_FOUND"],
  ["risk_352.json", "UNAVAILABLE"],
])("reads %s as %s", async (file, code) => {
  await expect(answering(file).listBroadcasts("2")).rejects.toMatchObject({ code });
});

it("reads the streams of a live and of an offline room", async () => {
  const streamsOf = async (file: string) => {
    const fetch = replay({
      getRoomPlayInfo: sample("bilibili", file),
      by_uids: sample("bilibili", "status_by_uids_empty.json"),
    });
    const client = UnifiedClient.create({ plugins: [bilibili.configure({ fetch })] });
    return (await client.streams("live.bilibili.com/42062")).streams;
  };
  const streams = await streamsOf("play_info_live.excerpt.json");
  expect(streams.best).toBe(streams["720p"]);
  expect(streams.best?.url).toMatch(/^https:\/\/d1--cn-gotcha104\.bilivideo\.com\/.+_2500\.m3u8\?expires=/);
  expect(await streamsOf("play_info_offline.json")).toEqual({});
});
