import { backoffMs, type PushHost, type PushSession, type PushStatus, sleep } from "../../../sdk/index.js";
import type { KickContext } from "../arguments.js";
import { Subscriptions } from "./subscriptions.js";

/** Of the rate limit. The rest is for polls and lookups. */
const SUBSCRIPTION_SHARE = 0.25;
const AUDIT_PERIOD_MS = 3_600_000;
const FIRST_RETRY_MS = 10_000;
const LONGEST_RETRY_MS = 900_000;

export async function startPush(
  rest: KickContext,
  { callbackUrl }: PushHost,
): Promise<PushSession | undefined> {
  if (!rest.options.push || !callbackUrl) return undefined;
  // The API can neither set nor read that setting.
  rest.logger.info(
    { callbackUrl },
    "Kick's webhooks arrive only if this is the webhook URL in the app's settings",
  );
  return new SubscriptionSession(rest);
}

/** Keeps the app's subscriptions in step with the followed channels. */
class SubscriptionSession implements PushSession {
  readonly #stopped = new AbortController();
  readonly #subscriptions: Subscriptions;
  /** Aborted to end the current wait for something to do. */
  #idle = new AbortController();
  #followed: readonly string[] | undefined;
  #auditAt = 0;
  #failures = 0;
  #problem: string | undefined;

  constructor(private readonly rest: KickContext) {
    this.#subscriptions = new Subscriptions(rest, this.#stopped.signal);
  }

  follow(channelIds: readonly string[]): void {
    const isFirst = this.#followed === undefined;
    this.#followed = channelIds;
    if (isFirst) void this.#run();
    else this.#idle.abort();
  }

  status(): PushStatus {
    const followed = this.#followed ?? [];
    const covered = new Set(followed.filter((id) => this.#subscriptions.covers(id)));
    const refusal = followed.map((id) => this.#subscriptions.refusals.get(id)).find(Boolean);
    const problem = this.#problem ?? (refusal && `Kick refused a subscription: ${refusal}`);
    const isWaiting = covered.size === 0 && followed.length > 0;
    return { state: isWaiting ? (problem ? "failed" : "connecting") : "connected", covered, problem };
  }

  stop(): void {
    this.#stopped.abort();
    this.#idle.abort();
  }

  async #run(): Promise<void> {
    const { signal } = this.#stopped;
    while (!signal.aborted) {
      this.#idle = new AbortController();
      const pauseMs = await this.#work().catch((error: unknown) => this.#fail(error));
      const { clock } = this.rest;
      const pause = pauseMs
        ? sleep(clock, pauseMs, signal)
        : sleep(clock, this.#auditAt - clock.now(), this.#idle.signal);
      await pause.catch(() => undefined);
    }
  }

  /** Returns how long to pause before the next call, or 0 when there is nothing left to do. */
  async #work(): Promise<number> {
    const { clock, options } = this.rest;
    if (clock.now() >= this.#auditAt) {
      await this.#subscriptions.load();
      this.#auditAt = clock.now() + AUDIT_PERIOD_MS;
    }
    const hasCalled = await this.#subscriptions.step(this.#followed ?? []);
    this.#failures = 0;
    this.#problem = undefined;
    return hasCalled ? 60_000 / (options.requestsPerMinute * SUBSCRIPTION_SHARE) : 0;
  }

  #fail(error: unknown): number {
    this.#auditAt = 0;
    this.#problem = error instanceof Error ? error.message : String(error);
    if (!this.#stopped.signal.aborted)
      this.rest.logger.warn({ err: error }, "Could not update the Kick subscriptions");
    return backoffMs(this.#failures++, FIRST_RETRY_MS, LONGEST_RETRY_MS);
  }
}
