import { expect, it } from "vitest";
import { twitch } from "../../src/plugins/twitch/index.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { systemClock } from "../../src/sdk/clock.js";
import { matchCollection } from "../../src/sdk/plugin/collections.js";
import { linksIn } from "../../src/transfer/read/links.js";

const sandbox = new PlatformSandbox(systemClock);
const { directory, credentials } = sandbox.platform("twitch");
const options = { clientId: credentials.TWITCH_CLIENT_ID, clientSecret: credentials.TWITCH_CLIENT_SECRET };
const plugin = twitch.configure({ options, fetch: sandbox.fetch });
const lookUp = (url) => plugin.getCollection(matchCollection(plugin.watching.collections, url));

const SLUGS = {
  "star-farmers": "Star Farmers",
  "star-farmers-ii": "Star Farmers II",
  "herons-journey-the-return": "Heron's Journey: The Return",
  "cafe-manager": "Café Manager",
  "moats-and-marshes": "Moats & Marshes",
  "100-moss-2016": "100% Moss (2016)",
};
for (const name of Object.values(SLUGS)) directory.addCategory(name);

it.each(Object.entries(SLUGS))(
  "finds the category of the slug %s, and again by its own link",
  async (slug, name) => {
    const category = await lookUp(`twitch.tv/directory/category/${slug}/videos/all?sort=time`);
    expect(category).toMatchObject({ kind: "category", name });
    expect(linksIn(`See ${category.url}.`)).toEqual([category.url]);
    expect((await lookUp(category.url)).id).toBe(category.id);
  },
);

it("takes no category that is merely similar", async () => {
  await expect(lookUp("twitch.tv/directory/category/star")).rejects.toMatchObject({ code: "NOT_FOUND" });
});

it("finds a team without members, and leaves its link unmatched for cards", async () => {
  const { id } = directory.addTeam("wetland", []);
  expect(await lookUp("https://m.twitch.tv/team/Wetland/")).toMatchObject({ id, members: [] });
  expect(plugin.match("https://www.twitch.tv/team/wetland")).toBeNull();
});
