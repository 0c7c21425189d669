/** Takes the pictures in docs/images from the running demo: `npx tsx scripts/screenshots.ts`. */
import { fileURLToPath } from "node:url";
import type { Locator, Page } from "playwright-core";
import { signInLink } from "../src/cli/demo/dashboard.js";
import { MINUTE } from "../src/util/time.js";
import { openDemo } from "../tests/browser/demo-page.js";

const MAX_TRIES = 5;

const demo = await openDemo({ deviceScaleFactor: 1.5 });
const { page, cast } = demo;

async function save(name: string, subject: Locator | Page): Promise<void> {
  await page.waitForFunction("[...document.images].every((image) => image.complete)");
  await page.mouse.move(0, 0);
  const path = fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url));
  // An edit replaces or moves a message's element, which spoils a picture that is being taken of it.
  const place = async (): Promise<string> =>
    "boundingBox" in subject ? JSON.stringify(await subject.boundingBox()) : "";
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const before = await place();
    const picture = await subject.screenshot({ path }).catch(() => undefined);
    if (picture && (await place()) === before) return;
  }
  throw new Error(`The subject of "${name}" kept moving`);
}

try {
  await demo.visit();
  const { solo, simulcaster, alreadyLive } = cast;
  await demo.direct(solo.name, "Go live");
  await save("live-card", await demo.reply("1,284"));
  await save("demo", page);

  await demo.direct(simulcaster.name, "Go live");
  await demo.reply("Viewers: 412");
  await save("simulcast", await demo.reply(/Watch on .*Watch on .*Watch on /s));
  await demo.goTo("live-now");
  await save("board", await demo.reply(/(?=.*Mossfox)(?=.*Juniper)/s));

  await demo.goTo("streams");
  await demo.send(`/watch add url:${alreadyLive.url}`);
  await demo.reply("3,260");
  await demo.direct(alreadyLive.name, "Update", { Category: "Just Chatting" });
  await demo.reply("Just Chatting");
  await demo.direct(alreadyLive.name, "End");
  await save("summary", await demo.reply("Peak viewers"));

  await demo.send("/watch list");
  await save("watch-list", await demo.reply("used /watch list"));
  await demo.send(`/watch edit watch:${solo.url}`);
  await save("watch-edit", page.getByRole("dialog"));

  alreadyLive.stream();
  for (const [index, streamer] of cast.others.slice(0, 4).entries())
    streamer.stream(undefined, Date.now() - (index + 1) * 13 * MINUTE);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(await signInLink(demo.bot));
  await page.getByRole("listitem").nth(8).waitFor();
  await save("dashboard", page);
} finally {
  await demo.close();
}
