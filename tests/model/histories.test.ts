import { expect, test } from "vitest";
import { expectPromiseKept } from "./check.js";
import { inventHistory } from "./history.js";
import { play } from "./play.js";
import { tell } from "./story.js";

const { SEED } = process.env;
const storyOf = async (seed: number) => {
  const history = inventHistory(seed);
  return tell(history, await play(history));
};

test.skipIf(SEED)("200 histories keep the promise", { timeout: 300_000 }, async () => {
  const { owed, crashes } = await expectPromiseKept(0, 200);
  // Histories in which nothing is owed, or nothing goes wrong, would prove nothing.
  expect(owed).toBeGreaterThan(300);
  expect(crashes).toBeGreaterThan(150);
});

test.skipIf(SEED)("a stream that restarted on YouTube outlasts two crashes in a row", async () => {
  expect(await expectPromiseKept(5863, 1)).toMatchObject({ crashes: 2 });
});

test.skipIf(SEED)("a simulcast keeps one card when a full disk follows downtime", async () => {
  expect(await expectPromiseKept(2358, 1)).toMatchObject({ cards: 1 });
});

test.skipIf(SEED)("a seed replays exactly", async () => {
  expect(await storyOf(13)).toBe(await storyOf(13));
});

test.runIf(SEED)(`history ${SEED} keeps the promise`, async () => {
  await expectPromiseKept(Number(SEED), 1);
  console.log(await storyOf(Number(SEED)));
});
