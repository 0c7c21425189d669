import { describe, expect, it } from "vitest";
import { soop } from "../../src/plugins/index.js";
import type { Broadcast } from "../../src/sdk/index.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";
import { setUp } from "./harness.js";

const LIVE = "https://play.sooplive.com/mossfox";
const MINUTE = 60_000;

function withChannel(mature = false) {
  const world = setUp("soop");
  const { stage, clock, plugin, sandbox } = world;
  const fox = stage.add("mossfox", { id: "mossfox", name: "이끼여우", mature });
  const poll = (id = fox.id) => clock.run(plugin.listBroadcasts(id));
  const callsTo = (host: string) => () => sandbox.requests.filter(({ url }) => url.hostname === host).length;
  const [playerCalls, directoryCalls] = [callsTo("live.sooplive.com"), callsTo("sch.sooplive.com")];
  const record = async (details = {}, minutes = 1) => {
    const video = stage.goLive(fox, details);
    const [live] = await poll();
    await clock.advance(minutes * MINUTE);
    stage.end(fox);
    return { live: live as Broadcast, video, url: world.standIn.videoUrl(fox, video) };
  };
  return { ...world, fox, poll, playerCalls, directoryCalls, record };
}

it.each(["sooplive.com", "sooplive.co.kr", "afreecatv.com"])(
  "matches channels and videos on %s",
  (domain) => {
    const channel = (url: string, matcher: string, id = "moss_fox") =>
      ({ url, matcher, resolves: { type: "channel", id } }) as const;
    const video = (url: string) =>
      ({ url, matcher: "video", resolves: { type: "content", id: "2016" } }) as const;
    const oldHost = domain === "afreecatv.com" ? `bj.${domain}` : `ch.${domain}`;
    checkMatchers(soop, {
      shouldMatch: [
        channel(`play.${domain}/Moss_Fox`, "player"),
        channel(`play.${domain}/moss_fox/290000001?x=1`, "player"),
        channel(`play.${domain}/moss_fox/290000001/embed`, "player"),
        channel(`play.${domain}/1004/`, "player", "1004"),
        channel(`www.${domain}/station/moss_fox`, "station"),
        channel(`${domain}/station/moss_fox/vod/review`, "station"),
        channel(`${oldHost}/moss_fox/vods/clip`, "old-station"),
        video(`vod.${domain}/player/2016?change_second=5`),
        channel("play-origin.sooplive.com/moss_fox/null", "player"),
        video(`vod.${domain}/player/2016/catch`),
        video(`vod.${domain}/PLAYER/STATION/2016`),
      ],
      shouldNotMatch: [
        `https://www.${domain}/moss_fox`,
        `https://play.${domain}/`,
        `https://${oldHost}/search`,
        `https://www.${domain}/station/moss_fox/post/12`,
        `https://vod.${domain}/player/2016/catchstory`,
      ],
    });
  },
);

describe("a channel", () => {
  it("that does not exist is not found, without a retry of the HTTP 515", async () => {
    const { sandbox, poll } = withChannel();
    await expect(poll("nobody")).rejects.toMatchObject({ code: "NOT_FOUND" });
    expect(sandbox.calls("soop")).toBe(1);
  });

  it.each([
    [403, "UNAVAILABLE"],
    [404, "UNAVAILABLE"],
    [502, "NETWORK_CONNECTION"],
    [515, "NETWORK_CONNECTION"],
  ])("is unknown, and not gone, when a page comes with HTTP %i", async (status, code) => {
    const { standIn, poll } = withChannel();
    standIn.brokenHosts.set("chapi.sooplive.co.kr", status);
    await expect(poll()).rejects.toMatchObject({ code });
  });
});

describe("a broadcast", () => {
  it("has a card that keeps nothing of the donors", async () => {
    const { client, stage, fox } = withChannel();
    const { id } = stage.goLive(fox, { viewers: 120, startedAt: Date.parse("2026-02-28T17:00:05Z") });
    const live = await client.resolve(`play.afreecatv.com/mossfox/${id}`);
    expect(live).toMatchObject({
      id,
      kind: "live",
      url: LIVE,
      viewerCount: 120,
      startedAt: new Date("2026-02-28T17:00:05Z"),
      thumbnail: { url: `https://liveimg.sooplive.co.kr/m/${id}` },
    });
    expect(JSON.stringify(live)).not.toContain("donor");
  });

  it.each(["gcp_cdn", "gs_cdn", "lg_cdn_v2"])(
    "plays through %s, with its ticket and referrer",
    async (cdn) => {
      const { client, stage, standIn, fox } = withChannel();
      standIn.cdn = cdn;
      stage.goLive(fox);
      expect((await client.streams(LIVE)).streams.best).toMatchObject({
        url: expect.stringMatching(/1080p.*\?aid=/),
        headers: { Referer: "https://play.sooplive.com/" },
      });
    },
  );

  it.each([
    ["for adults", { mature: true, kind: "live" }],
    ["for subscribers", { mature: false, kind: "members-only", thumbnail: undefined }],
    ["needs a password", { mature: false, kind: "members-only", thumbnail: undefined }],
  ])("is live, but does not play: %s", async (reason, marks) => {
    const { client, stage, standIn, fox, poll } = withChannel(marks.mature);
    if (reason.includes("password")) standIn.passwords.add(fox.id);
    stage.goLive(fox, { kind: reason.includes("subscribers") ? "members-only" : "live" });
    expect(await poll()).toMatchObject([marks]);
    await expect(client.streams(LIVE)).rejects.toThrow(reason);
  });

  it("is live when asked from the EU, where the player calls it offline", async () => {
    const { client, stage, standIn, fox, poll } = withChannel();
    standIn.isCalledFromEu = true;
    stage.goLive(fox, { category: "토크" });
    expect(await poll()).toMatchObject([{ categoryUnknown: true }]);
    await expect(client.streams(LIVE)).rejects.toThrow("withheld in this region");
  });

  it("does not follow the player to another site", async () => {
    const { client, stage, standIn, fox } = withChannel();
    standIn.playerOverrides = { RMD: "https://elsewhere.example" };
    stage.goLive(fox);
    await expect(client.streams(LIVE)).rejects.toThrow("not one of the plugin's hosts");
  });
});

describe("a category's name", () => {
  it("is asked for once, and serves adult streams too", async () => {
    const { stage, fox, poll, playerCalls } = withChannel();
    const owl = stage.add("inkowl", { mature: true });
    for (const streamer of [fox, owl]) stage.goLive(streamer, { category: "토크" });
    for (const { id } of [fox, fox, owl]) expect(await poll(id)).toMatchObject([{ category: "토크" }]);
    expect(playerCalls()).toBe(1);
    stage.change(fox, { category: "취미" });
    expect(await poll()).toMatchObject([{ category: "취미" }]);
  });

  it.each(["adults", "subscribers"])("comes from the directory for a stream for %s", async (audience) => {
    const { stage, standIn, fox, poll, playerCalls, directoryCalls } = withChannel(audience === "adults");
    stage.goLive(fox, { category: "토크", kind: audience === "adults" ? "live" : "members-only" });
    standIn.brokenHosts.set("sch.sooplive.com", 502);
    expect(await poll()).toMatchObject([{ categoryUnknown: true }]);
    standIn.brokenHosts.clear();
    for (const { id } of [fox, fox]) expect(await poll(id)).toMatchObject([{ category: "토크" }]);
    expect([playerCalls(), directoryCalls()]).toEqual([0, 2]);
  });

  it("is looked for once in a directory that lacks it, and then learnt from an open stream", async () => {
    const { stage, standIn, fox, poll, directoryCalls } = withChannel();
    const owl = stage.add("inkowl", { mature: true });
    standIn.hiddenCategories.add("토크");
    for (const streamer of [fox, owl]) stage.goLive(streamer, { category: "토크" });
    for (const { id } of [owl, owl]) expect(await poll(id)).toMatchObject([{ categoryUnknown: true }]);
    for (const { id } of [fox, owl]) expect(await poll(id)).toMatchObject([{ category: "토크" }]);
    expect(directoryCalls()).toBe(1);
  });

  it("is unknown while the player fails, which is not retried", async () => {
    const { stage, standIn, fox, poll, playerCalls } = withChannel();
    stage.goLive(fox, { category: "토크" });
    standIn.brokenHosts.set("live.sooplive.com", 502);
    expect(await poll()).toMatchObject([{ categoryUnknown: true }]);
    expect(playerCalls()).toBe(1);
    standIn.brokenHosts.clear();
    expect(await poll()).toMatchObject([{ category: "토크" }]);
  });

  it("is not learnt from a player that speaks of another category", async () => {
    const { stage, standIn, fox, poll } = withChannel();
    stage.goLive(fox, { category: "토크" });
    standIn.playerOverrides = { CATE: "00990000", CATEGORY_TAGS: ["취미"] };
    expect(await poll()).toMatchObject([{ categoryUnknown: true }]);
  });
});

describe("a recording", () => {
  it("is never taken for that of a broadcast a minute apart", async () => {
    const { plugin, stage, fox, record } = withChannel();
    await record({ title: "First part" });
    const { live, video } = await record({ title: "Second part" });
    expect(await plugin.resolveArchive(live)).toMatchObject({ title: "Second part" });
    stage.removeVideo(fox, video);
    expect(await plugin.resolveArchive(live)).toBeNull();
  });

  it("is found by its start if its picture names no broadcast", async () => {
    const { plugin, standIn, record } = withChannel();
    standIn.picturesNameBroadcasts = false;
    await record({ title: "Before" }, 10);
    const { live } = await record({ title: "Wanted" }, 10);
    await record({ title: "After" });
    expect(await plugin.resolveArchive(live)).toMatchObject({ title: "Wanted", duration: 600 });
  });

  it("is listed twenty to a page", async () => {
    const { plugin, fox, record } = withChannel();
    for (let part = 1; part <= 21; part++) await record({ title: `Part ${part}` });
    const first = await plugin.listArchives(fox.id);
    expect([first.items.length, first.total, first.hasMore]).toEqual([20, 21, true]);
    expect(await plugin.listArchives(fox.id, first.cursor)).toMatchObject({
      items: [{ title: "Part 1" }],
      hasMore: false,
    });
  });

  it("plays", async () => {
    const { client, record } = withChannel();
    const { streams } = await client.streams((await record()).url);
    expect(Object.keys(streams)).toEqual(["540p", "1080p", "worst", "best"]);
  });

  it.each([
    ["for subscribers", false, { kind: "members-only" }],
    ["for adults", true, {}],
  ])("that is %s has a card, and says why it does not play", async (reason, mature, details) => {
    const { client, clock, standIn, record } = withChannel(mature);
    const { url } = await record(details);
    expect(await client.resolve(url)).toMatchObject({ mature, publishedAt: new Date(clock.now()) });
    await expect(client.streams(url)).rejects.toThrow(reason);
    standIn.videoOverrides = { write_timestamp: undefined };
    await expect(client.resolve(url)).rejects.toThrow(reason);
  });

  it("that is private says so, although the reply is HTTP 200", async () => {
    const { client, record } = withChannel();
    const { url } = await record({ unlisted: true });
    await expect(client.resolve(url)).rejects.toThrow("private");
    await expect(client.streams(url)).rejects.toThrow("private");
  });

  it("is marked as adult by its grade alone", async () => {
    const { client, standIn, record } = withChannel();
    standIn.videoOverrides = { grade: 19 };
    expect(await client.resolve((await record()).url)).toMatchObject({ mature: true });
  });

  it("that a viewer clipped belongs to the streamer, and is no broadcast's", async () => {
    const { client, standIn, fox, record } = withChannel();
    const { url } = await record();
    standIn.videoOverrides = { file_type: "CLIP", writer_id: "viewer", writer_nick: "시청자" };
    const clip = await client.resolve(url);
    expect(clip).toMatchObject({ channel: { id: fox.id, name: fox.name } });
    expect(clip).not.toHaveProperty("startedAt");
  });

  it("whose file has no start still has a card, and plays", async () => {
    const { client, standIn, record } = withChannel();
    const { url } = await record({ title: "Edit" });
    standIn.videoOverrides = { files: [{ file: "https://vod.sooplive.com/edit.mp4", file_start: "" }] };
    expect(await client.resolve(url)).toMatchObject({ title: "Edit" });
    expect((await client.streams(url)).streams.best?.type).toBe("http");
  });

  it("that is gone is not found", async () => {
    const lookup = withChannel().client.resolve("vod.sooplive.com/player/1");
    await expect(lookup).rejects.toMatchObject({ code: "NOT_FOUND" });
  });
});
