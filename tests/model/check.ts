import { featuresOf } from "./features.js";
import type { History } from "./history.js";
import { inventHistory } from "./invent/index.js";
import { judge } from "./oracle.js";
import { play } from "./play.js";
import { tell } from "./story.js";

export const historiesFrom = (firstSeed: number, count: number) =>
  Array.from({ length: count }, (_, index) => inventHistory(firstSeed + index));

/** Plays and judges histories. Fails with the first few stories, and the seeds of the rest. */
export async function expectPromiseKept(histories: History[]) {
  const totals = { histories: 0, owed: 0, cards: 0, directMessages: 0, crashes: 0, troubles: 0 };
  const features = new Set<string>();
  const failures: { summary: string; story: string }[] = [];
  for (const history of histories) {
    const record = await play(history);
    const { breaches, cases } = judge(history, record);
    totals.histories++;
    totals.owed += cases.filter(({ deadlines }) => deadlines.length > 0).length;
    totals.cards += record.cards.length;
    totals.directMessages += record.cards.filter(({ destination }) => destination.type === "chat").length;
    totals.crashes += record.restarts.length;
    totals.troubles += record.troubles.length - record.restarts.length;
    for (const feature of featuresOf({ history, record, cases })) features.add(feature);
    if (breaches.length === 0) continue;
    const { seed } = history;
    failures.push({
      summary: `${seed} (${[...new Set(breaches.map(([rule]) => rule))].join(", ")})`,
      story: [`Seed ${seed}:`, ...breaches.map((breach) => breach.join(": ")), tell(history, record)].join(
        "\n",
      ),
    });
  }
  if (failures.length === 0) return { totals, features };
  const summaries = failures.map(({ summary }) => summary).join(", ");
  const heading = `${failures.length} of ${histories.length} histories fail: ${summaries}`;
  const advice = "Replay a random one with: SEED=<seed> npm test -- tests/model";
  throw new Error([heading, advice, ...failures.slice(0, 2).map(({ story }) => story)].join("\n\n"));
}
