import { describe, expect, it } from "vitest";
import { GRACE_OVER, isEnded, isLive, MINUTE, NOTICED, onlyPost, SECOND, scene } from "../support/scene.js";

describe.each(["showroom", "chzzk", "soop"] as const)(
  "%s, which answers one channel at a time",
  (platform) => {
    it("notices starts among 40 channels within its interval", async () => {
      const { sim, guild, stage } = await scene(platform);
      const streamers = Array.from({ length: 39 }, (_, index) => stage.add(`streamer${index}`));
      const channels = streamers.map(() => guild.createChannel());
      await sim.configure(guild.id, ({ watches }) =>
        watches.push(...streamers.map((streamer, index) => sim.watchOf(platform, streamer, channels[index]))),
      );
      await sim.advance(2 * MINUTE);
      for (const streamer of streamers.slice(0, 10)) stage.goLive(streamer);
      await sim.advance(35 * SECOND);
      expect(channels.flatMap(({ posts }) => posts).filter(isLive)).toHaveLength(10);
      expect(sim.logs).toEqual([]);
    });
  },
);

it.each(["chzzk", "soop"] as const)("a summary on %s links the recording", async (platform) => {
  const { sim, channel, stage, streamer } = await scene(platform);
  const video = stage.goLive(streamer);
  await sim.advance(10 * MINUTE);
  stage.end(streamer);
  await sim.advance(GRACE_OVER);
  const post = onlyPost(channel);
  expect(isEnded(post)).toBe(true);
  expect(JSON.stringify(post)).toContain(sim.platforms.platform(platform).videoUrl(streamer, video));
});

it("a category filter on SOOP waits until the category has a name", async () => {
  const { sim, channel, stage, streamer } = await scene("soop", { options: { categoryFilter: ["-slots"] } });
  const { brokenHosts } = sim.platforms.platform("soop");
  brokenHosts.set("live.sooplive.com", 502);
  stage.goLive(streamer, { category: "여행" });
  await sim.advance(NOTICED);
  expect(channel.posts).toEqual([]);
  brokenHosts.clear();
  await sim.advance(NOTICED);
  expect(onlyPost(channel).text).toContain("여행");
});

it("a SHOWROOM stream that turns paid for two hours stays one live broadcast", async () => {
  const { sim, channel, stage, streamer } = await scene("showroom", {
    options: { kinds: ["live", "members-only"] },
  });
  const video = stage.goLive(streamer);
  await sim.advance(NOTICED);
  stage.update(streamer, video, { kind: "members-only" });
  await sim.advance(120 * MINUTE);
  expect(isLive(onlyPost(channel))).toBe(true);
  stage.end(streamer);
  await sim.advance(GRACE_OVER);
  expect(isEnded(onlyPost(channel))).toBe(true);
});
