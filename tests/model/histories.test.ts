import { expect, test } from "vitest";
import { expectPromiseKept, historiesFrom } from "./check.js";
import { FEATURE_NAMES } from "./features.js";
import { inventHistory } from "./invent/index.js";
import { play } from "./play.js";
import { tell } from "./story.js";

const { SEED } = process.env;
const storyOf = async (seed: number) => {
  const history = inventHistory(seed);
  return tell(history, await play(history));
};

test.skipIf(SEED)("240 histories with every feature keep the promise", { timeout: 360_000 }, async () => {
  const { totals, features } = await expectPromiseKept(historiesFrom(0, 240));
  // Histories in which nothing is owed, or nothing goes wrong, would prove nothing.
  expect(totals.owed).toBeGreaterThan(300);
  expect(totals.crashes).toBeGreaterThan(150);
  expect(FEATURE_NAMES.filter((name) => !features.has(name))).toEqual([]);
});

test.skipIf(SEED)("a seed replays exactly", async () => {
  expect(await storyOf(13)).toBe(await storyOf(13));
});

test.runIf(SEED)(`history ${SEED} keeps the promise`, async () => {
  await expectPromiseKept(historiesFrom(Number(SEED), 1));
  console.log(await storyOf(Number(SEED)));
});
