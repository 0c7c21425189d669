import { z } from "zod";
import {
  NotFoundError,
  type RestRequest,
  sleep,
  UnavailableError,
  ValidationError,
  validate,
} from "../../../sdk/index.js";
import type { TwitchContext } from "../arguments.js";
import { id, listSchema } from "../schemas.js";

const PATH = "/eventsub/subscriptions";
const TYPE = "stream.online";
/** A quarter of the rate limit. The rest is for polls and lookups. */
const CALLS_PER_MINUTE = 200;

const subscriptionSchema = z.object({
  id,
  type: z.literal(TYPE),
  status: z.literal("enabled"),
  cost: z.number().default(1),
  condition: z.object({ broadcaster_user_id: id }),
  transport: z.object({ conduit_id: id }),
});
const replySchema = listSchema.extend({ total_cost: z.number(), max_total_cost: z.number() });

type Subscription = z.infer<typeof subscriptionSchema>;
type Call = Pick<RestRequest, "method" | "query" | "body">;

/** The `stream.online` subscriptions of one conduit. */
export class Subscriptions {
  /** Channels that Twitch would not subscribe to. They are tried again after `forget`. */
  readonly refused = new Set<string>();
  /** By channel id. */
  readonly #held = new Map<string, Subscription>();
  #isListed = false;
  /** What is left of `max_total_cost`, which the application's other deployments draw on too. */
  #spareCost = 0;
  #minute = { endsAt: 0, calls: 0 };

  constructor(
    private readonly rest: TwitchContext,
    readonly conduitId: string,
  ) {}

  get covered(): Set<string> {
    return new Set(this.#held.keys());
  }

  /** Whether the cost limit is what keeps further channels out. */
  get isFull(): boolean {
    return this.#isListed && this.#spareCost < 1;
  }

  /** Makes the next `sync` start from Twitch's own list. */
  forget(): void {
    this.#isListed = false;
  }

  revoked(channelId: string): void {
    this.#spareCost += this.#held.get(channelId)?.cost ?? 0;
    this.#held.delete(channelId);
  }

  /** Brings the subscriptions one pass nearer to `followed`. Returns whether they were there already. */
  async sync(followed: readonly string[], signal: AbortSignal, isStale: () => boolean): Promise<boolean> {
    if (!this.#isListed) await this.#listAll(signal);
    const wanted = this.#affordable(followed);
    const steps = [
      ...[...this.#held.keys()]
        .filter((key) => !wanted.has(key))
        .map((key) => () => this.#remove(key, signal)),
      ...[...wanted].filter((key) => !this.#held.has(key)).map((key) => () => this.#add(key, signal)),
    ];
    for (const step of steps) {
      await step();
      if (isStale()) break;
    }
    return steps.length === 0;
  }

  /** The most watched channels that the cost limit allows. One that has authorised the application is free. */
  #affordable(followed: readonly string[]): Set<string> {
    let budget = [...this.#held.values()].reduce((sum, { cost }) => sum + cost, this.#spareCost);
    const wanted = new Set<string>();
    for (const channelId of followed) {
      const cost = this.#held.get(channelId)?.cost ?? 1;
      if (this.refused.has(channelId) || cost > Math.max(0, budget)) continue;
      budget -= cost;
      wanted.add(channelId);
    }
    return wanted;
  }

  async #listAll(signal: AbortSignal): Promise<void> {
    const before = this.covered;
    let after: string | undefined;
    do {
      const { channelIds, cursor } = await this.#exchange(
        { method: "GET", query: { type: TYPE, after } },
        signal,
      );
      for (const channelId of channelIds) before.delete(channelId);
      after = cursor;
    } while (after);
    for (const channelId of before) this.#held.delete(channelId);
    this.refused.clear();
    this.#isListed = true;
  }

  async #add(channelId: string, signal: AbortSignal): Promise<void> {
    if (this.#spareCost < 1) return;
    const body = {
      type: TYPE,
      version: "1",
      condition: { broadcaster_user_id: channelId },
      transport: { method: "conduit", conduit_id: this.conduitId },
    };
    try {
      await this.#exchange({ method: "POST", body }, signal);
    } catch (error) {
      if (!(error instanceof ValidationError || error instanceof UnavailableError)) throw error;
      // A duplicate is found this way, and so is a cost limit that another deployment has used up.
      await this.#exchange({ method: "GET", query: { user_id: channelId } }, signal);
    }
    if (!this.#held.has(channelId) && !this.isFull) this.refused.add(channelId);
  }

  async #remove(channelId: string, signal: AbortSignal): Promise<void> {
    const subscription = this.#held.get(channelId);
    if (!subscription) return;
    await this.#pace(signal);
    try {
      await this.rest.request({ method: "DELETE", path: PATH, query: { id: subscription.id }, signal });
    } catch (error) {
      if (!(error instanceof NotFoundError)) throw error;
    }
    this.revoked(channelId);
  }

  /** Makes a call, and notes the cost and our own subscriptions that its reply shows. */
  async #exchange(call: Call, signal: AbortSignal): Promise<{ channelIds: string[]; cursor?: string }> {
    await this.#pace(signal);
    const { data: reply } = await this.rest.request({ ...call, path: PATH, schema: replySchema, signal });
    this.#spareCost = reply.max_total_cost - reply.total_cost;
    const own = validate
      .readable(subscriptionSchema)
      .parse(reply.data)
      .filter(({ transport }) => transport.conduit_id === this.conduitId);
    for (const item of own) this.#held.set(item.condition.broadcaster_user_id, item);
    return {
      channelIds: own.map(({ condition }) => condition.broadcaster_user_id),
      cursor: reply.data.length > 0 ? reply.pagination?.cursor : undefined,
    };
  }

  async #pace(signal: AbortSignal): Promise<void> {
    const { clock } = this.rest;
    if (this.#minute.calls >= CALLS_PER_MINUTE) await sleep(clock, this.#minute.endsAt - clock.now(), signal);
    if (this.#minute.calls >= CALLS_PER_MINUTE || clock.now() >= this.#minute.endsAt) {
      this.#minute = { endsAt: clock.now() + 60_000, calls: 0 };
    }
    this.#minute.calls++;
  }
}
