import type { Clock, RateLimitStatus, RateLimitStrategy } from "../sdk/index.js";
import { DAY, SECOND } from "../store/time.js";

/** Polls take this share of a rate limit. The rest is left for members' lookups and push subscriptions. */
const POLLING_SHARE = 0.7;
const BURST_SHARE = 0.1;
/** The share of a day's quota that is kept for members. It shrinks as the day runs out, down to a floor. */
const RESERVE_SHARE = 0.1;
const LEAST_RESERVE_SHARE = 0.01;
/** How much of a day's quota may be saved up for a rush, such as many streams due on the hour. */
const SAVINGS_SHARE = 0.02;

interface Income {
  perMs: number;
  /** The most credit that can be held. */
  ceiling: number;
  /** When to look again while there is no income. */
  resumesAt?: number;
}

/** Credit that grows at the pace a budget can bear. Spending only credit never exhausts the budget. */
export class Allowance {
  #credit = Number.POSITIVE_INFINITY;
  #creditAt: number;

  constructor(
    private readonly clock: Clock,
    private readonly income: (credit: number) => Income,
  ) {
    this.#creditAt = clock.now();
  }

  static perSecond(clock: Clock, calls: number): Allowance {
    return new Allowance(clock, () => ({ perMs: calls / SECOND, ceiling: calls }));
  }

  /** What watching may spend of a plugin's limits, at one unit a call. */
  static of(clock: Clock, strategy: RateLimitStrategy | undefined): Allowance {
    const budget = strategy?.budget;
    if (!strategy || !budget) return Allowance.perSecond(clock, 20);
    if (budget.model === "quota") {
      return new Allowance(clock, (credit) => quotaIncome(strategy.getStatus(), credit, clock.now()));
    }
    const { limit } = strategy.getStatus();
    const income = {
      perMs: (limit * POLLING_SHARE) / budget.perMs,
      ceiling: Math.max(1, limit * BURST_SHARE),
    };
    return new Allowance(clock, () => income);
  }

  get callsPerMs(): number {
    return this.#settle().perMs;
  }

  /** When a call can be paid for. With `spare`, only out of the upper half of the savings. */
  readyAt(spare = false): number {
    const { perMs, ceiling, resumesAt = Number.POSITIVE_INFINITY } = this.#settle();
    const needed = spare ? Math.max(1, ceiling / 2) : 1;
    if (this.#credit >= needed) return this.#creditAt;
    return ceiling < needed
      ? resumesAt
      : Math.min(resumesAt, this.#creditAt + Math.ceil((needed - this.#credit) / perMs));
  }

  spend(): void {
    this.#settle();
    this.#credit--;
  }

  #settle(): Income {
    const now = this.clock.now();
    const income = this.income(Number.isFinite(this.#credit) ? this.#credit : 0);
    this.#credit = Math.min(income.ceiling, this.#credit + (now - this.#creditAt) * income.perMs);
    this.#creditAt = now;
    return income;
  }
}

function quotaIncome({ limit, remaining, resetsAt }: RateLimitStatus, credit: number, now: number): Income {
  const leftMs = Math.max(SECOND, +resetsAt - now);
  const reserve = (share: number): number => limit * Math.max(LEAST_RESERVE_SHARE, share);
  const spendable = Math.max(0, remaining - reserve(0));
  const forMembers = reserve((RESERVE_SHARE * leftMs) / DAY) - reserve(0);
  return {
    perMs: Math.max(0, spendable - Math.min(forMembers, spendable / 2) - credit) / leftMs,
    ceiling: Math.min(spendable, Math.max(2, limit * SAVINGS_SHARE)),
    resumesAt: +resetsAt,
  };
}

/** Whether members have used so much of a quota that more lookups would come out of watching. */
export function isQuotaStrained(strategy: RateLimitStrategy | undefined, now: number): boolean {
  if (strategy?.budget?.model !== "quota") return false;
  const { limit, remaining, resetsAt } = strategy.getStatus();
  return remaining < (limit * (+resetsAt - now)) / DAY / 2;
}
