import { UnifiedLiveError } from "../../sdk/index.js";
import { MINUTE, SECOND } from "../../util/time.js";
import type { ChannelStatus } from "../status.js";
import type { CheckerOptions } from "./checker.js";
import { DeadlineTimer } from "./deadline-timer.js";
import type { CheckState } from "./poll-scheduler.js";

/** However much is due, the reads stay a small part of a platform's limit. */
const MIN_GAP_MS = SECOND;
const RETRY_MS = 2 * MINUTE;

export interface ReadQueueOptions
  extends Pick<CheckerOptions, "plugin" | "clock" | "logger" | "signal" | "fixedIntervalMs"> {
  /** What is read, for the log. */
  subject: string;
  /** Returns how long until the next read. */
  read(key: string): Promise<number>;
}

/** Repeats reads that take a call each: one at a time, and the longest overdue first. */
export class ReadQueue {
  readonly #entries = new Map<string, CheckState & { dueAt: number }>();
  readonly #timer: DeadlineTimer;
  #freeAt = 0;

  constructor(private readonly options: ReadQueueOptions) {
    this.#timer = new DeadlineTimer(options.clock, options.signal, () => void this.#readNext());
  }

  /** Sets the keys. New ones are due at once, in the order given. */
  follow(keys: Iterable<string>): void {
    const wanted = new Set(keys);
    const dueAt = this.options.clock.now();
    for (const key of this.#entries.keys()) if (!wanted.has(key)) this.#entries.delete(key);
    for (const key of wanted) if (!this.#entries.has(key)) this.#entries.set(key, { dueAt });
    if (wanted.size > 0) this.#timer.fireBy(dueAt);
  }

  status(key: string): Pick<ChannelStatus, "checkedAt" | "nextCheckAt" | "problem"> {
    const { answeredAt, dueAt, problem } = this.#entries.get(key) ?? {};
    return {
      checkedAt: answeredAt,
      nextCheckAt: dueAt && Math.max(dueAt, this.options.clock.now()),
      problem,
    };
  }

  async #readNext(): Promise<void> {
    const { plugin, subject, fixedIntervalMs, clock, logger, signal, read } = this.options;
    if (this.#entries.size === 0) return;
    const [key, entry] = [...this.#entries].reduce((one, other) =>
      other[1].dueAt < one[1].dueAt ? other : one,
    );
    if (this.#timer.waitsFor(Math.max(entry.dueAt, this.#freeAt))) return;
    this.#freeAt = Number.POSITIVE_INFINITY;
    let waitMs = RETRY_MS;
    try {
      waitMs = await read(key);
      entry.answeredAt = clock.now();
      entry.problem = undefined;
    } catch (err) {
      if (signal.aborted) return;
      if (!entry.problem)
        logger.warn({ err, platform: plugin.name, key }, `Could not read a ${subject}, and will try again`);
      const code = err instanceof UnifiedLiveError ? err.code : "UNKNOWN";
      entry.problem = { code, since: entry.problem?.since ?? clock.now() };
    }
    entry.dueAt = clock.now() + Math.min(waitMs, fixedIntervalMs ?? waitMs);
    this.#freeAt = clock.now() + Math.min(MIN_GAP_MS, fixedIntervalMs ?? MIN_GAP_MS);
    this.#timer.fireBy(this.#freeAt);
  }
}
