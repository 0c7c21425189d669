import { describe, expect, it } from "vitest";
import { chzzk } from "../../src/plugins/index.js";
import { type Broadcast, paginate } from "../../src/sdk/index.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";
import { setUp } from "./harness.js";

const ID = "0123456789abcdef0123456789abcdef";
const LIVE = `https://chzzk.naver.com/live/${ID}`;
const MINUTE = 60_000;

function withChannel(mature = false) {
  const world = setUp("chzzk");
  const { stage, clock, plugin } = world;
  const fox = stage.add("mossfox", { id: ID, name: "이끼여우", mature });
  const poll = () => clock.run(plugin.listBroadcasts(ID));
  const record = async (title: string, minutes = 1) => {
    const video = stage.goLive(fox, { title });
    const [live] = await poll();
    await clock.advance(minutes * MINUTE);
    stage.end(fox);
    return { live: live as Broadcast, url: world.standIn.videoUrl(fox, video) };
  };
  return { ...world, fox, poll, record };
}

it("matches channels, videos and clips, and no other page", () => {
  const channel = (url: string) =>
    ({ url, matcher: "channel", resolves: { type: "channel", id: ID } }) as const;
  checkMatchers(chzzk, {
    shouldMatch: [
      channel(`chzzk.naver.com/${ID}`),
      channel(`${LIVE.toUpperCase()}/`),
      channel(`m.chzzk.naver.com/${ID}/videos?sortType=LATEST`),
      { url: "chzzk.naver.com/video/1980?currentTime=5", matcher: "video", groups: { id: "1980" } },
      { url: "chzzk.naver.com/clips/aB3dEf9Xyz", matcher: "clip", groups: { id: "aB3dEf9Xyz" } },
      { url: "chzzk.naver.com/embed/clip/aB3dEf9Xyz", matcher: "clip", groups: { id: "aB3dEf9Xyz" } },
    ],
    shouldNotMatch: ["", "lives", "clips", "live/mossfox", `${ID}0`, "video/12x", "category/GAME/x"].map(
      (path) => `https://chzzk.naver.com/${path}`,
    ),
  });
});

describe("a broadcast", () => {
  it("has its start read as Korean time, and its picture's size filled in", async () => {
    const { stage, standIn, fox, poll } = withChannel();
    stage.goLive(fox, { title: "연못 산책", category: "Star Farmers", viewers: 120 });
    standIn.overrides.set(ID, { openDate: "2026-03-01 02:00:05" });
    const [live] = await poll();
    expect(live).toMatchObject({
      kind: "live",
      url: LIVE,
      category: "Star Farmers",
      viewerCount: 120,
      startedAt: new Date("2026-02-28T17:00:05Z"),
      thumbnail: { url: expect.stringMatching(/image_720\.jpg$/) },
    });
    expect(JSON.stringify(live)).not.toContain("hdnts");
  });

  it("does without a title, a category, a picture and a hidden count", async () => {
    const { stage, standIn, fox, poll } = withChannel();
    stage.goLive(fox, { title: "" });
    standIn.overrides.set(ID, { cvExposure: false, liveImageUrl: undefined, tags: null });
    expect(await poll()).toMatchObject([
      { title: "", tags: [], category: undefined, viewerCount: undefined, thumbnail: undefined },
    ]);
  });

  it.each([
    [{ membershipBenefitType: "MEMBER_ONLY" }, "members-only"],
    [{ paidProduct: { productId: "ticket" } }, "members-only"],
    [{ membershipBenefitType: "OTHER" }, "live"],
  ])("with %j is %s, and stays so when it turns adult", async (fields, kind) => {
    const { stage, standIn, fox, poll } = withChannel();
    stage.goLive(fox);
    standIn.overrides.set(ID, fields);
    expect(await poll()).toMatchObject([{ kind }]);
    fox.mature = true;
    expect(await poll()).toMatchObject([{ kind, mature: true }]);
  });

  it("is over although the reply still describes it", async () => {
    const { poll, record } = withChannel();
    await record("Done");
    expect(await poll()).toEqual([]);
  });

  it("plays from the ordinary playlist, not the low-latency one", async () => {
    const { client, stage, fox } = withChannel();
    stage.goLive(fox);
    expect(Object.keys((await client.streams(LIVE)).streams)).toEqual([
      "144p",
      "720p",
      "1080p",
      "worst",
      "best",
    ]);
  });

  it.each([
    ["for adults", { mature: true, kind: "live" }],
    ["only in Korea", { mature: false, kind: "live" }],
    ["for paying viewers", { mature: false, kind: "members-only" }],
  ] as const)("that is %s is live, and says why it does not play", async (reason, marks) => {
    const { client, stage, standIn, fox, poll } = withChannel(marks.mature);
    if (reason.includes("Korea")) standIn.koreaOnly.add(ID);
    stage.goLive(fox, { kind: marks.kind });
    expect(await poll()).toMatchObject([marks]);
    await expect(client.streams(LIVE)).rejects.toThrow(reason);
  });
});

describe("a channel is unknown, and neither offline nor gone,", () => {
  it.each([
    [{ status: 200, code: 9999 }, "code 9999"],
    [{ status: 500, code: 9004 }, "only in Korea"],
    [{ status: 403 }, "HTTP 403"],
    [{ status: 404 }, "is gone"],
    [{ status: 410 }, "is gone"],
  ])("on the refusal %j", async (refusal, reason) => {
    const { sandbox, standIn, poll } = withChannel();
    standIn.refusal = refusal;
    await expect(poll()).rejects.toMatchObject({
      code: "UNAVAILABLE",
      reason: expect.stringContaining(reason),
    });
    expect(sandbox.calls("chzzk")).toBe(1);
  });

  it("once every route answers with a 404 in JSON", async () => {
    const { plugin, standIn, poll } = withChannel();
    standIn.refusal = { status: 404, code: 404 };
    await expect(poll()).rejects.toMatchObject({ code: "UNAVAILABLE" });
    await expect(plugin.getChannel(ID)).rejects.toMatchObject({ code: "UNAVAILABLE" });
  });

  it("once the route's version is retired", async () => {
    const { standIn, poll } = withChannel();
    standIn.liveDetailVersions = ["v4"];
    await expect(poll()).rejects.toMatchObject({ code: "UNAVAILABLE" });
  });

  it.each([{ status: "PAUSED" }, { openDate: "soon" }])("when the reply has %j", async (fields) => {
    const { stage, standIn, fox, poll } = withChannel();
    stage.goLive(fox);
    standIn.overrides.set(ID, fields);
    await expect(poll()).rejects.toMatchObject({ code: "PARSE_RESPONSE" });
  });
});

describe("a recording", () => {
  it("is found once it is published, and never taken for a neighbour's", async () => {
    const { clock, plugin, standIn, record } = withChannel();
    standIn.publishDelayMs = 10 * MINUTE;
    await record("First part");
    const { live } = await record("Second part", 5);
    await clock.advance(6 * MINUTE);
    expect(await plugin.resolveArchive(live)).toBeNull();
    await clock.advance(4 * MINUTE);
    expect(await plugin.resolveArchive(live)).toMatchObject({
      title: "Second part",
      startedAt: live.startedAt,
    });
  });

  it("is found behind one that is withheld", async () => {
    const { clock, plugin, standIn, record } = withChannel();
    standIn.publishDelayMs = 10 * MINUTE;
    standIn.withheld.add((await record("First part")).live.id);
    const { live } = await record("Second part");
    await clock.advance(10 * MINUTE);
    expect(await plugin.resolveArchive(live)).toMatchObject({ title: "Second part" });
  });

  it("is listed page by page, beside uploads that have no start", async () => {
    const { plugin, stage, fox, record } = withChannel();
    for (const title of ["One", "Two"]) await record(title);
    stage.upload(fox, { title: "Edit" });
    const listed = [];
    for await (const { title, startedAt } of paginate((cursor) => plugin.listArchives(ID, cursor, 2)))
      listed.push([title, Boolean(startedAt)]);
    expect(listed).toEqual([
      ["Edit", false],
      ["Two", true],
      ["One", true],
    ]);
    await expect(plugin.listArchives(ID, "next")).rejects.toThrow('"next" is not a cursor');
  });

  it("plays as HLS until it is encoded, and then as DASH", async () => {
    const { client, clock, record } = withChannel();
    const { url } = await record("One");
    expect((await client.streams(url)).streams.best?.type).toBe("hls");
    await clock.advance(60 * MINUTE);
    expect((await client.streams(url)).streams.best).toMatchObject({ representations: { video: "high" } });
  });

  it("for adults has a marked card, and does not play", async () => {
    const { client, record } = withChannel(true);
    const { url } = await record("One");
    expect(await client.resolve(url)).toMatchObject({ mature: true, thumbnail: undefined });
    await expect(client.streams(url)).rejects.toThrow("for adults");
  });
});

it("gives a clip a card and streams, even if its id is all digits", async () => {
  const { client, clock, stage, fox } = withChannel();
  Object.assign(stage.clip(fox, "아슬아슬"), { id: "1234567890" });
  const url = "https://chzzk.naver.com/clips/1234567890";
  expect(await client.resolve(url)).toMatchObject({
    type: "clip",
    url,
    title: "아슬아슬",
    channel: { id: ID },
    createdAt: new Date(clock.now()),
  });
  expect((await client.streams(url)).streams.best?.type).toBe("dash");
  await expect(client.resolve("chzzk.naver.com/video/1234567890")).rejects.toMatchObject({
    code: "NOT_FOUND",
  });
});

it("sends no id that could change the path", async () => {
  const { plugin, sandbox } = withChannel();
  await expect(plugin.getChannel("../videos/1")).rejects.toMatchObject({ code: "NOT_FOUND" });
  expect(sandbox.calls("chzzk")).toBe(0);
});
