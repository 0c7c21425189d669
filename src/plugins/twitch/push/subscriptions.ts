import { z } from "zod";
import {
  NotFoundError,
  type RestRequest,
  type SubscriptionCall,
  type SubscriptionStep,
  type Subscriptions,
  UnavailableError,
  ValidationError,
  validate,
} from "../../../sdk/index.js";
import { id, listSchema } from "../schemas.js";

const PATH = "/eventsub/subscriptions";
const TYPE = "stream.online";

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

/** The `stream.online` subscriptions of one conduit. */
export class TwitchSubscriptions implements Subscriptions {
  /** A quarter of the rate limit. The rest is for polls and lookups. */
  readonly callsPerMinute = 200;
  /** By channel id. */
  readonly #held = new Map<string, Subscription>();
  /** Channels that Twitch would not subscribe to. They are tried again after the next audit. */
  readonly #refused = new Set<string>();
  /** What is left of `max_total_cost`, which the application's other deployments draw on too. */
  #spareCost = Number.POSITIVE_INFINITY;

  constructor(readonly conduitId: string) {}

  async audit(call: SubscriptionCall): Promise<void> {
    const unlisted = new Set(this.#held.keys());
    let after: string | undefined;
    do {
      const page = await this.#exchange(call, { method: "GET", query: { type: TYPE, after } });
      for (const channelId of page.channelIds) unlisted.delete(channelId);
      after = page.cursor;
    } while (after);
    for (const channelId of unlisted) this.#held.delete(channelId);
    this.#refused.clear();
  }

  /** Removals come first, as they free room. */
  plan(followed: readonly string[]): SubscriptionStep[] {
    const wanted = this.#affordable(followed);
    const surplus = [...this.#held].filter(([channelId]) => !wanted.has(channelId));
    if (surplus.length > 0)
      return surplus.map(
        ([, held]) =>
          (call) =>
            this.#remove(call, held),
      );
    return [...wanted].filter((key) => !this.#held.has(key)).map((key) => (call) => this.#add(call, key));
  }

  covers(channelId: string): boolean {
    return this.#held.has(channelId);
  }

  problem(followed: readonly string[]): string | undefined {
    const missing = followed.filter((channelId) => !this.#held.has(channelId));
    if (missing.length > 0 && this.#spareCost < 1)
      return `Twitch's subscription limit leaves ${missing.length} of the channels to polling`;
    const { length } = missing.filter((channelId) => this.#refused.has(channelId));
    return length > 0 ? `Twitch refused a subscription for ${length} of the channels` : undefined;
  }

  /** The channel's subscription has ended. */
  release(channelId: string): void {
    this.#spareCost += this.#held.get(channelId)?.cost ?? 0;
    this.#held.delete(channelId);
  }

  /** The most watched channels that the cost limit allows. One that has authorised the application is free. */
  #affordable(followed: readonly string[]): Set<string> {
    let budget = [...this.#held.values()].reduce((sum, { cost }) => sum + cost, this.#spareCost);
    const wanted = new Set<string>();
    for (const channelId of followed) {
      const cost = this.#held.get(channelId)?.cost ?? 1;
      if (this.#refused.has(channelId) || cost > Math.max(0, budget)) continue;
      budget -= cost;
      wanted.add(channelId);
    }
    return wanted;
  }

  async #add(call: SubscriptionCall, channelId: string): Promise<void> {
    if (this.#spareCost < 1) return;
    const body = {
      type: TYPE,
      version: "1",
      condition: { broadcaster_user_id: channelId },
      transport: { method: "conduit", conduit_id: this.conduitId },
    };
    try {
      await this.#exchange(call, { method: "POST", body });
    } catch (error) {
      if (!(error instanceof ValidationError || error instanceof UnavailableError)) throw error;
      // A duplicate is found this way, and so is a cost limit that another deployment has used up.
      await this.#exchange(call, { method: "GET", query: { user_id: channelId } });
    }
    if (!this.#held.has(channelId) && this.#spareCost >= 1) this.#refused.add(channelId);
  }

  async #remove(call: SubscriptionCall, subscription: Subscription): Promise<void> {
    try {
      await call({ method: "DELETE", path: PATH, query: { id: subscription.id } });
    } catch (error) {
      if (!(error instanceof NotFoundError)) throw error;
    }
    this.release(subscription.condition.broadcaster_user_id);
  }

  /** Makes a call, and notes the cost and our own subscriptions that its reply shows. */
  async #exchange(
    call: SubscriptionCall,
    request: Pick<RestRequest, "method" | "query" | "body">,
  ): Promise<{ channelIds: string[]; cursor?: string }> {
    const reply = await call({ ...request, path: PATH, schema: replySchema });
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
}
