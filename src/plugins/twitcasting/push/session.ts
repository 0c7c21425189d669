import {
  backoffMs,
  NotFoundError,
  type PushHost,
  type PushSession,
  type PushStatus,
  type RestRequest,
  sleep,
} from "../../../sdk/index.js";
import type { TwitCastingContext } from "../arguments.js";
import { registeredSchema, registrationsSchema } from "../schemas.js";

const EVENTS = ["livestart", "liveend"];
const PAGE_SIZE = 50;
/** Ten calls a minute, which leaves fifty to polls and lookups. */
const CALL_GAP_MS = 6000;
const FIRST_PAUSE_MS = 15_000;
const LONGEST_PAUSE_MS = 30 * 60_000;
/** Registrations do not expire, but they can be removed behind our back. */
const AUDIT_GAP_MS = 6 * 3_600_000;

export async function startPush(rest: TwitCastingContext, host: PushHost): Promise<PushSession | undefined> {
  return rest.options.webhookSignature && host.callbackUrl
    ? new WebhookSession(rest, host.callbackUrl)
    : undefined;
}

/** Keeps the app's registrations in step with the followed channels. It removes only those that it followed. */
class WebhookSession implements PushSession {
  readonly #stopped = new AbortController();
  readonly #dropped = new Set<string>();
  /** Users that TwitCasting does not know, left alone until the next audit. */
  readonly #unknown = new Set<string>();
  #followed = new Set<string>();
  #registered = new Set<string>();
  #auditAt = 0;
  #nextCallAt = 0;
  #failure: { count: number; message: string; retryAt: number } | undefined;
  #cancelTimer: (() => void) | undefined;
  #isWorking = false;

  constructor(
    private readonly rest: TwitCastingContext,
    private readonly callbackUrl: string,
  ) {}

  follow(channelIds: readonly string[]): void {
    for (const id of this.#followed) this.#dropped.add(id);
    this.#followed = new Set(channelIds);
    for (const id of this.#followed) this.#dropped.delete(id);
    this.#schedule(0);
  }

  status(): PushStatus {
    const covered = new Set([...this.#followed].filter((id) => this.#registered.has(id)));
    const problem = this.#failure?.message;
    if (covered.size > 0 || this.#followed.size === 0) return { state: "connected", covered, problem };
    return { state: problem ? "failed" : "connecting", covered, problem };
  }

  stop(): void {
    this.#stopped.abort();
    this.#cancelTimer?.();
  }

  #schedule(at: number): void {
    this.#cancelTimer?.();
    const isIdle = this.#followed.size + this.#dropped.size === 0;
    if (isIdle || this.#isWorking || this.#stopped.signal.aborted) return;
    const waitMs = (this.#failure?.retryAt ?? at) - this.rest.clock.now();
    this.#cancelTimer = this.rest.clock.after(waitMs, () => void this.#work());
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    try {
      for (let step = this.#nextStep(); step; step = this.#nextStep()) await step();
      this.#failure = undefined;
    } catch (error) {
      if (!this.#stopped.signal.aborted) this.#pause(error);
    }
    this.#isWorking = false;
    this.#schedule(this.#auditAt);
  }

  /** The most pressing thing to do. Removals come before additions, as they free room. */
  #nextStep(): (() => Promise<void>) | undefined {
    if (this.rest.clock.now() >= this.#auditAt) return () => this.#audit();
    const [dropped] = this.#dropped;
    if (dropped) return () => this.#remove(dropped);
    const missing = [...this.#followed].find((id) => !this.#registered.has(id) && !this.#unknown.has(id));
    return missing ? () => this.#register(missing) : undefined;
  }

  async #audit(): Promise<void> {
    const eventsByUser = new Map<string, string[]>();
    for (let offset = 0, total = 1; offset < total; offset += PAGE_SIZE) {
      const query = { limit: String(PAGE_SIZE), offset: String(offset) };
      const { all_count, webhooks } = await this.#call({ method: "GET", query, schema: registrationsSchema });
      for (const { user_id, event } of webhooks)
        eventsByUser.set(user_id, [...(eventsByUser.get(user_id) ?? []), event]);
      total = webhooks.length > 0 ? all_count : 0;
    }
    const complete = [...eventsByUser].filter(([, events]) =>
      EVENTS.every((event) => events.includes(event)),
    );
    this.#registered = new Set(complete.map(([id]) => id));
    this.#unknown.clear();
    this.#auditAt = this.rest.clock.now() + AUDIT_GAP_MS;
  }

  async #register(id: string): Promise<void> {
    try {
      await this.#call({ method: "POST", body: { user_id: id, events: EVENTS }, schema: registeredSchema });
      this.#registered.add(id);
      this.#failure = undefined;
    } catch (error) {
      if (!(error instanceof NotFoundError)) throw error;
      this.#unknown.add(id);
    }
  }

  async #remove(id: string): Promise<void> {
    try {
      if (this.#registered.has(id))
        await this.#call({ method: "DELETE", query: { user_id: id, "events[]": EVENTS } });
    } catch (error) {
      if (!(error instanceof NotFoundError)) throw error;
    }
    this.#registered.delete(id);
    this.#dropped.delete(id);
  }

  async #call<Data>(request: Omit<RestRequest<Data>, "path">): Promise<Data> {
    const { clock } = this.rest;
    const { signal } = this.#stopped;
    await sleep(clock, this.#nextCallAt - clock.now(), signal);
    this.#nextCallAt = clock.now() + CALL_GAP_MS;
    return (await this.rest.request({ ...request, path: "/webhooks", maxRetries: 0, signal })).data;
  }

  #pause(error: unknown): void {
    const count = this.#failure?.count ?? 0;
    const waitMs = backoffMs(count, FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
    const cause = error instanceof Error ? error.message : error;
    const message = `Webhooks could not be registered (${cause}). The app's webhook URL must be ${this.callbackUrl}`;
    this.#failure = { count: count + 1, message, retryAt: this.rest.clock.now() + waitMs };
    this.rest.logger.warn({ waitMs }, message);
  }
}
