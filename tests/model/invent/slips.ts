import { SECOND } from "../../../src/util/time.js";
import { kindsOf } from "../facts.js";
import type { History, Show } from "../history.js";
import { SETTLE_MS } from "../limits.js";
import { Random } from "../random.js";

/** Adds slips to shows whose changes someone is told of. They have a source of their own, so the rest stays. */
export function withSlips(history: History): History {
  const random = new Random(history.seed + 7_000_000);
  const told = history.subscriptions
    .filter((subscription) => kindsOf(subscription).includes("title-change"))
    .flatMap(({ accounts }) => accounts);
  const withSlip = (show: Show): Show => {
    const [leg] = show.legs.filter(({ account }) => told.includes(account));
    if (!leg || !random.chance(0.7)) return show;
    const start = leg.parts[0]?.from ?? 0;
    // Some come right after a real change, while that is settling.
    const from = random.pick([start, start, ...show.changes]) + random.between(SECOND, 150 * SECOND);
    const to = from + random.between(10 * SECOND, SETTLE_MS - 2 * SECOND);
    const fields = random.pick([["title"], ["category"], ["title", "category"]]);
    // A listing that lingers after an end goes on showing the slip, which then has settled for all that the bot can see.
    const isCutOff = show.legs.some(({ parts }) => parts.some((part) => part.to >= from && part.to <= to));
    if (isCutOff && history.network.lingerMs > 0) return show;
    return { ...show, slip: { from, to, fields } };
  };
  return { ...history, shows: history.shows.map(withSlip) };
}
