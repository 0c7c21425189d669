import { describe, expect, it } from "vitest";
import { collectionId } from "../../src/store/collections.js";
import {
  DAY,
  GRACE_OVER,
  HOUR,
  isEnded,
  isLive,
  MINUTE,
  NOTICED,
  onlyPost,
  scene,
} from "../support/scene.js";

const POST = "POST /channels/:channel/messages";
const TEAM_READ = 11 * MINUTE;
const PICKED = 2 * MINUTE;

async function setting(settings = {}) {
  const base = await scene("twitch", {}, { settings });
  const { sim, guild, channel, role, stage, streamer } = base;
  const twitch = sim.platforms.platform("twitch");
  let serial = 0;
  return {
    ...base,
    twitch,
    someone: () => stage.add(`heron${++serial}`),
    async follow(kind, id, options = {}) {
      const own = { channelId: collectionId(kind, id), options: { roleId: role.id, ...options } };
      await sim.watch("twitch", streamer, channel, { ...own, liveWhenAdded: undefined });
      await sim.advance(5000);
    },
    edit: (change) => sim.configure(guild.id, ({ watches }) => change(watches)),
    names: () => channel.posts.map(({ text }) => /heron\d+|mossfox/.exec(text)?.[0]),
    pings: () => channel.posts.map(({ text }) => text.includes(role.id)),
  };
}

async function withTeam(settings = {}, options = {}) {
  const base = await setting(settings);
  const member = base.someone();
  const team = base.twitch.directory.addTeam("wetland", [member, base.streamer]);
  await base.follow("team", team.id, options);
  return { ...base, team, member };
}

async function withCategory(options = {}, before = () => {}) {
  const base = await setting();
  const start = (details = {}, streamer = base.someone()) => {
    base.stage.goLive(streamer, { category: "Chess", ...details });
    return streamer;
  };
  before(start);
  await base.sim.advance(2000);
  await base.follow("category", base.twitch.directory.addCategory("Chess"), options);
  return { ...base, start };
}

describe("a team", () => {
  it("announces its members' clips", async () => {
    const { sim, channel, stage, member } = await withTeam({}, { kinds: ["clip"] });
    stage.clip(member, "Nice jump");
    await sim.advance(TEAM_READ);
    expect(onlyPost(channel).text).toMatch(/clip of \*\*heron1.*Nice jump/s);
  });

  it("announces a member from the push, and gives one card to a member who is also watched", async () => {
    const { sim, stage, member, streamer, names, pings, report } = await withTeam();
    stage.goLive(member);
    stage.goLive(streamer);
    await sim.advance(2000);
    expect(names().sort()).toEqual(["heron1", "mossfox"]);
    await sim.advance(NOTICED);
    expect(pings()).toEqual([true, true]);
    expect(await report(1)).toMatchObject({ isLive: true, decision: { outcome: "posted" } });
  });

  it("follows those who join, and sees out the card of one who leaves in mid-stream", async () => {
    const { sim, channel, stage, team, member, someone, names, pings } = await withTeam();
    const newcomer = someone();
    stage.goLive(member);
    stage.goLive(newcomer);
    await sim.advance(NOTICED);
    team.members = [newcomer];
    await sim.advance(TEAM_READ);
    expect([names(), pings()]).toEqual([
      ["heron1", "heron2"],
      [true, false],
    ]);
    expect(channel.posts.every(isLive)).toBe(true);
    stage.end(member);
    await sim.advance(GRACE_OVER);
    stage.goLive(member);
    await sim.advance(NOTICED);
    expect(channel.posts.map(isEnded)).toEqual([true, false]);
  });

  it.each([
    ["empty", ({ team }) => team.members.splice(0)],
    ["missing", ({ twitch }) => twitch.directory.teams.clear()],
  ])("that is %s keeps its members for an hour", async (state, spoil) => {
    const base = await withTeam();
    const { sim, stage, member, names, report } = base;
    spoil(base);
    await sim.advance(50 * MINUTE);
    stage.goLive(member);
    await sim.advance(NOTICED);
    expect(names()).toEqual(["heron1"]);
    await sim.advance(30 * MINUTE);
    expect(await report(1)).toMatchObject({ members: [], isGone: state === "missing" });
  });

  it("keeps its members through any outage", async () => {
    const { sim, report } = await withTeam();
    sim.platforms.fail("twitch", "malformed");
    await sim.advance(2 * HOUR);
    expect((await report(1)).members).toHaveLength(2);
  });

  it("follows a new name, and grows only to the server's limit", async () => {
    const { sim, stage, team, someone, names, edit, report } = await withTeam({ maxWatchesPerServer: 3 });
    const newcomer = someone();
    Object.assign(team, { handle: "marsh", name: "Marsh", members: [newcomer, ...team.members] });
    await sim.advance(TEAM_READ);
    stage.goLive(newcomer);
    await sim.advance(NOTICED);
    expect(names()).toEqual([]);
    const profile = { name: "Marsh", url: "https://www.twitch.tv/team/marsh" };
    expect(await report(1)).toMatchObject({ profile, watch: { memberCount: 2 } });
    await edit((watches) => watches.shift());
    await sim.advance(TEAM_READ);
    expect(names()).toEqual(["heron2"]);
  });

  it("gets its card back after a pause, and leaves no record once removed", async () => {
    const { sim, channel, stage, member, edit } = await withTeam();
    stage.goLive(member);
    await sim.advance(NOTICED);
    await edit((watches) => Object.assign(watches[1], { paused: true }));
    await sim.advance(5 * MINUTE);
    expect(isLive(onlyPost(channel))).toBe(false);
    await edit((watches) => Object.assign(watches[1], { paused: undefined, resumedAt: sim.botNow() }));
    await sim.advance(NOTICED);
    expect(isLive(onlyPost(channel))).toBe(true);
    await edit((watches) => watches.pop());
    stage.end(member);
    await sim.advance(GRACE_OVER);
    expect(await sim.engine.store.channels.ids("twitch:*")).toEqual([]);
  });

  it("gives its members' schedules their events", async () => {
    const { sim, guild, twitch, member } = await withTeam({}, { event: true });
    twitch.schedules.add(member, sim.clock.now() + DAY);
    await sim.advance(16 * MINUTE);
    expect([...guild.events.values()]).toMatchObject([{ details: { name: "heron1" } }]);
  });
});

describe("a category", () => {
  it("posts what starts in it or changes to it, and nothing that was there", async () => {
    const { sim, stage, start, names, pings } = await withCategory({}, (begin) => [begin(), begin()]);
    const painter = start({ category: "Art" });
    start();
    await sim.advance(40 * MINUTE);
    stage.change(painter, { category: "Chess" });
    await sim.advance(PICKED);
    expect([names(), pings()]).toEqual([
      ["heron4", "heron3"],
      [true, true],
    ]);
  });

  it("filters by title, language and audience, and posts a stream once when it comes to match", async () => {
    const options = { titleFilter: ["-rerun"], languages: ["ja"], minViewers: 20 };
    const { sim, stage, start, names } = await withCategory(options);
    start({ language: "ja", title: "A rerun" });
    start({ language: "en" });
    const small = start({ language: "ja", viewers: 3 });
    await sim.advance(PICKED);
    expect(names()).toEqual([]);
    for (const viewers of [25, 10, 30]) {
      stage.change(small, { viewers });
      await sim.advance(PICKED);
      expect(names()).toEqual(["heron3"]);
    }
  });

  it("keeps to its cap through a restart, and does not catch up on what that left out", async () => {
    const { sim, start, names } = await withCategory({ maxPerHour: 2 });
    for (const viewers of [1, 30, 20, 2]) start({ viewers });
    await sim.advance(PICKED);
    sim.crash();
    await sim.start();
    await sim.advance(HOUR + PICKED);
    expect(names().sort()).toEqual(["heron2", "heron3"]);
    start();
    await sim.advance(PICKED);
    expect(names()).toHaveLength(3);
  });

  it.each(["downtime", "an outage"])("posts only what has just begun after %s", async (gap) => {
    const { sim, start, names } = await withCategory();
    if (gap === "downtime") sim.crash();
    else sim.platforms.fail("twitch", "server-error");
    start();
    await sim.advance(HOUR);
    start();
    sim.platforms.fail("twitch", undefined);
    if (!sim.isRunning) await sim.start();
    await sim.advance(10 * MINUTE);
    expect(names()).toEqual(["heron2"]);
  });

  it("drops what Discord could not be sent in time", async () => {
    const { sim, start, names, report } = await withCategory();
    const mend = sim.discord.inject({ on: POST, times: 1000, outcome: { status: 503 } });
    start();
    await sim.advance(30 * MINUTE);
    mend();
    await sim.advance(30 * MINUTE);
    expect(names()).toEqual([]);
    expect((await report(1)).decision.outcome).toBe("lapsed");
  });

  it("neither ends nor repeats a stream that leaves, comes back and reconnects", async () => {
    const { sim, channel, stage, start } = await withCategory();
    const streamer = start();
    await sim.advance(PICKED);
    for (const step of [
      () => stage.change(streamer, { category: "Art" }),
      () => stage.change(streamer, { category: "Chess" }),
      () => start({}, streamer),
    ]) {
      step();
      await sim.advance(20 * MINUTE);
      expect(isLive(onlyPost(channel))).toBe(true);
    }
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    start({ category: "Art" }, streamer);
    await sim.advance(PICKED);
    expect(isEnded(onlyPost(channel))).toBe(true);
  });

  it("reads three pages of a large one, and ignores what moves on and off them", async () => {
    const crowd = [];
    const { sim, channel, stage, start } = await withCategory({}, (begin) => {
      for (let rank = 0; rank < 420; rank++) crowd.push(begin({ viewers: 1000 - rank }));
    });
    const star = start({ viewers: 5000 });
    await sim.advance(PICKED);
    stage.change(star, { viewers: 1 });
    stage.change(crowd[400], { viewers: 720 });
    sim.platforms.requests.length = 0;
    await sim.advance(10 * MINUTE);
    expect(isLive(onlyPost(channel))).toBe(true);
    expect(sim.platforms.requests.filter(({ url }) => url.searchParams.has("game_id"))).toHaveLength(30);
    expect((await sim.engine.store.channels.ids("twitch:")).length).toBeLessThanOrEqual(3);
  });

  it("posts a stream that climbs onto the pages as it reaches the least audience", async () => {
    const crowd = [];
    const { sim, stage, names } = await withCategory({ minViewers: 50 }, (begin) => {
      for (let rank = 0; rank < 101; rank++) crowd.push(begin({ viewers: rank < 100 ? 45 : 40 }));
    });
    stage.change(crowd[100], { viewers: 55 });
    await sim.advance(PICKED);
    expect(names()).toEqual(["heron101"]);
  });

  it("gives one card for each stream to a streamer who plays in two watched categories", async () => {
    const { sim, channel, stage, twitch, start, follow } = await withCategory();
    await follow("category", twitch.directory.addCategory("Art"));
    const streamer = start();
    await sim.advance(PICKED);
    stage.change(streamer, { category: "Art" });
    await sim.advance(PICKED);
    expect(isLive(onlyPost(channel))).toBe(true);
    for (const category of ["Art", "Chess"]) {
      stage.end(streamer);
      await sim.advance(GRACE_OVER);
      start({ category }, streamer);
      await sim.advance(PICKED);
    }
    expect(channel.posts.map(isLive)).toEqual([false, false, true]);
  });

  it("gives one card to a streamer who is also in a watched team, and forgets the pick", async () => {
    const { sim, channel, stage, twitch, start, someone, follow, report } = await withCategory();
    const member = someone();
    await follow("team", twitch.directory.addTeam("wetland", [member]).id);
    start({}, member);
    await sim.advance(PICKED);
    stage.end(member);
    await sim.advance(13 * HOUR);
    expect(isEnded(onlyPost(channel))).toBe(true);
    expect((await report(1)).members).toEqual([]);
  });
});

it("asks Twitch for no team, category or schedule that nobody watches", async () => {
  const { sim, stage, streamer, twitch } = await setting();
  twitch.schedules.add(streamer, sim.clock.now() + HOUR);
  stage.goLive(streamer, { category: "Chess" });
  await sim.advance(HOUR);
  const urls = sim.platforms.requests.map(({ url }) => url.href);
  expect(urls.filter((url) => /\/(teams|schedule|games|search)\b|game_id/.test(url))).toEqual([]);
  expect(urls.some((url) => url.includes("/streams"))).toBe(true);
});

describe.each([
  ["team", async () => withTeam().then((base) => ({ ...base, start: () => base.stage.goLive(base.member) }))],
  ["category", () => withCategory()],
])("a stream of a %s is posted exactly once", (_, prepare) => {
  it.each([1, 2, 3, 4, 5, 6])("with a crash at write %i", async (count) => {
    const { sim, channel, start } = await prepare();
    let left = count;
    sim.rows.beforeWrite = () => --left === 0 && sim.crash();
    start();
    await sim.advance(3 * MINUTE);
    sim.crash();
    sim.rows.beforeWrite = undefined;
    await sim.start();
    await sim.advance(5 * MINUTE);
    expect(isLive(onlyPost(channel))).toBe(true);
  });

  it.each(["drop", "hang", "lose-reply", "garble-reply"])("with a %s at Discord", async (outcome) => {
    const { sim, channel, start } = await prepare();
    sim.discord.inject({ on: POST, outcome });
    start();
    await sim.advance(10 * MINUTE);
    expect(isLive(onlyPost(channel))).toBe(true);
  });
});
