import { expect, onTestFinished, test } from "vitest";
import { openDemo } from "./demo-page.js";

test("the demo shows a pin, a live name, a clip and a notice of a change", { timeout: 180_000 }, async () => {
  const demo = await openDemo();
  onTestFinished(() => demo.close());
  const { page } = demo;
  await demo.visit();
  for (const [example, command] of [
    ["Changes and clips", "edit"],
    ["Pin and rename", "extras"],
  ]) {
    await page.getByRole("button", { name: example }).click();
    await demo.reply(new RegExp(`you used /watch ${command}.*kinds`, "s"));
  }
  await demo.direct("Mossfox", "Go live");
  await demo.reply("📌 Pinned");
  await page.getByRole("navigation").getByText("streams-🔴-mossfox").waitFor();
  await demo.direct("Mossfox", "Clip");
  await demo.reply("A new clip of");
  await demo.direct("Mossfox", "Update", { Category: "Art" });
  await page.getByText("switched to").waitFor({ timeout: 60_000 });
  await demo.direct("Mossfox", "End");
  await page.getByText("📌 Pinned").waitFor({ state: "detached", timeout: 60_000 });
  await page.getByRole("navigation").getByText("streams", { exact: true }).waitFor();
  expect(demo.complaints).toEqual([]);
});
