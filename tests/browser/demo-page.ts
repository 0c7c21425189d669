import { simulatedPlatforms, startDemoBot } from "../../src/cli/demo/demo-bot.js";
import { serveSimulatedPage } from "../../src/cli/demo/page.js";
import { openBrowser } from "./chromium.js";

/** Opens the page that `serve` gives in Chromium, and returns the things that a person does there. */
export async function openPage(bot, serve, pageOptions = {}, opened = undefined) {
  const browser = opened ?? (await openBrowser());
  const server = await serve({ scripts: browser.scripts });
  const page = await browser.newPage(pageOptions);
  const complaints = [];
  const requested = new Set();
  page.setDefaultTimeout(20_000);
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => requested.add(new URL(request.url()).origin));
  const box = page.getByRole("textbox", { name: "Message" });
  const goTo = (channel) => page.getByRole("navigation").getByRole("button", { name: channel }).click();
  return {
    page,
    box,
    complaints,
    requested,
    origin: server.origin,
    goTo,
    async visit() {
      await page.goto(server.origin);
      await goTo("streams");
    },
    async send(text) {
      await box.fill(text);
      await box.press("Enter");
    },
    /** The bot's latest message that shows `text`, once there is one that is more than "thinking…". */
    async reply(text) {
      const message = page.getByRole("article").filter({
        has: page.getByText("APP", { exact: true }),
        hasText: text,
        hasNot: page.locator(".thinking"),
      });
      await message.last().waitFor();
      return message.last();
    },
    async direct(streamer, button, show = {}) {
      const controls = page.getByRole("form", { name: streamer });
      const control = controls.getByRole("button", { name: button });
      // The form is drawn anew, without what was typed, when its streamer starts or ends.
      await control.waitFor();
      for (const [field, value] of Object.entries(show)) await controls.getByLabel(field).fill(value);
      await control.click();
    },
    async close() {
      await browser.close();
      await server.close();
      await bot.stop();
    },
  };
}

/** What `onair demo` serves. */
export async function openDemo(pageOptions = {}) {
  const platforms = simulatedPlatforms();
  const browser = await openBrowser();
  const bot = await startDemoBot(platforms, browser.scripts);
  const serve = (placement) => serveSimulatedPage(bot, platforms.cast, placement);
  return { bot, cast: platforms.cast, ...(await openPage(bot, serve, pageOptions, browser)) };
}
