import { GuildScheduledEventStatus as Status } from "discord-api-types/v10";
import { describe, expect, it } from "vitest";
import { DAY, GRACE_OVER, HOUR, isLive, MINUTE, NOTICED, onlyPost, scene } from "../support/scene.js";

const READ = 16 * MINUTE;
const CREATE = "POST /guilds/:guild/scheduled-events";

const standing = ({ posts }) => posts.filter(({ deleted }) => !deleted);

async function planner(options = { event: true, kinds: ["live", "reminder"] }) {
  const setting = await scene("twitch", { options });
  const { sim, guild, streamer } = setting;
  const { schedules } = sim.platforms.platform("twitch");
  return {
    ...setting,
    schedule: schedules.of(streamer),
    plan: (inMs, details = {}) => {
      const startAt = Math.floor((sim.clock.now() + inMs) / 1000) * 1000;
      return schedules.add(streamer, startAt, { title: "Finals", ...details });
    },
    events: () => [...guild.events.values()].map(({ status, details }) => ({ status, ...details })),
    reads: () => sim.platforms.requests.filter(({ url }) => url.pathname.endsWith("/schedule")).length,
    until: (time) => sim.advance(time - sim.clock.now()),
  };
}

/** A segment that is ten minutes off, and has its event and its reminder. */
async function reminded() {
  const setting = await planner();
  const segment = setting.plan(30 * MINUTE);
  await setting.until(segment.startAt - 10 * MINUTE);
  expect(onlyPost(setting.channel).text).toContain("Finals");
  expect(setting.events()).toMatchObject([{ status: Status.Scheduled, startsAt: segment.startAt }]);
  return { ...setting, segment };
}

describe("a scheduled stream", () => {
  it.each([
    ["early", -8 * MINUTE],
    ["late", 40 * MINUTE],
  ])("that starts %s takes over its event, and its reminder goes", async (_, offsetMs) => {
    const { sim, channel, stage, streamer, segment, events, until } = await reminded();
    await until(segment.startAt + offsetMs);
    stage.goLive(streamer, { title: "Here we go" });
    await sim.advance(READ);
    expect(isLive(onlyPost({ posts: standing(channel) }))).toBe(true);
    expect(events()).toMatchObject([{ status: Status.Active, name: "Here we go" }]);
    stage.end(streamer);
    await sim.advance(GRACE_OVER + READ);
    expect(events()).toMatchObject([{ status: Status.Completed }]);
    expect(channel.posts).toHaveLength(2);
  });

  it("that never starts leaves nothing behind", async () => {
    const { sim, channel, events, report } = await reminded();
    await sim.advance(2 * HOUR + 15 * MINUTE);
    expect([standing(channel), events(), (await report()).scheduled]).toEqual([[], [], []]);
  });

  it("is still reminded of after a sound check", async () => {
    const { sim, channel, stage, streamer, plan, events, until } = await planner();
    const segment = plan(HOUR + READ);
    await until(segment.startAt - 55 * MINUTE);
    stage.goLive(streamer, { title: "Testing" });
    await sim.advance(NOTICED);
    stage.end(streamer);
    await until(segment.startAt - 5 * MINUTE);
    expect(channel.posts.at(-1).text).toContain("Finals");
    expect(events().filter(({ status }) => status === Status.Scheduled)).toHaveLength(1);
  });

  it.each([
    ["cancelled", ({ segment }) => segment.cancelled.add(0)],
    ["deleted", ({ schedule }) => schedule.segments.pop()],
    [
      "in a vacation",
      ({ schedule, segment: { startAt } }) =>
        Object.assign(schedule, { vacation: { from: startAt - HOUR, until: startAt + DAY } }),
    ],
  ])("that is %s loses its event and reminder", async (_, callOff) => {
    const setting = await reminded();
    callOff(setting);
    await setting.sim.advance(3 * MINUTE);
    expect([standing(setting.channel), setting.events(), setting.sim.logs]).toEqual([[], [], []]);
  });

  it("that is moved keeps its event and its one reminder", async () => {
    const { sim, channel, segment, events } = await reminded();
    const { id } = onlyPost(channel);
    segment.startAt += 20 * MINUTE;
    await sim.advance(25 * MINUTE);
    expect(events()).toMatchObject([{ status: Status.Scheduled, startsAt: segment.startAt }]);
    expect(onlyPost(channel).id).toBe(id);
  });

  it("stands through an outage and a restart", async () => {
    const { sim, channel, events, streamer } = await reminded();
    sim.platforms.fail("twitch", "malformed");
    sim.crash();
    await sim.start();
    await sim.advance(5 * MINUTE);
    expect([standing(channel).length, events().length]).toEqual([1, 1]);
    const status = sim.engine.watcher.status({ platform: "twitch", channelId: streamer.id });
    expect(await sim.clock.run(status)).toMatchObject({ isScheduleFailing: true });
  });

  it.each(["running", "just started"])("stands through a false 404 to a bot that is %s", async (state) => {
    const { sim, guild, channel, schedule } = await reminded();
    const eventIds = [...guild.events.keys()];
    schedule.falseNotFounds = 1;
    if (state !== "running") {
      sim.crash();
      await sim.start();
    }
    await sim.advance(5 * MINUTE);
    expect(schedule.falseNotFounds).toBe(0);
    expect([onlyPost(channel).deleted, [...guild.events.keys()]]).toEqual([false, eventIds]);
  });

  it("is reminded of on time after a false 404", async () => {
    const { channel, schedule, plan, until } = await planner();
    const { startAt } = plan(HOUR);
    await until(startAt - 18 * MINUTE);
    schedule.falseNotFounds = 1;
    await until(startAt - 15 * MINUTE + 5000);
    expect([schedule.falseNotFounds, onlyPost(channel).deleted]).toEqual([0, false]);
  });

  it.each(["cancelled", "deleted"])("that was %s while the bot was down gets no reminder", async (fate) => {
    const { sim, channel, schedule, plan, until } = await planner();
    const segment = plan(HOUR);
    await sim.advance(READ);
    sim.crash();
    if (fate === "cancelled") segment.cancelled.add(0);
    else schedule.segments.pop();
    await until(segment.startAt - 5 * MINUTE);
    await sim.start();
    await sim.advance(4 * MINUTE);
    expect(channel.posts).toEqual([]);
  });
});

it("shows a week of a recurring segment, and skips a cancelled week", async () => {
  const { sim, plan, events } = await planner();
  const { startAt } = plan(-7 * DAY + HOUR, { weekly: true, cancelled: new Set([1]) });
  await sim.advance(READ);
  expect(events()).toEqual([]);
  await sim.advance(HOUR + READ);
  expect(events()).toMatchObject([{ startsAt: startAt + 14 * DAY }]);
});

it("hands a stream on from one segment to the next", async () => {
  const { sim, stage, streamer, plan, events, until } = await planner({ event: true });
  const [first, second] = [plan(20 * MINUTE), plan(HOUR)];
  await until(first.startAt);
  stage.goLive(streamer);
  await sim.advance(5 * MINUTE);
  expect(events().map(({ status }) => status)).toEqual([Status.Active, Status.Scheduled]);
  await until(second.startAt + 5 * MINUTE);
  expect(events().map(({ status }) => status)).toEqual([Status.Completed, Status.Active]);
});

it.each(["crash", "lose-reply", "drop"])("makes one event for each segment after a %s", async (fault) => {
  const { sim, plan, events } = await planner();
  const starts = [1, 2, 3].map((days) => plan(days * DAY).startAt);
  sim.discord.inject({
    on: CREATE,
    ...(fault === "crash" ? { after: () => sim.crash() } : { outcome: fault }),
  });
  await sim.advance(READ);
  if (!sim.isRunning) await sim.start();
  await sim.advance(READ);
  expect(
    events()
      .map(({ startsAt }) => startsAt)
      .sort(),
  ).toEqual(starts);
});

it("applies the server's defaults to a schedule only when asked to", async () => {
  const { sim, guild, streamer, plan, events, reads } = await planner({});
  plan(DAY);
  await sim.configure(guild.id, ({ defaults }) => Object.assign(defaults, { event: true }));
  await sim.advance(MINUTE);
  expect(reads()).toBe(0);

  const other = sim.discord.createGuild({ botPermissions: ["CreateEvents"] });
  await sim.watch("twitch", streamer, other.createChannel(), { options: { event: true } });
  await sim.configure(guild.id, (record) => Object.assign(record, { locale: "ja" }));
  await sim.advance(MINUTE);
  expect([other.events.size, events().length]).toEqual([1, 0]);

  await sim.configure(guild.id, ({ defaults }) => Object.assign(defaults, { schedules: true }));
  await sim.advance(MINUTE);
  expect(events()).toHaveLength(1);
});

it("reads at most one schedule a second, however many are asked for", async () => {
  const { sim, guild, channel, stage, reads } = await planner({});
  await sim.configure(guild.id, ({ watches }) => {
    for (let serial = 0; serial < 100; serial++)
      watches.push(sim.watchOf("twitch", stage.add(`fox${serial}`), channel, { options: { event: true } }));
  });
  await sim.advance(20_000);
  expect(reads()).toBeGreaterThan(0);
  expect(reads()).toBeLessThanOrEqual(21);
});
