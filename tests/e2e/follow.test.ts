import { afterAll, expect, it } from "vitest";
import { bootBot } from "../support/bot.js";
import { eventually, makers } from "./admin-support.js";

const bot = await bootBot({ environment: { MAX_FOLLOWS_PER_MEMBER: "2" } });
afterAll(() => bot.stop());
const { server, streamerOn } = makers(() => bot);

function fan(options = {}) {
  const { guild, channel } = server();
  const member = guild.createMember(options);
  const says = async (command, values = {}) => {
    const { reply } = await member.run(channel, `follow ${command}`, values);
    expect(reply.ephemeral).toBe(true);
    return reply.text;
  };
  return { guild, channel, member, chat: member.directChat, says };
}

const cardsIn = (chat) => chat.posts.filter(({ embeds }) => embeds.length > 0);

it("tests the chat at sign-up, sends the stream, and stops at the button", async () => {
  const { member, chat, says } = fan();
  const { url, name, goLive } = streamerOn();
  expect(await says("add", { url })).toContain(`You follow **${name}**`);
  expect(await says("add", { url: name })).toContain("already follow");
  expect(chat.posts.map(({ controls }) => controls[0].label)).toEqual(["Stop following"]);

  goLive({ title: "Cabin" });
  const card = await chat.waitForPost(({ text }) => text.includes("Cabin"));
  expect((await member.click(card, "Stop following")).text).toContain("no longer follow");
  expect((await member.click(card, "Stop following")).text).toContain("do not follow");
  expect((await member.run(chat, "follow list")).text).toContain("You follow nobody");
});

it("saves nothing for a member who takes no messages, and tests only a few times a minute", async () => {
  const { member, says } = fan();
  const { url } = streamerOn();
  member.allowDirectMessages(false);
  for (let attempt = 0; attempt < 3; attempt++)
    expect(await says("add", { url })).toContain("Privacy Settings");
  expect(await says("add", { url })).toContain("in a few minutes");
  expect(await says("list")).toContain("You follow nobody");
});

it("says in the list that messages are suspended, and resumes at the next add", async () => {
  const { member, chat, says } = fan();
  const { url, goLive } = streamerOn();
  await says("add", { url });
  member.allowDirectMessages(false);
  goLive();
  await eventually(async () => expect((await bot.guilds.get(`dm-${member.id}`)).removedAt).toBeDefined());
  expect(await says("list")).toContain("stopped sending");
  member.allowDirectMessages(true);
  expect(await says("add", { url })).toContain("on again");
  await eventually(() => expect(cardsIn(chat)).toHaveLength(1));
  expect(await says("list")).not.toContain("stopped sending");
});

it("holds to the limit, and removes by suggestion, by its label, or all", async () => {
  const { member, channel, says } = fan();
  const [first, second, third] = [streamerOn(), streamerOn(), streamerOn()];
  for (const { url } of [first, second]) await says("add", { url });
  expect(await says("add", { url: third.url })).toContain("2 at most");
  const choices = await member.autocomplete(channel, "follow remove", { streamer: "" });
  expect(choices.map(({ name }) => name)).toEqual([
    `${first.name} · Twitch`,
    `${second.name} · Twitch`,
    "Everyone that I follow",
  ]);
  expect(await says("remove", { streamer: choices[0].value })).toContain(first.name);
  expect(await says("remove", { streamer: choices[1].name })).toContain(second.name);
  await says("add", { url: third.url });
  await says("remove", { streamer: "all" });
  expect(await says("list")).toContain("You follow nobody");
});

it("takes no team, which would get round the limit", async () => {
  expect(await fan().says("add", { url: "https://www.twitch.tv/team/mosses" })).toContain(
    "one streamer's link",
  );
});

it("writes to a member in their own language", async () => {
  const { chat, says } = fan({ locale: "ja" });
  await says("add", { url: streamerOn().url });
  expect(chat.posts[0].controls[0].label).toBe("フォローをやめる");
});

it("asks for no intent of members' streams unless the operator does, and tells the admin what to ask for", async () => {
  const { says, channel } = server();
  expect(await says("settings streaming", { channel })).toContain("MEMBER_STREAMS=on");
  expect(bot.discord.gateway.connected.map(({ intents }) => intents & ((1 << 7) | (1 << 8)))).toEqual([0]);
  expect(bot.logs.filter(({ level }) => level >= 50)).toEqual([]);
});
