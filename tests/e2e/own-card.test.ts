import { describe, expect, it } from "vitest";
import { writeCsv, writeJson } from "../../src/transfer/export.js";
import { eventually } from "./admin-support.js";
import { bootDashboard } from "./dashboard-support.js";

const { bot, server, streamerOn, enter } = await bootDashboard();

async function watching(platform = "twitch", options = {}, added = {}) {
  const place = server({ botPermissions: ["MentionEveryone"], ...options });
  const streamer = streamerOn(platform);
  await place.run("watch add", { url: streamer.url, ...added });
  const set = (command, values = {}) => place.says(`watch ${command}`, { watch: streamer.url, ...values });
  return { ...place, streamer, set, own: async () => (await place.watches())[0].options };
}

describe("/watch card", () => {
  it("changes a running stream's card in place, with no new ping", async () => {
    const { guild, channel, streamer, set, run } = await watching();
    const [fans, friends] = [guild.createRole(), guild.createRole()];
    await set("pings", { "more-roles": `<@&${fans.id}>` });
    await run("settings card", { color: "#102030" });
    streamer.goLive({ title: "First light" });
    const post = await channel.waitForPost();
    expect(post.embeds[0].color).toBe(0x102030);
    await set("pings", { "more-roles": `<@&${friends.id}>` });
    await set("card", { title: "Now: {Title}" });
    await eventually(() => expect(post.embeds[0].title).toBe("Now: First light"));
    expect([channel.posts.length, post.pinged.roles, post.content.includes(friends.id)]).toEqual([
      1,
      [fans.id],
      false,
    ]);
    expect(await set("status")).toMatch(/Pings: <@&\d+>.*its own `card-color`, `card-title`/s);
  });

  it("resets and clears within its own section, whose title is not the filter", async () => {
    const { set, own } = await watching("twitch", {}, { title: "finals" });
    await set("card", { title: "Mine", footer: "Club", facts: "none" });
    await set("card", { reset: "title", clear: "footer" });
    expect(await own()).toEqual({ titleFilter: ["finals"], cardFooter: "", cardFacts: [] });
    await set("edit", { reset: "all" });
    expect(await own()).toEqual({ cardFooter: "", cardFacts: [] });
    await set("card", { reset: "all" });
    expect(await own()).toEqual({});
  });

  it("shows each card that has its own text in a test", async () => {
    const { set, run, streamer } = await watching("youtube", {}, { kinds: "live, upload" });
    await set("card", { title: "Mine", "end-message": "Bye", "upload-message": "Fresh" });
    const test = await run("watch test", { watch: streamer.url });
    expect(test.reply.embeds[0].title).toBe("Mine");
    await eventually(() =>
      expect(test.followUps.map(({ content, ephemeral }) => [content, ephemeral])).toEqual([
        ["Bye", true],
        ["Fresh", true],
      ]),
    );
  });

  it("answers within Discord's limits when every text is at its longest", async () => {
    const { set, says } = await watching();
    const long = (length) => "*".repeat(length);
    const texts = {
      title: long(256),
      description: long(1000),
      footer: long(200),
      "end-message": long(1000),
      "reminder-message": long(1000),
      "upload-message": long(1000),
    };
    await says("settings defaults", { message: long(1000) });
    expect(await says("settings card", texts)).toContain("`upload-message`");
    expect(await set("card", texts)).toMatch(/do nothing until.*`message`/s);
  });

  it("needs Embed Links for a picture or a button", async () => {
    const { set, channel, admin, own } = await watching();
    channel.setOverwrite(admin, { deny: ["EmbedLinks"] });
    await eventually(async () =>
      expect(await set("card", { buttons: "Shop https://shop.example" })).toContain("Embed Links"),
    );
    expect(await set("card", { "picture-url": "https://img.example/a.png" })).toContain("Embed Links");
    expect((await own()).cardPictureUrl).toBeUndefined();
  });
});

describe("/watch pings", () => {
  it("pings for an admin only whom they could ping", async () => {
    const { guild, set, says, own, asOwner, streamer, channel } = await watching();
    const staff = guild.createRole({ mentionable: false });
    for (const values of [{ here: true }, { "more-roles": `<@&${staff.id}>` }, { "rerun-role": staff }]) {
      expect(await set("pings", values)).toContain("You can't ping");
      expect(await says("settings pings", values)).toContain("You can't ping");
    }
    expect(await set("pings", { "more-roles": "123" })).toContain("not in this server");
    expect(await own()).toEqual({});
    await asOwner("watch pings", { watch: streamer.url, here: true });
    expect(await set("card", { title: "My words under their ping" })).toContain("You can't ping @here");
    streamer.goLive();
    expect(await channel.waitForPost()).toMatchObject({
      content: expect.stringMatching(/^@here /),
      pinged: { everyone: true },
    });
  });

  it("drops a deleted role, and does not widen its kind's ping", async () => {
    const { guild, set, own } = await watching();
    const [kept, gone] = [guild.createRole(), guild.createRole()];
    await set("pings", { "more-roles": `${kept.id} ${gone.id}`, "rerun-role": gone });
    gone.delete();
    await eventually(async () => expect(await own()).toEqual({ moreRoleIds: [kept.id], rerunRoleId: null }));
  });

  it("keeps quiet hours in the server's zone", async () => {
    const { guild, set, says, admin, channel } = await watching();
    expect(await set("pings", { "quiet-hours": "23-7", "more-roles": guild.createRole().id })).toContain(
      "UTC until",
    );
    expect(await admin.autocomplete(channel, "settings time-zone", { zone: "tok" })).toMatchObject([
      { value: "Asia/Tokyo" },
    ]);
    expect(await says("settings time-zone", { zone: "Mars" })).toContain("does not take");
    await says("settings time-zone", { zone: "tokyo" });
    expect(await set("status")).toContain("Quiet hours are 23:00-07:00 in `Asia/Tokyo`");
  });
});

it.each([
  ["{who}", /\{who\} is not a placeholder/],
  ["{{Name}}", /\{\{Name\}\} will show with braces around its value, in .*Type one pair: \{Name\}/],
])("points out %s on every way in", async (typed, note) => {
  const place = await watching();
  const { set, says, streamer, channel } = place;
  const { api } = await enter(place);
  const file = `url,card-footer\n${streamer.url},${typed}`;
  const request = { file: Buffer.from(file).toString("base64"), channel: channel.id, "dry-run": true };
  expect(String((await api("POST", "/import", request)).body.notes)).toMatch(note);
  const [{ id }] = (await api("GET", "/watches")).body.watches;
  expect(String((await api("POST", "/preview", { watch: id, "end-message": typed })).body.warnings)).toMatch(
    note,
  );
  expect(String((await api("PATCH", `/watches/${id}`, { "card-title": typed })).body.problems)).toMatch(note);
  expect(await set("card", { reset: "title", description: typed })).toMatch(note);
  expect(await set("status")).toMatch(note);
  expect(await says("settings card", { footer: typed })).toMatch(note);
});

it.each([
  ["JSON", writeJson],
  ["CSV", writeCsv],
])("restores all of it from an export in %s", async (format, write) => {
  const place = await watching("youtube", { permissions: ["MentionEveryone"] });
  const { guild, channel, record, own, set } = place;
  const [one, two] = [guild.createRole(), guild.createRole()];
  const { api } = await enter(place);
  await set("card", {
    color: "123456",
    title: "=1+1",
    description: "a\\nb",
    picture: "hidden",
    facts: "none",
    buttons: "A https://a.example B https://b.example",
  });
  await set("pings", {
    "more-roles": `${one.id} ${two.id}`,
    here: true,
    "short-role": one,
    clear: "upload-role",
    "quiet-hours": "1-2",
  });
  expect((await api("PATCH", "/settings", { "time-zone": "Europe/Paris" })).body["time-zone"]).toBe(
    "Europe/Paris",
  );
  const before = await own();
  expect(Object.keys(before)).toHaveLength(11);
  const file = Buffer.from(write(new Map([[guild.id, await record()]]))).toString("base64");
  await bot.guilds.update(guild.id, (stored) => Object.assign(stored, { watches: [], timeZone: undefined }));
  expect((await api("POST", "/import", { file, channel: channel.id })).body.failures).toEqual([]);
  expect(await own()).toEqual(before);
  expect((await record()).timeZone).toBe(format === "JSON" ? "Europe/Paris" : undefined);
});

it("lays a refusal of the API on the field that caused it", async () => {
  const place = await watching();
  const staff = place.guild.createRole({ mentionable: false });
  const open = place.guild.createRole();
  const { api } = await enter(place);
  const [{ id }] = (await api("GET", "/watches")).body.watches;
  for (const change of [{ "more-roles": [staff.id] }, { "card-color": "red" }, { "ping-here": true }]) {
    const { body } = await api("PATCH", `/watches/${id}`, { role: open.id, ...change });
    expect(body.field).toBe(Object.keys(change)[0]);
  }
});
