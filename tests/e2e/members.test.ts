import { fileURLToPath } from "node:url";
import { container } from "@sapphire/framework";
import { ChannelType, MessageFlags } from "discord-api-types/v10";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { builtinPlugins } from "../../src/plugins/index.js";
import { PLATFORM_NAMES } from "../../src/sandbox/platforms/index.js";
import { bootBot } from "../support/bot.js";
import { MENU, scenesFor } from "./members-support.js";

const NOBODY = { everyone: false, roles: [], users: [] };

let bot: Awaited<ReturnType<typeof bootBot>>;

beforeAll(async () => {
  const plugins = fileURLToPath(new URL("members-plugins.ts", import.meta.url));
  bot = await bootBot({ environment: { ONAIR_PLUGINS: plugins } });
});
afterAll(async () => {
  const refused = bot.discord.traffic.invalid;
  await bot.stop();
  expect(refused).toBe(0);
  expect(bot.logs.filter(({ level }) => level >= 50)).toEqual([]);
});

const { server, streamer, settle } = scenesFor(() => bot);

describe.each(PLATFORM_NAMES)("on %s", (platform) => {
  it("a live channel resolves and unfurls to the same card, and an offline one says so", async () => {
    const { channel, member } = server();
    const { url, who } = streamer(platform);
    const { label, colour } = builtinPlugins.find(({ name }) => name === platform).appearance;

    const { reply } = await member.run(channel, "stream resolve", { url });
    const card = {
      title: "Night shift",
      color: colour,
      author: { name: who.name },
      footer: { text: `${label} · 🔴 Live` },
    };
    expect(reply).toMatchObject({ ephemeral: false, embeds: [card], controls: [{ label: "Watch" }] });
    expect(reply.embeds[0].image.url).toMatch(/[?&]at=\d+$/);
    expect(reply.embeds[0].author.icon_url).toMatch(/^https:/);

    const message = member.say(channel, `come and see ${url}`);
    expect(await channel.waitForPost()).toMatchObject({
      embeds: [card],
      pinged: NOBODY,
      replyTo: { id: message.id },
    });

    const offline = streamer(platform, { live: false });
    const { text } = await member.run(channel, "stream resolve", { url: offline.url });
    expect(text).toContain(`${offline.who.name} is offline`);
  });
});

describe("/stream resolve", () => {
  it("recognises valid URL shapes", async () => {
    const { channel, member } = server();
    const moth = streamer("youtube", { handle: "lanternmoth", title: "Moth" });
    streamer("youtube", { handle: "灯り蛾", title: "Japanese handle" });
    const fox = streamer("twitch", { handle: "mossfox", title: "Fox" });
    streamer("niconico", { id: "4242", title: "User page" });
    streamer("twitcasting", { handle: "c:pale_owl", title: "Colon" });
    const titles = {
      [`youtube.com/live/${moth.video.id}?si=x`]: "Moth",
      "youtube.com/@lanternmoth/streams": "Moth",
      [`https://www.youtube.com/@${encodeURIComponent("灯り蛾")}`]: "Japanese handle",
      "twitch.tv/MossFox/?": "Fox",
      [`m.twitch.tv/clip/${fox.stage.clip(fox.who, "A clip").id}`]: "A clip",
      "live.nicovideo.jp/watch/user/4242": "User page",
      "twitcasting.tv/c:pale_owl": "Colon",
    };
    for (const [url, title] of Object.entries(titles)) {
      const { reply } = await member.run(channel, "stream resolve", { url });
      expect(reply.embeds[0]?.title ?? reply.text, url).toBe(title);
      const message = member.say(channel, url);
      expect((await channel.waitForPost((post) => post.replyTo === message)).embeds[0].title, url).toBe(
        title,
      );
    }
    expect(bot.platforms.requests.filter(({ url }) => url.searchParams.get("login") === "clip")).toEqual([]);
  });

  it("keeps underscores and markup literal", async () => {
    const { channel, member } = server();
    const { url } = streamer("twitch", { handle: "pale__owl_", title: "**win** ||end|| @everyone {url}" });
    const { reply } = await member.run(channel, "stream resolve", { url });
    const title = "\\*\\*win\\*\\* \\|\\|end\\|\\| @\u200beveryone {url}";
    expect(reply).toMatchObject({
      mentions: NOBODY,
      embeds: [{ title, url, author: { name: "pale__owl_" } }],
    });
  });

  it("writes cards in the server's language and refusals, privately, in the member's", async () => {
    const { guild, channel } = server({ locale: "ja" });
    const member = guild.createMember({ locale: "zh-CN" });
    const { url } = streamer();
    expect((await member.run(channel, "stream resolve", { url })).text).toContain("配信中");
    const { reply } = await member.run(channel, "stream resolve", { url: "https://example.com/mossfox" });
    expect(reply).toMatchObject({ ephemeral: true, content: expect.stringContaining("无法识别") });
  });

  it("answers in place of the card when the lookup fails", async () => {
    const { channel, member } = server();
    const answer = await member.run(channel, "stream resolve", { url: "twitch.tv/nobody_here" });
    expect(answer.text).toContain("Twitch has nothing at that link");
    expect(answer.followUps).toEqual([]);
  });

  it("works from a member's own install", async () => {
    const { channel, member } = server({ withBot: false });
    const { url } = streamer();
    for (const place of [channel, member.openPrivateChat(), member.openPrivateChat(ChannelType.DM)]) {
      expect((await member.run(place, "stream resolve", { url })).text).toContain("Night shift");
      expect((await member.runOn(member.say(place, url), MENU)).text).toContain("Night shift");
    }
  });

  it("shows adult pictures only in an age-restricted channel or its threads", async () => {
    const { guild, channel, member } = server();
    const restricted = guild.createChannel({ nsfw: true });
    const { url } = streamer("picarto", { mature: true });
    const shown = [];
    for (const place of [channel, restricted, restricted.createThread(), member.openPrivateChat()]) {
      shown.push(Boolean((await member.run(place, "stream resolve", { url })).reply.embeds[0].image));
    }
    expect(shown).toEqual([false, true, true, false]);
  });

  it("stops a member at 30 commands a minute, and nobody else", async () => {
    const { guild, channel, member } = server();
    const run = (who) => who.run(channel, "stream resolve", { url: "?" });
    const answers = await Promise.all(Array.from({ length: 31 }, () => run(member)));
    expect(answers.filter(({ text }) => text.includes("30 commands a minute"))).toHaveLength(1);
    expect((await run(guild.createMember())).text).toContain("not a stream link");
  });
});

describe("outside plugins", () => {
  it("show an unlisted stream only for its own link, even if they list it", async () => {
    const { channel, member } = server();
    const [url, own] = ["https://burrow.example/wren", "https://burrow.example/v/1"];
    const answers = [
      await member.run(channel, "stream resolve", { url }),
      await member.run(channel, "stream live", { url }),
      await member.run(channel, "stream videos", { url }),
      await member.run(channel, "stream search", { query: "check", platform: "burrow" }),
    ];
    expect(
      answers.map(({ text }) => /is offline|no public videos|Nothing was found/.test(text)),
    ).not.toContain(false);
    expect((await member.run(channel, "stream resolve", { url: own })).text).toContain("Sound check");
    expect((await member.run(channel, "stream live", { url: own })).text).toContain("Sound check");
    member.say(channel, own);
    expect((await channel.waitForPost()).text).toContain("Sound check");
  });

  it("resolve and unfurl like any other, and are offered in search", async () => {
    const { channel, member } = server();
    const url = "https://glade.example/wren";
    expect((await member.run(channel, "stream resolve", { url })).text).toContain("Glade · Channel");
    member.say(channel, url);
    expect((await channel.waitForPost()).text).toContain("Glade · Channel");
    const found = await member.run(channel, "stream search", { query: "wren", platform: "glade" });
    expect(found.text).toContain("Nothing was found");
  });

  it("say privately which variable turns them on", async () => {
    const { channel, member } = server();
    const url = "https://thicket.example/wren";
    const answers = [
      await member.run(channel, "stream resolve", { url }),
      await member.runOn(member.say(channel, url), MENU),
    ];
    for (const { reply } of answers) {
      expect(reply).toMatchObject({ ephemeral: true, content: expect.stringContaining("`THICKET_API_KEY`") });
    }
    await settle();
    expect(channel.posts).toEqual([]);
  });
});

describe("the message command", () => {
  it("shows the links that work, and reveals no hidden one", async () => {
    const { guild, channel, member } = server();
    const poster = guild.createMember({ bot: true });
    const links = poster.say(channel, `twitch.tv/nobody_here ${streamer().url} ${streamer("kick").url}`);
    expect((await member.runOn(links, MENU)).reply.visibleEmbeds).toHaveLength(2);
    const { reply } = await member.runOn(poster.say(channel, `||${streamer().url}||`), MENU);
    expect(reply).toMatchObject({ ephemeral: true, embeds: [], content: expect.stringContaining("hidden") });
  });
});

describe("failures", () => {
  it("do not include the message command before registering has told Sapphire its id", async () => {
    const { guild, channel, member } = server();
    const { id } = bot.discord.commands.find(({ name }) => name === MENU);
    container.stores.get("commands").aliases.delete(id);
    const message = guild.createMember({ bot: true }).say(channel, streamer().url);
    expect((await member.runOn(message, MENU)).text).toContain("Night shift");
  });

  it("call a command or subcommand out of date once the bot no longer has it", async () => {
    const { guild, channel, member } = server();
    const { commands } = guild.world;
    const stream = commands.find(({ name }) => name === "stream");
    const menu = commands.find(({ name }) => name === MENU);
    stream.options.push({ type: 1, name: "retired", description: "Gone" });
    commands.push({ ...stream, id: "5", name: "old" }, { ...menu, id: "6", name: "Old menu" });
    for (const { reply } of [
      await member.run(channel, "stream retired"),
      await member.run(channel, "old platforms"),
      await member.runOn(member.say(channel, "hello"), "Old menu"),
    ]) {
      expect(reply).toMatchObject({ ephemeral: true, content: expect.stringContaining("out of date") });
    }
  });
});

describe("the other subcommands", () => {
  it("go from a recording to its channel's live stream, videos and clips", async () => {
    const { channel, member } = server();
    const { site, stage, who, video } = streamer("twitch", { title: "Last night" });
    stage.goLive(who, { title: "Tonight" });
    stage.clip(who, "Best _bit_");
    const url = site.videoUrl(who, video);
    const run = async (name) => (await member.run(channel, `stream ${name}`, { url })).reply;
    expect(await run("live")).toMatchObject({ ephemeral: false, embeds: [{ title: "Tonight" }] });
    expect(await run("videos")).toMatchObject({
      ephemeral: true,
      text: expect.stringContaining("Last night"),
    });
    expect((await run("clips")).text).toContain("Best \\_bit\\_");
  });

  it("list ten videos of a channel that is live", async () => {
    const { channel, member } = server();
    const { stage, who, url } = streamer("niconico");
    for (let count = 0; count < 12; count++) stage.goLive(who);
    expect((await member.run(channel, "stream videos", { url })).text.match(/Recording/g)).toHaveLength(10);
  });

  it("search every platform, and name one that failed", async () => {
    const { channel, member } = server();
    streamer("youtube", { title: "Pottery on video" });
    streamer("picarto", { title: "Pottery sketches" });
    bot.platforms.fail("twitch", "malformed");
    const all = await member.run(channel, "stream search", { query: "pottery" });
    bot.platforms.fail("twitch", undefined);
    for (const part of ["Pottery on video", "Pottery sketches", "Could not search Twitch"]) {
      expect(all.text).toContain(part);
    }
    const one = await member.run(channel, "stream search", { query: "pottery", platform: "picarto" });
    expect(one.text).toContain("Pottery sketches");
    expect(one.text).not.toContain("Pottery on video");
  });

  it("name qualities without any address", async () => {
    const { channel, member } = server();
    const run = (url) => member.run(channel, "stream qualities", { url });
    const { reply } = await run(streamer().url);
    expect(reply.embeds[0].description).toMatch(/^- \*\*1080p\d*\*\* · Best\n/);
    expect(JSON.stringify([reply.content, reply.embeds, reply.components])).not.toMatch(/https?:|m3u8/);
    expect((await run(streamer("twitch", { live: false }).url)).text).toContain("Nothing is playing");
  });

  it("refuse what a platform lacks without asking it", async () => {
    const { channel, member } = server();
    const before = bot.platforms.calls("bilibili");
    const { reply } = await member.run(channel, "stream clips", { url: "live.bilibili.com/70001" });
    expect(reply).toMatchObject({
      ephemeral: true,
      content: expect.stringContaining("no public list of clips"),
    });
    expect(bot.platforms.calls("bilibili")).toBe(before);
  });

  it("list every platform with its commands", async () => {
    const { channel, member } = server();
    const { fields } = (await member.run(channel, "stream platforms")).reply.embeds[0];
    expect(fields).toHaveLength(builtinPlugins.length + 3);
    expect(fields.at(-1).value).toContain("Turned off on this bot");
    expect(fields.find(({ name }) => name === "Bilibili").value).toContain("`resolve` `live` `qualities`\n");
  });
});

describe("unfurling", () => {
  it("leaves alone a link its author hid, and gives one card for a link sent twice", async () => {
    const { guild, channel, member } = server();
    const { url, who } = streamer();
    for (const hidden of [`<${url}>`, `||${url}||`, `\`${url}\``]) member.say(channel, hidden);
    guild.createMember({ bot: true }).say(channel, url);
    const bare = member.say(channel, `${url} ${url} twitch.tv/${who.handle.toUpperCase()}`);
    bare.publish();
    await channel.waitForPost();
    await settle();
    expect(channel.posts.map(({ replyTo, embeds }) => [replyTo.id, embeds.length])).toEqual([[bare.id, 1]]);
  });

  it("gives at most three cards, and none for an upload or a failure", async () => {
    const { channel, member } = server();
    const { site, stage, who } = streamer("youtube", { live: false });
    const upload = site.videoUrl(who, stage.upload(who));
    member.say(channel, `${upload} twitch.tv/nobody_here`);
    const titles = ["One", "Two", "Three", "Four"];
    member.say(channel, [upload, ...titles.map((title) => streamer("twitch", { title }).url)].join("\n"));
    await channel.waitForPost();
    await settle();
    expect(channel.posts.map(({ embeds }) => embeds.map(({ title }) => title))).toEqual([titles.slice(0, 3)]);
  });

  it("follows the settings of the channel, a thread's parent, and then the server", async () => {
    const { guild, channel: on, member } = server();
    const off = guild.createChannel();
    const places = [on, on.createThread(), off, off.createThread()];
    await bot.guilds.update(guild.id, ({ unfurl }) =>
      Object.assign(unfurl, { enabled: false, channels: { [on.id]: true } }),
    );
    const { url } = streamer();
    for (const place of places) member.say(place, url);
    await Promise.all(places.slice(0, 2).map((place) => place.waitForPost()));
    await settle();
    expect(places.map(({ posts }) => posts.length)).toEqual([1, 1, 0, 0]);
  });

  it("answers ten messages a minute in a channel", async () => {
    const { channel, member } = server();
    const { url } = streamer();
    for (let count = 0; count < 12; count++) member.say(channel, url);
    await bot.discord.waitFor(() => channel.posts.length >= 10);
    await settle();
    expect(channel.posts).toHaveLength(10);
  });

  it("sends nothing where it lacks a permission", async () => {
    const { guild, member } = server();
    for (const permission of ["SendMessages", "EmbedLinks", "ReadMessageHistory"]) {
      const closed = guild.createChannel();
      closed.setOverwrite(guild.bot, { deny: [permission] });
      member.say(closed, streamer().url);
    }
    await settle();
    expect([...guild.channels.values()].flatMap(({ posts }) => posts)).toEqual([]);
    expect(bot.discord.traffic.count({ status: 403 })).toBe(0);
  });

  it("shows no card to the channel for a member who may not embed links", async () => {
    const { guild, channel, member } = server();
    const trusted = guild.createMember({ roles: [guild.createRole({ permissions: ["EmbedLinks"] })] });
    guild.everyone.revoke("EmbedLinks");
    guild.botRole.grant("EmbedLinks");
    const { url } = streamer();
    const [, allowed] = [member, trusted, member].map((author) => author.say(channel, url));
    await channel.waitForPost();
    await settle();
    expect(channel.posts.map(({ replyTo }) => replyTo.id)).toEqual([allowed.id]);
    const answers = await Promise.all(
      [member, trusted].map((who) => who.run(channel, "stream resolve", { url })),
    );
    expect(answers.map(({ reply }) => reply.ephemeral)).toEqual([true, false]);
  });

  it("reads no settings for a message without a stream link", async () => {
    const { guild, channel, member } = server();
    await settle();
    const reads = vi.spyOn(bot.guilds, "get");
    member.say(channel, "see https://example.com/mossfox");
    member.say(channel, streamer().url);
    await channel.waitForPost();
    expect(reads.mock.calls.filter(([id]) => id === guild.id)).toHaveLength(1);
    reads.mockRestore();
  });

  it("hides Discord's preview, also a late one, unless another link would lose its own", async () => {
    const { guild, channel, member } = server({ botPermissions: ["ManageMessages"] });
    await bot.guilds.update(guild.id, ({ unfurl }) => Object.assign(unfurl, { hidePreview: true }));
    const { url } = streamer();
    const mixed = member.say(channel, `${url} https://example.com/news`);
    const message = member.say(channel, url);
    const isHidden = () => message.has(MessageFlags.SuppressEmbeds);
    await bot.discord.waitFor(isHidden);
    message.addPreview(url, { winsRace: true });
    expect(isHidden()).toBe(false);
    await bot.discord.waitFor(isHidden);
    expect(mixed.has(MessageFlags.SuppressEmbeds)).toBe(false);
  });
});
