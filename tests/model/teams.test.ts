import { expect, test } from "vitest";
import { expectPromiseKept, historiesFrom } from "./check.js";
import type { Subscription } from "./history.js";

const canBeTeam = ({ accounts, hasLiveRole, options }: Subscription) =>
  accounts.length === 1 &&
  accounts[0].platform === "twitch" &&
  !hasLiveRole &&
  !options.kinds.includes("clip");

test("histories keep the promise when Twitch is watched through teams", { timeout: 200_000 }, async () => {
  // Nobody looks who is live when a team is added, so a wrong clock can cost the first streams their ping.
  const histories = historiesFrom(0, 2500)
    .filter(({ accounts }) => accounts.every(({ platform }) => platform === "twitch"))
    .filter(({ skewMs, subscriptions }) => skewMs === 0 && subscriptions.some(canBeTeam));
  for (const subscription of histories.flatMap(({ subscriptions }) => subscriptions))
    subscription.asTeam = canBeTeam(subscription);
  const { totals } = await expectPromiseKept(histories);
  expect(totals.owed).toBeGreaterThan(15);
  expect(totals.crashes).toBeGreaterThan(10);
});
