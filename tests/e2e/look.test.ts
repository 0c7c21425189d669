import { expect, it } from "vitest";
import { eventually } from "./admin-support.js";
import { bootDashboard } from "./dashboard-support.js";

const { server, enter } = await bootDashboard();

const png = (seed = "") => Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), Buffer.from(seed)]);
const avatar = (seed = "") => ({ name: "face.png", data: png(seed) });
const renamer = () => server({ permissions: ["ManageNicknames"] });

it("sets and resets the name and the picture, each alone", async () => {
  const { guild, says, record } = renamer();
  expect(await says("settings look", { name: " *Herald* ", avatar: avatar() })).toContain("\\*Herald\\*");
  expect(guild.bot).toMatchObject({ nick: "*Herald*", avatar: expect.any(String) });
  expect(await says("watch status")).toContain("this server's own picture");
  await says("settings look", { reset: "avatar" });
  expect(guild.bot).toMatchObject({ nick: "*Herald*", avatar: null });
  await says("settings look", { reset: "all" });
  expect([guild.bot.nick, (await record()).look]).toEqual([null, undefined]);
});

it.each([
  [{ name: "x".repeat(33) }, "1 to 32"],
  [{ name: "\u200b" }, "1 to 32"],
  [{ name: "Herald", avatar: { name: "face.png", data: "<svg/>" } }, "not a PNG"],
  [{ avatar: { name: "face.png", data: Buffer.alloc(4 * 2 ** 20 + 1) } }, "4 MB"],
  [{ name: "Herald", reset: "all" }, "both set and cleared"],
])("refuses bad input %#, and changes nothing", async (values, cause) => {
  const { guild, says } = renamer();
  expect(await says("settings look", values)).toContain(cause);
  expect(guild.bot).toMatchObject({ nick: null, avatar: null });
});

it("explains the limit on pictures, and whose permission is missing", async () => {
  const { guild, says } = renamer();
  for (const seed of "ab") await says("settings look", { avatar: avatar(seed) });
  expect(await says("settings look", { name: "Herald", avatar: avatar("c") })).toContain(
    "a few new pictures",
  );
  guild.everyone.update({ permissions: ["ViewChannel", "UseApplicationCommands", "SendMessages"] });
  expect(await says("settings look", { name: "Herald" })).toContain("Change Nickname");
  expect(await server().says("settings look", { name: "Herald" })).toContain("Manage Nicknames");
  expect(guild.bot.nick).toBeNull();
});

it("takes an upload through the API, and never a link", async () => {
  const { guild, api } = await enter(renamer());
  expect((await api("PATCH", "/look", { avatar: "https://example.com/face.png" })).status).toBe(400);
  const large = png("x".repeat(2 ** 21)).toString("base64");
  expect((await api("PATCH", "/look", { name: "Herald", avatar: large })).status).toBe(200);
  expect((await api("GET", "/look")).body).toEqual({ name: "Herald", hasAvatar: true });
  expect((await api("PATCH", "/look", { name: "" })).body).toMatchObject({ code: "bad-name", field: "name" });
  expect(guild.bot.nick).toBe("Herald");
});

it("restores the name on import, but not in a dry run", async () => {
  const { guild, channel, api } = await enter(renamer());
  await api("PATCH", "/look", { name: "Herald" });
  const file = Buffer.from(JSON.stringify((await api("GET", "/export?format=json")).body)).toString("base64");
  await api("PATCH", "/look", { name: null });
  await api("POST", "/import", { file, channel: channel.id, "dry-run": true });
  expect(guild.bot.nick).toBeNull();
  await api("POST", "/import", { file, channel: channel.id });
  expect(guild.bot.nick).toBe("Herald");
});

it("sets what members who stream get through the API, with the role checked by the gateway", async () => {
  const place = server({ permissions: ["ManageRoles"], botPermissions: ["ManageRoles"] });
  const role = place.guild.createRole();
  const { api, record } = await enter(place);
  expect((await api("PATCH", "/streaming", { voice: true })).body.code).toBe("needs-role-or-channel");
  expect((await api("PATCH", "/streaming", { channel: server().channel.id })).body.field).toBe("channel");
  await api("PATCH", "/streaming", { role: role.id, voice: true });
  expect((await api("GET", "/streaming")).body).toEqual({
    role: role.id,
    channel: null,
    gate: null,
    status: true,
    voice: true,
    problems: [expect.stringContaining("MEMBER_STREAMS")],
  });
  await eventually(async () => expect((await record()).suspendedLiveRoleIds).toBeUndefined());
});
