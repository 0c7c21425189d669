import { ChannelType } from "discord-api-types/v10";
import { afterAll, expect, it } from "vitest";
import { bootBot } from "../support/bot.js";
import { eventually, makers } from "./admin-support.js";

const bot = await bootBot({
  discord: { presence: true },
  environment: { MEMBER_STREAMS: "on", OFFLINE_GRACE_SECONDS: "0", SHARD_COUNT: "2" },
});
afterAll(() => bot.stop());
const { server } = makers(() => bot);

async function community(values = {}, options = {}) {
  const place = server({ permissions: ["ManageRoles"], botPermissions: ["ManageRoles"], ...options });
  const { guild, channel } = place;
  const role = guild.createRole({ name: "live" });
  const member = guild.createMember({ name: "wren" });
  const saved = await place.says("settings streaming", { role, channel, ...values });
  const holds = (isHeld, who = member) => eventually(() => expect(who.roles.has(role)).toBe(isHeld));
  /** Events are handled in order, so once this member has the role, all before has been seen to. */
  const settle = async () => {
    const other = guild.createMember({ name: "marker" });
    other.activity.stream();
    await holds(true, other);
  };
  const cards = () => channel.posts.filter(({ text }) => !text.includes("marker"));
  return { ...place, role, member, saved, holds, settle, cards };
}

it.each([0n, 1n])("gives a role and a card for the Streaming status, on shard %i", async (shard) => {
  const id = String((1000n + shard) << 22n);
  const { member, channel, says, saved, holds } = await community({}, { id });
  expect(saved).not.toContain("⚠️");
  const url = "https://www.twitch.tv/wren";
  member.activity.stream({ name: "Twitch", details: "Speedruns", state: "Celeste", url });
  const card = await channel.waitForPost();
  await holds(true);
  expect([card.content, card.embeds[0].title, card.embeds[0].url]).toEqual([
    "**wren** is streaming!",
    "Speedruns",
    url,
  ]);
  expect(await says("watch status")).toContain("1 now");
  member.activity.play("Celeste");
  await holds(false);
  await eventually(() => expect(card.text).toContain("Ended"));
  expect(channel.posts).toHaveLength(1);
});

it("shows a status as text, links only to a known platform, and bears any field", async () => {
  const { guild, member, channel } = await community();
  member.activity.stream({
    details: "@everyone [free](https://evil.example)",
    state: 7,
    url: "https://evil.example/x.m3u8",
  });
  const card = await channel.waitForPost();
  expect(JSON.stringify([card.embeds, card.components])).not.toContain("https://evil");
  expect(card.pinged).toMatchObject({ everyone: false, users: [], roles: [] });
  const user = { id: member.id };
  for (const data of [
    {},
    { user: {} },
    { user },
    { user, activities: "none" },
    { user, activities: [null, { type: 1 }] },
  ])
    guild.dispatch("PRESENCE_UPDATE", () => ({ user: {}, ...data, guild_id: guild.id }));
  await eventually(() => expect(card.embeds[0].title).toBe("Streaming status"));
  expect(channel.posts).toHaveLength(1);
});

it("passes over bots, members in a time-out, and Go Live while that is off", async () => {
  const { guild, member, role, settle, cards } = await community();
  const [robot, muted] = [guild.createMember({ bot: true }), guild.createMember()];
  muted.timeOut(600_000);
  for (const one of [robot, muted]) one.activity.stream();
  member.activity.joinVoice(guild.createChannel({ type: ChannelType.GuildVoice }), { isLive: true });
  await settle();
  expect([robot, muted, member].filter(({ roles }) => roles.has(role))).toEqual([]);
  expect(cards()).toEqual([]);
});

it("announces Go Live only while the voice channel is public", async () => {
  const { guild, member, role, holds, settle, cards } = await community({ voice: true });
  const [open, hidden, locked] = [1, 2, 3].map(() => guild.createChannel({ type: ChannelType.GuildVoice }));
  hidden.setOverwrite(guild.everyone, { deny: ["ViewChannel"] });
  hidden.setOverwrite(guild.botRole, { allow: ["ViewChannel"] });
  locked.setOverwrite(guild.everyone, { deny: ["Connect"] });
  for (const [channel, isLive] of [
    [open, false],
    [hidden, true],
    [locked, true],
  ]) {
    member.activity.joinVoice(channel, { isLive });
    await settle();
    expect([member.roles.has(role), cards()]).toEqual([false, []]);
  }
  member.activity.joinVoice(open, { isLive: true });
  await holds(true);
  member.activity.joinVoice(open, { isLive: true, isMuted: true });
  await eventually(() => expect(cards()[0]?.text).toContain(open.id));
  open.setOverwrite(guild.everyone, { deny: ["Connect"] });
  await holds(false);
  await eventually(() => expect(cards()[0].text).not.toContain(open.id));
  expect(cards()).toHaveLength(1);
});

it("forgets a member who leaves the server in mid-stream, of which the gateway says nothing", async () => {
  const { guild, member, says, holds } = await community();
  const stored = async () => (await bot.announcer.report(guild.id)).memberStreams;
  member.activity.stream();
  await holds(true);
  guild.members.delete(member.id);
  // A new gate has the member looked up now, and any later change has the gateway report.
  await says("settings streaming", { gate: guild.createRole() });
  await eventually(async () => expect((await stored())[0].member.isAdmitted).toBe(false));
  await says("settings streaming", { voice: true });
  await eventually(async () => expect(await stored()).toBeUndefined());
});

it("takes up a member who was streaming before it was turned on", async () => {
  const { guild, channel, run } = server();
  guild.createMember().activity.stream({ details: "Early" });
  await run("settings streaming", { channel });
  expect((await channel.waitForPost()).text).toContain("Early");
});

it("rechecks the holders after an outage, in a server too large to send presences", async () => {
  const { guild, member, holds, role, cards } = await community();
  const leaver = guild.createMember();
  for (const one of [member, leaver]) one.activity.stream();
  await Promise.all([holds(true), holds(true, leaver)]);
  guild.isHuge = true;
  guild.beginOutage();
  leaver.activity.goOffline();
  guild.endOutage();
  await holds(false, leaver);
  expect(member.roles.has(role)).toBe(true);
  expect(cards()).toHaveLength(2);
});

it("catches up on who stopped and who began while the connection was lost", async () => {
  const { guild, member, holds } = await community();
  member.activity.stream();
  await holds(true);
  bot.discord.gateway.disconnect({ resumable: false });
  member.activity.goOffline();
  const newcomer = guild.createMember();
  newcomer.activity.stream();
  await bot.discord.waitFor(() => bot.discord.gateway.connected.length === 2, 25_000);
  await Promise.all([holds(false), holds(true, newcomer)]);
}, 45_000);

it("holds the role to the rules of a live role", async () => {
  const { guild, channel, member, role, says, holds } = await community();
  const powerful = guild.createRole({ permissions: ["BanMembers"] });
  expect(await says("settings streaming", { role: powerful })).toContain("carries permissions");
  expect(await says("settings streaming", { gate: role })).toContain("must differ");
  expect(await says("settings manager", { role })).toContain("cannot also be");
  const plainAdmin = guild.createMember({ permissions: ["ManageGuild"] });
  expect((await plainAdmin.run(channel, "settings streaming", { voice: true })).text).toContain(
    "Manage Roles",
  );

  member.activity.stream();
  await holds(true);
  const secret = guild.createChannel();
  secret.setOverwrite(guild.everyone, { deny: ["ViewChannel"] });
  await holds(false);
  secret.delete();
  await holds(true);
  channel.setOverwrite(role, { allow: ["ManageMessages"] });
  await holds(false);
  expect(await says("watch status")).toContain("no longer give it");
});

it("carries the settings through an export and an import", async () => {
  const { run, says, record } = await community({ voice: true });
  const { streaming } = await record();
  const [{ name, data }] = (await run("watch export")).reply.attachments;
  expect(await says("settings streaming", { clear: "all" })).toContain("no role and no card");
  await run("watch import", { file: { name, data } });
  await eventually(async () => expect((await record()).streaming).toEqual(streaming));
  expect(bot.logs.filter(({ level }) => level >= 50)).toEqual([]);
});
