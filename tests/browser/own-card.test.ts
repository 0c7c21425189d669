import { expect, it, onTestFinished } from "vitest";
import { startDashboard } from "./dashboard-page.js";
import { eventually } from "./eventually.js";

it("designs a card and its pings beside the preview, and unfolds a field that is refused", async () => {
  const dashboard = await startDashboard();
  onTestFinished(() => dashboard.close());
  const admin = await dashboard.openServer();
  const { page, cast, guild } = admin;
  const [streamer] = cast.others;
  const role = guild.createRole({ name: "Night owls" });
  const preview = page.getByRole("region", { name: "Preview" });
  await admin.watch(streamer.url, { kinds: "live, upload" });
  await admin.signIn();
  await admin.goTo("Watches");
  await page.getByRole("link", { name: streamer.name }).click();

  await page.getByText("Card design").click();
  await admin.field("Title").fill("{Streamer} is on air");
  await admin.field("Description").fill("Playing {game}\nCome in, {who}");
  await admin.field("Link buttons").fill("Shop https://shop.example");
  await admin.field("Text of uploads").fill("Fresh from {streamer}");
  await page.getByText("More pings and quiet hours").click();
  await admin.field("More roles to ping").selectOption(role.id);
  await preview.getByText("@Night owls").waitFor();
  await preview.getByText(`${streamer.name} is on air`).waitFor();
  await preview.getByText("{who} is not a placeholder").waitFor();

  await admin.field("Color").fill("green");
  await page.getByText("Card design").click();
  await admin.press("Save");
  await admin.see("does not take “green”");
  await admin.field("Color").fill("#2E8B57");
  await admin.press("Upload", preview);
  await preview.getByText("Fresh from").waitFor();
  expect(await admin.findings()).toEqual([]);
  await admin.press("Save");
  await eventually(async () => (await admin.record()).watches[0].options).toMatchObject({
    cardColour: "#2E8B57",
    cardButtons: "Shop | https://shop.example/",
    moreRoleIds: [role.id],
  });
  expect(admin.complaints).toEqual([]);
});
