import { ChannelType } from "discord.js";
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from "vitest";
import { hrefOf } from "../../src/dashboard/state/route.js";
import { startDashboard } from "./dashboard-page.js";
import { eventually } from "./eventually.js";

const FOR_CATEGORIES = ["Category: languages", "Category: fewest viewers", "Category: most posts an hour"];
const FOR_KNOWN_STREAMERS = [
  "Only these categories",
  "Event",
  "Reminders",
  "Defaults apply to weekly schedules",
];
const FOR_TEXT_CHANNELS = ["Thread", "Pin while live"];
const LABELS = [
  ...FOR_CATEGORIES,
  ...FOR_KNOWN_STREAMERS,
  ...FOR_TEXT_CHANNELS,
  "Live role",
  "Publish",
  "Text of uploads",
  "Role for Shorts",
];
const ON_TWITCH = [...FOR_KNOWN_STREAMERS, ...FOR_TEXT_CHANNELS, "Live role"];

let dashboard: Awaited<ReturnType<typeof startDashboard>>;
let admin: Awaited<ReturnType<typeof dashboard.openServer>>;

beforeAll(async () => {
  dashboard = await startDashboard();
});
afterAll(() => dashboard.close());
beforeEach(async () => {
  admin = await dashboard.openServer();
});
afterEach(async () => {
  await admin.close();
  expect(admin.complaints).toEqual([]);
});

/** Those of `LABELS` that the page has, folded away or not. */
async function offered() {
  const labels = (await admin.page.locator("label").allTextContents()).map((label) => label.trim());
  return LABELS.filter((label) => labels.includes(label));
}

async function listWatch(url, options = {}) {
  await admin.watch(url, options);
  await admin.signIn();
  await admin.goTo("Watches");
}

const edit = () => admin.page.getByRole("table").getByRole("link").click();

it.each([
  ["a streamer with a calendar", (cast) => cast.solo.url, ON_TWITCH],
  ["a team", (cast) => cast.teamUrl, [...FOR_KNOWN_STREAMERS, ...FOR_TEXT_CHANNELS]],
  ["a category", (cast) => cast.categoryUrl, [...FOR_CATEGORIES, ...FOR_TEXT_CHANNELS]],
  [
    "a streamer with uploads",
    (cast) => cast.others[0].url,
    [
      "Only these categories",
      "Event",
      "Reminders",
      ...FOR_TEXT_CHANNELS,
      "Live role",
      "Text of uploads",
      "Role for Shorts",
    ],
  ],
])("offers %s only the options that apply", async (_, urlOf, labels) => {
  await listWatch(urlOf(admin.cast));
  await edit();
  await eventually(offered).toEqual(labels);
});

it("does the same for a watch that is not saved yet", async () => {
  await admin.signIn();
  const href = hrefOf(admin.guild.id, "new", admin.cast.categoryUrl, admin.bot.streams.id);
  await admin.page.goto(new URL(href, admin.page.url()).href);
  await eventually(offered).toEqual([...FOR_CATEGORIES, ...FOR_TEXT_CHANNELS]);
  expect(await admin.field("Group").count()).toBe(0);
});

it("follows the channel that is chosen", async () => {
  const news = admin.guild.createChannel({ name: "news", type: ChannelType.GuildAnnouncement });
  const forum = admin.guild.createChannel({ name: "forum", type: ChannelType.GuildForum });
  await listWatch(admin.cast.solo.url);
  await edit();
  await eventually(offered).toEqual(ON_TWITCH);
  await admin.field("Post in").selectOption(news.id);
  await eventually(offered).toEqual([...ON_TWITCH, "Publish"]);
  await admin.field("Post in").selectOption(forum.id);
  await eventually(offered).toEqual([...FOR_KNOWN_STREAMERS, "Live role"]);
});

it("keeps an option that does nothing in view until it is reset", async () => {
  await listWatch(admin.cast.solo.url, { publish: true });
  await edit();
  await eventually(offered).toEqual([...ON_TWITCH, "Publish"]);
  await admin.press("Use default: Publish");
  await admin.press("Save");
  await eventually(offered).toEqual(ON_TWITCH);
  expect((await admin.record()).watches[0].options).toEqual({});
});

it("offers many watches what applies to any of them", async () => {
  await admin.watch(admin.cast.categoryUrl);
  await listWatch(admin.cast.solo.url);
  await admin.field("Select all 2").check();
  await admin.press("Edit");
  await eventually(offered).toEqual([
    ...FOR_CATEGORIES,
    ...ON_TWITCH.filter((label) => label !== "Reminders"),
  ]);
});
