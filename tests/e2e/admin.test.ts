import { container } from "@sapphire/framework";
import { ChannelType } from "discord-api-types/v10";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { bootBot } from "../support/bot.js";
import { eventually, makers } from "./admin-support.js";

const LIMIT = 12;

let bot: Awaited<ReturnType<typeof bootBot>>;

beforeAll(async () => {
  bot = await bootBot({
    environment: {
      MAX_WATCHES_PER_SERVER: String(LIMIT),
      KICK_CLIENT_ID: undefined,
      KICK_CLIENT_SECRET: undefined,
    },
    discord: { messageContent: false, userInstall: false },
  });
});

afterAll(async () => {
  const errors = bot.logs.filter(({ level }) => level >= 50);
  await bot.stop();
  expect(errors).toEqual([]);
});

const { streamerOn, server } = makers(() => bot);

const paused = (guild) =>
  eventually(async () => expect((await bot.announcer.report(guild.id)).watches[0].pause).toBeDefined());

it("registers its commands for servers alone when the application has no user install", () => {
  expect(bot.discord.commands.map(({ integration_types }) => integration_types)).toEqual(Array(8).fill([0]));
});

describe.concurrent("/watch add", () => {
  it("needs only a link, and answers privately with the delay to expect", async () => {
    const { run, channel, watches } = server({ locale: "ja" });
    const { url, streamer } = streamerOn();
    const { text, reply } = await run("watch add", { url });
    expect(text).toContain(`Now announcing **${streamer.name}** in <#${channel.id}>.`);
    expect(text).toMatch(/Expect a post within about \d/);
    expect(text).not.toContain("⚠️");
    expect(reply.ephemeral).toBe(true);
    expect(await watches()).toMatchObject([
      { channelId: streamer.id, destinationId: channel.id, destinationType: "text", liveWhenAdded: false },
    ]);
  });

  it("takes a video's link for its channel, and updates a watch that is added again", async () => {
    const { says, guild, watches } = server();
    const { site, streamer, url } = streamerOn("youtube");
    const role = guild.createRole();
    await says("watch add", {
      url: site.videoUrl(streamer, site.stage.upload(streamer)),
      role,
      group: "Moss",
    });
    const [first] = await watches();
    const again = { url, kinds: "upload, live", category: "Art, -Chess", cooldown: 30, "on-end": "delete" };
    expect(await says("watch add", again)).toContain("Updated the watch");
    expect(await watches()).toEqual([
      {
        ...first,
        group: "moss",
        options: {
          roleId: role.id,
          kinds: ["live", "upload"],
          categoryFilter: ["Art", "-Chess"],
          cooldownMinutes: 30,
          onEnd: "delete",
        },
      },
    ]);
  });

  it("posts a stream that is already live without a ping, and again when moved", async () => {
    const { says, guild, channel } = server();
    const { url, name, goLive } = streamerOn();
    const other = guild.createChannel();
    goLive({ title: "Moss hunt" });
    expect(await says("watch add", { url, role: guild.createRole() })).toContain("live right now");
    const card = await channel.waitForPost();
    await eventually(async () =>
      expect((await bot.announcer.report(guild.id)).watches[0].decision.message).toBeDefined(),
    );
    const status = await says("watch status");
    expect(status).toContain("posted without a ping, since it began before the watch was added");
    expect(status).toContain(`/${channel.id}/${card.id}`);
    expect(await says("watch test")).toContain("Moss hunt");

    await says("watch edit", { watch: name, channel: other });
    for (const post of [card, await other.waitForPost()]) expect(post.pinged.roles).toEqual([]);
  });

  it.each([
    [{ url: "https://example.com/mossfox" }, "not a stream link"],
    [{ url: "twitch.tv/nobody_here" }, "nothing at that link"],
    [{ url: "kick.com/mossfox" }, "KICK_CLIENT_ID"],
    [{ message: "x".repeat(1001) }, "`message` has 1001 characters. Shorten it to 1000."],
    [{ kinds: "upload" }, "Twitch does not tell `upload` apart"],
    [{ tag: "news" }, "is not a forum"],
  ])("refuses bad input (%#)", async (values, cause) => {
    const { says, watches } = server();
    expect(await says("watch add", { url: streamerOn().url, ...values })).toContain(cause);
    expect(await watches()).toEqual([]);
  });

  it("names every permission that the bot lacks there", async () => {
    const { says, guild, channel, watches } = server();
    channel.setOverwrite(guild.bot, { deny: ["SendMessages", "EmbedLinks", "ReadMessageHistory"] });
    expect(await says("watch add", { url: streamerOn().url })).toContain(
      "**Send Messages**, **Embed Links**, **Read Message History**",
    );
    const voice = guild.createChannel({ type: ChannelType.GuildVoice });
    voice.setOverwrite(guild.bot, { deny: ["Connect"] });
    expect(await says("watch add", { url: streamerOn().url, channel: voice })).toContain("**Connect**");
    expect(await watches()).toEqual([]);
  });

  it("keeps the watch when only an extra lacks a permission, and says which", async () => {
    const { asOwner, guild, channel, watches } = server();
    channel.setOverwrite(guild.bot, { deny: ["CreatePublicThreads"] });
    const { text } = await asOwner("watch add", {
      url: streamerOn("youtube").url,
      role: guild.createRole({ mentionable: false }),
      message: "@here {guest}",
      thread: true,
      event: true,
      publish: true,
      "notify-button": true,
    });
    for (const note of [
      "`thread` is off until I have **Create Public Threads**",
      "`event` is off until I have **Create Events**",
      "`notify-button` is off until I have **Manage Roles**",
      "I can't ping",
      "`publish` works only in an announcement channel",
      "A mention in a text pings nobody",
      "{guest} is not a placeholder",
    ])
      expect(text).toContain(note);
    expect(await watches()).toHaveLength(1);
  });

  it("asks for the tag that a forum requires, and suggests it", async () => {
    const { says, guild, admin, channel, watches } = server();
    const forum = guild.createChannel({
      type: ChannelType.GuildForum,
      tags: ["News", "Live"],
      requireTag: true,
    });
    const values = { url: streamerOn().url, channel: forum };
    expect(await says("watch add", values)).toContain("Set `tag` to one of: News, Live");
    expect(await says("watch add", { ...values, tag: "other" })).toContain("no such tag");
    const offered = await admin.autocomplete(channel, "watch add", { ...values, tag: "li" });
    expect(offered).toMatchObject([{ name: "Live", value: forum.tags[1].id }]);
    expect(await says("watch add", { ...values, tag: "live" })).toContain("`tag` Live");
    expect(await watches()).toMatchObject([{ destinationType: "forum", forumTagId: forum.tags[1].id }]);
  });

  it("suggests the platform's kinds and the server's groups", async () => {
    const { says, admin, channel } = server();
    const { url } = streamerOn("niconico");
    const suggest = async (values) =>
      (await admin.autocomplete(channel, "watch add", values)).map(({ value }) => value);
    await says("watch add", { url, group: "moss" });
    expect(await suggest({ url, kinds: "" })).toEqual([
      "live",
      "members-only",
      "category-change",
      "title-change",
    ]);
    expect(await suggest({ url, kinds: "live, m" })).toEqual(["live, members-only"]);
    expect(await suggest({ url, group: "mo" })).toEqual(["mo", "moss"]);
  });
});

describe.concurrent("trust", () => {
  it("checks Manage Server in every command, suggestion, button and form", async () => {
    const { run, guild, admin, channel, record } = server();
    const { url, name } = streamerOn();
    const added = await run("watch add", { url });
    const form = await run("watch edit", { watch: name });
    const settings = await run("settings show");
    const defaultsForm = await admin.click(settings.reply, "Edit text");
    const before = await record();
    guild.openCommands.add("watch").add("settings");
    for (const role of admin.roles) admin.removeRole(role);

    const attempts = await Promise.all([
      run("watch add", { url, message: "mine" }),
      run("watch remove", { watch: name }),
      run("watch export"),
      run("settings language", { language: "ja" }),
      admin.click(added.reply, "Edit text"),
      admin.click(settings.reply, "Edit text"),
      form.submit({ message: "mine" }),
      defaultsForm.submit({ message: "mine" }),
    ]);
    for (const { text } of attempts) expect(text).toContain("You need the **Manage Server** permission");
    expect(await admin.autocomplete(channel, "watch remove", { watch: "" })).toEqual([]);
    expect(await record()).toEqual(before);
  });

  it("does not post where the admin cannot", async () => {
    const { says, guild, admin, channel, record } = server();
    const { url, name } = streamerOn();
    const closed = guild.createChannel();
    closed.setOverwrite(admin, { deny: ["SendMessages"] });
    const secret = channel.createThread({ type: ChannelType.PrivateThread, owner: guild.bot });
    await says("watch add", { url });
    const before = await record();

    expect(await says("watch add", { url, channel: closed })).toContain("You lack **Send Messages**");
    expect(await says("watch edit", { watch: name, channel: closed })).toContain("You can't post");
    expect(await says("watch board", { channel: closed })).toContain("You can't post");
    expect(await says("watch add", { url, channel: secret })).toContain("membership of the private thread");
    expect(await record()).toEqual(before);
    secret.threadMembers.add(admin);
    expect(await says("watch add", { url, channel: secret })).toContain("Now announcing");
  });

  it("does not ping what the admin cannot, by any route", async () => {
    const { says, run, asOwner, guild, admin, record } = server({ permissions: ["MentionEveryone"] });
    const quiet = guild.createChannel();
    quiet.setOverwrite(admin, { deny: ["MentionEveryone"] });
    const [loud, plain, owners, fresh] = [1, 2, 3, 4].map(() => streamerOn());
    await says("watch add", { url: loud.url, role: guild.everyone });
    await says("watch add", { url: plain.url, channel: quiet });
    await asOwner("watch add", { url: owners.url, channel: quiet, role: guild.everyone, group: "all" });
    const before = await record();

    for (const text of [
      await says("watch add", { url: fresh.url, channel: quiet, role: guild.everyone }),
      await says("watch add", {
        url: fresh.url,
        channel: quiet,
        role: guild.createRole({ mentionable: false }),
      }),
      await says("watch add", { url: fresh.url, channel: quiet, group: "all" }),
      await says("watch edit", { watch: loud.name, channel: quiet }),
      await says("settings defaults", { role: guild.everyone }),
      (await (await run("watch edit", { watch: owners.name })).submit({ message: "mine" })).text,
    ])
      expect(text).toContain("You can't ping");
    expect(await record()).toEqual(before);

    await asOwner("settings defaults", { role: guild.everyone });
    expect(await says("watch add", { url: fresh.url, channel: quiet })).toContain("You can't ping");
  });

  it("makes no thread or event, and gives no role, for an admin who could not", async () => {
    const { says, guild, admin, channel } = server();
    const { url } = streamerOn();
    channel.setOverwrite(admin, { deny: ["CreatePublicThreads"] });
    expect(await says("watch add", { url, thread: true })).toContain("you to have **Create Public Threads**");
    expect(await says("watch add", { url, event: true })).toContain("you to have **Create Events**");
    expect(await says("settings defaults", { event: true })).toContain("you to have **Create Events**");
    expect(await says("settings defaults", { "live-role": guild.createRole() })).toContain(
      "**Manage Roles** yourself",
    );
  });

  it("hands out only a role that is a mere label, below the admin and the bot", async () => {
    const { says, asOwner, guild, channel, watches } = server({ permissions: ["ManageRoles"] });
    const { url } = streamerOn();
    const [moderator, insider, unmuted] = [1, 2, 3].map(() => guild.createRole());
    const staff = guild.createChannel();
    channel.setOverwrite(moderator, { allow: ["ManageMessages"] });
    channel.setOverwrite(unmuted, { allow: ["SendMessages"] });
    staff.setOverwrite(guild.everyone, { deny: ["ViewChannel"] });
    for (const viewer of [insider, guild.bot]) staff.setOverwrite(viewer, { allow: ["ViewChannel"] });

    for (const [role, cause] of [
      [guild.createRole({ permissions: ["AddReactions"] }), "carries permissions"],
      [guild.createRole({ managed: true }), "is managed"],
      [guild.createRole({ position: 20 }), "not below your highest role"],
      [moderator, `of its own in <#${channel.id}>`],
      [unmuted, `of its own in <#${channel.id}>`],
      [insider, `of its own in <#${staff.id}>`],
    ]) {
      expect(await says("watch add", { url, role, "notify-button": true })).toContain(cause);
      expect(await says("watch add", { url, "live-role": role, member: guild.owner })).toContain(cause);
    }
    const { text } = await asOwner("watch add", { url, "live-role": guild.createRole({ position: 60 }) });
    expect(text).toContain("not below my highest role");
    expect(await watches()).toEqual([]);
  });

  it("shows and changes nothing of another server", async () => {
    const [ours, theirs] = [server(), server()];
    const { url, name } = streamerOn();
    await theirs.says("watch add", { url });
    const [{ value }] = await theirs.admin.autocomplete(theirs.channel, "watch remove", { watch: "" });
    expect(await ours.admin.autocomplete(ours.channel, "watch remove", { watch: "" })).toEqual([]);
    for (const watch of [value, name, url])
      expect(await ours.says("watch remove", { watch })).toContain("No watch here");
    for (const command of ["watch list", "watch status", "watch test"]) {
      expect(await ours.says(command)).toContain("no watches yet");
    }
    expect(await theirs.watches()).toHaveLength(1);
  });

  it("counts presses of a button as commands", async () => {
    const { run, admin } = server();
    const { reply } = await run("settings show");
    const presses = await Promise.all(Array.from({ length: 30 }, () => admin.click(reply, "Edit text")));
    expect(presses.filter(({ modal }) => !modal).map(({ text }) => text)).toEqual([
      expect.stringContaining("30 commands a minute"),
    ]);
  });

  it("judges each press of Notify me afresh", async () => {
    const { asOwner, guild, channel } = server({ botPermissions: ["ManageRoles"] });
    const { url, name, goLive } = streamerOn();
    const [role, fan] = [guild.createRole(), guild.createMember()];
    goLive();
    await asOwner("watch add", { url, role, "notify-button": true });
    const card = await channel.waitForPost();
    const { reply: oldCard } = await asOwner("watch test");
    const press = async () => (await fan.click(card, "Notify me")).text;

    expect(await press()).toContain("You now have");
    expect(fan.roles.has(role)).toBe(true);
    expect(await press()).toContain("You no longer have");
    role.grant("BanMembers");
    expect(await press()).toContain("now carries permissions");
    expect((await asOwner("watch status")).text).toContain("carries permissions");
    role.revoke("BanMembers");
    role.update({ position: 60 });
    expect((await asOwner("watch status")).text).toContain("not below my highest role");
    role.update({ position: 1 });
    guild.botRole.revoke("ManageRoles");
    expect(await press()).toContain("give me **Manage Roles**");
    expect(fan.roles.has(role)).toBe(false);
    await asOwner("watch edit", { watch: name, "notify-button": false });
    expect((await guild.owner.click(oldCard, "Notify me")).text).toContain("no longer in use");
  });
});

describe.concurrent("/watch edit and /watch remove", () => {
  it("sets an option, clears it, and resets it to the server's default", async () => {
    const { says, guild, watches } = server();
    const { url, name: watch } = streamerOn();
    const [usual, own] = [guild.createRole(), guild.createRole()];
    await says("settings defaults", { role: usual });
    await says("watch add", { url, group: "moss", cooldown: 5 });

    expect(await says("watch edit", { watch, role: own, clear: "group" })).toContain(
      `\`role\` <@&${own.id}>`,
    );
    expect(await says("watch edit", { watch, clear: "role" })).toContain("`role` none");
    expect(await says("watch edit", { watch, reset: "role" })).toContain(`<@&${usual.id}> (server default)`);
    expect((await watches())[0].options).toEqual({ cooldownMinutes: 5 });
    await says("watch edit", { watch, reset: "all", title: "finals" });
    const [{ group, options }] = await watches();
    expect({ group, options }).toEqual({ options: { titleFilter: ["finals"] } });
  });

  it("edits the text in a form, where an emptied field goes back to the default", async () => {
    const { run, says, admin, watches } = server();
    const { url, name: watch } = streamerOn();
    const { reply } = await run("watch add", { url, category: "Art", title: "a, b" });
    await (await run("watch edit", { watch })).submit({ message: "{name}\nis on", category: "" });
    expect((await watches())[0].options).toEqual({ message: "{name}\nis on", titleFilter: ["a", "b"] });

    const form = await admin.click(reply, "Edit text");
    expect((await form.submit({ title: "a, -" })).text).toContain("put the word to exclude");
    await says("watch remove", { watch });
    expect((await form.submit({ message: "late" })).text).toContain("moved or removed");
    expect(await watches()).toEqual([]);
  });

  it("finds a watch by suggestion, name, link or video, and never guesses between two", async () => {
    const { says, guild, admin, channel, watches } = server();
    const { site, streamer, url } = streamerOn("youtube", { name: "Lantern Moth" });
    const places = [1, 2, 3].map((number) => guild.createChannel({ name: `live-${number}` }));
    for (const place of [channel, ...places]) await says("watch add", { url, channel: place });

    expect(await says("watch remove", { watch: "Lantern" })).toContain("No watch here");
    expect(await says("watch edit", { watch: url, channel: places[0] })).toContain("already has a watch");
    expect(await says("watch remove", { watch: "lantern moth" })).toContain(`in <#${channel.id}>`);
    expect(await says("watch remove", { watch: url })).toContain("3 watches match");
    for (const watch of ["live-1", "live-2"]) {
      const choices = await admin.autocomplete(channel, "watch remove", { watch });
      expect(choices).toMatchObject([{ name: `Lantern Moth · YouTube · #${watch}` }]);
      await says("watch remove", { watch: choices[0].value });
    }
    expect(await watches()).toMatchObject([{ destinationId: places[2].id }]);
    await says("watch remove", { watch: site.videoUrl(streamer, site.stage.upload(streamer)) });
    expect(await watches()).toEqual([]);
  });
});

describe.concurrent("a suggestion's label", () => {
  it("selects its watch, unless two watches have it", async () => {
    const { run, says, guild, admin, channel, watches } = server();
    const { url, name } = streamerOn();
    const places = ["room-2", "general"].map((name) => guild.createChannel({ name }));
    for (const place of [channel, ...places]) await says("watch add", { url, channel: place });
    const watch = `${name} · Twitch · #room-2`;
    expect(await admin.autocomplete(channel, "watch remove", { watch })).toMatchObject([{ name: watch }]);
    expect((await run("watch edit", { watch })).modal).toBeDefined();
    expect(await says("watch edit", { watch, message: "second room" })).toContain(`<#${places[0].id}>`);
    expect(await says("watch test", { watch })).toContain("second room");
    expect(await says("watch remove", { watch })).toContain(`<#${places[0].id}>`);
    expect(await says("watch remove", { watch: `${name} · Twitch · #general` })).toContain("2 watches match");
    expect(await watches()).toHaveLength(2);
  });
});

describe.concurrent("a filter entry with a comma", () => {
  it("is shown whole, survives the form, and excludes only its category", async () => {
    const { run, says, admin, channel, record } = server();
    const [cook, chess] = [streamerOn(), streamerOn()];
    const category = '-"Cook, Stack, Serve!"';
    const { reply, text } = await run("settings defaults", { category });
    expect(text).toContain(`\`category\` \\${category}`);
    const form = await admin.click(reply, "Edit text");
    expect(JSON.stringify(form.modal)).toContain(JSON.stringify(category));
    await form.submit({ category: `${category}, -Slots` });
    expect((await record()).defaults.categoryFilter).toEqual(["-Cook, Stack, Serve!", "-Slots"]);

    cook.goLive({ category: "Cook, Stack, Serve!" });
    chess.goLive({ category: "Chess" });
    expect(await says("watch add", { url: cook.url, title: "a, b" })).toContain('`title` "a", "b"');
    await says("watch add", { url: chess.url });
    expect((await channel.waitForPost()).text).toContain(chess.name);
    await eventually(async () =>
      expect(await says("watch status", { watch: cook.name })).toContain("by its category"),
    );
  });
});

describe.concurrent("an option that cannot work", () => {
  it.each([
    ["youtube", { category: "Chess" }, /Nothing will be announced: no category.*matches "Chess".*Gaming/s],
    ["youtube", { category: "gaming, -Chess" }, /^(?!.*Nothing will).*matches \\-"Chess"/s],
    [
      "youtube",
      { kinds: "upload", "on-end": "delete", thread: true, group: "moss" },
      /do nothing: `on-end`, `thread`, `group`\./,
    ],
    ["picarto", { reminder: 5 }, /`reminder` does nothing here/],
    ["twitch", { reminder: 5 }, /only if `kinds` includes `reminder`/],
    ["twitch", { cooldown: 5 }, /no `role` to ping/],
  ])("is named on %s, when saved and in the status (%#)", async (platform, values, note) => {
    const { says } = server();
    expect(await says("watch add", { url: streamerOn(platform).url, ...values })).toMatch(note);
    expect(await says("watch status")).toMatch(note);
  });

  it("is named when a default or an import brings it", async () => {
    const { run, says } = server();
    const [first, second] = [streamerOn("youtube"), streamerOn("youtube")];
    expect(await says("watch add", { url: first.url })).not.toContain("⚠️");
    expect(await says("settings defaults", { category: "Chess" })).toMatch(
      new RegExp(`${first.name}.*Nothing will be announced`),
    );
    const imported = await run("watch import", { file: { name: "file", data: second.url } });
    await bot.discord.waitFor(() => imported.text.includes("1 added"));
    expect(imported.text).toMatch(new RegExp(`${second.name}.*Nothing will be announced`));
  });

  it("is not claimed of a category that the platform has or may have", async () => {
    const { says } = server();
    expect(
      await says("watch add", { url: streamerOn("youtube").url, category: "science, -Music" }),
    ).not.toContain("⚠️");
    expect(await says("watch add", { url: streamerOn().url, category: "Chess" })).not.toContain("⚠️");
  });
});

it.concurrent("tells of a forum's and a message's limits when a watch is saved, and not in its status", async () => {
  const { says, guild } = server();
  const { url } = streamerOn("youtube");
  const forum = guild.createChannel({ type: ChannelType.GuildForum });
  const add = (values) => says("watch add", { url, channel: forum, ...values });
  expect(await add({ message: "{title}" })).not.toContain("ℹ️");
  expect(await add({ "on-end": "delete" })).toContain("I archive its forum post");
  guild.botRole.grant("ManageThreads");
  const text = await add({ "on-end": "summary", kinds: "live, reminder", role: guild.createRole() });
  for (const note of ["I delete its forum post", "may not ping a role", "keep their standard text"])
    expect(text).toContain(note);
  expect(await says("watch status")).not.toMatch(/⚠️|ℹ️/);
  expect(await add({ kinds: "upload" })).not.toContain("standard text");
});

describe.concurrent("/watch list, test, status and board", () => {
  it("pages the list, and refuses a watch past the limit", async () => {
    const { run, says, admin } = server();
    const streamers = Array.from({ length: LIMIT }, (_, index) =>
      streamerOn("twitch", { name: `${String(index).padStart(2, "0")}__owl__` }),
    );
    await Promise.all(streamers.map(({ url }) => says("watch add", { url })));
    expect(await says("watch add", { url: streamerOn().url })).toContain(`limit of ${LIMIT} watches`);
    expect(await says("watch add", { url: streamers[0].url })).toContain("Updated");

    const { reply } = await run("watch list");
    expect(reply.text).toContain("09\\_\\_owl\\_\\_");
    expect(reply.text).not.toContain("10\\_");
    await admin.click(reply, "Next");
    expect(reply.text).toMatch(/10\\_.*11\\_.*Page 2 of 2/s);
    expect(reply.controls.map(({ disabled }) => disabled)).toEqual([false, true]);
    expect(await says("watch status")).toContain(`Watches: ${LIMIT}. Live: 0. Paused: 0.`);
    for (const role of admin.roles) admin.removeRole(role);
    expect((await admin.click(reply, "Previous")).text).toContain("**Manage Server**");
  });

  it("previews the card privately in the server's language, pinging nobody", async () => {
    const { run, guild, channel } = server({ locale: "ja", memberLocale: "zh-CN" });
    const { url, name } = streamerOn();
    const role = guild.createRole();
    expect((await run("watch add", { url, role, message: "{name} on {platform}" })).text).toContain("将在");
    const { reply } = await run("watch test", { watch: url });
    expect(reply.content).toBe(`<@&${role.id}> ${name} on Twitch`);
    expect(reply.text).toContain("サンプル");
    expect([reply.ephemeral, reply.pinged.roles, channel.posts]).toEqual([true, [], []]);
  });

  it("previews an upload or a reminder for a watch that announces no streams", async () => {
    const { says } = server();
    const { url } = streamerOn("youtube");
    for (const [kinds, words] of [
      ["upload", "posted a new video"],
      ["reminder", "<t:"],
      ["upload, live", "is live"],
    ]) {
      await says("watch add", { url, kinds });
      expect(await says("watch test")).toContain(words);
    }
  });

  it("previews an upload with the text that it will be posted with", async () => {
    const { says, channel } = server();
    const { site, streamer, url } = streamerOn("youtube");
    await says("settings defaults", { message: "On air now" });
    expect(await says("watch add", { url, kinds: "video" })).toContain("keep their standard text");
    expect(await says("watch test")).toContain("posted a new video");
    expect(await says("watch add", { url, message: "New episode" })).not.toContain("standard text");
    expect(await says("watch test")).toContain("New episode");
    site.stage.upload(streamer);
    expect((await channel.waitForPost()).content).toBe("New episode");
  });

  it("keeps a stream that turns unlisted out of the preview", async () => {
    const { says, channel } = server();
    const { site, url, streamer, goLive } = streamerOn("youtube");
    const video = goLive({ title: "Rehearsal" });
    await says("watch add", { url });
    await channel.waitForPost();
    expect(await says("watch test")).toContain("Rehearsal");
    site.stage.update(streamer, video, { unlisted: true });
    await eventually(async () =>
      expect((await bot.store.channels.get(`youtube:${streamer.id}`)).airings[0].unlisted).toBe(true),
    );
    expect(await says("watch test")).toContain("A sample title");
  });

  it("says why a stream was not announced, under the streamer's newest name", async () => {
    const { says } = server();
    const { site, streamer, url, goLive } = streamerOn();
    await says("watch add", { url, category: "Star Farmers" });
    site.stage.rename(streamer, `${streamer.handle}x`, "Renamed");
    goLive({ title: "Chatting", category: "Just Chatting" });
    await eventually(async () =>
      expect((await bot.store.channels.get(`twitch:${streamer.id}`)).profile.name).toBe("Renamed"),
    );
    const text = await says("watch status", { watch: "renamed" });
    expect(text).toContain("filtered out by its category. Change that with `/watch edit category:`");
    expect(text).toMatch(/Last check: .* Next check: <t:\d+:R>/);
    expect(await says("watch list")).toContain("🔴 **Renamed**");
  });

  it("sets, moves and takes down the board", async () => {
    const { says, guild, channel } = server();
    const other = guild.createChannel();
    await says("watch board");
    const first = await channel.waitForPost();
    await says("watch board", { channel: other });
    const second = await other.waitForPost();
    expect([first.deleted, second.text]).toEqual([true, expect.stringContaining("Live now")]);
    expect(await says("watch board", { off: true })).toBe("The board is off.");
    await bot.discord.waitFor(() => second.deleted);
  });
});

describe.concurrent("simulcasts and warnings", () => {
  it("lists a simulcast once on the board, with a link for each platform", async () => {
    const { says, guild, channel } = server();
    const [onTwitch, onPicarto, alone] = ["twitch", "picarto", "twitch"].map((platform) =>
      streamerOn(platform),
    );
    const place = guild.createChannel();
    for (const { goLive } of [onTwitch, onPicarto, alone]) goLive();
    await says("watch add", { url: onPicarto.url, channel: guild.createChannel() });
    for (const { url } of [onTwitch, onPicarto])
      await says("watch add", { url, channel: place, group: "moss" });
    await says("watch add", { url: alone.url, channel: place });
    await says("watch board");
    const board = await channel.waitForPost();
    const links = () =>
      board.embeds[0].description.split("\n\n").map((entry) => entry.match(/(?<=Watch on )\w+/g));
    await eventually(() => expect(links()).toEqual([["Picarto", "Twitch"], ["Twitch"]]));
  });

  it("puts a watch with a warning first in the status of many", async () => {
    const { says, guild } = server();
    const [fine, odd] = [streamerOn(), streamerOn()];
    await says("watch add", { url: fine.url });
    await says("watch add", {
      url: odd.url,
      thread: true,
      channel: guild.createChannel({ type: ChannelType.GuildVoice }),
    });
    expect(await says("watch status")).toMatch(
      new RegExp(`${odd.name}.*works only in a text or announcement channel.*${fine.name}`, "s"),
    );
  });

  it("says how to move a board whose channel was deleted", async () => {
    const { says, guild } = server();
    const { url, goLive } = streamerOn();
    const doomed = guild.createChannel();
    await says("watch board", { channel: doomed });
    await doomed.waitForPost();
    doomed.delete();
    goLive();
    await says("watch add", { url });
    await eventually(async () => expect((await bot.announcer.report(guild.id)).setbacks.board).toBeDefined());
    expect(await says("watch status")).toContain("Run `/watch board` in another");
  });
});

describe("a failed interaction", () => {
  it("ends in no suggestions, and in a private word that leaves the list as it was", async ({
    onTestFinished,
  }) => {
    const { run, says, guild, admin, channel } = server();
    await Promise.all(Array.from({ length: LIMIT }, () => says("watch add", { url: streamerOn().url })));
    const { reply: list } = await run("watch list");
    const report = vi.spyOn(bot.announcer, "report").mockRejectedValue(new Error("The disk is gone"));
    onTestFinished(() => report.mockRestore());

    expect(await admin.autocomplete(channel, "watch remove", { watch: "" })).toEqual([]);
    const { followUps } = await admin.click(list, "Next");
    expect(followUps).toMatchObject([{ ephemeral: true, content: expect.stringContaining("went wrong") }]);
    expect([list.content, list.embeds[0].footer.text]).toEqual(["", "Page 1 of 2"]);
    const logged = bot.logs.filter(({ guildId, level }) => guildId === guild.id && level >= 50);
    expect(logged).toHaveLength(2);
    for (const line of logged) bot.logs.splice(bot.logs.indexOf(line), 1);
  });

  it("is logged when it is a listener that fails", async ({ onTestFinished }) => {
    const { says, channel } = server();
    await says("settings unfurl", { enabled: false, channel });
    const put = vi.spyOn(bot.store.guilds, "put").mockRejectedValueOnce(new Error("The disk is full"));
    onTestFinished(() => put.mockRestore());
    channel.delete();
    const line = await vi.waitUntil(() => bot.logs.find(({ msg }) => msg === "A listener failed"));
    expect(line).toMatchObject({
      level: 50,
      listener: "channelDelete",
      err: { message: "The disk is full" },
    });
    bot.logs.splice(bot.logs.indexOf(line), 1);
  });

  it("is only a warning, with no second try, when it had expired", async () => {
    const { run, guild } = server();
    bot.discord.inject({
      on: "POST /interactions/:interaction/:token/callback",
      times: 1,
      outcome: { status: 404, code: 10062 },
    });
    run("watch list").catch(() => {});
    const line = await vi.waitUntil(() => bot.logs.find(({ guildId }) => guildId === guild.id));
    expect(line).toMatchObject({ level: 40, msg: expect.stringContaining("expired") });
  });
});

describe.concurrent("/settings", () => {
  it("shows the settings, and why unfurling is off", async () => {
    const text = await server().says("settings show");
    expect(text).toContain("lacks the **Message Content** intent");
    expect(text).toContain("`kinds` live, premiere");
  });

  it("turns unfurling on and off by server and channel", async () => {
    const { says, channel, record } = server();
    expect(await says("settings unfurl", { channel })).toContain("Set `enabled` too");
    expect(await says("settings unfurl", { enabled: false, "hide-preview": true })).toContain(
      "**Manage Messages**",
    );
    expect(await says("settings unfurl", { enabled: true, channel })).toContain(`<#${channel.id}>: on`);
    expect((await record()).unfurl).toEqual({
      enabled: false,
      hidePreview: true,
      channels: { [channel.id]: true },
    });
    await says("settings unfurl", { enabled: false, channel });
    expect((await record()).unfurl.channels).toEqual({});
  });

  it("sets the language and the defaults", async () => {
    const { run, says, admin, record } = server();
    expect(await says("settings language", { language: "zh-CN" })).toContain("简体中文");
    await says("settings defaults", { cooldown: 10, publish: true });
    const { reply } = await run("settings defaults", { reset: "publish" });
    await (await admin.click(reply, "Edit text")).submit({ message: "{url}" });
    const { locale, defaults } = await record();
    expect({ locale, defaults }).toEqual({
      locale: "zh-CN",
      defaults: { cooldownMinutes: 10, message: "{url}" },
    });
  });
});

describe.concurrent("changes in Discord", () => {
  it.each([
    ["channel", ({ guild, channel }) => channel.setOverwrite(guild.bot, { allow: ["SendMessages"] })],
    ["role", ({ guild }) => guild.botRole.grant("SendMessages")],
    ["member", ({ guild }) => guild.bot.addRole(guild.createRole({ permissions: ["SendMessages"] }))],
    [
      "outage",
      ({ guild }) => {
        guild.beginOutage();
        guild.botRole.grant("SendMessages");
        guild.endOutage();
      },
    ],
  ])("shows a lost permission, and resumes after the %s change that restores it", async (_, restore) => {
    const place = server();
    const { says, guild, channel, record } = place;
    const { url, goLive } = streamerOn();
    await says("watch add", { url });
    guild.everyone.revoke("SendMessages");
    goLive();
    await paused(guild);
    expect(await says("watch list")).toContain("Paused: Give me **Send Messages** there.");
    restore(place);
    await channel.waitForPost();
    expect((await record()).removedAt).toBeUndefined();
  });

  it("does not try again after changes that cannot help", async () => {
    const { says, guild, channel } = server();
    const { url, goLive } = streamerOn();
    const pause = async () => (await bot.announcer.report(guild.id)).watches[0].pause;
    await says("watch add", { url });
    channel.setOverwrite(guild.bot, { deny: ["SendMessages"] });
    goLive();
    await paused(guild);
    const before = await pause();
    channel.update({ name: "renamed" });
    guild.botRole.grant("AddReactions");
    guild.bot.addRole(guild.createRole());
    expect(await says("watch status")).toContain("the channel is paused");
    expect(await pause()).toEqual(before);
  });

  it("resumes when a locked thread is unlocked, though it has left the cache", async () => {
    const { says, guild, channel } = server();
    const { url, goLive } = streamerOn();
    const thread = channel.createThread();
    await says("watch add", { url, channel: thread });
    thread.update({ locked: true, archived: true });
    goLive();
    await paused(guild);
    container.client.channels._remove(thread.id);
    thread.update({ locked: false, archived: false });
    expect((await thread.waitForPost()).text).toContain("is live");
  });

  it("resumes in a thread that was archived out of sight, once its channel is visible again", async () => {
    const { says, guild } = server();
    const { url, goLive } = streamerOn();
    const parent = guild.createChannel();
    const thread = parent.createThread();
    await says("watch add", { url, channel: thread });
    parent.setOverwrite(guild.bot, { deny: ["ViewChannel"] });
    thread.update({ archived: true });
    // As the client's sweeper does with an archived thread.
    container.client.guilds.cache.get(guild.id).channels.cache.delete(thread.id);
    goLive();
    await paused(guild);
    parent.setOverwrite(guild.bot, {});
    expect((await thread.waitForPost()).text).toContain("is live");
  });

  it("does not take a channel that only the client's own cache remembers", async () => {
    const { says, guild } = server();
    const { url, name: watch } = streamerOn();
    const doomed = guild.createChannel();
    await says("watch add", { url, channel: doomed });
    guild.beginOutage();
    doomed.delete();
    guild.endOutage();
    expect(await says("watch edit", { watch, cooldown: 1 })).toContain("Move it with");
  });

  it("keeps the watch of a deleted channel, so that it can be moved", async () => {
    const { says, guild, channel, record } = server();
    const { url, name: watch } = streamerOn();
    const doomed = guild.createChannel();
    await says("watch add", { url, channel: doomed, message: "kept" });
    await says("settings unfurl", { enabled: false, channel: doomed });
    doomed.delete();
    expect(await says("watch list")).toContain("The channel was deleted");
    expect(await says("watch edit", { watch, cooldown: 1 })).toContain("Move it with");
    expect(await says("watch edit", { watch, channel })).toContain("`message` kept");
    expect((await record()).unfurl.channels).toEqual({});
  });

  it("drops a deleted role without bringing in the default, and a live role that gains power", async () => {
    const { asOwner, guild, channel, record } = server();
    const [ping, byRole, byChannel] = [1, 2, 3].map(() => guild.createRole());
    await asOwner("settings defaults", { role: guild.everyone, "live-role": byChannel });
    await asOwner("watch add", {
      url: streamerOn().url,
      role: ping,
      "live-role": byRole,
      member: guild.owner,
      message: "kept",
    });
    const changes = async (options, liveRoleId) =>
      eventually(async () =>
        expect(await record()).toMatchObject({
          defaults: { roleId: guild.id, liveRoleId },
          watches: [{ options }],
        }),
      );
    ping.delete();
    await changes({ roleId: null, liveRoleId: byRole.id, message: "kept" }, byChannel.id);
    byRole.grant("KickMembers");
    await changes({ liveRoleId: null }, byChannel.id);
    expect((await asOwner("watch status")).text).toContain(
      "I switch it off when its role is deleted or gains",
    );
    channel.setOverwrite(byChannel, { allow: ["ManageWebhooks"] });
    await changes({ message: "kept" }, null);
    expect((await asOwner("settings show")).text).toContain("`live-role` is off");
  });

  it("marks a server that removes the bot, until it returns", async () => {
    const { says, guild, record } = server();
    await says("watch add", { url: streamerOn().url });
    guild.removeBot();
    await eventually(async () => expect((await record()).removedAt).toBeDefined());
    guild.addBot();
    await eventually(async () => expect((await record()).removedAt).toBeUndefined());
    expect((await record()).watches).toHaveLength(1);
  });
});

it("resumes at start-up where the fix was made with no event to tell of it", async () => {
  const { says, guild, channel } = server();
  const { url, goLive } = streamerOn();
  await says("watch add", { url });
  // Changed in place, so that the client hears of neither the loss nor the fix.
  const { permissions } = guild.everyone;
  guild.everyone.permissions = 0n;
  goLive();
  await paused(guild);
  guild.everyone.permissions = permissions;
  container.client.emit("clientReady", container.client);
  expect((await channel.waitForPost()).text).toContain("is live");
});
