import { MINUTE, SECOND } from "../../../src/util/time.js";
import { kindsOf, momentsOf } from "../facts.js";
import type { Clip, History, Mishap, Subscription } from "../history.js";
import { Random } from "../random.js";

/** Adds notices, clips, pins and renames. They have a source of their own, so the rest of a seed's history stays. */
export function withExtras(history: History): History {
  const random = new Random(history.seed + 1_000_000);
  const moments = momentsOf(history);
  const someTime = () => random.pick(moments) + random.between(SECOND, 2 * MINUTE);
  const clips = history.accounts
    .filter(({ platform }) => platform === "twitch" && random.chance(0.5))
    .flatMap((account) =>
      random.times(
        1,
        3,
        (index): Clip => ({ account, name: `${account.name} clip ${index}`, at: someTime() }),
      ),
    );
  const deeds: Mishap[] = [];
  for (const subscription of history.subscriptions) {
    const { destination, accounts, options } = subscription;
    const kinds = [
      ...kindsOf(subscription),
      ...(random.chance(0.3) ? ["title-change", ...(random.chance(0.5) ? ["category-change"] : [])] : []),
      ...(clips.some(({ account }) => accounts.includes(account)) && random.chance(0.8) ? ["clip"] : []),
    ] as Subscription["options"]["kinds"];
    Object.assign(options, { kinds, pin: random.chance(0.25), rename: random.chance(0.2) });
    if (options.pin && random.chance(0.3)) deeds.push({ type: "unpin", destination, at: someTime() });
    if (options.rename && random.chance(0.25))
      deeds.push({ type: "name-channel", destination, at: someTime() });
  }
  const network = { ...history.network, clipLagMs: random.pick([0, 3 * MINUTE]) };
  return { ...history, network, clips, mishaps: [...history.mishaps, ...deeds] };
}
