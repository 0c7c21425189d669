import { container } from "@sapphire/framework";
import { ChannelType, REST } from "discord.js";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { readActivity } from "../../src/admin/activity.js";
import { readGuild, readReport } from "../../src/admin/actor.js";
import { setDefaults } from "../../src/admin/defaults.js";
import { eraseGuild } from "../../src/admin/erase.js";
import { previewWatch } from "../../src/admin/preview.js";
import { RestActors } from "../../src/admin/rest-actors.js";
import { confirmRole, createRole } from "../../src/admin/roles.js";
import { setBoard, setLanguage, setManagerRole, setUnfurl } from "../../src/admin/settings.js";
import { addWatch, editWatch, removeWatch } from "../../src/admin/watch-operations.js";
import { destinationName } from "../../src/admin/watch-search.js";
import { actorOf } from "../../src/replies/admin-interaction.js";
import { exportForAdmin } from "../../src/transfer/export.js";
import { importForAdmin } from "../../src/transfer/import.js";
import { bootBot } from "../support/bot.js";
import { eventually, makers } from "./admin-support.js";

let bot: Awaited<ReturnType<typeof bootBot>>;
let services: typeof container.services;
let rest: REST;
let actors: RestActors;
let now = 1;

beforeAll(async () => {
  bot = await bootBot();
  services = container.services;
  rest = new REST({ api: bot.discord.api }).setToken(bot.discord.token);
  actors = new RestActors(rest, { ...services.clock, now: () => now });
});

afterAll(() => bot.stop());

const { streamerOn, server } = makers(() => bot);
const refuses = (operation, code) => expect(operation).rejects.toMatchObject({ code });
const overRest = ({ guild }, member) => actors.fetch(guild.id, member.id);

async function overGateway({ channel }, member) {
  const arrival = new Promise((resolve) => container.client.once("interactionCreate", resolve));
  await member.run(channel, "stream platforms");
  return actorOf(await arrival);
}

describe.each([
  ["from the gateway", overGateway],
  ["over REST", overRest],
])("an actor whose rights come %s", (_, actorIn) => {
  it("adds, moves, previews and removes a watch, and changes the settings", async () => {
    const place = server();
    const other = place.guild.createChannel().createThread();
    const { url, name } = streamerOn();
    const actor = await actorIn(place, place.admin);
    await addWatch(actor, { url, channel: place.channel, options: { message: "Hi {name}" } }, services);
    const [report] = (await readReport(actor, services)).watches;
    const previews = await previewWatch(actor, { report, shownIn: null }, services);
    expect(previews.map(({ content }) => content)).toEqual([`Hi ${name}`]);
    const { watch } = await editWatch(actor, report, { moveTo: { id: other.id }, group: "Moss" }, services);
    await setDefaults(actor, () => ({ cooldownMinutes: 5 }), services);
    await setLanguage(actor, "ja", services);
    await setUnfurl(actor, { enabled: false, channel: null, hidePreview: null }, services);
    await setBoard(actor, place.channel, services);
    expect(await place.record()).toMatchObject({
      watches: [{ destinationId: other.id, group: "moss" }],
      defaults: { cooldownMinutes: 5 },
      locale: "ja",
      unfurl: { enabled: false },
      board: { destinationId: place.channel.id },
    });
    await removeWatch(actor, watch, services);
    expect(await place.watches()).toEqual([]);
  });

  it("is refused every operation without Manage Server", async () => {
    const place = server();
    const actor = await actorIn(place, place.guild.createMember());
    const withInput = [
      addWatch,
      removeWatch,
      previewWatch,
      setDefaults,
      setLanguage,
      setManagerRole,
      setUnfurl,
      setBoard,
      confirmRole,
      createRole,
    ];
    for (const operation of withInput) await refuses(operation(actor, {}, services), "need-manage-server");
    for (const operation of [readGuild, readReport, exportForAdmin, importForAdmin])
      await refuses(operation(actor, services, {}), "need-manage-server");
    await refuses(editWatch(actor, {}, {}, services), "need-manage-server");
  });

  it("runs watches but not settings with the manager role, and is logged", async () => {
    const place = server();
    const role = place.guild.createRole({ name: "crew" });
    await place.run("settings manager", { role });
    place.guild.openCommands.add("watch");
    const member = place.guild.createMember({ roles: [role] });
    const actor = await actorIn(place, member);
    const { url } = streamerOn();
    await addWatch(actor, { url, channel: place.channel }, services);
    expect((await member.run(place.channel, "watch edit", { watch: url, cooldown: 5 })).text).toContain(
      "cooldown",
    );
    await setBoard(actor, place.channel, services);
    for (const operation of [setDefaults, setLanguage, setManagerRole, setUnfurl, confirmRole])
      await refuses(operation(actor, {}, services), "need-manage-server");
    await refuses(eraseGuild(actor, services), "need-manage-server");
    expect((await readActivity(actor, services)).changes).toMatchObject([
      { userId: member.id, action: "settings", fields: ["board"] },
      { userId: member.id, action: "changed", count: 1, fields: ["cooldown"] },
      { userId: member.id, action: "added", watches: [{ url: expect.stringContaining("mossfox") }] },
      { userId: place.admin.id, action: "settings", fields: ["manager"] },
    ]);
    await place.run("settings manager");
    await refuses(readReport(actor, services), "need-manage-server");
    expect((await member.run(place.channel, "watch list")).text).toContain("Manage Server");
  });

  it("is logged as the author of an import, which as a manager's restores no settings", async () => {
    const place = server();
    const role = place.guild.createRole();
    await place.run("settings manager", { role });
    const actor = await actorIn(place, place.guild.createMember({ roles: [role] }));
    const file = JSON.parse((await exportForAdmin(actor, services)).json);
    Object.assign(file.servers[0], { locale: "ja", watches: [{ url: streamerOn().url }] });
    const input = { bytes: Buffer.from(JSON.stringify(file)), defaultChannel: place.channel };
    await importForAdmin(actor, services, { ...input, dryRun: true });
    expect(await importForAdmin(actor, services, input)).toMatchObject({
      added: 1,
      failures: [{ error: { code: "need-manage-server" } }],
    });
    expect((await place.record()).locale).toBe("en");
    await importForAdmin(await actorIn(place, place.admin), services, input);
    expect((await readActivity(actor, services)).changes).toMatchObject([
      { userId: place.admin.id, action: "settings", fields: ["language"] },
      { userId: actor.member.id, action: "added", count: 1 },
      { action: "settings", fields: ["manager"] },
    ]);
  });

  it("is told neither the name of a private thread nor the tags of a forum that they cannot see", async () => {
    const place = server();
    const thread = place.channel.createThread({ name: "staff-thread", type: ChannelType.PrivateThread });
    thread.threadMembers.add(place.guild.bot);
    const forum = place.guild.createChannel({ type: ChannelType.GuildForum, tags: ["staff-tag"] });
    forum.setOverwrite(place.admin, { deny: ["ViewChannel"] });
    for (const channel of [thread, forum])
      await place.asOwner("watch add", { url: streamerOn().url, channel });
    const [actor, owner] = [await actorIn(place, place.admin), await actorIn(place, place.guild.owner)];
    await actor.member.guild.channels.fetchActiveThreads();
    const [inThread, inForum] = (await readReport(actor, services)).watches;
    expect(destinationName(inThread.watch, actor.member)).toBe(thread.id);
    expect(destinationName(inThread.watch, owner.member)).toBe("staff-thread");
    await refuses(editWatch(actor, inForum, { tag: "any" }, services), "cannot-post");
  });

  it("cannot make the manager role one that anyone can get", async () => {
    const place = server({ permissions: ["ManageRoles"], botPermissions: ["ManageRoles"] });
    const [fans, crew] = ["fans", "crew"].map((name) => place.guild.createRole({ name, mentionable: true }));
    const actor = await actorIn(place, place.admin);
    const handOut = ({ id }) => setDefaults(actor, () => ({ roleId: id, notifyButton: true }), services);
    await handOut(fans);
    await refuses(setManagerRole(actor, fans.id, services), "manager-role-handed-out");
    await refuses(setManagerRole(actor, place.guild.id, services), "manager-is-everyone");
    await setManagerRole(actor, crew.id, services);
    await refuses(handOut(crew), "manager-role-handed-out");
  });

  it("is refused what the member could not do themselves", async () => {
    const place = server();
    const { guild, admin, channel } = place;
    const readOnly = guild.createChannel();
    readOnly.setOverwrite(admin, { deny: ["SendMessages"] });
    const fans = guild.createRole({ name: "fans" });
    const actor = await actorIn(place, admin);
    const add = (input) => addWatch(actor, { url: streamerOn().url, channel, ...input }, services);
    await refuses(add({ channel: readOnly }), "cannot-post");
    await refuses(add({ channel: server().channel }), "no-such-channel");
    await refuses(add({ options: { liveRoleId: fans.id } }), "cannot-give-role");
    expect(await place.watches()).toEqual([]);
  });

  it("cannot change the defaults of a watch whose channel is hidden from the bot", async () => {
    const place = server();
    const staff = place.guild.createChannel();
    await place.run("watch add", { url: streamerOn().url, channel: staff });
    staff.setOverwrite(place.guild.everyone, { deny: ["ViewChannel"] });
    const actor = await actorIn(place, place.admin);
    await refuses(
      setDefaults(actor, () => ({ message: "Hi" }), services),
      "bot-lacks-permission",
    );
  });

  it("stores a live role as suspended while it may open a hidden channel", async () => {
    const place = server({ permissions: ["ManageRoles"], botPermissions: ["ManageRoles"] });
    place.guild.createChannel().setOverwrite(place.guild.everyone, { deny: ["ViewChannel"] });
    const { id } = place.guild.createRole({ name: "live" });
    const record = await setDefaults(await actorIn(place, place.admin), () => ({ liveRoleId: id }), services);
    expect(record.suspendedLiveRoleIds).toEqual([id]);
  });
});

describe("rights over REST", () => {
  it("leave the check of a role to the gateway", async () => {
    const place = server({ permissions: ["ManageRoles"], botPermissions: ["ManageRoles"] });
    const { id } = place.guild.createRole({ name: "live" });
    const actor = await overRest(place, place.admin);
    const record = await setDefaults(actor, () => ({ liveRoleId: id }), services);
    expect(record.suspendedLiveRoleIds).toEqual([id]);
    await refuses(confirmRole(actor, { roleId: id, digest: "" }, services), "only-in-discord");
    await eventually(async () => expect((await place.record()).suspendedLiveRoleIds).toBeUndefined());
  });

  it("follow a timeout, a deleted channel and a deleted role within ten seconds", async () => {
    const place = server();
    const role = place.guild.createRole({ name: "fans" });
    expect((await overRest(place, place.admin)).canManageServer).toBe(true);
    place.admin.timeOut(60_000);
    place.channel.delete();
    role.delete();
    now += 10_001;
    const { member, canManageServer } = await overRest(place, place.admin);
    expect(canManageServer).toBe(false);
    expect(member.guild.channels.cache.has(place.channel.id)).toBe(false);
    expect(member.guild.roles.cache.has(role.id)).toBe(false);
  });

  it("are not kept for longer when they grow too old in mid-request", async () => {
    const { guild, admin } = server();
    let [time, tick] = [1, 0];
    const ticking = new RestActors(rest, { ...services.clock, now: () => (time += tick) });
    await ticking.fetch(guild.id, admin.id);
    admin.timeOut(60_000);
    [time, tick] = [10_000, 1];
    await ticking.fetch(guild.id, admin.id);
    expect((await ticking.fetch(guild.id, admin.id)).canManageServer).toBe(false);
  });

  it("are refused to a stranger, and in a server that the bot has left", async () => {
    await refuses(overRest(server(), server().admin), "need-manage-server");
    const place = server();
    place.guild.removeBot();
    await refuses(overRest(place, place.admin), "need-bot");
  });
});
