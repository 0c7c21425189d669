import {
  type Clock,
  RateLimitError,
  type SubscriptionCall,
  type SubscriptionStep,
  type Subscriptions,
  type UnifiedLiveError,
} from "../../../sdk/index.js";
import { HUB_URL } from "../addresses.js";
import {
  type Intent,
  type Records,
  TOPIC_PREFIX,
  VERIFICATION_SECONDS,
  WANTED_LEASE_SECONDS,
} from "./records.js";

const FIRST_CHECK_MS = 1000;
/** A verification that takes longer is reported as a problem. */
const OVERDUE_MS = 2 * 60_000;

interface Subscription {
  isWanted: boolean;
  /** When it next needs attention. */
  dueAt: number;
  /** The end of its verified lease. */
  expiresAt: number;
  /** The first and the latest request that the hub accepted but has not verified. */
  asked?: { firstAt: number; lastAt: number };
}

/** A WebSub lease for each followed channel. Any process may take a verification, so it is read from the store. */
export class YouTubeSubscriptions implements Subscriptions {
  readonly callsPerMinute = 240;
  readonly #held = new Map<string, Subscription>();

  constructor(
    private readonly clock: Clock,
    private readonly records: Records,
    private readonly secret: string,
    private readonly callback: string,
  ) {}

  plan(followed: readonly string[]): SubscriptionStep[] {
    const wanted = new Set(followed);
    for (const id of [...wanted, ...this.#held.keys()]) {
      const isWanted = wanted.has(id);
      if (this.#held.get(id)?.isWanted !== isWanted) this.#held.set(id, { isWanted, dueAt: 0, expiresAt: 0 });
    }
    return [...this.#held]
      .filter(([, { dueAt }]) => dueAt <= this.clock.now())
      .sort(([, a], [, b]) => a.dueAt - b.dueAt)
      .map(([id, subscription]) => (call) => {
        // Should this fail, it is last in the next plan, so a channel that the hub refuses holds up no other.
        subscription.dueAt = this.clock.now();
        return subscription.isWanted ? this.#keep(call, id, subscription) : this.#leave(call, id);
      });
  }

  dueAt(): number {
    return [...this.#held.values()].reduce((soonest, { dueAt }) => Math.min(soonest, dueAt), Infinity);
  }

  covers(channelId: string): boolean {
    return (this.#held.get(channelId)?.expiresAt ?? 0) > this.clock.now();
  }

  problem(): string | undefined {
    const cutoff = this.clock.now() - OVERDUE_MS;
    const { length } = [...this.#held.values()].filter(({ asked }) => asked && asked.firstAt < cutoff);
    if (length === 0) return undefined;
    return `The WebSub hub has not verified ${length} of the subscriptions. Can it reach the public address?`;
  }

  explain(error: UnifiedLiveError): string {
    const cause = error instanceof RateLimitError ? "the hub is turning requests away" : error.message;
    return `A WebSub request failed: ${cause}`;
  }

  async #keep(call: SubscriptionCall, id: string, subscription: Subscription): Promise<void> {
    const stored = await this.records.lease(id);
    const lease = stored?.callback === this.callback ? stored : undefined;
    subscription.expiresAt = lease?.expiresAt ?? 0;
    if (lease && lease.renewAt > this.clock.now()) {
      subscription.dueAt = lease.renewAt;
      subscription.asked = undefined;
      return;
    }
    let { asked } = subscription;
    if (!asked || this.clock.now() - asked.lastAt >= VERIFICATION_SECONDS * 1000) {
      await this.#ask(call, id, "subscribe");
      asked = { firstAt: asked?.firstAt ?? this.clock.now(), lastAt: this.clock.now() };
    }
    subscription.asked = asked;
    // The wait for the verification doubles with each look.
    subscription.dueAt = this.clock.now() + Math.max(FIRST_CHECK_MS, this.clock.now() - asked.lastAt);
  }

  async #leave(call: SubscriptionCall, id: string): Promise<void> {
    await this.records.dropLease(id);
    await this.#ask(call, id, "unsubscribe");
    this.#held.delete(id);
  }

  async #ask(call: SubscriptionCall, id: string, mode: Intent["mode"]): Promise<void> {
    await this.records.saveIntent(id, { mode, callback: this.callback });
    const body = new URLSearchParams({
      "hub.mode": mode,
      "hub.topic": TOPIC_PREFIX + id,
      "hub.callback": this.callback,
      "hub.secret": this.secret,
      "hub.verify": "async",
      "hub.lease_seconds": String(WANTED_LEASE_SECONDS),
    });
    await call({ method: "POST", path: HUB_URL, body, responseType: "text" });
  }
}
