// A card arrives, its answer is lost, and a moderator deletes it. Only its nonce tells the bot that it was there.
import { expect, it } from "vitest";
import { GRACE_OVER, MINUTE, NOTICED, onlyPost, SECOND, scene } from "../support/scene.js";

const POST = "POST /channels/:channel/messages";

/** A simulcast on Twitch and Kick. The bot dies as the card arrives, with the streams of `before` on it. */
async function crashedWhilePosting(before: ("twitch" | "kick")[], outcome?: "drop") {
  const { sim, guild, channel, streamer } = await scene("twitch", { group: "moss" });
  const streamers = { twitch: streamer, kick: sim.stage("kick").add("mossfox") };
  await sim.watch("kick", streamers.kick, channel, { group: "moss" });
  const goLive = (platform) => sim.stage(platform).goLive(streamers[platform]);
  const end = (platform) => sim.stage(platform).end(streamers[platform]);
  const speak = (deny) => channel.setOverwrite(guild.bot, { deny });
  // The post is held up until it has all of those streams.
  speak(["SendMessages"]);
  for (const platform of before) {
    goLive(platform);
    await sim.advance(NOTICED / 2);
  }
  sim.discord.inject({ on: POST, outcome, [outcome ? "before" : "after"]: () => sim.crash() });
  speak([]);
  await sim.engine.announcer.resume(guild.id);
  await sim.advance(SECOND);
  expect(sim.isRunning).toBe(false);
  if (!outcome) onlyPost(channel).delete();
  return { sim, channel, goLive, end };
}

it.each(["twitch", "kick"])("is not posted again if its stream on %s ends meanwhile", async (platform) => {
  const { sim, channel, end } = await crashedWhilePosting(["twitch", "kick"]);
  end(platform);
  await sim.advance(MINUTE);
  await sim.start();
  await sim.advance(GRACE_OVER);
  expect(onlyPost(channel).deleted).toBe(true);
});

it("is not posted again for a part that is found once its only stream is gone", async () => {
  const { sim, channel, goLive, end } = await crashedWhilePosting(["twitch"]);
  end("twitch");
  await sim.advance(MINUTE);
  await sim.start();
  await sim.advance(10 * SECOND);
  goLive("kick");
  await sim.advance(GRACE_OVER);
  expect(onlyPost(channel).deleted).toBe(true);
});

it.each([
  ["is not posted again", undefined, true],
  ["is posted, if it never arrived,", "drop", false],
] as const)("%s when both streams drop and the second returns", async (_, outcome, deleted) => {
  const { sim, channel, goLive, end } = await crashedWhilePosting(["twitch", "kick"], outcome);
  end("twitch");
  end("kick");
  await sim.advance(MINUTE);
  await sim.start();
  await sim.advance(10 * SECOND);
  goLive("kick");
  await sim.advance(GRACE_OVER);
  expect(onlyPost(channel).deleted).toBe(deleted);
});
