import { z } from "zod";
import { type KeyValueStore, write } from "../key-value-store.js";

/** Counts what was spent of each budget in its current period. */
export interface Ledger {
  /** Other processes count here too, so even short windows must be settled through it. */
  readonly shared: boolean;
  /** Adds `units` atomically and returns the period's total. A new `period` starts from zero. */
  add(budget: string, period: number, units: number): Promise<number>;
}

const entrySchema = z.object({ version: z.literal(1), period: z.number(), spent: z.number() });

/** A ledger for one process, kept in `store` under `ledger:<budget>`. */
export function createStoredLedger(store: KeyValueStore): Ledger {
  let previous: Promise<unknown> = Promise.resolve();

  const add = async (budget: string, period: number, units: number): Promise<number> => {
    const key = `ledger:${budget}`;
    const entry = entrySchema.safeParse(await store.get(key)).data;
    const spent = (entry?.period === period ? entry.spent : 0) + units;
    await write(store, key, { version: 1, period, spent });
    return spent;
  };

  return {
    shared: false,
    add(budget, period, units): Promise<number> {
      const total = previous.then(() => add(budget, period, units));
      previous = total.catch(() => undefined);
      return total;
    },
  };
}
