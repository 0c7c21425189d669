import { setImmediate as nextTurn } from "node:timers/promises";
import type { Clock } from "../../src/sdk/index.js";

interface Timer {
  at: number;
  callback: () => void;
}

/** A clock that moves only when told. Work that waits on real sockets or disks does not belong under it. */
export class VirtualClock implements Clock {
  #now: number;
  /** Latest first, so that the next one is popped. */
  readonly #timers: Timer[] = [];

  constructor(start: number = Date.UTC(2026, 11, 1, 12)) {
    this.#now = start;
  }

  now(): number {
    return this.#now;
  }

  after(ms: number, callback: () => void): () => void {
    const timer = { at: this.#now + Math.max(0, ms), callback };
    this.#timers.splice(this.#firstDueBy(timer.at), 0, timer);
    return () => {
      const index = this.#timers.indexOf(timer, this.#firstDueBy(timer.at));
      if (index >= 0) this.#timers.splice(index, 1);
    };
  }

  /** Fires every timer of the next `ms` in order, letting the promises of each run out before the next. */
  async advance(ms: number): Promise<void> {
    const end = this.#now + ms;
    await nextTurn();
    while (this.#fireNext(end)) await nextTurn();
    this.#now = Math.max(this.#now, end);
  }

  /** Moves time on for as long as `work` needs it, up to `limitMs`. */
  async run<Result>(work: Promise<Result>, limitMs = 86_400_000): Promise<Result> {
    const end = this.#now + limitMs;
    let settled = false;
    const settle = (): void => {
      settled = true;
    };
    work.then(settle, settle);
    await nextTurn();
    while (!settled) {
      if (!this.#fireNext(end)) throw new Error(`Still waiting after ${limitMs} ms of virtual time`);
      await nextTurn();
    }
    return work;
  }

  #fireNext(end: number): boolean {
    const timer = this.#timers.at(-1);
    if (!timer || timer.at > end) return false;
    this.#timers.pop();
    this.#now = Math.max(this.#now, timer.at);
    timer.callback();
    return true;
  }

  #firstDueBy(time: number): number {
    let [low, high] = [0, this.#timers.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#timers[middle]?.at ?? 0) > time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
