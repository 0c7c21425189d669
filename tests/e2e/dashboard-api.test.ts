import { ChannelType } from "discord.js";
import { describe, expect, it } from "vitest";
import { WATCH_OPTIONS } from "../../src/store/records/guild.js";
import { eventually } from "./admin-support.js";
import { bootDashboard } from "./dashboard-support.js";

const { bot, server, streamerOn, enter } = await bootDashboard();
const base64 = (text) => Buffer.from(text).toString("base64");
const copyOf = ({ id, version }) => ({ id, version });

describe("one watch", () => {
  it("is added, changed, moved, paused and removed", async () => {
    const place = server();
    const [role, other] = [
      place.guild.createRole({ mentionable: true }),
      place.guild.createChannel({ name: "other" }),
    ];
    const { api, add, watches } = await enter(place);
    const options = {
      role: role.id,
      category: ["Chess", "-Talk, late"],
      kinds: ["live"],
      cooldown: 5,
    };
    const added = await add({ ...options, group: " Moss " });
    expect(added).toMatchObject({
      options,
      group: "moss",
      state: "offline",
      channelName: place.channel.name,
    });
    expect((await watches())[0].options).toMatchObject({ roleId: role.id, categoryFilter: options.category });

    const changes = { role: null, reset: ["cooldown", "kinds"], group: null, channel: other.id };
    const { body: moved } = await api("PATCH", `/watches/${added.id}`, {
      ...changes,
      version: added.version,
    });
    expect(moved.options).toEqual({ role: null, category: options.category });
    expect(moved).toMatchObject({ group: null, channelName: "other" });
    expect((await api("GET", `/watches/${added.id}`)).status).toBe(404);
    expect((await api("PATCH", `/watches/${moved.id}`, { paused: true })).body.state).toBe("paused");
    expect((await api("DELETE", `/watches/${moved.id}`)).status).toBe(204);
    expect(await watches()).toEqual([]);
  });

  it("refuses a write from a copy that a command has outdated, and one of two at once", async () => {
    const { api, add, run, watches } = await enter();
    const { id, version, url } = await add();
    await run("watch edit", { watch: url, message: "By command" });
    const { body } = await api("PATCH", `/watches/${id}`, { version, message: "By page" });
    expect(body).toMatchObject({ status: 409, code: "stale", watch: id });
    expect((await api("DELETE", `/watches/${id}?version=${version}`)).status).toBe(409);
    expect((await watches())[0].options.message).toBe("By command");

    const fresh = (await api("GET", `/watches/${id}`)).body.version;
    const writes = ["a", "b"].map((message) => api("PATCH", `/watches/${id}`, { version: fresh, message }));
    expect((await Promise.all(writes)).map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  it("names the field at fault in plain text, and saves nothing", async () => {
    const place = server();
    const restricted = place.guild.createRole({ name: "*vips*", mentionable: false });
    const powerful = place.guild.createRole({ permissions: ["KickMembers"], mentionable: true });
    place.guild.everyone.revoke("MentionEveryone", "CreateEvents");
    const { api, channel, watches } = await enter(place);
    const { url } = streamerOn();
    const cases = [
      [{ url: undefined }, "url", "invalid-request", "url is missing"],
      [{ url: "https://example.com/moss" }, "url", "unknown-link"],
      [{ url: `${url}_nobody` }, "url", "not-found"],
      [{ channel: server().channel.id }, "channel", "no-such-channel"],
      [{ mesage: "Hi" }, "mesage", "invalid-request"],
      [{ publish: "yes" }, "publish", "invalid-request", "expected boolean, received string"],
      [{ message: "x".repeat(1001) }, "message", "too-long"],
      [{ cooldown: 1.5 }, "cooldown", "not-minutes"],
      [{ title: ["-"] }, "title", "bare-minus"],
      [{ kinds: [] }, "kinds", "not-one-of"],
      [{ group: "x".repeat(51) }, "group", "too-long"],
      [{ tag: "news" }, "tag", "not-a-forum", `#${channel.name}`],
      [{ role: restricted.id }, "role", "cannot-ping", "@*vips*"],
      [{ role: powerful.id, "live-role": "123" }, "live-role", "no-such-role"],
      [{ role: powerful.id, "notify-button": true }, "role", "unsafe-role"],
      [{ thread: true, event: true }, "event", "member-lacks-permission"],
    ];
    for (const [fields, field, code, text = ""] of cases) {
      const { body } = await api("POST", "/watches", { url, channel: channel.id, ...fields });
      expect(body).toMatchObject({ field, code, detail: expect.stringContaining(text) });
      expect(body.detail).not.toMatch(/<[#@t]|`|\*\*/);
    }
    expect(await watches()).toEqual([]);
  });

  it("is refused in the member's language", async () => {
    const { api } = await enter(server({ memberLocale: "ja" }));
    expect((await api("PATCH", "/settings", { language: 5 })).body.detail).toMatch(/[ぁ-ん]/);
  });
});

describe("the list", () => {
  it("searches, filters and pages, and shows what is on air", async () => {
    const { api, add } = await enter();
    const [ash, birch] = [streamerOn("twitch", { name: "Ash" }), streamerOn("kick", { name: "Birch" })];
    for (const streamer of [birch, ash]) await add({}, streamer);
    ash.goLive({ title: "<b>Chess</b> *now*" });
    const names = async (query) =>
      (await api("GET", `/watches?${query}`)).body.watches.map(({ name }) => name.toLowerCase());
    await eventually(async () => expect(await names("state=live")).toEqual(["ash"]));
    expect(await names("platform=kick")).toHaveLength(1);
    expect(await names("search=ash")).toEqual(["ash"]);
    // A pushed start has no picture until the next poll.
    await eventually(async () =>
      expect((await api("GET", "/watches?limit=1")).body).toMatchObject({
        total: 2,
        watches: [
          { stream: { title: "<b>Chess</b> *now*", thumbnailUrl: expect.stringContaining("https:") } },
        ],
      }),
    );
    expect(await names("offset=1")).toEqual(await names("platform=kick"));
    expect((await api("GET", "/watches?limit=1001")).body).toMatchObject({ status: 400, field: "limit" });
  });

  it("names no channel that the member cannot see, and tells each problem with its fix", async () => {
    const place = server();
    const staff = place.guild.createChannel({ name: "staff-only" });
    const secret = place.channel.createThread({ name: "staff-thread", type: ChannelType.PrivateThread });
    secret.threadMembers.add(place.guild.bot);
    const open = place.channel.createThread({ name: "open-thread" });
    await place.asOwner("watch add", { url: streamerOn().url, channel: staff });
    staff.setOverwrite(place.admin, { deny: ["ViewChannel"] });
    staff.setOverwrite(place.guild.bot, { deny: ["EmbedLinks"] });
    const { api, watches } = await enter(place);
    const list = (await api("GET", "/watches")).body;
    expect(list.watches).toMatchObject([
      { channelName: null, state: "blocked", problems: [expect.stringContaining("Embed Links")] },
    ]);
    const { channels } = (await api("GET", "/channels")).body;
    expect(channels.map(({ id }) => id)).toEqual([place.channel.id, open.id]);
    const refused = await api("PATCH", `/watches/${list.watches[0].id}`, { message: "Mine now" });
    const inThread = await api("POST", "/watches", { url: streamerOn().url, channel: secret.id });
    expect([refused.body.code, inThread.body.code]).toEqual(["cannot-post", "cannot-post"]);
    expect(JSON.stringify([list, channels, refused.body, inThread.body])).not.toContain("staff-");
    expect((await watches())[0].options).toEqual({});
  });
});

describe("many watches", () => {
  it("change together, each in its own way if asked", async () => {
    const { api, add } = await enter();
    const watches = [await add(), await add()].map(copyOf);
    const edited = (await api("PATCH", "/watches", { watches, changes: { cooldown: 9 } })).body.watches;
    expect(edited.map(({ options }) => options)).toEqual([{ cooldown: 9 }, { cooldown: 9 }]);
    const each = edited.map((watch, index) => ({ ...copyOf(watch), changes: { cooldown: index } }));
    const undone = (await api("PATCH", "/watches", { watches: each })).body.watches;
    expect(undone.map(({ options }) => options)).toEqual([{ cooldown: 0 }, { cooldown: 1 }]);
  });

  it("stay as they are if one is refused, stale or gone", async () => {
    const { api, add, record } = await enter();
    const [first, last] = [await add({}, streamerOn("youtube")), await add({}, streamerOn("picarto"))];
    const before = await record();
    const refused = await api("PATCH", "/watches", {
      watches: [first, last].map(copyOf),
      changes: { kinds: ["premiere"] },
    });
    expect(refused.body).toMatchObject({ code: "kind-not-offered", field: "kinds", watch: last.id });
    for (const [odd, code] of [
      [{ id: last.id, version: "old" }, "stale"],
      [{ id: "gone" }, "watch-gone"],
    ]) {
      const watches = [copyOf(first), odd];
      expect((await api("PATCH", "/watches", { watches, changes: { paused: true } })).body).toMatchObject({
        code,
        watch: odd.id,
      });
      expect((await api("DELETE", "/watches", { watches })).body).toMatchObject({ code, watch: odd.id });
    }
    expect(await record()).toEqual(before);
  });

  it("are removed with a file that brings them back", async () => {
    const { api, add, channel, watches } = await enter();
    const added = [await add({ message: "=Hi, all", group: "moss" }), await add({ role: null })];
    added[1] = (await api("PATCH", `/watches/${added[1].id}`, { paused: true })).body;
    const { removed, file } = (await api("DELETE", "/watches", { watches: added.map(copyOf) })).body;
    expect([removed, await watches()]).toEqual([2, []]);
    await api("POST", "/import", { file, channel: channel.id });
    expect((await api("GET", "/watches")).body.watches.map(copyOf)).toEqual(
      expect.arrayContaining(added.map(copyOf)),
    );
  });
});

describe("a preview", () => {
  it("of unsaved options is the payload that they post once saved", async () => {
    const place = server();
    const role = place.guild.createRole({ mentionable: true });
    const { api, add, channel, record } = await enter(place);
    const [streamer, elsewhere] = [streamerOn(), await enter()];
    await elsewhere.add({}, streamer);
    streamer.goLive({ title: "Opening night" });
    // A pushed start has no picture or viewers until the next poll.
    await elsewhere.channel.waitForPost(({ embeds }) => embeds[0].image);
    const options = { message: "{name} plays {title}", role: role.id };
    const { body } = await api("POST", "/preview", { url: streamer.url, channel: channel.id, ...options });
    expect((await record()).watches).toEqual([]);
    await add(options, streamer);
    const post = await channel.waitForPost();
    // A stream that was live when its watch was added gets no ping.
    expect(body.live.content).toBe(`<@&${role.id}> ${post.content}`);
    expect(post.embeds).toMatchObject(body.live.embeds);
    expect(body.ended.embeds[0].title).toBe("Opening night");
  });

  it("shows each way of ending, warns of what would do nothing, and saves nothing", async () => {
    const { api, add, record } = await enter();
    const { id } = await add();
    const before = await record();
    const preview = async (fields) => (await api("POST", "/preview", { watch: id, ...fields })).body;
    expect(await preview({ "on-end": "delete" })).toMatchObject({
      ended: null,
      followUp: null,
      warnings: [],
    });
    expect((await preview({ "on-end": "follow-up" })).followUp.embeds[0].description).toMatch(/2 ?h/);
    expect((await preview({ message: "{nmae}" })).warnings).toEqual([expect.stringContaining("{nmae}")]);
    expect(await preview({ watch: undefined })).toMatchObject({ status: 400, field: "watch" });
    expect(await record()).toEqual(before);
  });
});

describe("settings", () => {
  it("change together, or not at all", async () => {
    const place = server();
    const role = place.guild.createRole();
    const { api, channel, guild, record } = await enter(place);
    const { version } = (await api("GET", "/settings")).body;
    const unfurl = { enabled: false, "hide-preview": true, channels: { [channel.id]: true } };
    const changes = {
      language: "ja",
      defaults: { cooldown: 30 },
      unfurl,
      "manager-role": role.id,
      board: channel.id,
    };
    const refused = await api("PATCH", "/settings", { ...changes, "manager-role": guild.id });
    expect(refused.body).toMatchObject({ code: "manager-is-everyone", field: "manager-role" });
    expect((await record()).locale).toBe("en");
    expect((await api("PATCH", "/settings", { defaults: { cooldown: -1 } })).body.field).toBe(
      "defaults.cooldown",
    );

    const saved = (await api("PATCH", "/settings", { ...changes, version })).body;
    expect(saved).toMatchObject(changes);
    expect((await api("PATCH", "/settings", { version, language: "en" })).body.code).toBe("stale");
    const undo = { version: saved.version, reset: ["cooldown"], board: null, "manager-role": null };
    expect((await api("PATCH", "/settings", undo)).body).toMatchObject({
      language: "ja",
      board: null,
      "manager-role": null,
    });
    expect((await record()).defaults).toEqual({});
  });

  it("erase the server, its keys and sessions included, only when given its name", async () => {
    const { api, add, key, guild, watches } = await enter();
    await Promise.all([add(), key()]);
    expect((await api("DELETE", "", { confirm: "yes" })).body).toMatchObject({
      code: "wrong-name",
      field: "confirm",
    });
    expect(await watches()).toHaveLength(1);
    expect((await api("DELETE", "", { confirm: guild.name })).status).toBe(204);
    expect([await watches(), await bot.store.credentials.ids(`${guild.id}:`)]).toEqual([[], []]);
  });
});

it("imports a file after a dry run, and exports it", async () => {
  const { api, channel, watches } = await enter();
  const { url } = streamerOn();
  const request = {
    file: base64(`url,title\n${url},friends\nhttps://example.com/x,\n`),
    channel: channel.id,
  };
  const report = {
    added: 1,
    rows: [{ outcome: "added", url }],
    failures: [expect.stringContaining("example.com")],
    notes: [expect.stringContaining("friends")],
  };
  expect((await api("POST", "/import", { ...request, "dry-run": true })).body).toMatchObject(report);
  expect(await watches()).toEqual([]);
  expect((await api("POST", "/import", request)).body).toMatchObject(report);
  expect((await api("GET", "/export")).body.servers[0].watches).toMatchObject([{ url }]);
  expect((await api("GET", "/export?format=csv")).body).toContain(url);
  expect((await api("POST", "/import", { ...request, file: "" })).body).toMatchObject({
    status: 422,
    field: "file",
  });
});

it("reads a file that fits two encodings in that of the member's language", async () => {
  const { api, channel, watches } = await enter(server({ memberLocale: "zh-CN" }));
  const bytes = [Buffer.from(`url,category\n${streamerOn().url},`), Buffer.from("d3cecfb7", "hex")];
  await api("POST", "/import", { file: base64(Buffer.concat(bytes)), channel: channel.id });
  expect(await watches()).toMatchObject([{ options: { categoryFilter: ["游戏"] } }]);
});

it("offers an editor the options, the roles and streamers by name", async () => {
  const place = server();
  const role = place.guild.createRole({ name: "fans" });
  await place.run("settings defaults", { cooldown: 20 });
  const { api } = await enter(place);
  const { options, platforms } = (await api("GET", "/options")).body;
  expect(options.map(({ name }) => name)).toEqual(WATCH_OPTIONS.map(({ name }) => name));
  expect(options).toContainEqual(
    expect.objectContaining({ name: "cooldown", builtIn: 0, default: 20, min: 0 }),
  );
  expect(platforms).toContainEqual(expect.objectContaining({ name: "twitch", isOn: true }));
  expect((await api("GET", "/roles")).body.roles).toContainEqual({
    id: role.id,
    name: "fans",
    colour: 0,
    canBeGiven: true,
  });
  const { streamer, url } = streamerOn();
  expect((await api("GET", `/streamers?search=${streamer.handle}`)).body.streamers).toContainEqual(
    expect.objectContaining({ url }),
  );
});

it("lists each stream seen with its delay, and who changed what", async () => {
  const { api, add, admin, channel } = await enter();
  const streamer = streamerOn();
  const { id } = await add({}, streamer);
  await api("PATCH", `/watches/${id}`, { cooldown: 3 });
  streamer.goLive();
  await channel.waitForPost();
  const author = { member: admin.id, memberName: admin.user.username };
  await eventually(async () =>
    expect((await api("GET", "/activity")).body).toMatchObject({
      streams: [
        { name: streamer.name, posted: true, text: "It was posted.", delaySeconds: expect.any(Number) },
      ],
      changes: [
        { ...author, text: expect.stringMatching(/^Changed cooldown of /) },
        { ...author, action: "added" },
      ],
    }),
  );
});
