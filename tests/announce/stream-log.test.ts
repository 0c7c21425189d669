import { expect, test } from "vitest";
import { withPaused } from "../../src/admin/watches.js";
import { DAY, GRACE_OVER, HOUR, NOTICED, onlyPost, SECOND, scene } from "../support/scene.js";

const logOf = async ({ sim, guild, channel }) =>
  (await sim.engine.store.streamLogs.get(`${guild.id}:${channel.id}`))?.entries;

test("each stream is logged with what was done, and a later change of the watch rewrites nothing", async () => {
  const world = await scene("twitch", { options: { categoryFilter: ["-Slots"] } });
  const { sim, guild, stage, streamer } = world;
  for (const category of ["Chess", "Slots"]) {
    stage.goLive(streamer, { category, title: "Pond day" });
    await sim.advance(NOTICED);
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
  }
  await sim.configure(guild.id, ({ watches }) => delete watches[0].options.categoryFilter);
  await sim.advance(NOTICED);
  const entries = await logOf(world);
  expect(entries.map(({ outcome }) => outcome)).toEqual(["posted", "filtered-category"]);
  expect(entries[0].delayMs).toBeLessThan(2000);
  expect(JSON.stringify(entries)).not.toContain("Pond day");
});

test("a stream that starts in the second in which it became watched has a delay", async () => {
  const world = await scene("twitch");
  const { sim, guild, channel, stage, streamer } = world;
  await sim.advance(SECOND - (sim.clock.now() % SECOND) + 500);
  await sim.configure(guild.id, ({ watches }) => Object.assign(watches[0], { addedAt: sim.clock.now() }));
  stage.goLive(streamer);
  await sim.advance(NOTICED);
  onlyPost(channel);
  const [{ outcome, delayMs }] = await logOf(world);
  expect(outcome).toBe("posted");
  expect(delayMs).toBeLessThan(2000);
});

test("a stream that was running when its watch was resumed has no delay", async () => {
  const world = await scene("twitch", { paused: true });
  const { sim, guild, stage, streamer } = world;
  stage.goLive(streamer);
  await sim.advance(HOUR);
  await sim.configure(guild.id, ({ watches }) => {
    watches[0] = withPaused(watches[0], false, sim.clock.now());
  });
  await sim.advance(NOTICED);
  const [{ outcome, delayMs }] = await logOf(world);
  expect([outcome, delayMs]).toEqual(["already-live", undefined]);
});

test("an entry is deleted after 30 days, also where nothing else happens", async () => {
  const world = await scene("picarto", {}, { settings: { pollIntervalSeconds: 600 } });
  const { sim, stage, streamer } = world;
  stage.goLive(streamer);
  await sim.advance(HOUR);
  stage.end(streamer);
  await sim.advance(13 * HOUR);
  await sim.stop();
  await sim.advance(30 * DAY);
  await sim.start();
  expect(await logOf(world)).toHaveLength(1);
  await sim.advance(2 * HOUR);
  expect(await logOf(world)).toBeUndefined();
});
