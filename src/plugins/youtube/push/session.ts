import {
  backoffMs,
  type PushHost,
  type PushSession,
  type PushStatus,
  RateLimitError,
  sleep,
} from "../../../sdk/index.js";
import { HUB_URL } from "../addresses.js";
import type { YouTubeContext } from "../arguments.js";
import {
  callbackToken,
  type Intent,
  Records,
  TOPIC_PREFIX,
  VERIFICATION_SECONDS,
  WANTED_LEASE_SECONDS,
} from "./records.js";

const REQUEST_GAP_MS = 250;
const FIRST_CHECK_MS = 1000;
/** A verification that takes longer is reported as a problem. */
const OVERDUE_MS = 2 * 60_000;
const FIRST_PAUSE_MS = 10_000;
const LONGEST_PAUSE_MS = 30 * 60_000;

interface Subscription {
  isWanted: boolean;
  /** When it next needs attention. */
  dueAt: number;
  /** The end of its verified lease. */
  expiresAt: number;
  /** The first and the latest request that the hub accepted but has not verified. */
  asked?: { firstAt: number; lastAt: number };
}

export async function startPush(rest: YouTubeContext, host: PushHost): Promise<PushSession | undefined> {
  if (!rest.options.push || !host.callbackUrl) return undefined;
  const records = new Records(rest);
  const secret = (await records.secret()) ?? (await records.createSecret());
  const callback = new URL(host.callbackUrl);
  callback.searchParams.set("token", callbackToken(secret));
  return new WebSubSession(rest, records, secret, callback.href);
}

/** Keeps a lease for each followed channel. Any process may take the verification, so it is read from the store. */
class WebSubSession implements PushSession {
  readonly #subscriptions = new Map<string, Subscription>();
  readonly #stopped = new AbortController();
  #cancelTimer: (() => void) | undefined;
  #isWorking = false;
  #failure: { count: number; message: string; retryAt: number } | undefined;

  constructor(
    private readonly rest: YouTubeContext,
    private readonly records: Records,
    private readonly secret: string,
    private readonly callback: string,
  ) {}

  follow(channelIds: readonly string[]): void {
    const wanted = new Set(channelIds);
    for (const [id, { isWanted }] of this.#subscriptions) {
      if (isWanted && !wanted.has(id))
        this.#subscriptions.set(id, { isWanted: false, dueAt: 0, expiresAt: 0 });
    }
    for (const id of wanted) {
      if (!this.#subscriptions.get(id)?.isWanted) {
        this.#subscriptions.set(id, { isWanted: true, dueAt: 0, expiresAt: 0 });
      }
    }
    this.#schedule();
  }

  status(): PushStatus {
    const now = this.rest.clock.now();
    const covered = new Set<string>();
    let [waiting, overdue] = [0, 0];
    for (const [id, { isWanted, expiresAt, asked }] of this.#subscriptions) {
      if (expiresAt > now) covered.add(id);
      else if (isWanted) waiting++;
      if (asked && now - asked.firstAt > OVERDUE_MS) overdue++;
    }
    const unverified = `The WebSub hub has not verified ${overdue} of the subscriptions. Can it reach the public address?`;
    const problem = this.#failure?.message ?? (overdue > 0 ? unverified : undefined);
    if (covered.size > 0 || waiting === 0) return { state: "connected", covered, problem };
    return { state: problem ? "failed" : "connecting", covered, problem };
  }

  stop(): void {
    this.#stopped.abort();
    this.#cancelTimer?.();
  }

  #schedule(): void {
    this.#cancelTimer?.();
    if (this.#isWorking || this.#stopped.signal.aborted || this.#subscriptions.size === 0) return;
    const soonest = [...this.#subscriptions.values()].reduce(
      (at, { dueAt }) => Math.min(at, dueAt),
      Infinity,
    );
    const waitMs = Math.max(soonest, this.#failure?.retryAt ?? 0) - this.rest.clock.now();
    this.#cancelTimer = this.rest.clock.after(waitMs, () => void this.#work());
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    await this.#attendToDue();
    this.#isWorking = false;
    this.#schedule();
  }

  async #attendToDue(): Promise<void> {
    for (const [id, subscription] of this.#subscriptions) {
      if (this.#stopped.signal.aborted) return;
      if (subscription.dueAt > this.rest.clock.now()) continue;
      try {
        await (subscription.isWanted ? this.#keep(id, subscription) : this.#leave(id, subscription));
      } catch (error) {
        return this.#pause(id, error);
      }
    }
    this.#failure = undefined;
  }

  async #keep(id: string, subscription: Subscription): Promise<void> {
    const stored = await this.records.lease(id);
    const lease = stored?.callback === this.callback ? stored : undefined;
    const now = this.rest.clock.now();
    subscription.expiresAt = lease?.expiresAt ?? 0;
    if (lease && lease.renewAt > now) {
      subscription.dueAt = lease.renewAt;
      subscription.asked = undefined;
      return;
    }
    let { asked } = subscription;
    if (!asked || now - asked.lastAt >= VERIFICATION_SECONDS * 1000) {
      await this.#ask(id, "subscribe");
      asked = { firstAt: asked?.firstAt ?? now, lastAt: now };
    }
    subscription.asked = asked;
    // The wait for the verification doubles with each look.
    subscription.dueAt = now + Math.max(FIRST_CHECK_MS, now - asked.lastAt);
  }

  async #leave(id: string, subscription: Subscription): Promise<void> {
    await this.records.dropLease(id);
    await this.#ask(id, "unsubscribe");
    if (this.#subscriptions.get(id) === subscription) this.#subscriptions.delete(id);
  }

  async #ask(id: string, mode: Intent["mode"]): Promise<void> {
    const { signal } = this.#stopped;
    await this.records.saveIntent(id, { mode, callback: this.callback });
    const body = new URLSearchParams({
      "hub.mode": mode,
      "hub.topic": TOPIC_PREFIX + id,
      "hub.callback": this.callback,
      "hub.secret": this.secret,
      "hub.verify": "async",
      "hub.lease_seconds": String(WANTED_LEASE_SECONDS),
    });
    await this.rest.request({
      method: "POST",
      path: HUB_URL,
      body,
      responseType: "text",
      maxRetries: 0,
      signal,
    });
    this.#failure = undefined;
    await sleep(this.rest.clock, REQUEST_GAP_MS, signal);
  }

  #pause(id: string, error: unknown): void {
    if (this.#stopped.signal.aborted) return;
    const count = this.#failure?.count ?? 0;
    const isBusy = error instanceof RateLimitError;
    const askedMs = isBusy ? Math.min((error.retryAfter ?? 0) * 1000, LONGEST_PAUSE_MS) : 0;
    const waitMs = Math.max(askedMs, backoffMs(count, FIRST_PAUSE_MS, LONGEST_PAUSE_MS));
    const cause = isBusy
      ? "the hub is turning requests away"
      : error instanceof Error
        ? error.message
        : error;
    const message = `A WebSub request failed: ${cause}`;
    this.#failure = { count: count + 1, message, retryAt: this.rest.clock.now() + waitMs };
    this.rest.logger.warn({ channelId: id, waitMs }, message);

    // It goes to the back, so that one channel that the hub refuses holds up no other.
    const subscription = this.#subscriptions.get(id);
    if (subscription && this.#subscriptions.delete(id)) this.#subscriptions.set(id, subscription);
  }
}
