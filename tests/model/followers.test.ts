import { expect, test } from "vitest";
import { MINUTE, SECOND } from "../../src/util/time.js";
import { expectPromiseKept, historiesFrom } from "./check.js";
import { momentsOf } from "./facts.js";
import type { History } from "./history.js";
import { Random } from "./random.js";

const { SEED } = process.env;

/** A member follows every account by direct message. Some stop, or close their messages, at an awkward time. */
function withFollower(history: History): History {
  const random = new Random(history.seed + 2_000_000);
  const destination = { name: "chat", type: "chat" } as const;
  const someTime = () =>
    Math.max(SECOND, random.pick(momentsOf(history)) + random.between(-10 * SECOND, MINUTE));
  const addAt = random.chance(0.15) ? someTime() : 0;
  const removeAt = random.chance(0.5) ? Math.max(addAt + SECOND, someTime()) : undefined;
  const follow = { destination, options: {}, addAt, removeAt, endsByRefusal: random.chance(0.7) };
  history.destinations.push(destination);
  history.subscriptions.push(...history.accounts.map((account) => ({ ...follow, accounts: [account] })));
  return history;
}

test("histories keep the promise to a member who follows by direct message", {
  timeout: 200_000,
}, async () => {
  const histories = SEED ? historiesFrom(Number(SEED), 1) : historiesFrom(0, 40);
  const { totals } = await expectPromiseKept(histories.map(withFollower));
  if (!SEED) expect(totals.directMessages).toBeGreaterThan(30);
});
