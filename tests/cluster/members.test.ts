import { join } from "node:path";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { backUp, migrate } from "../../src/store/transfer.js";
import { openStage } from "../support/bot-process.js";
import { isEnded, isLive } from "../support/scene.js";
import { until } from "./cluster.js";
import { startPostgres } from "./postgres.js";

const postgres = await startPostgres();

afterAll(() => postgres.remove());

it("carries a follow and a member's stream through a backup into two processes on PostgreSQL", async () => {
  const { discord, platforms, directory, environment, spawn, close } = await openStage({ presence: true });
  onTestFinished(close);
  const guild = discord.createGuild({ botPermissions: ["ManageRoles"] });
  const admin = guild.createMember({ permissions: ["ManageGuild", "ManageRoles"] });
  const [channel, role, member] = [guild.createChannel(), guild.createRole(), guild.createMember()];
  const site = platforms.platform("twitch");
  const [first, second] = [site.stage.add("mossfox"), site.stage.add("emberowl")];
  const follow = (streamer) => member.run(channel, "follow add", { url: site.channelUrl(streamer) });
  const messages = () => member.directChat.posts.filter(({ embeds }) => embeds.length > 0);

  // The last stream ends at once, and if only a push had shown it, that would take a minute to find.
  const variables = { MEMBER_STREAMS: "on", TWITCH_PUSH: "false" };
  const alone = spawn(variables);
  await until(() => discord.commands.length > 0);
  await admin.run(channel, "settings streaming", { role, channel });
  await follow(first);
  site.stage.goLive(first);
  member.activity.stream({ details: "Speedruns" });
  await until(() => messages().length > 0 && channel.posts.length > 0 && member.roles.has(role));
  await alone.kill();

  const [copy, url] = [join(directory, "copy.sqlite"), await postgres.createDatabase()];
  await backUp(environment.DATABASE_URL, copy);
  await migrate(`sqlite://${copy}`, url);
  member.activity.stream({ details: "Any percent" });
  const bots = [1, 2].map(() => spawn({ ...variables, DATABASE_URL: url }));
  for (const bot of bots) await bot.logged("Starting");
  await until(() => channel.posts[0].text.includes("Any percent"));
  expect([isLive(channel.posts[0]), member.roles.has(role)]).toEqual([true, true]);

  await follow(second);
  site.stage.goLive(second);
  await until(() => messages().length > 1);
  for (const streamer of [first, second]) site.stage.end(streamer);
  member.activity.goOffline();
  await until(() => [...messages(), ...channel.posts].every(isEnded) && !member.roles.has(role));
  expect([messages().length, channel.posts.length]).toEqual([2, 1]);
  for (const { output } of bots) expect(output()).not.toMatch(/"level":[56]0/);
});
