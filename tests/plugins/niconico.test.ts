import { describe, expect, it } from "vitest";
import { niconico } from "../../src/plugins/index.js";
import { type Broadcast, paginate } from "../../src/sdk/index.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";
import { setUp } from "./harness.js";

const HOUR = 3_600_000;

function withOwner(id = "4321") {
  const world = setUp("niconico");
  return { ...world, fox: world.stage.add("mossfox", { id, name: "こけ狐" }) };
}

it("matches programmes, users and channels, and no other page", () => {
  const programme = { type: "content", id: "lv42" } as const;
  const user = { type: "channel", id: "4321" } as const;
  const channel = { type: "channel", id: "ch77" } as const;
  checkMatchers(niconico, {
    shouldMatch: [
      { url: "live.nicovideo.jp/watch/lv42?ref=share", resolves: programme },
      { url: "https://sp.live.nicovideo.jp/watch/lv42", resolves: programme },
      { url: "https://live2.nicovideo.jp/gate/lv42/", resolves: programme },
      { url: "NICO.MS/lv42#1:00", resolves: programme },
      { url: "https://live.nicovideo.jp/watch/user/4321", resolves: user },
      { url: "https://www.nicovideo.jp/user/4321/live_programs", resolves: user },
      { url: "https://live.nicovideo.jp/watch/ch77", resolves: channel },
      { url: "https://ch.nicovideo.jp/ch77/live", resolves: channel },
    ],
    shouldNotMatch: [
      "https://live.nicovideo.jp/search?keyword=lv42",
      "https://live.nicovideo.jp/watch/co42",
      "https://www.nicovideo.jp/watch/sm42",
      "https://www.nicovideo.jp/user/4321/mylist/7",
      "https://ch.nicovideo.jp/portal",
      "https://nico.ms/sm42",
    ],
  });
});

describe.each([
  ["a user", "4321"],
  ["a channel", "ch77"],
])("%s", (_name, id) => {
  it("is offline although its page shows an old programme", async () => {
    const { client, standIn, fox } = withOwner(id);
    const channel = await client.resolve(standIn.channelUrl(fox));
    expect(channel).toMatchObject({ id, name: "こけ狐", url: standIn.channelUrl(fox) });
    expect(channel).not.toHaveProperty("type");
  });

  it("is live behind a newer reservation, with visits and no planned end", async () => {
    const { plugin, stage, clock, fox } = withOwner(id);
    const video = stage.goLive(fox, { title: '"雑談" & <歌>', category: "一般", kind: "members-only" });
    stage.schedule(fox, clock.now() + HOUR);
    const [live] = await plugin.listBroadcasts(id);
    expect(live).toMatchObject({
      id: video.id,
      title: video.title,
      description: "ようこそ\nQ&A",
      category: "一般",
      kind: "members-only",
      visitCount: 42,
      channel: { id, name: "こけ狐" },
    });
    expect([live?.viewerCount, live?.endedAt]).toEqual([undefined, undefined]);
  });

  it("owns a programme from its reservation to its recording", async () => {
    const { plugin, stage, clock, fox } = withOwner(id);
    const start = clock.now() + HOUR;
    const video = stage.schedule(fox, start);
    expect(await plugin.getContent(video.id.toUpperCase())).toMatchObject({
      type: "scheduled",
      scheduledStartAt: new Date(start),
      channel: { id },
    });
    expect(await plugin.listBroadcasts(id)).toEqual([]);

    stage.goLive(fox, { id: video.id });
    const live = (await plugin.getContent(video.id)) as Broadcast;
    await clock.advance(HOUR);
    stage.end(fox);
    expect(await plugin.resolveArchive(live)).toMatchObject({ url: live.url, duration: 3600 });
    await clock.advance(8 * 24 * HOUR);
    expect(await plugin.resolveArchive(live)).toBeNull();
  });

  it("pages through every past programme once", async () => {
    const { plugin, stage, clock, fox } = withOwner(id);
    const ids = Array.from({ length: 13 }, () => stage.goLive(fox).id).reverse();
    const listed: string[] = [];
    const read = async () => {
      for await (const archive of paginate((cursor) => plugin.listArchives(id, cursor, 4)))
        listed.push(archive.id);
    };
    await clock.run(read());
    expect(listed).toEqual([...ids.slice(1), `lv${id.replace("ch", "")}`]);
  });
});

it("finds a channel's programme while its watch page is stale", async () => {
  const { plugin, stage, standIn, fox } = withOwner("ch77");
  standIn.staleChannelPages = true;
  const { id } = stage.goLive(fox);
  expect(await plugin.listBroadcasts("ch77")).toMatchObject([{ id }]);
});

it("sees a user go live while watch pages are down, and leaves out the unchecked picture", async () => {
  const { plugin, stage, standIn, clock, fox } = withOwner();
  standIn.watchPagesDown = true;
  const { id, startedAt = 0 } = stage.goLive(fox);
  expect(await clock.run(plugin.listBroadcasts(fox.id))).toMatchObject([
    { id, startedAt: new Date(startedAt), thumbnail: undefined },
  ]);
});

it("marks a user's age-restricted programme as mature, and says why its page is shut", async () => {
  const { client, stage, standIn, fox } = withOwner();
  fox.mature = true;
  const video = stage.goLive(fox);
  expect(await client.resolve(standIn.channelUrl(fox))).toMatchObject({ id: video.id, mature: true });
  await expect(client.resolve(standIn.videoUrl(fox, video))).rejects.toThrow(/unavailable: .*age-restricted/);
});

it("is in doubt over an unreadable history item only if it may be the running one", async () => {
  const { plugin, stage, standIn, fox } = withOwner();
  const old = stage.goLive(fox);
  stage.end(fox);
  standIn.overrides.set(old.id, { programProvider: 7 });
  expect(await plugin.listBroadcasts(fox.id)).toEqual([]);
  standIn.overrides.set(old.id, { program: null });
  await expect(plugin.listBroadcasts(fox.id)).rejects.toMatchObject({ code: "PARSE_RESPONSE" });
  const { id } = stage.goLive(fox);
  expect(await plugin.listBroadcasts(fox.id)).toMatchObject([{ id }]);
});

it("does not find an unknown user whose history is merely empty", async () => {
  const { client, plugin, standIn } = withOwner();
  standIn.unknownUserHistory = "empty";
  expect(await plugin.listBroadcasts("999")).toEqual([]);
  await expect(client.resolve("nicovideo.jp/user/999")).rejects.toMatchObject({ code: "NOT_FOUND" });
});

it("refuses a cursor that it did not give", async () => {
  await expect(withOwner().plugin.listArchives("4321", "next")).rejects.toThrow(/not a cursor/);
});
