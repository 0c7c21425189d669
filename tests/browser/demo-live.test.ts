import { expect, it } from "vitest";
import { realPlatforms, startDemoBot } from "../../src/cli/demo/demo-bot.js";
import { serveLivePage } from "../../src/cli/demo/page.js";
import { castStreamers } from "../../src/sandbox/demo-streamers.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { systemClock } from "../../src/sdk/clock.js";
import { openPage } from "./demo-page.js";
import { eventually, shows } from "./eventually.js";

it("with --live, uses the operator's keys and the platforms' pictures, and nothing else of theirs", async ({
  onTestFinished,
}) => {
  const platforms = new PlatformSandbox(systemClock);
  const { alreadyLive } = castStreamers(platforms, Date.now());
  const production = { DISCORD_TOKEN: "real", DATABASE_URL: "postgres://127.0.0.1:1/real", SHARD_IDS: "7" };
  const { fetch, openSocket } = platforms;
  const bot = await startDemoBot({
    ...realPlatforms({ ...platforms.environment, ...production }),
    fetch,
    openSocket,
  });
  const demo = await openPage(bot, (placement) => serveLivePage(bot, placement));
  onTestFinished(demo.close);
  await demo.page.route(/^https:/, (route) => route.fulfill({ contentType: "image/png", body: "" }));
  await demo.visit();
  await demo.send(`/watch add url:${alreadyLive.url}`);
  const card = await demo.reply("3,260");

  await eventually(() => card.locator("img.image").getAttribute("src")).toMatch(
    /^https:\/\/static-cdn\.jtvnw\.net\//,
  );
  await shows(demo.page.locator(".banner"), "The streaming platforms are real");
  expect(await demo.page.getByRole("complementary").isVisible()).toBe(false);
  expect(platforms.requests.filter(({ url }) => url.pathname.includes("eventsub"))).toEqual([]);
  expect(demo.complaints).toEqual([]);
});
