import { expect, it } from "vitest";
import { HOUR, NOTICED, onlyPost, scene } from "../support/scene.js";

/** With push muted, only polls and lookups find a stream. */
async function polledScene() {
  const world = await scene("twitch");
  const { sim, guild, streamer, channel } = world;
  sim.platforms.platform("twitch").eventSub.automatic = false;
  const restricted = guild.createChannel({ nsfw: true });
  await sim.watch("twitch", streamer, restricted);
  const pictures = () => [channel, restricted].map((one) => Boolean(onlyPost(one).embeds[0]?.image));
  const labelCalls = () =>
    sim.platforms.requests.filter(({ url }) => url.pathname === "/helix/channels").length;
  return { ...world, pictures, labelCalls };
}

it("keeps a polled adult stream's picture to age-restricted channels from the first post", async () => {
  const { sim, stage, streamer, channel, pictures } = await polledScene();
  streamer.mature = true;
  stage.goLive(streamer);
  await sim.advance(NOTICED);
  expect([pictures(), onlyPost(channel).edits]).toEqual([[false, true], []]);
});

it("asks for the mark again only when the stream is retitled", async () => {
  const { sim, stage, streamer, pictures, labelCalls } = await polledScene();
  stage.goLive(streamer);
  await sim.advance(NOTICED);
  const calls = labelCalls();
  await sim.advance(HOUR / 4);
  expect([pictures(), labelCalls()]).toEqual([[true, true], calls]);
  streamer.mature = true;
  stage.change(streamer, { title: "After dark" });
  await sim.advance(HOUR / 4);
  expect(pictures()).toEqual([false, true]);
});
