import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { DAY } from "../../src/util/time.js";
import { bootBot } from "../support/bot.js";
import { makers } from "./admin-support.js";

let bot: Awaited<ReturnType<typeof bootBot>>;
let early: ReturnType<typeof joining>;

beforeAll(async () => {
  bot = await bootBot({
    environment: {
      KICK_CLIENT_ID: undefined,
      KICK_CLIENT_SECRET: undefined,
      TWITCH_CLIENT_ID: undefined,
      TWITCH_CLIENT_SECRET: undefined,
    },
    prepare: ({ discord }) => {
      early = joining(discord);
      early.guild.addBot();
    },
  });
});

afterAll(() => bot.stop());

const { server } = makers(() => bot);

function joining(discord, options = {}) {
  const guild = discord.createGuild({ ...options, withBot: false });
  const channel = guild.createChannel();
  guild.systemChannel = channel;
  return { guild, channel };
}

/** Events are handled in order, so a later server's greeting shows that the earlier ones have had their turn. */
async function greeted(options = {}) {
  const place = joining(bot.discord, options);
  place.guild.addBot();
  await place.channel.waitForPost();
  return place;
}

describe("/help", () => {
  it("shows a member only the members' commands, and the privacy policy", async () => {
    const { guild, channel } = server();
    const { text, reply } = await guild.createMember().run(channel, "help");
    expect(reply.ephemeral).toBe(true);
    expect(text).toContain("</stream resolve:");
    expect(text).not.toContain("/watch");
    expect(text).toContain("[Privacy policy](<https://example.com/privacy>)");
  });

  it("shows an admin the rest, in their language, and mentions only commands that exist", async () => {
    const text = await server({ memberLocale: "ja" }).says("help");
    expect(text).toContain("管理者向け");
    const mentions = [...text.matchAll(/<\/(\w+) (\w+):(\d+)>/g)];
    expect(mentions).toHaveLength(12);
    for (const [, name, subcommand, id] of mentions) {
      const command = bot.discord.commands.find((one) => one.id === id);
      expect(command.name).toBe(name);
      expect(command.options.map((option) => option.name)).toContain(subcommand);
    }
  });

  it("shows a manager the watch commands, and not the settings", async () => {
    const { guild, channel, asOwner } = server();
    const role = guild.createRole();
    await asOwner("settings manager", { role });
    const { text } = await guild.createMember({ roles: [role] }).run(channel, "help");
    expect(text).toContain("</watch add:");
    expect(text).not.toContain("/settings");
  });

  it("works in a server that does not have the bot", async () => {
    const text = await server({ withBot: false }).says("help");
    expect(text).toContain("For everyone");
    expect(text).not.toContain("For admins");
  });
});

it("lists platforms in the member's language, without variables or notes", async () => {
  const { reply } = await server({ memberLocale: "zh-CN" }).run("stream platforms");
  const { fields } = reply.embeds[0];
  expect(fields.find(({ name }) => name === "Kick").value).toContain("未启用");
  const twitch = fields.find(({ name }) => name === "Twitch").value;
  expect(twitch).toMatch(/`resolve` `live`.*\n仅支持链接/);
  expect(twitch).not.toContain("`search`");
  for (const { value } of fields) expect(value).toMatch(/^(命令.*|.*未启用.*)(\n仅支持链接.*)?(\n网站.*)?$/);
  expect(JSON.stringify(fields)).not.toMatch(/[A-Z]{3,}_[A-Z]/);
});

describe("the greeting", () => {
  it("comes once, in the server's language, whatever Discord repeats", async () => {
    const { guild, channel } = await greeted({ locale: "ja" });
    expect(channel.posts[0].text).toMatch(/こんにちは.*<\/watch add:\d+>.*<\/help:\d+>/);
    guild.addBot();
    guild.beginOutage();
    guild.endOutage();
    await bot.eraser.erase({ kind: "server", id: guild.id });
    guild.removeBot();
    guild.addBot();
    await greeted();
    expect(channel.posts).toHaveLength(1);
  });

  it("does not come where the bot was already", async () => {
    const old = joining(bot.discord);
    Object.assign(old.guild.bot, { joinedAt: Date.now() - DAY });
    old.guild.addBot();
    await greeted();
    expect([...early.channel.posts, ...old.channel.posts]).toEqual([]);
  });

  it("is not tried where the bot may not post", async () => {
    const { guild, channel } = joining(bot.discord);
    guild.bot.timeOut(DAY);
    guild.addBot();
    await greeted();
    expect(channel.posts).toEqual([]);
    expect(bot.logs.filter(({ guildId }) => guildId === guild.id)).toEqual([]);
  });
});
