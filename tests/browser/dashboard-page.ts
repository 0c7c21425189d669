import axe from "axe-core";
import { signInLink } from "../../src/cli/demo/dashboard.js";
import { simulatedPlatforms, startDemoBot } from "../../src/cli/demo/demo-bot.js";
import { inventCrowd } from "../../src/sandbox/demo-crowd.js";
import { createDemoGuild } from "../../src/sandbox/demo-guild.js";
import { openBrowser } from "./chromium.js";

/** Starts the bot and Chromium. A process can start only one bot. */
export async function startDashboard() {
  const browser = await openBrowser();
  const network = simulatedPlatforms();
  const bot = await startDemoBot(network, browser.scripts);
  return {
    files: browser.scripts,
    openServer: () => openServer(browser, network, { ...bot, ...createDemoGuild(bot.discord) }),
    async close() {
      await browser.close();
      await bot.stop();
    },
  };
}

/** Returns the things that an admin does on the dashboard of an empty server. */
async function openServer(browser, network, bot) {
  const { guild } = bot.streams;
  const page = await browser.newPage();
  const complaints = [];
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on(
    "console",
    (message) => /Content.Security.Policy/i.test(message.text()) && complaints.push(message.text()),
  );
  const setWatches = (watches) =>
    bot.engine.guilds.update(guild.id, (record) => {
      record.watches = watches;
    });
  const link = (member = bot.visitor) => signInLink({ ...bot, visitor: member });
  /** Waits until nothing is being loaded or saved. A form ignores a press while its last one is under way. */
  const settled = () => page.locator(".loading, [aria-busy=true]").first().waitFor({ state: "detached" });
  return {
    bot,
    guild,
    page,
    complaints,
    link,
    settled,
    cast: network.cast,
    record: () => bot.engine.guilds.get(guild.id),
    watch: (url, options = {}) => bot.owner.run(bot.streams, "watch add", { url, ...options }),
    async watchCrowd(count) {
      const place = { destinationId: bot.streams.id, destinationType: "text", addedAt: Date.now() };
      const crowd = inventCrowd(network.platforms, count);
      await setWatches(crowd.map((streamer) => ({ ...streamer, ...place, options: {} })));
    },
    async signIn(member = bot.visitor) {
      await page.goto(await link(member));
      await page.getByRole("navigation").waitFor();
      await page.getByRole("heading", { level: 1 }).waitFor();
    },
    async goTo(tab) {
      await page.getByRole("navigation").getByRole("link", { name: tab }).click();
      await page.getByRole("heading", { name: tab, level: 1 }).waitFor();
      await settled();
    },
    async press(name, within = page) {
      await within.getByRole("button", { name, exact: true }).click();
      await settled();
    },
    field: (label) => page.getByLabel(label, { exact: true }),
    see: (text) => page.getByText(text).first().waitFor(),
    /** The serious and critical findings of axe, in light and in dark. */
    async findings() {
      await settled();
      await page.evaluate(axe.source);
      const found = [];
      for (const colorScheme of ["dark", "light"]) {
        await page.emulateMedia({ colorScheme });
        const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
        const grave = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
        found.push(
          ...grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme} ${id}: ${html}`)),
        );
      }
      return found;
    },
    async close() {
      await page.context().close();
      await setWatches([]);
    },
  };
}
