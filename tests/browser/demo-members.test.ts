import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { openDemo } from "./demo-page.js";
import { shows } from "./eventually.js";

let demo: Awaited<ReturnType<typeof openDemo>>;

beforeAll(async () => {
  demo = await openDemo();
  await demo.visit();
});
afterEach(() => expect(demo.complaints).toEqual([]));
afterAll(() => demo?.close());

it("gives a card to members who stream, by status and in voice", async () => {
  for (const [name, text] of [
    ["Bramble", "Speedrunning the library"],
    ["Otter", "#voice-lounge"],
  ]) {
    await demo.direct(name, "Go live");
    await shows(await demo.reply(`${name} is streaming!`), text);
  }
  await demo.direct("Bramble", "End");
  await shows(await demo.reply("Speedrunning the library"), "Ended");
});

it("shows the direct messages of a follow, and their stop button", async () => {
  await demo.send(`/follow add url:${demo.cast.alreadyLive.url}`);
  await demo.goTo("direct-messages");
  const card = await demo.reply(demo.cast.alreadyLive.view().show.title);
  await card.getByRole("button", { name: "Stop following" }).click();
  await shows(await demo.reply("You no longer follow"), demo.cast.alreadyLive.name);
});
