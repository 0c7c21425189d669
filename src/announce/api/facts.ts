import { ChannelType, Routes } from "discord-api-types/v10";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { Clock } from "../../sdk/index.js";
import { maxEntries } from "../../util/max-entries.js";
import { MINUTE, SECOND } from "../../util/time.js";
import type { CallDiscord } from "./requests.js";

/** A stale "no" only hides a picture. A stale "yes" would show one where it must not be. */
const ttlOf = (isRestricted: boolean): number => (isRestricted ? 2 * SECOND : MINUTE);
const THREAD_TYPES = [ChannelType.AnnouncementThread, ChannelType.PublicThread, ChannelType.PrivateThread];

const userSchema = z.object({ id: z.string() });
const channelSchema = z.object({
  type: z.number(),
  nsfw: z.boolean().default(false),
  parent_id: z.string().nullish(),
});

/** Caches the few facts that the announcer must ask Discord for, as it has no gateway. */
export class DiscordFacts {
  #botId: string | undefined;
  readonly #ageRestrictions: LRUCache<string, boolean>;

  constructor(clock: Clock) {
    this.#ageRestrictions = new LRUCache({
      ...maxEntries(5000),
      ttl: ttlOf(false),
      ttlResolution: 0,
      perf: clock,
    });
  }

  async botId(call: CallDiscord): Promise<string> {
    this.#botId ??= userSchema.parse(await call({ method: "GET", route: Routes.user() })).id;
    return this.#botId;
  }

  /** A thread is as restricted as its parent. */
  async isAgeRestricted(call: CallDiscord, channelId: string): Promise<boolean> {
    const known = this.#ageRestrictions.get(channelId);
    // More time than it was given is left only if the clock was set back.
    if (known !== undefined && this.#ageRestrictions.getRemainingTTL(channelId) <= ttlOf(known)) return known;
    const isRestricted = await this.#fetchAgeRestriction(call, channelId);
    this.#ageRestrictions.set(channelId, isRestricted, { ttl: ttlOf(isRestricted) });
    return isRestricted;
  }

  /** The channel has changed. */
  forget(channelId: string): void {
    this.#ageRestrictions.delete(channelId);
  }

  async #fetchAgeRestriction(call: CallDiscord, channelId: string): Promise<boolean> {
    const { type, nsfw, parent_id } = channelSchema.parse(
      await call({ method: "GET", route: Routes.channel(channelId) }),
    );
    return THREAD_TYPES.includes(type) && parent_id ? this.#fetchAgeRestriction(call, parent_id) : nsfw;
  }
}
