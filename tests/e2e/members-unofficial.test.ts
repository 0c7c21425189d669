import { afterAll, expect, it } from "vitest";
import { bootBot } from "../support/bot.js";
import { scenesFor } from "./members-support.js";

const bot = await bootBot({ environment: { UNOFFICIAL_ROUTES: "off" } });
const { server, streamer } = scenesFor(() => bot);

afterAll(() => bot.stop());

it.each([
  ["niconico", "resolve"],
  ["niconico", "videos"],
  ["bilibili", "live"],
  ["bilibili", "qualities"],
  ["picarto", "qualities"],
  ["showroom", "resolve"],
  ["showroom", "qualities"],
  ["chzzk", "live"],
  ["chzzk", "qualities"],
  ["soop", "videos"],
  ["soop", "qualities"],
])("with unpublished routes off, %s's %s names the setting and asks nothing", async (platform, command) => {
  const { channel, member } = server();
  const { reply } = await member.run(channel, `stream ${command}`, { url: streamer(platform).url });
  expect(reply.ephemeral).toBe(true);
  expect(reply.content).toMatch(/has not published.*`UNOFFICIAL_ROUTES`/);
  expect(bot.platforms.calls(platform)).toBe(0);
});

it("what a public API offers still works", async () => {
  const { channel, member } = server();
  expect((await member.run(channel, "stream resolve", { url: streamer("picarto").url })).text).toContain(
    "Night shift",
  );
});
