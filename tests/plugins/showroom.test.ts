import { describe, expect, it } from "vitest";
import { showroom } from "../../src/plugins/index.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";
import { setUp } from "./harness.js";

const ROOM = "https://www.showroom-live.com/r/moss_fox";

function withRoom() {
  const world = setUp("showroom");
  const fox = world.stage.add("moss_fox", { id: "4321", name: "こけぎつねの部屋" });
  return { ...world, fox, poll: () => world.clock.run(world.plugin.listBroadcasts(fox.id)) };
}

it("matches rooms by key and by id, and no other page", () => {
  const channel = (url: string, matcher: string, id: string) =>
    ({ url, matcher, resolves: { type: "channel", id } }) as const;
  checkMatchers(showroom, {
    shouldMatch: [
      channel(`${ROOM}?t=1772362805`, "room", "moss_fox"),
      channel("showroom-live.com/r/event/", "room", "event"),
      channel("www.showroom-live.com/lite/moss_fox", "room", "moss_fox"),
      channel("HTTP://SHOWROOM-LIVE.COM/48_Moss-Fox", "old-room", "48_Moss-Fox"),
      channel("www.showroom-live.com/123456789012", "old-room", "123456789012"),
      channel("www.showroom-live.com/room-of-moss", "old-room", "room-of-moss"),
      channel("www.showroom-live.com/room/profile?room_id=4321", "profile", "4321"),
      channel("www.showroom-live.com/room/profile?ref=x&room_id=4321#top", "profile", "4321"),
    ],
    shouldNotMatch: [
      "",
      "r/",
      "onlive",
      "timetable",
      "news",
      "Ranking?x=1",
      "premium_live/",
      "event/spring",
      "episode/watch?id=12",
      "room/profile?room_id=12x",
      "room/profile?other_room_id=12",
    ].map((path) => `https://www.showroom-live.com/${path}`),
  });
});

describe("a room", () => {
  it("has its square cover as its avatar, not the rank badge", async () => {
    expect(await withRoom().client.resolve("showroom-live.com/room/profile?room_id=4321")).toMatchObject({
      id: "4321",
      name: "こけぎつねの部屋",
      url: ROOM,
      subscriberCount: 90,
      thumbnail: { url: expect.stringContaining("4321_square") },
    });
  });

  it("is not confused with one whose key is its id", async () => {
    const { client, plugin, stage } = withRoom();
    const [short, long] = [stage.add("4321"), stage.add("123456789012")];
    expect((await client.resolve("showroom-live.com/4321")).id).toBe(short.id);
    expect((await plugin.getChannel("4321")).url).toBe(ROOM);
    expect((await plugin.getChannel("123456789012")).id).toBe(long.id);
  });

  it("is offline while it only plans a start", async () => {
    const { stage, fox, clock, poll } = withRoom();
    stage.schedule(fox, clock.now() + 60_000);
    expect(await poll()).toEqual([]);
  });

  it.each([403, 404, 410])("is unknown, and not gone, when a page comes with HTTP %i", async (status) => {
    const { standIn, poll } = withRoom();
    standIn.brokenRoutes.set("/api/room/profile", status);
    await expect(poll()).rejects.toMatchObject({ code: "UNAVAILABLE" });
  });
});

describe("a broadcast", () => {
  it("counts visits, not viewers", async () => {
    const { stage, fox, poll } = withRoom();
    stage.goLive(fox, { title: "歌枠", category: "music", viewers: 840 });
    const [live] = await poll();
    expect(live).toMatchObject({ kind: "live", title: "歌枠", category: "music", visitCount: 840 });
    expect(live).not.toHaveProperty("viewerCount");
  });

  it("takes the room's name when there is no caption, or no route for it", async () => {
    const { stage, standIn, fox, poll } = withRoom();
    stage.goLive(fox, { title: "" });
    expect(await poll()).toMatchObject([{ title: fox.name }]);
    stage.change(fox, { title: "歌枠" });
    standIn.brokenRoutes.set("/api/live/telop", 404);
    expect(await poll()).toMatchObject([{ title: fox.name }]);
  });

  it("is not retitled by a passing fault of the caption", async () => {
    const { stage, standIn, fox, poll } = withRoom();
    stage.goLive(fox, { title: "歌枠" });
    standIn.brokenRoutes.set("/api/live/telop", 503);
    await expect(poll()).rejects.toMatchObject({ code: "NETWORK_CONNECTION" });
  });

  it("plays from the HLS master, not the default WebRTC", async () => {
    const { client, stage, fox } = withRoom();
    stage.goLive(fox, { title: "歌枠" });
    const { streams, title } = await client.streams(ROOM);
    expect([title, ...Object.keys(streams)]).toEqual(["歌枠", "144p", "360p", "720p", "worst", "best"]);
  });

  it.each([200, 403, 404] as const)("is members-only if paid, and says so for HTTP %i", async (status) => {
    const { client, stage, standIn, fox, poll } = withRoom();
    stage.goLive(fox, { kind: "members-only" });
    standIn.paidStatus = undefined;
    standIn.restrictedStatus = status;
    expect(await poll()).toMatchObject([{ kind: "members-only" }]);
    await expect(client.streams(ROOM)).rejects.toThrow("unavailable: the stream is paid or restricted");
  });
});

describe("a room that refuses guests", () => {
  it.each([400, 403, 404])("with HTTP %i is found in the list of live rooms", async (status) => {
    const { client, plugin, clock, stage, standIn, fox, poll } = withRoom();
    standIn.paidStatus = status;
    stage.goLive(stage.add("ink_owl"));
    const { id } = stage.goLive(fox, { kind: "members-only", title: "公演", category: "idol" });
    const show = {
      id,
      kind: "members-only",
      title: "公演",
      category: "idol",
      startedAt: new Date(clock.now()),
    };
    expect(await poll()).toMatchObject([show]);
    expect(await client.resolve("showroom-live.com/r/Moss_Fox")).toMatchObject(show);
    expect(await plugin.getChannel(fox.id)).toMatchObject({ name: fox.name, url: ROOM });
    await expect(client.streams(ROOM)).rejects.toThrow("the stream is paid or restricted");
  });

  it("and is not listed is offline only if the site says so", async () => {
    const { plugin, stage, standIn, fox, poll } = withRoom();
    standIn.hiddenRooms.add(fox.id);
    expect(await poll()).toEqual([]);
    await expect(plugin.getChannel(fox.id)).rejects.toMatchObject({ code: "UNAVAILABLE" });
    stage.goLive(fox, { kind: "members-only" });
    await expect(poll()).rejects.toMatchObject({ code: "UNAVAILABLE" });
  });

  it.each(["/api/live/onlives", "/room/is_live"])("is unknown, and not gone, without %s", async (route) => {
    const { standIn, fox, poll } = withRoom();
    standIn.hiddenRooms.add(fox.id);
    standIn.brokenRoutes.set(route, 404);
    await expect(poll()).rejects.toMatchObject({ code: "UNAVAILABLE" });
  });
});
