import { ChannelType } from "discord-api-types/v10";
import { afterAll, expect, it } from "vitest";
import { bootBot } from "../support/bot.js";
import { makers } from "./admin-support.js";

const bot = await bootBot({ environment: { MEMBER_STREAMS: "on" } });
afterAll(() => bot.stop());

it("starts without the Presence intent, says what to ask for, and still sees Go Live", async () => {
  const { guild, channel, says } = makers(() => bot).server();
  expect(bot.discord.gateway.identifies).toBe(1);
  expect(bot.logs.map(({ msg }) => msg).join()).toContain("turn on the Presence intent");
  expect(await says("settings streaming", { channel, voice: true })).toContain("**Presence** intent");
  const lounge = guild.createChannel({ type: ChannelType.GuildVoice });
  guild.createMember().activity.joinVoice(lounge, { isLive: true });
  expect((await channel.waitForPost()).text).toContain(lounge.id);
});
