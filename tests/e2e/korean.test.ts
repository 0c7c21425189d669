import { afterAll, beforeAll, expect, it } from "vitest";
import { bootBot } from "../support/bot.js";
import { makers } from "./admin-support.js";

let bot: Awaited<ReturnType<typeof bootBot>>;

beforeAll(async () => {
  bot = await bootBot();
});

afterAll(() => bot.stop());

const { server, streamerOn } = makers(() => bot);
const koreanServer = () => server({ locale: "ko", memberLocale: "ko" });

it("answers and announces in Korean", async () => {
  const { says, channel } = koreanServer();
  const { url, name, goLive } = streamerOn("chzzk");
  expect(await says("watch add", { url })).toContain(
    `이제 **${name}** 방송을 <#${channel.id}>에 알려 드려요.`,
  );
  goLive();
  expect((await channel.waitForPost()).content).toBe(`**${name}** 님이 방송을 시작했어요!`);
});

it("finds a link that a particle follows with no space", async () => {
  const { admin, channel } = koreanServer();
  const { url, goLive } = streamerOn("chzzk");
  goLive({ title: "저녁 방송" });
  admin.say(channel, `지금 ${url}에서 방송해요`);
  expect((await channel.waitForPost()).embeds[0].title).toBe("저녁 방송");
});
