import { expect, it, onTestFinished } from "vitest";
import { openStage } from "../support/bot-process.js";
import { eventually } from "./admin-support.js";
import { bootDashboard } from "./dashboard-support.js";

const { bot, server, enter } = await bootDashboard();

const CHANGE = "PATCH /guilds/:guild/members/@me";
const HERALD = { name: "Herald", avatar: { name: "face.png", data: Buffer.from("89504e470d0a1a0a", "hex") } };

const inject = (fault) => onTestFinished(bot.discord.inject({ on: CHANGE, ...fault }));

async function renamer() {
  const place = await enter(server({ permissions: ["ManageNicknames"] }));
  const { api, channel, record } = place;
  return {
    ...place,
    exported: async () => (await api("GET", "/export?format=json")).body,
    storesName: (name) => eventually(async () => expect((await record()).look?.name).toBe(name)),
    async restore(contents) {
      const file = Buffer.from(JSON.stringify(contents)).toString("base64");
      return (await api("POST", "/import", { file, channel: channel.id })).body;
    },
  };
}

it.each([
  ["lose-reply", "Herald"],
  ["garble-reply", "Herald"],
  ["drop", undefined],
  [{ status: 500 }, undefined],
])("says that it cannot tell after %j, and then knows what Discord has", async (outcome, name) => {
  const { says, storesName } = await renamer();
  inject({ outcome, times: 9 });
  expect(await says("settings look", { name: "Herald" })).toContain("may or may not");
  await storesName(name);
  expect((await says("watch status")).includes("Herald")).toBe(name !== undefined);
});

it("waits out a short rate limit", async () => {
  const { guild, says } = await renamer();
  inject({ outcome: { status: 429 } });
  expect(await says("settings look", HERALD)).toContain("Herald");
  expect(guild.bot).toMatchObject({ nick: "Herald", avatar: expect.any(String) });
});

it("names a long rate limit, and leaves no change waiting behind it", async () => {
  const { guild, api } = await renamer();
  const { limits } = bot.discord;
  const { route } = limits;
  inject({
    times: 9,
    before: () => Object.assign(limits, { route: { requests: 1, perMs: 20 * 60_000 } }),
    after: () => Object.assign(limits, { route }),
  });
  await api("PATCH", "/look", { name: "Herald" });
  expect(await api("PATCH", "/look", { name: "Crier" })).toMatchObject({
    status: 429,
    body: { detail: expect.stringContaining("20 min") },
  });
  expect(guild.bot.nick).toBe("Herald");
});

it("keeps the earlier look when Discord refuses the new one", async () => {
  const { says, storesName } = await renamer();
  await says("settings look", HERALD);
  inject({ outcome: { status: 400, code: 50035 } });
  expect(await says("settings look", { name: "Crier" })).toContain("Nothing was changed");
  await storesName("Herald");
});

it("lets a moderator's name stand, until an import asks for the old one", async () => {
  const { guild, says, exported, storesName, restore } = await renamer();
  let changes = 0;
  inject({ times: 9, before: () => changes++ });
  await says("settings look", { name: "Herald" });
  const file = await exported();
  guild.bot.setProfile({ nick: "Crier", avatar: null });
  await storesName("Crier");
  expect(await says("watch status")).toContain("Crier");
  expect([(await exported()).servers[0].botName, changes]).toEqual(["Crier", 1]);
  await restore(file);
  await restore(file);
  expect([guild.bot.nick, changes]).toEqual(["Herald", 2]);
});

it("records no look for a server that never asked for one", async () => {
  const { guild, says, record } = await renamer();
  await says("settings language", { language: "en" });
  guild.bot.setProfile({ nick: "Crier", avatar: null });
  await eventually(async () => expect(await says("settings look")).toContain("Crier"));
  expect((await record()).look).toBeUndefined();
});

it("shows that a kick took its look, and an import brings back the name and asks for the picture", async () => {
  const { guild, says, exported, storesName, restore } = await renamer();
  await says("settings look", HERALD);
  const file = await exported();
  expect((await restore(file)).failures).toEqual([]);
  guild.removeBot();
  guild.addBot();
  await storesName(undefined);
  expect(await says("watch status")).toContain("my usual picture");
  expect((await restore(file)).failures).toEqual([expect.stringContaining("/settings look")]);
  expect(guild.bot).toMatchObject({ nick: "Herald", avatar: null });
});

it("logs each change once, also when one picture replaces another", async () => {
  const { says, api } = await renamer();
  await says("settings look", HERALD);
  await says("settings look", { avatar: HERALD.avatar });
  const { changes } = (await api("GET", "/activity")).body;
  expect(changes.map(({ text }) => text.includes("look"))).toEqual([true, true]);
});

it("knows its look after it was killed before Discord's answer, and does not ask again", async () => {
  const stage = await openStage();
  onTestFinished(stage.close);
  const { discord } = stage;
  const guild = discord.createGuild();
  const channel = guild.createChannel();
  const admin = guild.createMember({ permissions: ["ManageGuild", "ManageNicknames"] });
  const first = stage.spawn();
  await first.logged("Connected to Discord");
  await discord.waitFor(() => discord.commands.length > 0, 60_000);
  let changes = 0;
  discord.inject({ on: CHANGE, times: 9, before: () => ++changes === 1 && first.kill() });
  // The command is never answered.
  admin.run(channel, "settings look", HERALD).catch(() => undefined);
  await discord.waitFor(() => guild.bot.nick === "Herald", 60_000);
  await stage.spawn().logged("Connected to Discord");
  await eventually(async () => {
    const { reply } = await admin.run(channel, "watch export");
    expect(reply.attachments.map(({ data }) => String(data)).join()).toContain('"botName": "Herald"');
  });
  expect(changes).toBe(1);
}, 120_000);
