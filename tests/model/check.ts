import { inventHistory } from "./history.js";
import { judge } from "./oracle.js";
import { play } from "./play.js";
import { tell } from "./story.js";

/** Plays and judges the histories of `count` seeds. */
async function checkHistories(firstSeed: number, count: number) {
  const totals = { histories: 0, owed: 0, cards: 0, crashes: 0, troubles: 0 };
  const failures: { seed: number; rules: string[]; story: string }[] = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const history = inventHistory(seed);
    const record = await play(history);
    const { breaches, cases } = judge(history, record);
    totals.histories++;
    totals.owed += cases.filter(({ deadlines }) => deadlines.length > 0).length;
    totals.cards += record.cards.length;
    totals.crashes += record.restarts.length;
    totals.troubles += record.troubles.length - record.restarts.length;
    if (breaches.length === 0) continue;
    const heading = `Seed ${seed} breaks the promise. Replay it with: SEED=${seed} npm test -- tests/model`;
    const story = [heading, ...breaches.map((breach) => breach.join(": ")), tell(history, record)].join("\n");
    failures.push({ seed, rules: [...new Set(breaches.map(([rule]) => rule))], story });
  }
  return { totals, failures };
}

/** Fails with the first few stories, and a count of the rest. */
export async function expectPromiseKept(firstSeed: number, count: number) {
  const { totals, failures } = await checkHistories(firstSeed, count);
  if (failures.length === 0) return totals;
  const seeds = failures.map(({ seed, rules }) => `${seed} (${rules.join(", ")})`);
  const stories = failures.slice(0, 2).map(({ story }) => story);
  throw new Error(
    [`${failures.length} of ${count} histories fail: ${seeds.join(", ")}`, ...stories].join("\n\n"),
  );
}
