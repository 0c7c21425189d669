import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ChannelType } from "discord-api-types/v10";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { run as runProgram } from "../../src/cli/program.js";
import { bootBot } from "../support/bot.js";

const LIMIT = 150;

let bot: Awaited<ReturnType<typeof bootBot>>;
let serial = 0;

beforeAll(async () => {
  bot = await bootBot({ environment: { MAX_WATCHES_PER_SERVER: String(LIMIT), TWITCH_PUSH: "false" } });
});

afterAll(async () => {
  const errors = bot.logs.filter(({ level }) => level >= 50);
  await bot.stop();
  expect(errors).toEqual([]);
});

function streamerOn(platform = "twitch") {
  const site = bot.platforms.platform(platform);
  const streamer = site.stage.add(`mossfox${++serial}`);
  return { stage: site.stage, streamer, url: site.channelUrl(streamer) };
}

function server({ permissions = [], locale = undefined } = {}) {
  const guild = bot.discord.createGuild();
  const channel = guild.createChannel();
  const admin = guild.createMember({ permissions: ["ManageGuild", ...permissions], locale });
  const record = () => bot.guilds.get(guild.id);
  return {
    guild,
    channel,
    admin,
    record,
    watches: async () => (await record()).watches,
    /** The last word on an import, after its progress. */
    async importFile(data, options = {}, member = admin) {
      const interaction = await member.run(channel, "watch import", {
        file: { name: "file", data },
        ...options,
      });
      await bot.discord.waitFor(() => !interaction.text.endsWith("…"));
      return interaction;
    },
  };
}

/** A server that uses every setting and option. */
async function furnishedServer() {
  const place = server();
  const { guild, channel } = place;
  const run = (command, values) => guild.owner.run(channel, command, values);
  const forum = guild.createChannel({ type: ChannelType.GuildForum, tags: ["Live"] });
  const [role, liveRole] = [guild.createRole(), guild.createRole()];
  const fox = streamerOn();
  await run("settings language", { language: "ja" });
  await run("settings unfurl", { enabled: false, channel });
  await run("settings defaults", { role, cooldown: 5 });
  await run("watch board", {});
  await run("watch add", {
    url: fox.url,
    channel: forum,
    tag: "Live",
    message: '=SUM(1;"a")',
    title: "-rerun, 配信",
  });
  await run("watch add", {
    url: streamerOn("youtube").url,
    kinds: "live, reminder",
    reminder: 30,
    "on-end": "delete",
    thread: true,
    publish: false,
    group: "007",
    member: place.admin,
    "live-role": liveRole,
  });
  await bot.guilds.update(guild.id, ({ watches }) => Object.assign(watches[1].options, { roleId: null }));
  return { ...place, fox };
}

const withoutTimes = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, field) =>
      /^(addedAt|createdAt|liveWhenAdded)$/.test(key) ? undefined : field,
    ),
  );

describe.concurrent("/watch import", () => {
  it("adds a list's links here, names each bad row, and can be repeated", async () => {
    const { importFile, channel, watches } = server();
    const { url, stage, streamer } = streamerOn();
    const file = `Our streamers\n${url}\n\nhttps://www.twitch.tv/nobody_at_all\nhttps://example.com/a\n`;
    const { text, reply } = await importFile(file);
    expect(text).toMatch(/1 added, 0 changed, 0 unchanged, 2 failed\.\n- Row 4 .*Twitch.*\n- Row 5 /);
    expect(reply.ephemeral).toBe(true);
    expect(reply.edits.length).toBeGreaterThan(0);
    expect((await importFile(file)).text).toContain("0 added, 0 changed, 1 unchanged");
    expect(await watches()).toHaveLength(1);
    stage.goLive(streamer, { title: "First light" });
    expect((await channel.waitForPost()).embeds[0].title).toBe("First light");
  });

  it("reads a spreadsheet's file, with names for channels and roles, and answers in the admin's language", async () => {
    const { importFile, guild, watches } = server({ locale: "ja" });
    const [news, fans] = [guild.createChannel({ name: "news" }), guild.createRole({ name: "Fans" })];
    const table = `\ufeffURL\tChannel\tRole\tMessage\r\n${streamerOn().url}\t#news\t@fans\t配信中\r\n`;
    expect((await importFile(Buffer.from(table, "utf16le"))).text).toContain("追加1件");
    expect(await watches()).toMatchObject([
      { destinationId: news.id, options: { roleId: fans.id, message: "配信中" } },
    ]);
  });

  it("counts the watches that it changes, and names each filter that it sets", async () => {
    const { importFile } = server();
    const [one, two] = [streamerOn().url, streamerOn().url];
    await importFile(`${one}\n${two}`);
    const { text } = await importFile(`url,category\n${one},Chess\n${two},`);
    expect(text).toMatch(/0 added, 1 changed, 1 unchanged.*\n- Row 2 .*`category` filter: Chess$/);
  });

  async function doubtfulImport() {
    const place = server();
    const { reply, text } = await place.importFile(
      `Title,URL,Category\nMoss the Fox,${streamerOn().url},Chess`,
    );
    expect(text).toMatch(/Nothing is imported yet.*1 added.*\n.*looks like the streamer's name/);
    expect(await place.watches()).toEqual([]);
    const press = (label) => place.admin.click(reply, label);
    const finished = () => bot.discord.waitFor(() => reply.content.startsWith("Import finished"));
    return { ...place, reply, press, finished };
  }

  it.each([
    ["Import without those filters", { categoryFilter: ["Chess"] }],
    ["Import as it is", { categoryFilter: ["Chess"], titleFilter: ["Moss the Fox"] }],
  ])("asks about a filter that looks like a name, and takes %s once", async (label, options) => {
    const { press, finished, watches, reply } = await doubtfulImport();
    const presses = await Promise.all([press(label), press(label)]);
    await finished();
    expect(presses.filter(({ text }) => text.includes("has been answered"))).toHaveLength(1);
    expect((await watches()).map((watch) => watch.options)).toEqual([options]);
    expect(reply.components).toEqual([]);
  });

  it("imports nothing when the question is cancelled", async () => {
    const { press, watches, reply } = await doubtfulImport();
    await press("Cancel");
    expect([reply.content, await watches()]).toEqual(["Cancelled. Nothing was changed.", []]);
  });

  it("lets a manager answer the question about their own import", async () => {
    const { guild, channel, admin, watches } = server();
    const role = guild.createRole();
    await admin.run(channel, "settings manager", { role });
    guild.openCommands.add("watch");
    const manager = guild.createMember({ roles: [role] });
    const file = { name: "file", data: `Title,URL\nMoss the Fox,${streamerOn().url}` };
    const { reply } = await manager.run(channel, "watch import", { file });
    await bot.discord.waitFor(() => reply.controls.length > 0);
    await manager.click(reply, "Import without those filters");
    await bot.discord.waitFor(() => reply.content.startsWith("Import finished"));
    expect(await watches()).toHaveLength(1);
  });

  it("judges the rows again when the question is answered", async () => {
    const { press, finished, watches, reply, channel, admin } = await doubtfulImport();
    channel.setOverwrite(admin, { deny: ["SendMessages"] });
    await press("Import as it is");
    await finished();
    expect(reply.content).toContain("can't post in");
    expect(await watches()).toEqual([]);
  });

  it("calls an id that ends in zeros rounded only if no channel has it", async () => {
    const { importFile, guild } = server();
    const { url } = streamerOn();
    const real = guild.createChannel({ id: "1234567890123450000" });
    const { text } = await importFile(`url,channel\n${url},${real.id}\n${url},1234567890123460000`);
    expect(text).toMatch(/1 added.*\n- Row 3 .*rounded by a spreadsheet/);
  });

  it("does nothing that the admin could not, and nothing in another server", async () => {
    const { importFile, guild, admin, watches } = server();
    const other = server();
    const { url } = streamerOn();
    const closed = guild.createChannel();
    closed.setOverwrite(admin, { deny: ["SendMessages"] });
    const rows = [`${closed.id},`, `,${guild.createRole({ mentionable: false }).id}`, `${other.channel.id},`];
    const { text } = await importFile(["url,channel,role", ...rows.map((row) => `${url},${row}`)].join("\n"));
    expect(text).toMatch(
      /Row 2 .*can't post in.*\n- Row 3 .*can't ping.*\n- Row 4 .*can't find that channel/,
    );

    const streamers = [{ platform: "twitch", username: "mossfox1", channelId: other.channel.id }];
    expect((await importFile(JSON.stringify({ [other.guild.id]: { streamers } }))).text).toContain(
      "other servers: 1",
    );
    expect([await watches(), await other.watches()]).toEqual([[], []]);
  });

  it("refuses defaults that the admin could not set", async () => {
    const { importFile, guild, record } = server();
    const before = await record();
    const servers = [
      {
        ...before,
        id: guild.id,
        locale: "ja",
        defaults: { role: guild.createRole({ mentionable: false }).id },
      },
    ];
    const { text } = await importFile(JSON.stringify({ format: "onair", version: 1, servers }));
    expect(text).toMatch(/Settings of server .*can't ping/);
    expect(await record()).toEqual(before);
  });

  it("looks up permanent ids in batches, stops at the limit, and attaches a long list of failures", async () => {
    const { importFile, channel, watches } = server();
    const ids = Array.from({ length: LIMIT + 40 }, () => streamerOn().streamer.id);
    const streams = ids.map(
      (id) => `{"type":"TwitchStream","name":"old_name","id":"${id}","channels":[${channel.id}]}`,
    );
    const { text, reply } = await importFile(`{"26262626":{"GLOBAL":{"streams":[${streams}]}}}`);
    expect(text).toContain(`${LIMIT} added, 0 changed, 0 unchanged, 40 failed`);
    expect(String(reply.attachments[0].data).match(/limit of 150/g)).toHaveLength(40);
    expect((await watches()).map(({ channelId }) => channelId)).toEqual(ids.slice(0, LIMIT));
    const lookups = bot.platforms.requests.filter(({ url }) => ids.includes(url.searchParams.get("id")));
    expect(lookups).toHaveLength(2);
  });

  it("refuses a second import in a server at once, and takes one again afterwards", async () => {
    const { guild, importFile, watches } = server();
    const update = bot.guilds.update.bind(bot.guilds);
    let resume: (() => void) | undefined;
    const slowSave = vi.spyOn(bot.guilds, "update").mockImplementation(async (id, ...rest) => {
      if (id === guild.id && !resume) await new Promise<void>((resolve) => (resume = resolve));
      return update(id, ...rest);
    });
    const first = importFile(streamerOn().url);
    await vi.waitUntil(() => resume, 10_000);
    expect((await importFile(streamerOn().url)).text).toContain("already running");
    expect((await server().importFile(streamerOn().url)).text).toContain("1 added");
    resume();
    slowSave.mockRestore();
    expect((await first).text).toContain("1 added");
    expect((await importFile(streamerOn().url)).text).toContain("1 added");
    expect(await watches()).toHaveLength(2);
  });

  it("refuses a file over 5 MB before it defers to download", async () => {
    const { text, reply } = await server().importFile(Buffer.alloc(5 * 2 ** 20 + 1));
    expect(text).toContain("over 5 MB");
    expect(reply.edits).toHaveLength(0);
  });

  it("restores all that /watch export gave, through a rename", async () => {
    const { guild, channel, record, importFile, fox } = await furnishedServer();
    const before = withoutTimes(await record());
    const { reply } = await guild.owner.run(channel, "watch export");
    const [json, csv] = reply.attachments.map(({ data }) => data);
    expect(reply.ephemeral).toBe(true);
    fox.stage.rename(fox.streamer, "renamed_fox");
    Object.assign(before.watches[0].profile, {
      name: "renamed_fox",
      url: "https://www.twitch.tv/renamed_fox",
    });

    await bot.guilds.update(guild.id, (stored) => Object.assign(stored, { watches: [] }));
    await importFile(csv, {}, guild.owner);
    expect(withoutTimes(await record())).toEqual(before);

    const blank = {
      locale: "en",
      defaults: {},
      watches: [],
      board: undefined,
      unfurl: { ...before.unfurl, channels: {} },
    };
    await bot.guilds.update(guild.id, (stored) => Object.assign(stored, blank));
    expect((await importFile(json, {}, guild.owner)).text).toContain(
      "2 added, 0 changed, 0 unchanged, 0 failed",
    );
    expect(withoutTimes(await record())).toEqual(before);
  });
});

describe("onair import and export", () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  const pathOf = (name) => join(bot.directory, name);
  const elsewhere = (name) => ({ DATABASE_URL: `sqlite://${pathOf(name)}` });

  async function saved(text) {
    await writeFile(pathOf("file"), text);
    return pathOf("file");
  }

  async function onair(args, variables = {}) {
    for (const [name, value] of Object.entries({ ...bot.environment, ...variables })) vi.stubEnv(name, value);
    const [out, err] = [[], []];
    vi.spyOn(globalThis, "fetch").mockImplementation((url, init) =>
      (String(url.url ?? url).startsWith(bot.discord.api) ? bot.discord : bot.platforms).fetch(url, init),
    );
    vi.spyOn(console, "log").mockImplementation((line) => out.push(line));
    vi.spyOn(console, "error").mockImplementation((line) => err.push(line));
    await runProgram(args);
    const code = process.exitCode ?? 0;
    process.exitCode = undefined;
    return { code, out: out.join("\n"), err: err.join("\n") };
  }

  it("prints a dry run with no token, database or request", async () => {
    const file = await saved(
      'url;channel;role;message;cooldown\ntwitch.tv/moss_fox;;@Fans;"a\nb";5\ntwitch.tv/owl;1234567890123450000',
    );
    const { code, out, err } = await onair(["import", file, "--dry-run", "--channel", "42"], {
      DISCORD_TOKEN: "",
      DATABASE_URL: "unusable",
    });
    expect(out).toBe(
      "link\tchannel\trole\tmessage\toptions\ntwitch.tv/moss_fox\t42\t@Fans\ta\\nb\tcooldown=5",
    );
    expect(err).toMatch(/^Row 3 \(twitch.tv\/owl\): .*rounded by a spreadsheet/);
    expect(code).toBe(1);
    expect(fetch).not.toHaveBeenCalled();
  });

  it("shows every role in a dry run, and points out unknown placeholders", async () => {
    const file = await saved(
      "url,more-roles,card-title,live-name\ntwitch.tv/fox,@Fans @Night owls,{nope},{game}\ntwitch.tv/owl,1234567890123450000",
    );
    const { out, err } = await onair(["import", file, "--dry-run", "--channel", "42"]);
    expect(out).toContain("more-roles=@Fans,@Night owls");
    expect(err).toMatch(
      /Row 2 .*\{nope\} is not a placeholder.*\n.*Row 2 .*\{game\} stays.*\nRow 3 .*rounded/,
    );
  });

  it("moves members' follows to another database, without messaging them", async () => {
    const guild = bot.discord.createGuild();
    const member = guild.createMember();
    const site = bot.platforms.platform("twitch");
    for (const name of ["followed1", "followed2"])
      await member.run(guild.createChannel(), "follow add", { url: site.channelUrl(site.stage.add(name)) });
    const [first, second] = [pathOf("follows.json"), pathOf("follows-again.json")];
    await onair(["export", "-o", first]);
    const exported = JSON.parse(await readFile(first, "utf8"));
    expect(exported.followers).toMatchObject([
      { id: member.id, follows: [{ name: "followed1" }, { name: "followed2" }] },
    ]);
    expect(exported.servers.map(({ id }) => id).join()).not.toContain(member.id);

    const file = await saved(JSON.stringify({ ...exported, servers: [] }));
    const database = elsewhere("follows.sqlite");
    expect(await onair(["import", file], { ...database, MAX_FOLLOWS_PER_MEMBER: "1" })).toMatchObject({
      code: 1,
      err: expect.stringContaining("MAX_FOLLOWS_PER_MEMBER"),
    });
    for (const _ of [1, 2])
      expect(await onair(["import", file], { ...database, MAX_FOLLOWS_PER_MEMBER: "" })).toMatchObject({
        code: 0,
      });
    await onair(["export", "-o", second], database);
    expect(JSON.parse(await readFile(second, "utf8")).followers).toEqual(exported.followers);
    expect(member.directChat.posts).toHaveLength(1);
  });

  it("exports while the bot runs, and imports once it is stopped or into another database", async () => {
    const { guild } = await furnishedServer();
    const [first, second] = [pathOf("first.json"), pathOf("second.json")];
    expect(await onair(["export", "--server", guild.id, "-o", first])).toMatchObject({ code: 0 });
    expect(await onair(["import", first])).toMatchObject({
      code: 1,
      err: expect.stringContaining("Stop it first"),
    });

    const imported = await onair(["import", first], elsewhere("copy.sqlite"));
    expect(imported).toMatchObject({
      code: 0,
      out: expect.stringContaining("2 added"),
      err: expect.stringMatching(/^Importing: 0 of 2 rows…\nRow 1 .*`title` filter: -rerun, 配信/),
    });
    await onair(["export", "-o", second], elsewhere("copy.sqlite"));
    const { liveRoleId } = (await bot.guilds.get(guild.id)).watches[1].options;
    expect(await readFile(pathOf("copy.sqlite"), "latin1")).toContain(
      `"suspendedLiveRoleIds":["${liveRoleId}"]`,
    );
    expect(await readFile(second, "utf8")).toBe(await readFile(first, "utf8"));
  });

  it("names the options that cannot work", async () => {
    const file = await saved(`url,channel,publish\n${streamerOn().url},${server().channel.id},true`);
    const { code, err } = await onair(["import", file], elsewhere("warned.sqlite"));
    expect(err).toMatch(/Row 2 .*⚠️ .*`publish`/);
    expect(code).toBe(0);
  });

  it("finds each channel's server, and takes --channel for rows without an id", async () => {
    const [one, two] = [server(), server()];
    const news = one.guild.createChannel({ name: "news" });
    const { url } = streamerOn();
    const file = await saved(`url,channel\n${url},\n${url},#news\n${url},${two.channel.id}\n${url},404`);
    const database = elsewhere("many.sqlite");
    const first = await onair(["import", file], database);
    expect(first.err).toMatch(/Row 2 .*--channel.*\nRow 3 .*--channel.*\nRow 5 .*can't see a channel 404/);
    const second = await onair(["import", file, "--channel", one.channel.id], database);
    expect(second.out).toContain("2 added, 0 changed, 1 unchanged, 1 failed");

    await onair(["export", "--server", one.guild.id, "-o", pathOf("one.csv")], database);
    const csv = await readFile(pathOf("one.csv"), "utf8");
    expect(csv.match(/<#\d+>/g)).toEqual([`<#${one.channel.id}>`, `<#${news.id}>`]);
  });
});
