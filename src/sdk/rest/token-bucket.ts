import { type Clock, sleep, systemClock } from "../clock.js";
import { abortable } from "../concurrency.js";
import type { Ledger } from "./ledger.js";
import type {
  RateLimitHandle,
  RateLimitHeaderParser,
  RateLimitInfo,
  RateLimitServices,
  RateLimitStatus,
  RateLimitStrategy,
} from "./rate-limit.js";
import type { RestRequest } from "./types.js";

export interface TokenBucketConfig {
  global: { requests: number; perMs: number };
  parseHeaders?: RateLimitHeaderParser;
  platform: string;
}

/** At most `requests` calls in any `perMs`. Further calls wait their turn, in order. */
export function createTokenBucketStrategy(config: TokenBucketConfig): RateLimitStrategy {
  const { requests, perMs } = config.global;
  if (!(requests >= 1 && perMs > 0)) {
    throw new RangeError(`${config.platform}: a token bucket needs at least 1 request and a positive perMs`);
  }
  return new TokenBucket(config, systemClock);
}

/**
 * Each token returns one window after it was spent. A steady refill would let twice the limit into the
 * first window, which a platform that counts in fixed windows refuses.
 */
export class TokenBucket implements RateLimitStrategy {
  readonly budget: { model: "tokenBucket"; perMs: number };
  /** When each spent token returns, soonest first. */
  readonly #returns: number[] = [];
  /** The platform's last word, which also counts calls that others made with our credentials. */
  #reported: RateLimitInfo | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;

  constructor(
    private readonly config: TokenBucketConfig,
    private readonly clock: Clock,
    private readonly ledger?: Ledger,
  ) {
    this.budget = { model: "tokenBucket", perMs: config.global.perMs };
  }

  bind({ clock, ledger }: RateLimitServices): RateLimitStrategy {
    return new TokenBucket(this.config, clock, ledger);
  }

  async acquire({ signal }: RestRequest): Promise<RateLimitHandle> {
    const turn = this.#queue.then(() => this.#take(signal));
    this.#queue = turn.catch(() => undefined);
    this.#queued++;
    const returnsAt = await abortable(turn, signal).finally(() => this.#queued--);
    return {
      complete: (headers) => this.#hear(headers),
      release: () => {
        const index = this.#returns.lastIndexOf(returnsAt);
        if (index >= 0) this.#returns.splice(index, 1);
      },
    };
  }

  getStatus(): RateLimitStatus {
    const now = this.clock.now();
    while ((this.#returns[0] ?? Number.POSITIVE_INFINITY) <= now) this.#returns.shift();
    const limit = this.config.global.requests;
    const own = { remaining: limit - this.#returns.length, resetsAt: new Date(this.#returns[0] ?? now) };
    const reported = this.#reported;
    const tighter =
      reported && +reported.resetsAt > now && reported.remaining < own.remaining ? reported : own;
    return { limit, remaining: tighter.remaining, resetsAt: tighter.resetsAt, queued: this.#queued };
  }

  async #take(signal: AbortSignal | undefined): Promise<number> {
    signal?.throwIfAborted();
    for (let wait = await this.#waitMs(); wait > 0; wait = await this.#waitMs()) {
      await sleep(this.clock, wait, signal);
    }
    if (this.#reported) this.#reported.remaining--;
    const returnsAt = this.clock.now() + this.config.global.perMs;
    this.#returns.push(returnsAt);
    return returnsAt;
  }

  async #waitMs(): Promise<number> {
    const { remaining, resetsAt } = this.getStatus();
    if (remaining < 1) return Math.max(1, +resetsAt - this.clock.now());
    if (!this.ledger?.shared) return 0;
    const { requests, perMs } = this.config.global;
    const now = this.clock.now();
    const windowEnd = now - (now % perMs) + perMs;
    const spent = await this.ledger.add(`${this.config.platform}:bucket`, windowEnd, 1);
    return spent > requests ? windowEnd - now : 0;
  }

  #hear(headers: Headers): void {
    const info = this.config.parseHeaders?.(headers);
    if (!info) return;
    // A wrong clock on either side must not stall the queue for more than one window.
    const latest = this.clock.now() + this.config.global.perMs;
    this.#reported = { ...info, resetsAt: new Date(Math.min(+info.resetsAt, latest)) };
  }
}
