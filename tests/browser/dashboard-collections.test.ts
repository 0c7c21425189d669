import { expect, onTestFinished, test } from "vitest";
import { startDashboard } from "./dashboard-page.js";

test("the dashboard shows who is live in a team, and counts its members toward the limit", async () => {
  const dashboard = await startDashboard();
  onTestFinished(() => dashboard.close());
  const admin = await dashboard.openServer();
  const { page, cast } = admin;
  await admin.watch(cast.teamUrl);
  await admin.bot.streams.waitForPost();
  await admin.watch(cast.categoryUrl);
  await admin.signIn();
  await page.getByRole("region", { name: "Live now" }).getByText("Emberowl", { exact: true }).waitFor();
  await admin.goTo("Watches");
  await admin.see("4 of at most 500");
  await admin.see("Team of 3");
  await page.getByRole("link", { name: "Night Owls" }).click();
  // The list has a field of the same name.
  await page.getByRole("heading", { name: "Night Owls", level: 1 }).waitFor();
  await admin.field("Post in").waitFor();
  expect(await admin.field("Group").count()).toBe(0);
  expect(admin.complaints).toEqual([]);
});
