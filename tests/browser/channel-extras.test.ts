import { expect, it, onTestFinished } from "vitest";
import { startDashboard } from "./dashboard-page.js";
import { eventually } from "./eventually.js";

it("turns on notices, the pin and the live name for a stream that is running", async () => {
  const dashboard = await startDashboard();
  onTestFinished(() => dashboard.close());
  const admin = await dashboard.openServer();
  const { page, cast, bot } = admin;
  await admin.watch(cast.alreadyLive.url);
  const card = await bot.streams.waitForPost();
  await admin.signIn();
  await admin.goTo("Watches");
  await page.getByRole("link", { name: cast.alreadyLive.name }).click();

  await page.getByText("Extras", { exact: true }).click();
  for (const label of ["Clips", "Category changes", "Pin while live", "Rename the channel"])
    await admin.field(label).check();
  await admin.field("Channel name while live").fill("Live {name}");
  expect(await admin.findings()).toEqual([]);
  await admin.press("Save");
  await eventually(() => [card.pinned, bot.streams.name]).toEqual([true, "live-emberowl"]);
  expect((await admin.record()).watches[0].options.kinds).toEqual(["live", "clip", "category-change"]);
  expect(admin.complaints).toEqual([]);
});
