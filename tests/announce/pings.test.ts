import { describe, expect, it } from "vitest";
import { designLines } from "../../src/admin/status/design.js";
import { isQuiet, pingsFor } from "../../src/announce/rules/pings.js";
import { catalogues } from "../../src/i18n/index.js";
import { DEFAULT_OPTIONS, HERE } from "../../src/store/records/guild.js";
import { findTimeZone, timeOfDay } from "../../src/util/time-zones.js";
import { GRACE_OVER, HOUR, isEnded, NOTICED, onlyPost, scene } from "../support/scene.js";

it.each([
  ["live", [HERE, "1", "2"]],
  ["premiere", [HERE, "1", "2"]],
  ["rerun", []],
  ["video", ["3"]],
  ["short", ["3"]],
  ["reminder", ["4"]],
])("%s pings %j", (kind, pings) => {
  const options = {
    roleId: "1",
    moreRoleIds: ["2", "1"],
    pingHere: true,
    rerunRoleId: null,
    uploadRoleId: "3",
    reminderRoleId: "4",
  };
  expect(pingsFor({ ...DEFAULT_OPTIONS, ...options }, kind)).toEqual(pings);
});

describe("quiet hours", () => {
  it.each([
    ["23:00-07:00", undefined, "2026-05-01T22:59:59Z", false],
    ["23:00-07:00", undefined, "2026-05-01T23:00:00Z", true],
    ["23:00-07:00", undefined, "2026-05-02T00:00:00Z", true],
    ["23:00-07:00", undefined, "2026-05-02T07:00:00Z", false],
    ["09:00-17:00", "Asia/Kathmandu", "2026-05-01T03:15:00Z", true],
    ["09:00-17:00", "Asia/Kathmandu", "2026-05-01T11:15:00Z", false],
    ["09:00-17:00", "Nowhere/Gone", "2026-05-01T09:00:00Z", true],
    // New York's clocks go forward on 8 March 2026, and back on 1 November.
    ["23:00-07:00", "America/New_York", "2026-03-07T11:30:00Z", true],
    ["23:00-07:00", "America/New_York", "2026-03-08T11:30:00Z", false],
    ["02:30-04:00", "America/New_York", "2026-03-08T07:00:00Z", true],
    ["01:00-02:00", "America/New_York", "2026-11-01T05:30:00Z", true],
    ["01:00-02:00", "America/New_York", "2026-11-01T06:30:00Z", true],
  ])("%s in %s at %s: %s", (quietHours, zone, time, expected) => {
    expect(isQuiet({ ...DEFAULT_OPTIONS, quietHours }, zone, Date.parse(time))).toBe(expected);
  });

  it("finds a zone as people type it", () => {
    expect(["europe/paris", "new york", "Mars"].map(findTimeZone)).toEqual([
      "Europe/Paris",
      "America/New_York",
      undefined,
    ]);
  });

  it("finds a city by its present name", () => {
    for (const zone of ["Asia/Kolkata", "Europe/Kyiv"]) {
      expect(findTimeZone(zone.split("/")[1])).toBe(findTimeZone(zone));
      expect(findTimeZone(zone)).toBeDefined();
    }
  });

  it.each(["BST", "est", "CST", "IST"])("takes %s for no zone, since it stands for several", (typed) => {
    expect(findTimeZone(typed)).toBeUndefined();
  });

  it("posts without a ping, makes up for none afterwards, and starts no cooldown", async () => {
    const { sim, guild, stage, streamer, channel, role, report } = await scene("twitch");
    const hours = [0, HOUR].map((ahead) => timeOfDay(sim.clock.now() + ahead, "Asia/Tokyo")).join("-");
    await sim.configure(guild.id, (record) => {
      record.timeZone = "Asia/Tokyo";
      record.defaults = { quietHours: hours, cooldownMinutes: 600 };
    });
    stage.goLive(streamer);
    await sim.advance(HOUR + NOTICED);
    expect(onlyPost(channel).content).not.toContain(role.id);
    expect((await report()).decision.outcome).toBe("quiet-hours");
    stage.end(streamer);
    await sim.advance(2 * GRACE_OVER);
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    expect(channel.posts.map(({ pinged }) => pinged.roles)).toEqual([[], [role.id]]);
  });
});

it("finds a card of one's own after a crash, though its design has changed since", async () => {
  const options = { cardTitle: "On air", message: "{viewers} are here", cardPicture: "hidden" };
  const { sim, guild, stage, streamer, channel } = await scene("twitch", { options });
  const redesign = () =>
    sim.configure(guild.id, ({ watches }) => Object.assign(watches[0].options, { cardTitle: "Changed" }));
  sim.discord.inject({
    on: "POST /channels/:channel/messages",
    after: () => redesign().then(() => sim.crash()),
  });
  stage.goLive(streamer);
  await sim.advance(HOUR);
  expect(onlyPost(channel).embeds[0].title).toBe("On air");
  await sim.start();
  await sim.advance(NOTICED);
  expect(onlyPost(channel).embeds[0].title).toBe("Changed");
});

it.each([{ cardPictureUrl: "https://bad.example/a.png" }, { cardButtons: "Shop | https://bad.example/" }])(
  "goes without its own links while Discord refuses %j",
  async (links) => {
    const options = { cardTitle: "On air", ...links };
    const { sim, stage, streamer, channel, role, report } = await scene("twitch", { options });
    const on = ({ body }) => JSON.stringify(body ?? "").includes("bad.example");
    sim.discord.inject({ on, outcome: { status: 400, code: 50035 }, times: 1000 });
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    const card = onlyPost(channel);
    expect([card.embeds[0].title, card.pinged.roles]).toEqual(["On air", [role.id]]);
    expect((await report()).decision.failure).toEqual({ obstacle: "rejected", code: 50035 });
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    expect(isEnded(onlyPost(channel))).toBe(true);
    expect(card.embeds[0].fields.map(({ name }) => name)).toContain("Duration");
  },
);

it("posts a card without its refused links once, though the answer is lost", async () => {
  const options = { cardButtons: "Shop | https://bad.example/" };
  const { sim, stage, streamer, channel, report } = await scene("twitch", { options });
  const on = ({ body }) => JSON.stringify(body ?? "").includes("bad.example");
  sim.discord.inject({ on, outcome: { status: 400, code: 50035 }, times: 1000 });
  sim.discord.inject({ on: "POST /channels/:channel/messages", outcome: "lose-reply" });
  stage.goLive(streamer);
  await sim.advance(3 * GRACE_OVER);
  expect((await report()).decision.message?.id).toBe(onlyPost(channel).id);
  const record = await sim.engine.store.guilds.get(channel.guild.id);
  expect(designLines(await report(), record, catalogues.en)).toContain(
    catalogues.en.admin.design.linksRefused,
  );
});
