import { LRUCache } from "lru-cache";
import type { Clock, PlatformPlugin, RequestPriority, RestManager } from "../../sdk/index.js";
import { maxEntries } from "../../util/max-entries.js";

/** How much of a platform's limit one member's lookups may take before they give way to everyone else's. */
const MEMBER_SHARE = 0.05;
/** Enough for one link. */
const MIN_MEMBER_CALLS = 3;
/** A server's share, counted in members' shares. */
const SERVER_SHARES = 2;
const MAX_ENTRIES = 10_000;

export interface Member {
  userId: string;
  /** Null outside a server. */
  guildId: string | null;
}

/** Whom a lookup is for. Undefined is nobody in particular, and is not counted. */
export type Asker = Member | "import" | undefined;

/** Counts each member's and each server's calls, so that a burst from one leaves room for the others. */
export class LookupShares {
  readonly #counts = new LRUCache<string, { calls: number; endsAt: number }>(maxEntries(MAX_ENTRIES));

  constructor(private readonly clock: Clock) {}

  /**
   * Splits one call among those whom it serves. It is a background call if all are past their share.
   * A listed `host` has a limit of its own, and so shares of its own.
   */
  charge(plugin: PlatformPlugin, askers: readonly Asker[], host?: string): RequestPriority {
    const rest = (host && plugin.rest.forHost?.(host)) || plugin.rest;
    const isWithinShare = askers.map((asker) =>
      typeof asker === "object" ? this.#chargeMember(rest, asker, 1 / askers.length) : asker !== "import",
    );
    return isWithinShare.includes(true) ? "lookup" : "background";
  }

  #chargeMember(rest: RestManager, { userId, guildId }: Member, calls: number): boolean {
    const name = `${rest.platform} ${rest.baseUrl}`;
    const strategy = rest.rateLimitStrategy;
    if (!strategy?.budget) return true;
    const { limit, resetsAt } = strategy.getStatus();
    const endsAt = strategy.budget.model === "quota" ? +resetsAt : this.clock.now() + strategy.budget.perMs;
    const share = Math.max(MIN_MEMBER_CALLS, limit * MEMBER_SHARE);
    // What a member asks past their own share does not use up their server's.
    return (
      this.#add(`${name} member ${userId}`, calls, endsAt) <= share &&
      (guildId === null || this.#add(`${name} server ${guildId}`, calls, endsAt) <= share * SERVER_SHARES)
    );
  }

  #add(key: string, calls: number, endsAt: number): number {
    const known = this.#counts.get(key);
    const count = known && this.clock.now() < known.endsAt ? known : { calls: 0, endsAt };
    count.calls += calls;
    this.#counts.set(key, count);
    return count.calls;
  }
}
