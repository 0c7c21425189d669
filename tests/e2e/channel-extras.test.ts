import { ChannelType } from "discord-api-types/v10";
import { expect, it } from "vitest";
import { eventually } from "./admin-support.js";
import { bootDashboard } from "./dashboard-support.js";

const { bot, server, streamerOn, enter } = await bootDashboard();
const NEEDED = ["PinMessages", "ManageChannels"];

it("pins, renames and posts a clip by command, says so in the status, and takes both back", async () => {
  const { channel, says } = server({ permissions: NEEDED, botPermissions: NEEDED });
  const { site, streamer, url, name, goLive } = streamerOn();
  await says("watch add", { url, kinds: "live, clip, title-change" });
  await says("watch extras", { watch: name, pin: true, rename: true, "live-name": "Live {name}" });
  goLive();
  const card = await channel.waitForPost();
  await eventually(() => expect([card.pinned, channel.name]).toEqual([true, `live-${name}`]));
  site.stage.clip(streamer, "Nice jump");
  await channel.waitForPost(({ text }) => text.includes("Nice jump"));
  await eventually(async () => expect(await says("watch status")).toContain("Latest clip: Posted"));
  const status = await says("watch status");
  for (const line of ["change: None lately", "I pinned the card", "goes back to “general”"])
    expect(status).toContain(line);
  await says("watch extras", { watch: name, reset: "all" });
  await eventually(() => expect([card.pinned, channel.name]).toEqual([false, "general"]));
});

it("needs the admin's own permission in that channel, also for a default", async () => {
  const { channel, admin, says, watches } = server({ permissions: NEEDED });
  const { url, name } = streamerOn();
  await says("watch add", { url });
  channel.setOverwrite(admin, { deny: ["PinMessages", "ManageChannels"] });
  await eventually(async () =>
    expect(await says("watch extras", { watch: name, pin: true })).toContain("Pin Messages"),
  );
  expect(await says("watch extras", { watch: name, rename: true })).toContain("Manage Channels");
  expect(await says("settings extras", { rename: true })).toContain("Manage Channels");
  expect((await watches())[0].options).toEqual({});
});

it("names what the bot lacks, and starts once it is given", async () => {
  const { guild, channel, says } = server({ permissions: NEEDED });
  const { url, name, goLive } = streamerOn();
  await says("watch add", { url });
  const reply = await says("watch extras", {
    watch: name,
    pin: true,
    rename: true,
    "live-name": "{name} {game}",
  });
  for (const part of ["Pin Messages", "Manage Channels", "{game} stays"]) expect(reply).toContain(part);
  goLive();
  const card = await channel.waitForPost();
  await eventually(async () => expect(await says("watch status")).toContain("`rename` is not working"));
  channel.setOverwrite(guild.bot, { allow: ["PinMessages", "ManageChannels"] });
  await eventually(() => expect([card.pinned, channel.name]).toEqual([true, `${name}-game`]));
});

it.each(["remove", "pause"])("names a pin and a name that are stuck after `/watch %s`", async (command) => {
  const { guild, channel, says } = server({ permissions: NEEDED, botPermissions: NEEDED });
  const { url, name, goLive } = streamerOn();
  await says("watch add", { url });
  await says("watch extras", { watch: name, pin: true, rename: true });
  goLive();
  const card = await channel.waitForPost();
  await eventually(() => expect([card.pinned, channel.name]).toEqual([true, `general-🔴-${name}`]));
  channel.setOverwrite(guild.bot, { deny: NEEDED });
  await says(`watch ${command}`, { watch: name });
  for (const line of [`unpin a card in <#${channel.id}>`, `give <#${channel.id}> its usual name`])
    await eventually(async () => expect(await says("watch status")).toContain(line));
  channel.setOverwrite(guild.bot, {});
  await eventually(() => expect([card.pinned, channel.name]).toEqual([false, "general"]));
  await eventually(async () => expect(await says("watch status")).not.toContain("could not"));
});

it("offers clips only where the plugin has them, previews a notice, and names what a forum cannot do", async () => {
  const { guild, says, asOwner } = server();
  expect(await says("watch add", { url: streamerOn("kick").url, kinds: "clip" })).toContain("does not tell");
  const { url, name } = streamerOn("kick");
  const forum = guild.createChannel({ type: ChannelType.GuildForum });
  await asOwner("watch add", { url, channel: forum, kinds: "category-change" });
  expect(await says("watch test", { watch: name })).toContain("switched to");
  expect(await says("watch extras", { watch: name, pin: true })).toContain("nothing in a forum");
});

it.each(["json", "csv"])(
  "takes the options by the API, and carries them through a %s file",
  async (format) => {
    const { add, run, watches, says } = await enter(server({ permissions: NEEDED }));
    const options = {
      kinds: ["live", "clip", "title-change"],
      pin: true,
      rename: true,
      "live-name": "={name}",
    };
    expect((await add(options)).options).toEqual(options);
    const [before] = await watches();
    const { attachments } = (await run("watch export")).reply;
    const { data } = attachments.find(({ name }) => name.endsWith(format));
    await says("watch remove", { watch: before.profile.name });
    const importing = await run("watch import", { file: { name: "file", data } });
    await bot.discord.waitFor(() => importing.text.includes("1 added"));
    expect((await watches())[0].options).toEqual(before.options);
  },
);
