import { Client, GatewayIntentBits } from "discord.js";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { MemberStreamTracker } from "../../src/discord/member-streams/tracker.js";
import { systemClock as clock } from "../../src/sdk/clock.js";
import { silentLogger as logger } from "../../src/sdk/logger.js";
import { bootBot } from "../support/bot.js";
import { eventually, makers } from "./admin-support.js";

// This bot asks for no presences, so it delivers only what other gateways store.
const bot = await bootBot({ discord: { presence: true } });
afterAll(() => bot.stop());

/** Another process's connection to the same shard. */
async function gateway(isLeader) {
  const { Guilds, GuildPresences } = GatewayIntentBits;
  const client = Object.assign(
    new Client({ intents: [Guilds, GuildPresences], rest: { api: bot.discord.api } }),
    { isLeader },
  );
  const { store, guilds, announcer } = bot;
  const platforms = { match: () => null };
  const services = {
    store,
    guilds,
    announcer,
    platforms,
    clock,
    logger,
    memberStreamSources: { status: true },
  };
  const tracker = new MemberStreamTracker({ client, services, graceMs: 0, checkRoles: async () => {} });
  onTestFinished(() => tracker.stop() ?? client.destroy());
  await client.login(bot.discord.token);
  return { client, tracker };
}

it("keeps one card when the lead passes to another gateway, which catches up on what the first missed", async () => {
  const { guild, channel, run } = makers(() => bot).server();
  await run("settings streaming", { channel });
  const [stayer, leaver] = [guild.createMember({ name: "stayer" }), guild.createMember({ name: "leaver" })];
  const [first, second] = await Promise.all([gateway(true), gateway(false)]);
  for (const { activity } of [stayer, leaver]) activity.stream();
  await eventually(() => expect(channel.posts).toHaveLength(2));

  first.client.isLeader = false;
  const isTold = new Promise((resolve) =>
    second.client.ws.on("PRESENCE_UPDATE", ({ status }) => status === "offline" && resolve(true)),
  );
  leaver.activity.goOffline();
  await isTold;
  second.client.isLeader = true;
  second.tracker.reportAll();
  const cardOf = (name) => channel.posts.find(({ text }) => text.includes(name)).text;
  await eventually(() => expect(cardOf("leaver")).toContain("Ended"));
  expect(cardOf("stayer")).toContain("is streaming");
  expect(channel.posts).toHaveLength(2);
});
