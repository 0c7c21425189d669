import { LRUCache } from "lru-cache";
import { maxEntries } from "./max-entries.js";

const WINDOW_MS = 60_000;
const MAX_KEYS = 10_000;

/** Lets each key through so many times in any minute. */
export class Throttle {
  readonly #uses = new LRUCache<string, number[]>(maxEntries(MAX_KEYS));

  constructor(readonly perMinute: number) {}

  /** Counts a use. If there is none left, returns when the next one comes free. */
  take(key: string, now: number): number | undefined {
    const uses = (this.#uses.get(key) ?? []).filter((usedAt) => usedAt > now - WINDOW_MS);
    if (uses.length >= this.perMinute) return Math.min(...uses) + WINDOW_MS;
    this.#uses.set(key, [...uses, now]);
    return undefined;
  }
}
