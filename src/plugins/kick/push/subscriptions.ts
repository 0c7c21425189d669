import { z } from "zod";
import { NotFoundError, type RestRequest, ValidationError, validate } from "../../../sdk/index.js";
import type { KickContext } from "../arguments.js";
import { numericId } from "../schemas.js";

const START_EVENT = "livestream.status.updated";
const EVENTS = [START_EVENT, "livestream.metadata.updated"] as const;
const MOST_CHANNELS = 10_000;
const DELETIONS_PER_CALL = 50;

const listSchema = z.object({
  data: validate
    .readable(z.object({ id: z.string(), broadcaster_user_id: numericId, event: z.enum(EVENTS) }))
    .nullable(),
});
const createdSchema = z.object({
  data: z.array(
    z.object({ name: z.string(), subscription_id: z.string().nullish(), error: z.string().nullish() }),
  ),
});

/** The app's subscriptions to starts, ends and changes. Those to other events are left alone. */
export class Subscriptions {
  /** Why Kick would not subscribe to a channel. It is tried again after the next `load`. */
  readonly refusals = new Map<string, string>();
  /** The subscription ids of each channel, by event. */
  readonly #held = new Map<string, Map<string, string>>();

  constructor(
    private readonly rest: KickContext,
    private readonly signal: AbortSignal,
  ) {}

  covers(channelId: string): boolean {
    return this.#held.get(channelId)?.has(START_EVENT) ?? false;
  }

  /** Reads Kick's own list, since it drops subscriptions without notice. */
  async load(): Promise<void> {
    const { data } = await this.#call({ method: "GET", schema: listSchema });
    this.#held.clear();
    this.refusals.clear();
    for (const { id, broadcaster_user_id: channelId, event } of data ?? []) this.#hold(channelId, event, id);
  }

  /** Makes the most pressing call toward `followed`. Returns false when there was none to make. */
  async step(followed: readonly string[]): Promise<boolean> {
    const wanted = new Set(followed.slice(0, MOST_CHANNELS));
    const surplus = [...this.#held.keys()].filter((id) => !wanted.has(id));
    const lacking = [...wanted].find((id) => this.#missingEvents(id).length > 0 && !this.refusals.has(id));
    if (surplus.length > 0) await this.#remove(surplus.slice(0, DELETIONS_PER_CALL / EVENTS.length));
    else if (lacking) await this.#add(lacking);
    else return false;
    return true;
  }

  async #add(channelId: string): Promise<void> {
    const events = this.#missingEvents(channelId).map((name) => ({ name, version: 1 }));
    const body = { broadcaster_user_id: Number(channelId), method: "webhook", events };
    try {
      // Not repeated, as a lost reply would leave a second subscription. After a failure the list is read again.
      const { data } = await this.#call({ method: "POST", body, schema: createdSchema, maxRetries: 0 });
      for (const { name, subscription_id: id, error } of data)
        if (id && !error) this.#hold(channelId, name, id);
      // The status is 200 even when an event was refused.
      const reason = data.find(({ error }) => error)?.error ?? "no reason given";
      if (this.#missingEvents(channelId).length > 0) this.refusals.set(channelId, reason);
    } catch (error) {
      if (!(error instanceof ValidationError || error instanceof NotFoundError)) throw error;
      this.refusals.set(channelId, error.message);
    }
  }

  async #remove(channelIds: string[]): Promise<void> {
    const id = channelIds.flatMap((channelId) => [...(this.#held.get(channelId)?.values() ?? [])]);
    await this.#call({ method: "DELETE", query: { id }, responseType: "text" });
    for (const channelId of channelIds) this.#held.delete(channelId);
  }

  #missingEvents(channelId: string): string[] {
    return EVENTS.filter((event) => !this.#held.get(channelId)?.has(event));
  }

  #hold(channelId: string, event: string, id: string): void {
    this.#held.set(channelId, (this.#held.get(channelId) ?? new Map<string, string>()).set(event, id));
  }

  async #call<Data>(request: Omit<RestRequest<Data>, "path">): Promise<Data> {
    return (await this.rest.request({ ...request, path: "/events/subscriptions", signal: this.signal })).data;
  }
}
