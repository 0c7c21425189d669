import { expect, onTestFinished } from "vitest";
import type { Message } from "../../src/sandbox/discord/index.js";
import type { PlatformName } from "../../src/sandbox/platforms/index.js";
import type { Watch } from "../../src/store/records/guild.js";
import { Simulation, type SimulationOptions } from "./simulation.js";

export { DAY, HOUR, MINUTE, SECOND } from "../../src/util/time.js";

/** Long enough for any platform to notice a start or a change. */
export const NOTICED = 90_000;
/** Long enough for any platform to see an end through the default grace. */
export const GRACE_OVER = 480_000;

/** A running bot, one server with a channel and a role, and `mossfox` watched there with that role. */
export async function scene(
  platform: PlatformName,
  watch: Partial<Watch> = {},
  options: SimulationOptions = {},
) {
  const sim = await new Simulation(options).start();
  onTestFinished(() => sim.crash());
  const guild = sim.discord.createGuild({ botPermissions: ["ManageRoles", "CreateEvents"] });
  const channel = guild.createChannel();
  const role = guild.createRole({ name: "fans", mentionable: true });
  const stage = sim.stage(platform);
  const streamer = stage.add("mossfox");
  await sim.watch(platform, streamer, channel, { ...watch, options: { roleId: role.id, ...watch.options } });
  await sim.advance(5000);
  const report = async (index = 0) => (await sim.engine.announcer.report(guild.id)).watches[index];
  return { sim, guild, channel, role, stage, streamer, report };
}

export const isLive = (message: Message) => /🔴|🎬|🔒/u.test(message.text);
export const isEnded = (message: Message) => message.text.includes("Ended") && !isLive(message);
/** Twitch's push has no viewers. A stream that ends before a poll has listed it takes a minute to be found over. */
export const wasListed = (message: Message) => message.text.includes("Viewers");

/** The one post of a channel. Fails if there are none or several. */
export function onlyPost({ posts }: { posts: Message[] }) {
  expect(posts.map(({ text }) => text)).toHaveLength(1);
  return posts[0] as Message;
}
