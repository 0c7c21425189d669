import type { Clock } from "../../../sdk/index.js";
import { HOUR } from "../../../util/time.js";

interface Limit {
  requests: number;
  perMs: number;
}

/** Only the global figure is published. The others are as reported or plausible, so no client may rely on them. */
const DEFAULT_LIMITS = {
  global: { requests: 50, perMs: 1000 },
  /** Each route, in each channel or guild. */
  route: { requests: 5, perMs: 1000 },
  /** Sending, and likewise editing, in each channel. */
  write: { requests: 5, perMs: 5000 },
  crosspost: { requests: 10, perMs: HOUR },
  crosspostedEdit: { requests: 3, perMs: HOUR },
  /** Edits of messages over an hour old, in each channel. */
  oldEdit: { requests: 3, perMs: 60_000 },
  rename: { requests: 2, perMs: 600_000 },
  /** New pictures for the bot, in each guild. */
  avatar: { requests: 2, perMs: 600_000 },
} satisfies Record<string, Limit>;

export type Limits = typeof DEFAULT_LIMITS;

interface Usage {
  limit: number;
  /** Below zero when the request is over the limit. */
  remaining: number;
  resetsInMs: number;
}

/** Thrown to answer with 429. */
export class RateLimited extends Error {
  constructor(
    readonly scope: "global" | "user" | "shared",
    readonly retryAfterMs: number,
    readonly code?: number,
  ) {
    super("You are being rate limited.");
  }

  get headers(): Record<string, string> {
    // For a shared limit the header can say one second while the body says many minutes.
    const seconds = this.scope === "shared" ? 1 : Math.ceil(this.retryAfterMs / 1000);
    return {
      "retry-after": String(seconds),
      "x-ratelimit-scope": this.scope,
      ...(this.scope === "global" && { "x-ratelimit-global": "true" }),
    };
  }

  toJSON(): object {
    const { message, code } = this;
    return { message, code, retry_after: this.retryAfterMs / 1000, global: this.scope === "global" };
  }
}

/** Fixed windows, each opened by its first request. */
export class RateLimits {
  readonly limits: Limits;
  readonly #windows = new Map<string, { used: number; endsAt: number }>();
  #sweepAtSize = 1000;

  constructor(
    private readonly clock: Clock,
    limits: Partial<Limits> = {},
  ) {
    this.limits = { ...DEFAULT_LIMITS, ...limits };
  }

  use(name: keyof Limits, subject = ""): Usage {
    const { requests, perMs } = this.limits[name];
    const now = this.clock.now();
    const key = `${name} ${subject}`;
    let window = this.#windows.get(key);
    if (!window || window.endsAt <= now) {
      this.#sweep(now);
      window = { used: 0, endsAt: now + perMs };
      this.#windows.set(key, window);
    }
    window.used += 1;
    return { limit: requests, remaining: requests - window.used, resetsInMs: window.endsAt - now };
  }

  /** For the limits that no header announces. */
  enforce(name: keyof Limits, subject: string, scope: RateLimited["scope"], code?: number): void {
    const { remaining, resetsInMs } = this.use(name, subject);
    if (remaining < 0) throw new RateLimited(scope, resetsInMs, code);
  }

  #sweep(now: number): void {
    if (this.#windows.size < this.#sweepAtSize) return;
    for (const [key, { endsAt }] of this.#windows) if (endsAt <= now) this.#windows.delete(key);
    this.#sweepAtSize = Math.max(1000, 2 * this.#windows.size);
  }
}
