import { expect, it } from "vitest";
import { MINUTE, onlyPost, SECOND, scene } from "../support/scene.js";

it("announces a pushed start at once and with its title while lookups have used up their share", async () => {
  const { sim, channel, stage, streamer } = await scene(
    "twitch",
    {},
    { settings: { pollIntervalSeconds: 3600 } },
  );
  await sim.advance(MINUTE);
  const twitch = sim.engine.platforms.platform("twitch");
  const lookups = Array.from({ length: 900 }, () => twitch.listBroadcasts(streamer.id));
  await sim.advance(SECOND);
  expect(twitch.rest.rateLimitStrategy.getStatus().queued).toBeGreaterThan(100);

  stage.goLive(streamer, { title: "Pond day" });
  await sim.advance(SECOND / 2);
  expect(onlyPost(channel).text).toContain("Pond day");
  await sim.advance(MINUTE);
  await Promise.all(lookups);
});
