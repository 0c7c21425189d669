import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { Clock } from "../sdk/index.js";
import { MINUTE } from "../store/time.js";
import type { CallDiscord } from "./discord-api.js";

const AGE_RESTRICTION_TTL_MS = MINUTE;
const THREAD_TYPES = [10, 11, 12];

const userSchema = z.object({ id: z.string() });
const channelSchema = z.object({
  type: z.number(),
  nsfw: z.boolean().default(false),
  parent_id: z.string().nullish(),
});

/** The little that delivery must ask Discord about, as it has no gateway to tell it. */
export class DiscordFacts {
  #botId: string | undefined;
  readonly #ageRestrictions = new LRUCache<string, { isRestricted: boolean; at: number }>({ max: 5000 });

  constructor(private readonly clock: Clock) {}

  async botId(call: CallDiscord): Promise<string> {
    this.#botId ??= userSchema.parse(await call({ method: "GET", route: "/users/@me" })).id;
    return this.#botId;
  }

  /** A thread is as restricted as its parent. */
  async isAgeRestricted(call: CallDiscord, channelId: string): Promise<boolean> {
    const known = this.#ageRestrictions.get(channelId);
    if (known && this.clock.now() - known.at < AGE_RESTRICTION_TTL_MS) return known.isRestricted;
    const { type, nsfw, parent_id } = channelSchema.parse(
      await call({ method: "GET", route: `/channels/${channelId}` }),
    );
    const isRestricted =
      THREAD_TYPES.includes(type) && parent_id ? await this.isAgeRestricted(call, parent_id) : nsfw;
    this.#ageRestrictions.set(channelId, { isRestricted, at: this.clock.now() });
    return isRestricted;
  }
}
