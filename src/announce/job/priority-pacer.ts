import type { JobPriority } from "../../store/coordinator.js";

/** A `reply` is a request that somebody waits for, such as the card for a pasted link. */
type Caller = JobPriority | "reply";

/**
 * Shares out the rate limit. Every caller reserves a slot, but each slot goes to the most urgent caller when it
 * comes up, so that a new post does not wait behind the slots that edits and replies have reserved.
 */
export class PriorityPacer {
  readonly #waiting: Record<Caller, ((slot: Promise<void>) => void)[]> = {
    urgent: [],
    reply: [],
    routine: [],
  };
  #lastServed: Caller | undefined;

  constructor(private readonly reserve: () => Promise<void>) {}

  take(caller: Caller): Promise<void> {
    const slot = this.reserve();
    const handOver = (): void => this.#handOver(slot);
    slot.then(handOver, handOver);
    return new Promise((resolve) => this.#waiting[caller].push(resolve));
  }

  #handOver(slot: Promise<void>): void {
    // Posts and replies take turns, or a stream with thousands of destinations would silence the bot for minutes.
    const order: Caller[] =
      this.#lastServed === "urgent" ? ["reply", "urgent", "routine"] : ["urgent", "reply", "routine"];
    this.#lastServed = order.find((caller) => this.#waiting[caller].length > 0) ?? "routine";
    this.#waiting[this.#lastServed].shift()?.(slot);
  }
}
