import type { RequestPriority } from "../../sdk/index.js";

/** Each run is a Python process of some 50 MB. */
const MAX_RUNS = 4;
/** The rest is kept for polls. */
const MAX_OTHER_RUNS = 2;

export interface Turn {
  /** A poll has none. */
  readonly priority?: RequestPriority;
  readonly signal?: AbortSignal;
}

/** Lets a few runs go at a time: polls first, then lookups, then background work. */
export class RunQueue {
  readonly #waiting = {
    poll: new Set<() => void>(),
    lookup: new Set<() => void>(),
    background: new Set<() => void>(),
  };
  readonly #running = { poll: 0, lookup: 0, background: 0 };

  async run<Result>({ priority, signal }: Turn, work: () => Promise<Result>): Promise<Result> {
    const kind = priority ?? "poll";
    signal?.throwIfAborted();
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.#waiting[kind].delete(start);
        reject(signal?.reason);
      };
      const start = (): void => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.#waiting[kind].add(start);
      this.#startWaiting();
    });
    try {
      return await work();
    } finally {
      this.#running[kind]--;
      this.#startWaiting();
    }
  }

  #startWaiting(): void {
    for (const kind of ["poll", "lookup", "background"] as const) {
      for (const start of this.#waiting[kind]) {
        const others = this.#running.lookup + this.#running.background;
        if (this.#running.poll + others >= MAX_RUNS || (kind !== "poll" && others >= MAX_OTHER_RUNS)) return;
        this.#waiting[kind].delete(start);
        this.#running[kind]++;
        start();
      }
    }
  }
}
