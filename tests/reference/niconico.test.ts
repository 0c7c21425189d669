import { expect, it } from "vitest";
import { niconico } from "../../src/plugins/index.js";
import { watchPage } from "../../src/sandbox/platforms/niconico/wire.js";
import { sample, urlRows } from "./support.js";

const showing = (file: string) =>
  niconico.configure({ fetch: async () => watchPage(JSON.parse(sample("niconico", file))) });

it.each(urlRows("niconico"))("matches $url", ({ url, expected }) => {
  expect(niconico.match(url)).toEqual(expected);
});

it("reads a user's programme on air", async () => {
  const plugin = showing("embedded_data_user_on_air.excerpt.json");
  const owner = { id: "144846457", name: "まいきち", url: "https://live.nicovideo.jp/watch/user/144846457" };
  expect(await plugin.getContent("lv351482868")).toMatchObject({
    type: "broadcast",
    id: "lv351482868",
    channel: owner,
    category: "一般(その他)",
    visitCount: 2292,
    startedAt: new Date(1_790_530_934_000),
    thumbnail: { url: expect.stringContaining("854x480") },
  });
  expect(await plugin.getChannel(owner.id)).toMatchObject({
    ...owner,
    thumbnail: { url: expect.stringContaining("/usericon/14484/") },
  });
});

it.each([
  ["embedded_data_ended.reduced.json", { type: "archive", viewCount: 7303 }],
  ["embedded_data_region.reduced.json", { type: "broadcast", visitCount: 214, startEstimated: true }],
])("reads %s, which names neither times nor an owner's id", async (file, expected) => {
  const plugin = showing(file);
  const content = await plugin.getContent("lv100");
  expect(content).toMatchObject({ ...expected, id: "lv100", channel: { name: "Fixture broadcaster" } });
  await expect(plugin.getChannel(content.channel.id)).rejects.toThrow(/no owner to follow/);
});
