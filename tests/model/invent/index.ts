import { PLATFORM_NAMES, type PlatformName } from "../../../src/sandbox/platforms/index.js";
import { MINUTE, SECOND } from "../../../src/util/time.js";
import { momentsOf } from "../facts.js";
import type { Account, History } from "../history.js";
import { Random } from "../random.js";
import { withDesigns } from "./designs.js";
import { withExtras } from "./extras.js";
import { inventMishaps } from "./mishaps.js";
import { inventProgramme } from "./programme.js";
import { withSlips } from "./slips.js";
import { inventSubscription } from "./subscriptions.js";

/** Only YouTube has schedules, uploads and unlisted videos, so it leads about a third of the seeds. */
const LEADS: PlatformName[] = [
  ...PLATFORM_NAMES,
  ...Array<PlatformName>(Math.floor(PLATFORM_NAMES.length / 2) - 1).fill("youtube"),
];

/** Each feature is drawn by itself and is rare enough that a history has only a few, which keeps it cheap. */
export function inventHistory(seed: number): History {
  const random = new Random(seed);
  const first = { name: "moss", platform: LEADS[seed % LEADS.length] as PlatformName };
  const others = PLATFORM_NAMES.filter((platform) => platform !== first.platform);
  const streamers = random.pick([
    [[first]],
    [[first], [{ name: "fern", platform: first.platform }]],
    [[first], [{ name: "fern", platform: random.pick(others) }]],
    [[first, { name: "fern", platform: random.pick(others) }]],
  ]) as Account[][];
  const network = {
    discordMs: random.between(20, 400),
    platformMs: random.between(20, 400),
    listingLagMs: random.pick([0, 20 * SECOND]),
    lingerMs: random.pick([0, 40 * SECOND]),
    push: random.chance(["twitch", "kick"].includes(first.platform) ? 0.6 : 0.25),
  };
  const programme = inventProgramme(random, streamers, network.push);
  const moments = momentsOf(programme);
  const destinations = random.times(1, 2, (index) => ({
    name: `room${index}`,
    type: random.pick(["text", "announcement", "thread", "forum", "forum"]),
  }));
  const subscriptions = destinations.flatMap((destination) =>
    streamers
      .flatMap((own) => (random.chance(0.8) ? [own] : own.map((account) => [account])))
      .map((own) => inventSubscription(random, destination, own, programme, moments)),
  );
  // At its own pace, the feed of YouTube's members-only streams is read only four times an hour.
  const needsMembersFeed = programme.shows.some(({ legs }) =>
    legs.some(({ account, kinds }) => kinds && account.platform === "youtube"),
  );
  const setting = {
    seed,
    network,
    pollSeconds: needsMembersFeed || random.chance(0.85) ? 60 : undefined,
    skewMs: random.chance(0.15) ? random.pick([-1, 1]) * random.between(MINUTE, 7 * MINUTE) : 0,
    server: { hasBoard: random.chance(0.25), managesThreads: random.chance(0.4) },
    accounts: streamers.flat(),
    destinations,
    subscriptions,
    ...programme,
  };
  return withSlips(withDesigns(withExtras({ ...setting, mishaps: inventMishaps(random, setting) })));
}
