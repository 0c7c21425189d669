import { expect, it } from "vitest";
import { MINUTE, scene } from "../support/scene.js";

async function pasteEverywhere({ sim }, url: string) {
  const before = sim.platforms.calls("twitch");
  const results = await sim.clock.run(
    Promise.allSettled(Array.from({ length: 40 }, () => sim.engine.lookups.resolve(url))),
  );
  return { results, calls: sim.platforms.calls("twitch") - before };
}

it("answers 40 pastes of a link with one set of calls, and asks afresh a little later", async () => {
  const setting = await scene("twitch", {}, { roundTripMs: 50 });
  const streamer = setting.stage.add("lanternmoth");
  setting.stage.goLive(streamer);
  const { results, calls } = await pasteEverywhere(setting, "twitch.tv/lanternmoth");
  expect(results).toMatchObject(Array(40).fill({ value: { item: { type: "broadcast" } } }));
  expect(calls).toBe(3);

  setting.stage.end(streamer);
  await setting.sim.advance(11_000);
  expect((await pasteEverywhere(setting, "twitch.tv/lanternmoth")).results[0].value.item).not.toHaveProperty(
    "type",
  );
});

it("shares a failure too, but not for long", async () => {
  const setting = await scene("twitch");
  const first = await pasteEverywhere(setting, "twitch.tv/lanternmoth");
  expect(first.results).toMatchObject(Array(40).fill({ reason: { code: "NOT_FOUND" } }));
  expect([first.calls, (await pasteEverywhere(setting, "twitch.tv/lanternmoth")).calls]).toEqual([1, 0]);

  setting.stage.add("lanternmoth");
  await setting.sim.advance(11_000);
  expect((await pasteEverywhere(setting, "twitch.tv/lanternmoth")).results[0].status).toBe("fulfilled");
});

it("leaves members room under a rate limit that polling could fill", async () => {
  const { sim, guild, channel, stage } = await scene("twitcasting");
  const streamers = Array.from({ length: 200 }, (_, index) => stage.add(`caster${index}`));
  await sim.configure(guild.id, ({ watches }) =>
    watches.push(...streamers.map((one) => sim.watchOf("twitcasting", one, channel))),
  );
  await sim.advance(10 * MINUTE);
  const asked = sim.clock.now();
  await sim.clock.run(sim.engine.lookups.resolve("twitcasting.tv/mossfox"));
  expect(sim.clock.now()).toBe(asked);
  expect(sim.platforms.platform("twitcasting").refusedCalls).toBe(0);
  const status = await sim.engine.watcher.status({ platform: "twitcasting", channelId: streamers[0].id });
  expect(Math.round(status.expectedDelayMs / MINUTE)).toBe(5);
});

it("refuses lookups before they eat the quota that watching needs", async () => {
  const { sim, channel, stage, streamer } = await scene(
    "youtube",
    {},
    { environment: { YOUTUBE_DAILY_QUOTA: "1000" } },
  );
  const codes = new Set();
  for (let index = 0; index < 1000; index++) {
    await sim.engine.lookups
      .resolve(`youtu.be/${String(index).padStart(11, "a")}`)
      .catch(({ code }) => codes.add(code));
  }
  expect([...codes]).toEqual(["NOT_FOUND", "QUOTA_EXHAUSTED"]);
  stage.goLive(streamer);
  await sim.advance(20 * MINUTE);
  expect(channel.posts).toHaveLength(1);
});
