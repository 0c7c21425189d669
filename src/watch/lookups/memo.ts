import { LRUCache } from "lru-cache";
import type { Clock } from "../../sdk/index.js";
import { maxEntries } from "../../util/max-entries.js";
import { SECOND } from "../../util/time.js";

const FAILURE_TTL_MS = 10 * SECOND;
const MAX_ENTRIES = 2000;

interface CachedCall<Value> {
  outcome: Promise<Value>;
  value?: Value;
  version: string | undefined;
  expiresAt: number;
}

/** Shares a pending call, then its outcome for a while. */
export class Memo<Value> {
  readonly #entries = new LRUCache<string, CachedCall<Value>>(maxEntries(MAX_ENTRIES));

  constructor(
    private readonly clock: Clock,
    private readonly ttlMs: number,
  ) {}

  /** Given a `version`, it takes only an outcome that was fetched under that version. */
  get(key: string, fetch: () => Promise<Value>, version?: string): Promise<Value> {
    const known = this.#entries.get(key);
    const isCurrent = version === undefined || version === known?.version;
    if (known && isCurrent && this.clock.now() < known.expiresAt) return known.outcome;
    const entry: CachedCall<Value> = {
      outcome: fetch(),
      value: known?.value,
      version,
      expiresAt: Number.POSITIVE_INFINITY,
    };
    entry.outcome.then(
      (value) => Object.assign(entry, { value, expiresAt: this.clock.now() + this.ttlMs }),
      () => Object.assign(entry, { expiresAt: this.clock.now() + Math.min(this.ttlMs, FAILURE_TTL_MS) }),
    );
    this.#entries.set(key, entry);
    return entry.outcome;
  }

  /** The last value that was fetched, however old. */
  last(key: string): Value | undefined {
    return this.#entries.peek(key)?.value;
  }
}
