import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { PLATFORM_NAMES } from "../../src/sandbox/platforms/index.js";
import { MINUTE } from "../../src/util/time.js";
import { openDemo } from "./demo-page.js";
import { eventually, shows } from "./eventually.js";

const loadedAt = Date.now();
let demo: Awaited<ReturnType<typeof openDemo>>;

beforeAll(async () => {
  demo = await openDemo();
  await demo.visit();
});

afterEach(() => {
  expect(demo.complaints).toEqual([]);
  expect([...demo.requested]).toEqual([demo.origin]);
  expect(demo.bot.discord.traffic.recent.filter(({ status }) => status >= 400 && status !== 429)).toEqual([]);
});

afterAll(() => demo?.close());

describe("the demo page", () => {
  it("says that it is simulated", async () => {
    await shows(demo.page.locator(".banner"), "Discord and the streaming platforms are simulated");
  });

  it("unfurls a pasted link into a card with a picture and a Watch button", async () => {
    const { url } = demo.cast.alreadyLive;
    await demo.send(`look ${url}`);
    const card = await demo.reply("Stargazing from the ridge");

    expect(await card.getByRole("link", { name: "Watch" }).getAttribute("href")).toBe(url);
    await eventually(() => card.locator("img.image").evaluate((image) => image.naturalWidth)).toBe(640);
    // The stream was 47 minutes old when the demo started.
    const minutes = Number(/(\d+) minutes ago/.exec(await card.innerText())?.[1]);
    expect(minutes).toBeGreaterThanOrEqual(47);
    expect(minutes).toBeLessThanOrEqual(47 + Math.round((Date.now() - loadedAt + 1000) / MINUTE));
  });

  it("runs a message command from a message's menu", async () => {
    const message = demo.page.getByRole("article").filter({ hasText: "look https" }).first();
    await message.hover();
    const command = message.locator(".apps button");
    const label = await command.textContent();
    await command.click();
    await shows(await demo.reply(`you used ${label}`), "Stargazing from the ridge");
  });

  it("completes a command from the keyboard, with the bot's own autocomplete", async () => {
    await demo.box.pressSequentially("/watch stat");
    for (const [typed, suggestion] of [
      ["", "/watch status"],
      ["", "watch:"],
      ["moss", "Mossfox"],
    ]) {
      await demo.box.pressSequentially(typed);
      await shows(demo.page.getByRole("option").first(), suggestion);
      await demo.box.press("Tab");
    }
    await demo.box.press("Enter");
    const status = await demo.reply("you used /watch status");
    await shows(status, "Mossfox");
    await shows(status, "Only you can see this");
  });

  it("keeps a faulty command in the box, and says what is wrong", async () => {
    await demo.send("/watch add url:x role:@nobody");
    await shows(demo.page.getByRole("alert"), '"role" takes one of');
    await eventually(() => demo.box.inputValue()).toBe("/watch add url:x role:@nobody");
  });

  it("shows a card arrive, change and end, with the text set in a modal", async () => {
    const { name, url } = demo.cast.solo;
    await demo.send(`/watch edit watch:${url}`);
    const dialog = demo.page.getByRole("dialog");
    await dialog.getByLabel("Message").fill("Come and watch {name}");
    await dialog.getByRole("button", { name: "Submit" }).click();
    await dialog.waitFor({ state: "hidden" });
    const stored = () => demo.bot.engine.guilds.get(demo.bot.streams.guild.id);
    await eventually(async () => (await stored()).watches.map(({ options }) => options.message)).toContain(
      "Come and watch {name}",
    );

    await demo.direct(name, "Go live");
    await shows(await demo.reply("Building a cabin"), "@stream-fans Come and watch Mossfox");
    const title = "<img src=x onerror=alert(1)> **not bold** @everyone";
    await demo.direct(name, "Update", { Title: title, Category: "Stardew Valley" });
    const card = await demo.reply("Stardew Valley");
    await eventually(() => card.locator(".embed-title").innerText()).toMatch(
      /^<img src=x onerror=alert\(1\)> \*\*not bold\*\*/,
    );
    const preview = await card.locator("img.image").getAttribute("src");
    await demo.direct(name, "End");

    await shows(card, "Peak viewers");
    await shows(card, "(edited)");
    await shows(card, "Watch the recording");
    await eventually(() => card.locator(`img[src="${preview}"]`).count()).toBe(0);
  });

  it("gives a simulcast one card with three buttons, and lists it on the board", async () => {
    await demo.direct(demo.cast.simulcaster.name, "Go live");
    await demo.reply(/Watch on .*Watch on .*Watch on /s);
    expect(await demo.page.getByRole("article").filter({ hasText: "Synths at sunset" }).count()).toBe(1);

    await demo.goTo("live-now");
    await shows(await demo.reply("Live now"), "Synths at sunset");
    await demo.goTo("streams");
  });

  it("announces a stream on each of the other platforms", async () => {
    const { others } = demo.cast;
    for (const { name } of others) await demo.direct(name, "Go live");
    for (const streamer of others) await shows(await demo.reply(streamer.view().show.title), "@stream-fans");
    // Twitch is played by the main cast.
    expect(new Set(others.map(({ links }) => links[0].platform)).size).toBe(PLATFORM_NAMES.length - 1);
  });

  it("answers every example, and pages a list with its buttons", async () => {
    for (const label of ["/stream resolve", "/stream platforms", "/watch add", "/watch list"]) {
      await demo.page.getByRole("button", { name: label, exact: true }).click();
      await demo.reply(`you used ${label}`);
    }
    const list = await demo.reply("you used /watch list");
    await shows(list, `Watches: ${5 + demo.cast.others.length} of`);
    expect(await list.innerText()).not.toContain("青竹");
    await list.getByRole("button", { name: "Next" }).click();
    await shows(list, "青竹");
  });

  it("imports an attached file", async () => {
    const buffer = Buffer.from(`url,channel\n${demo.cast.solo.url},general\n`);
    await demo.page
      .getByLabel("Attach a file", { exact: true })
      .setInputFiles({ name: "list.csv", mimeType: "text/csv", buffer });
    await demo.send("/watch import");
    await shows(await demo.reply("you used /watch import"), "1 added");
  });

  it("shows a card of one's own, with the pings that were typed", async () => {
    const { name, url } = demo.cast.solo;
    await demo.goTo("streams");
    await demo.send(
      `/watch card watch:${url} color:#2E8B57 title:{Streamer} is on buttons:Shop https://shop.example`,
    );
    await demo.reply("card-buttons");
    await demo.send(`/watch pings watch:${url} more-roles:@stream-fans @admins here:true`);
    await demo.reply("ping-here");
    await demo.send(`/watch test watch:${url}`);
    const card = await demo.reply(`${name} is on`);
    await shows(card, "@here @stream-fans @admins");
    await shows(card, "Shop");
  });
});
