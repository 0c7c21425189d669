import { expect, test } from "vitest";
import { MINUTE, SECOND } from "../../src/util/time.js";
import type { Account, History } from "./history.js";
import { inventFault } from "./invent/mishaps.js";
import type { Random } from "./random.js";
import type { Trouble } from "./transcript.js";

const { SEED, TWITCH_HISTORIES = 10 } = process.env;
/** A failed read of a category or a schedule is tried again after two minutes. */
const RECOVERY_MS = 3 * MINUTE;

/** A history of nothing but faults around `moments`, in one text channel. The test stages what happens on Twitch. */
export function inventTwitchFaults(
  seed: number,
  random: Random,
  { accounts, moments, until }: { accounts: Account[]; moments: number[]; until: number },
): History {
  const setting: Omit<History, "mishaps"> = {
    seed,
    network: {
      discordMs: random.between(20, 400),
      platformMs: random.between(20, 400),
      listingLagMs: random.pick([0, 20 * SECOND]),
      lingerMs: random.pick([0, 40 * SECOND]),
      push: random.chance(0.5),
    },
    // A fixed interval would also replace the readers' own.
    pollSeconds: undefined,
    skewMs: 0,
    server: { hasBoard: false, managesThreads: false },
    accounts,
    destinations: [{ name: "room", type: "text" }],
    subscriptions: [],
    shows: [],
    schedules: [],
    uploads: [],
  };
  const near = (moment: number) => Math.max(10 * SECOND, moment + random.between(-40 * SECOND, MINUTE));
  const faults = random
    .times(2, 5, () => random.pick(moments))
    .flatMap((moment) => random.times(1, 3, () => inventFault(random, near(moment), setting)));
  // A history runs until its last mishap has settled.
  return { ...setting, mishaps: [...faults, { at: until, type: "dead-token", platform: "twitch" }] };
}

/** Whether the bot had recovered from all trouble by `from`, and met none for `forMs`. */
export const isCalm = (troubles: Trouble[], from: number, forMs: number) =>
  troubles.every((trouble) => trouble.to + RECOVERY_MS < from || trouble.from > from + forMs);

export function testSeeds(
  name: string,
  judge: (seed: number) => Promise<{ breaches: string[]; owed: number; crashes: number }>,
) {
  const seeds = SEED ? [Number(SEED)] : [...Array(Number(TWITCH_HISTORIES)).keys()];
  test(name, { timeout: seeds.length * 30_000 }, async () => {
    const found = { breaches: [] as string[], owed: 0, crashes: 0 };
    for (const seed of seeds) {
      const { breaches, owed, crashes } = await judge(seed);
      found.breaches.push(...breaches.map((breach) => `SEED=${seed}: ${breach}`));
      found.owed += owed;
      found.crashes += crashes;
    }
    expect(found.breaches).toEqual([]);
    // Histories in which nothing is owed, or nothing goes wrong, would prove nothing.
    if (!SEED) expect(Math.min(found.owed, found.crashes)).toBeGreaterThan(seeds.length / 2);
  });
}
