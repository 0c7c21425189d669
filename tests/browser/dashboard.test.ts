import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { startDashboard } from "./dashboard-page.js";
import { eventually, shows } from "./eventually.js";

const MARKUP = '<img src=x onerror="alert(1)"> **bold**';

let dashboard: Awaited<ReturnType<typeof startDashboard>>;
let admin: Awaited<ReturnType<typeof dashboard.openServer>>;
let page: typeof admin.page;
let cast: typeof admin.cast;

beforeAll(async () => {
  dashboard = await startDashboard();
});
afterAll(() => dashboard.close());
beforeEach(async () => {
  admin = await dashboard.openServer();
  ({ page, cast } = admin);
});
afterEach(async () => {
  await admin.close();
  expect(admin.complaints).toEqual([]);
});

const watches = async () => (await admin.record()).watches;
const names = () => page.getByRole("table").getByRole("link").allTextContents();
const dialog = () => page.getByRole("dialog");
const preview = () => page.getByRole("region", { name: "Preview" });
const notesOf = async (label) =>
  page.locator(`[id="${await admin.field(label).getAttribute("aria-describedby")}"]`);

async function openEditor(streamer) {
  await admin.watch(streamer.url);
  await admin.signIn();
  await admin.goTo("Watches");
  await page.getByRole("link", { name: streamer.name }).click();
  await preview().getByText("APP").waitFor();
}

async function undo() {
  await admin.press("Undo");
  await admin.see("Undone.");
}

describe("signing in", () => {
  it("takes the token out of the address, and refuses the link after signing out", async () => {
    const link = await admin.link();
    await page.goto(link);
    await admin.see("Announce your first streamer");
    expect(page.url()).not.toContain("token");
    await admin.press("Sign out");
    await admin.see("Sign in from Discord");
    await page.goto(link);
    await shows(page.getByRole("alert"), "/dashboard");
    expect(await admin.findings()).toEqual([]);
  });

  it("loads under 100 KB of compressed script, and nothing from elsewhere", async () => {
    const origins = new Set();
    page.on("request", (request) => origins.add(new URL(request.url()).origin));
    await openEditor(cast.alreadyLive);
    expect([...origins]).toEqual([new URL(page.url()).origin]);
    expect(gzipSync(await readFile(join(dashboard.files, "app.js"))).length).toBeLessThan(100_000);
  });
});

describe("the overview", () => {
  it("adds a first watch from a link, and shows its stream with a picture and its title as text", async () => {
    cast.alreadyLive.stream({ title: MARKUP, category: "Art" });
    await admin.signIn();
    expect(await admin.findings()).toEqual([]);
    await admin.field("Link or name").fill(cast.alreadyLive.url);
    await admin.press("Add");
    await admin.see("Emberowl will be announced in #streams.");
    await admin.bot.streams.waitForPost();
    await page.reload();
    const tile = page.getByRole("region", { name: "Live now" }).getByRole("listitem");
    await eventually(() => tile.textContent()).toContain(MARKUP);
    await eventually(() =>
      tile
        .locator("img")
        .first()
        .evaluate((image) => image.naturalWidth),
    ).toBeGreaterThan(0);
    expect(await admin.findings()).toEqual([]);
  });

  it("puts the reason beside a link that is refused, and keeps the link", async () => {
    await admin.signIn();
    await admin.field("Link or name").fill("https://example.com/nobody");
    await admin.press("Add");
    await (await notesOf("Link or name")).getByRole("alert").waitFor();
    expect(await admin.field("Link or name").inputValue()).toBe("https://example.com/nobody");
    expect(await watches()).toEqual([]);
  });

  it("names a problem once, with each watch that has it", async () => {
    await Promise.all([cast.solo, cast.alreadyLive].map(({ url }) => admin.watch(url)));
    admin.bot.streams.setOverwrite(admin.guild.bot, { deny: ["EmbedLinks"] });
    await admin.signIn();
    const problems = page.getByRole("region", { name: "Needs attention" });
    expect(await problems.getByText("Embed Links").textContent()).toContain("#streams");
    await eventually(() => problems.getByRole("link").allTextContents()).toEqual(["Emberowl", "Mossfox"]);
    expect(await admin.findings()).toEqual([]);
  });
});

describe("the watches", () => {
  it("are searched, filtered, sorted and paged among 500", async () => {
    await admin.watchCrowd(500);
    await admin.signIn();
    await admin.goTo("Watches");
    await admin.press("Next");
    await admin.see("51–100 of 500");
    await admin.field("Search watches").fill("amberw");
    await eventually(names).toEqual(["Amberwolf", "Amberwren"]);
    await admin.press("Streamer");
    await eventually(names).toEqual(["Amberwren", "Amberwolf"]);
    await admin.field("Platform").selectOption("Kick");
    await eventually(names).toEqual(["Amberwolf"]);
    await admin.field("Select Amberwolf").check();
    expect(await admin.findings()).toEqual([]);
  });

  it("are edited, moved, paused and removed many at once, and each is undone", async () => {
    await admin.watch(cast.solo.url, { cooldown: 5 });
    await admin.watch(cast.alreadyLive.url);
    await admin.signIn();
    await admin.goTo("Watches");
    const state = async () =>
      (await watches())
        .map(({ profile, destinationId, options, paused }) => [
          profile.name,
          destinationId,
          options,
          Boolean(paused),
        ])
        .sort();
    const before = await state();
    const onAll = async (button) => {
      await admin.field("Select all 2").check();
      await admin.press(button);
    };

    await onAll("Edit");
    await dialog().getByRole("checkbox", { name: "Cooldown" }).check();
    await dialog().getByRole("textbox", { name: "Cooldown" }).fill("30");
    expect(await admin.findings()).toEqual([]);
    await admin.press("Apply");
    await admin.see("Changed 2 watches.");
    expect((await watches()).map(({ options }) => options.cooldownMinutes)).toEqual([30, 30]);
    await undo();
    expect(await state()).toEqual(before);

    await onAll("Move");
    await dialog().getByLabel("Post in").selectOption("#live-now");
    await admin.press("Move", dialog());
    await admin.see("Moved 2 watches.");
    expect((await watches()).map(({ destinationId }) => destinationId)).toEqual([
      admin.bot.board.id,
      admin.bot.board.id,
    ]);
    await undo();
    expect(await state()).toEqual(before);

    await onAll("Pause");
    await eventually(() => page.getByRole("cell", { name: "Paused" }).count()).toBe(2);
    await undo();
    await eventually(() => page.getByRole("cell", { name: "Paused" }).count()).toBe(0);
    expect(await state()).toEqual(before);

    await onAll("Remove");
    await admin.see("Removed 2 watches.");
    expect(await watches()).toEqual([]);
    await undo();
    expect(await state()).toEqual(before);
  });

  it("say once which watch refused a change, and take the tick that mends it", async () => {
    await Promise.all([cast.solo, cast.alreadyLive].map(({ url }) => admin.watch(url)));
    await admin.signIn();
    await admin.goTo("Watches");
    await admin.field("Select all 2").check();
    await admin.press("Edit");
    await dialog().getByRole("checkbox", { name: "What to announce" }).check();
    await dialog().getByRole("checkbox", { name: "Premieres", exact: true }).uncheck();
    await dialog().getByRole("checkbox", { name: "Shorts", exact: true }).check();
    await admin.press("Apply");
    expect((await dialog().getByRole("alert").textContent()).match(/Emberowl/g)).toHaveLength(1);
    await dialog().getByRole("checkbox", { name: "Shorts", exact: true }).uncheck();
    await admin.press("Apply");
    await admin.see("Changed 2 watches.");
    expect((await watches()).map(({ options }) => options.kinds)).toEqual([["live"], ["live"]]);
  });

  it("leave alone a selected watch that the search has since hidden", async () => {
    await Promise.all([cast.solo, cast.alreadyLive].map(({ url }) => admin.watch(url)));
    await admin.signIn();
    await admin.goTo("Watches");
    await admin.field("Select all 2").check();
    await admin.field("Search watches").fill("moss");
    await eventually(names).toEqual(["Mossfox"]);
    await admin.press("Remove");
    await admin.see("Removed 1 watch.");
    expect((await watches()).map(({ profile }) => profile.name)).toEqual(["Emberowl"]);
  });

  it("take a streamer by name, whose card is seen before it is saved", async () => {
    await admin.signIn();
    await admin.goTo("Watches");
    await admin.field("Link or name").fill("mossfox");
    await admin.press("Search");
    const found = page.getByRole("listitem").filter({ hasText: "Twitch" }).first();
    await found.getByRole("link", { name: "See the card first" }).click();
    await admin.field("Message").fill("Here comes {name}");
    await preview().getByText("Here comes Mossfox").waitFor();
    expect(await watches()).toEqual([]);
    await admin.press("Add");
    await eventually(names).toEqual(["Mossfox"]);
    expect((await watches())[0].options).toEqual({ message: "Here comes {name}" });
  });

  it("show what a dropped file would change before it does", async () => {
    await admin.signIn();
    await admin.goTo("Watches");
    await admin.see("No watches yet");
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "list.csv"));
      return transfer;
    }, `url\n${cast.solo.url}\nhttps://example.com/nobody\n`);
    await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
    await admin.see("This would add 1 watch and update 0.");
    await eventually(() => dialog().textContent()).toMatch(/example\.com\/nobody.*Add · Mossfox · #streams/s);
    expect(await watches()).toEqual([]);
    expect(await admin.findings()).toEqual([]);
    await admin.press("Import");
    await admin.see("Added 1 watch and updated 0.");
    expect(await watches()).toHaveLength(1);
  });
});

describe("the editor", () => {
  it("redraws the card as one types, live and ended, and saves only what was touched", async () => {
    await openEditor(cast.alreadyLive);
    await admin.field("Ping role").selectOption("@stream-fans");
    await admin.field("Message").fill("<b>{name}</b> is on");
    await admin.field("Only these categories").fill("Art, Craft\n-Chess\n");
    await preview().getByText("<b>Emberowl</b> is on").waitFor();
    await preview().getByText("@stream-fans").waitFor();
    expect(await admin.findings()).toEqual([]);
    await admin.press("Ended");
    await preview().getByText("Peak viewers").waitFor();
    await admin.press("Save");
    await admin.see("Saved.");
    expect((await watches())[0].options).toEqual({
      roleId: admin.bot.fans.id,
      message: "<b>{name}</b> is on",
      categoryFilter: ["Art, Craft", "-Chess"],
    });
  });

  it("has a field for an option that only the API knows", async () => {
    await page.route("**/options", async (route) => {
      const json = await (await route.fetch()).json();
      json.options.push({ name: "confetti", type: "boolean", description: "Throw some", default: true });
      await route.fulfill({ json });
    });
    await openEditor(cast.solo);
    expect(await admin.field("confetti").isChecked()).toBe(true);
    expect(await (await notesOf("confetti")).textContent()).toBe("Throw some");
  });

  it.each(["99999", "soon", ""])(
    "refuses a cooldown of %j beside its field, and keeps all that was typed",
    async (text) => {
      await openEditor(cast.solo);
      await admin.field("Message").fill("Kept");
      await admin.field("Cooldown (minutes)").fill(text);
      await admin.press("Save");
      expect(await (await notesOf("Cooldown (minutes)")).getByRole("alert").textContent()).toMatch(/0.*1440/);
      await admin.goTo("Activity");
      await page.goBack();
      await eventually(() => admin.field("Message").inputValue()).toBe("Kept");
      expect(await admin.field("Cooldown (minutes)").inputValue()).toBe(text);
      expect((await watches())[0].options).toEqual({});
    },
  );

  it("takes the first choice that is made in a list after a refusal", async () => {
    await openEditor(cast.solo);
    await admin.field("Cooldown (minutes)").fill("soon");
    await admin.press("Save");
    await (await notesOf("Cooldown (minutes)")).getByRole("alert").waitFor();
    await admin.field("When it ends").press("ArrowDown");
    await eventually(() => admin.field("When it ends").inputValue()).toBe("delete");
  });

  it("says how to find a user ID, and asks before a reload drops unsaved edits", async () => {
    await openEditor(cast.solo);
    await admin.field("Member").fill("@moss");
    await admin.press("Save");
    expect(await (await notesOf("Member")).getByRole("alert").textContent()).toContain("Copy User ID");
    const questions = [];
    page.on("dialog", (question) => {
      questions.push(question.type());
      question.accept();
    });
    await page.reload();
    expect(questions).toEqual(["beforeunload"]);
  });

  it("refuses a stale write, and then lays the edits over the newer copy", async () => {
    await openEditor(cast.solo);
    await admin.field("Message").fill("Mine");
    await admin.watch(cast.solo.url, { cooldown: 7 });
    await admin.press("Save");
    await admin.press("Load their version");
    await eventually(() => admin.field("Cooldown (minutes)").inputValue()).toBe("7");
    await admin.press("Save");
    await admin.see("Saved.");
    expect((await watches())[0].options).toEqual({ message: "Mine", cooldownMinutes: 7 });
  });

  it("keeps what was typed through a lost connection and an ended session", async () => {
    await openEditor(cast.solo);
    await admin.field("Message").fill("Still here");
    await preview().getByText("Still here").waitFor();
    await page.context().setOffline(true);
    await admin.press("Save");
    await admin.see("Check your connection");
    await page.context().setOffline(false);
    await page.context().clearCookies();
    await admin.press("Save");
    await admin.see("Run /dashboard in Discord");
    await page.goto(await admin.link());
    await page.locator(".banner").waitFor({ state: "hidden" });
    await admin.press("Save");
    await admin.see("Saved.");
    expect((await watches())[0].options).toEqual({ message: "Still here" });
  });
});

describe("the activity", () => {
  it("lists a stream with its delay, and who added the watch", async () => {
    await admin.watch(cast.simulcaster.url);
    await admin.signIn();
    cast.simulcaster.stream();
    await admin.bot.streams.waitForPost();
    await admin.goTo("Activity");
    await expect
      .poll(
        async () => {
          await page.reload();
          await page.getByRole("region", { name: "Streams" }).waitFor();
          await admin.settled();
          return page.getByRole("region", { name: "Streams" }).textContent();
        },
        { timeout: 30_000, interval: 1000 },
      )
      .toMatch(/Juniper\s*Announced/);
    expect(await page.getByRole("img", { name: "Plot of delays" }).locator("circle").count()).toBe(1);
    const changes = await page.getByRole("region", { name: "Changes" }).textContent();
    expect(changes).toContain("junipersynth");
    expect(changes).toContain(admin.bot.owner.user.username);
    expect(await admin.findings()).toEqual([]);
  });
});

describe("the settings", () => {
  it("save the language, link cards, defaults and a manager, who may then change only the board", async () => {
    const role = admin.guild.createRole({ name: "helpers" });
    const manager = admin.guild.createMember({ name: "manager", roles: [role] });
    admin.guild.openCommands.add("dashboard");
    await admin.signIn();
    await admin.goTo("Settings");
    await admin.field("Language of cards").selectOption("日本語");
    await admin.field("Manager role").selectOption("@helpers");
    await admin.field("Make an exception").selectOption("#streams");
    await admin.field("When it ends").selectOption("Delete the card");
    expect(await admin.findings()).toEqual([]);
    await admin.press("Save");
    await admin.see("Saved.");
    expect(await admin.record()).toMatchObject({
      locale: "ja",
      unfurl: { enabled: true, channels: { [admin.bot.streams.id]: false } },
      defaults: { onEnd: "delete" },
    });

    await admin.press("Sign out");
    await admin.see("Sign in from Discord");
    await admin.signIn(manager);
    await admin.goTo("Settings");
    expect(await admin.field("Manager role").isDisabled()).toBe(true);
    expect(await page.getByRole("button", { name: /^(Save|Erase)/ }).count()).toBe(0);
    await admin.field("Board").selectOption("#streams");
    await admin.press("Save");
    await eventually(async () => (await admin.record()).board?.destinationId).toBe(admin.bot.streams.id);
  });

  it("make a key that works until it is revoked", async () => {
    await admin.signIn();
    await admin.goTo("Settings");
    await admin.field("Name of the key").fill("backup");
    await admin.press("Make a key");
    const headers = { authorization: `Bearer ${await page.locator("code").textContent()}` };
    const status = async () =>
      (await fetch(new URL(`/api/v1/servers/${admin.guild.id}/watches`, page.url()), { headers })).status;
    expect(await status()).toBe(200);
    await admin.press("Revoke backup");
    await admin.press("Revoke", dialog());
    await admin.see("Revoked.");
    expect(await status()).toBe(401);
  });

  it("export the watches, and erase them only for the server's name", async () => {
    await admin.watch(cast.solo.url);
    await admin.signIn();
    await admin.goTo("Settings");
    const [download] = await Promise.all([page.waitForEvent("download"), admin.press("Download CSV")]);
    expect(await readFile(await download.path(), "utf8")).toContain("mossfox");
    await admin.press("Erase…");
    await dialog().getByRole("textbox").fill("another server");
    await admin.press("Erase everything");
    await dialog().getByRole("alert").waitFor();
    expect(await watches()).toHaveLength(1);
    await dialog().getByRole("textbox").fill(admin.guild.name);
    await admin.press("Erase everything");
    await admin.see("Sign in from Discord");
    expect(await watches()).toEqual([]);
  });
});

describe("every page", () => {
  it("is reached and used by keyboard alone", async () => {
    const tabTo = async (target, key = "Tab") => {
      await target.waitFor();
      for (let presses = 0; !(await target.evaluate((node) => node === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(80);
        await page.keyboard.press(key);
      }
    };
    const use = async (role, name, key = "Enter") => {
      await tabTo(page.getByRole(role, { name, exact: true }));
      await page.keyboard.press(key);
      await admin.settled();
    };
    await admin.signIn();
    await tabTo(admin.field("Link or name"));
    await page.keyboard.type(`${cast.solo.url}\n`);
    await admin.see("Mossfox will be announced");

    await use("link", "Watches");
    await page.getByRole("table").waitFor();
    await use("checkbox", "Select Mossfox", "Space");
    await use("button", "Move");
    await dialog().waitFor();
    await page.keyboard.press("Escape");
    await eventually(() => page.locator(":focus").textContent()).toBe("Move");
    await use("button", "Remove");
    await eventually(() => page.locator(":focus").textContent()).toBe("Undo");
    await page.keyboard.press("Enter");
    await admin.see("Undone.");

    await use("link", "Mossfox");
    await tabTo(admin.field("Message"));
    await page.keyboard.type("Typed");
    await use("checkbox", "Thread", "Space");
    await use("button", "Save");
    await admin.see("Saved.");
    expect((await watches())[0].options).toEqual({ message: "Typed", thread: true });

    await use("link", "Activity");
    await admin.see("The last 30 days");
    await use("link", "Settings");
    await page.getByRole("heading", { name: "Settings", level: 1 }).waitFor();
    await admin.settled();
    await use("checkbox", "Answer stream links with a card", "Space");
    await use("button", "Save");
    await eventually(async () => (await admin.record()).unfurl.enabled).toBe(false);
  });

  it.each([
    ["English", ["Overview", "Watches", "Activity", "Settings"], "Start a thread for each stream"],
    ["日本語", ["概要", "ウォッチ", "履歴", "設定"], "配信ごとにスレッドを作成"],
    ["한국어", ["개요", "방송 알림", "활동", "설정"], "방송마다 스레드를 만들어요"],
    ["简体中文", ["概览", "订阅", "动态", "设置"], "为每场直播创建子区"],
  ])("fits a phone in %s, the API's texts included", async (language, tabs, fromApi) => {
    await page.setViewportSize({ width: 360, height: 740 });
    await openEditor(cast.alreadyLive);
    await admin.field("Language of this page").selectOption(language);
    await admin.see(fromApi);
    await admin.settled();
    const width = () => page.evaluate("document.documentElement.scrollWidth");
    expect(await width()).toBe(360);
    for (const tab of tabs) {
      await admin.goTo(tab);
      expect(await width()).toBe(360);
    }
    expect(await admin.findings()).toEqual([]);
  });
});

describe("members who stream, and the bot's look", () => {
  it("saves each in a form of its own", async () => {
    await admin.signIn();
    await admin.goTo("Settings");
    const formWith = (label) => page.locator("form", { has: admin.field(label) });
    await admin.field("Channel for their cards").selectOption(admin.bot.streams.id);
    await admin.field("Count Go Live in public voice channels").check();
    await admin.press("Save", formWith("Channel for their cards"));
    await eventually(async () => (await admin.record()).streaming).toMatchObject({
      channelId: admin.bot.streams.id,
      voice: true,
    });

    const upload = (buffer) =>
      admin
        .field("Picture in this server")
        .setInputFiles({ name: "face.gif", mimeType: "image/gif", buffer });
    await admin.field("Nickname in this server").fill("Herald");
    await upload(Buffer.from("not a picture"));
    await admin.press("Save", formWith("Nickname in this server"));
    await admin.see("That file is not a PNG");
    await upload(Buffer.from("GIF89a"));
    await admin.press("Save", formWith("Nickname in this server"));
    await eventually(() => admin.guild.bot.nick).toBe("Herald");
    expect(admin.guild.bot.avatar).toEqual(expect.any(String));
    await admin.press("Use the usual picture");
    await eventually(() => admin.guild.bot.avatar).toBeNull();
  });
});
