import { z } from "zod";
import type { Clock } from "../clock.js";
import { type KeyValueStore, write } from "../key-value-store.js";

export const WEEK_SECONDS = 7 * 24 * 3600;

const entrySchema = z.object({ version: z.literal(1), value: z.unknown(), expiresAt: z.number().optional() });

/** A plugin's own JSON values, which outlive a restart when the host gives it a store. */
export class PluginCache {
  constructor(
    private readonly platform: string,
    private readonly store: KeyValueStore,
    private readonly clock: Clock,
  ) {}

  /** An entry that has expired, or does not fit `schema`, is a miss. */
  async get<Value>(key: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
    const entry = entrySchema.safeParse(await this.store.get(this.#key(key))).data;
    if (entry?.expiresAt !== undefined && entry.expiresAt <= this.clock.now()) {
      await this.delete(key);
      return undefined;
    }
    return entry && schema.safeParse(entry.value).data;
  }

  /** Keeps `value` for a week by default, and for good with `Infinity`. */
  async set(key: string, value: unknown, lifetimeSeconds: number = WEEK_SECONDS): Promise<void> {
    const expiresAt = Number.isFinite(lifetimeSeconds)
      ? this.clock.now() + lifetimeSeconds * 1000
      : undefined;
    await write(this.store, this.#key(key), { version: 1, value, expiresAt });
  }

  async delete(key: string): Promise<void> {
    await this.store.delete(this.#key(key));
  }

  #key(key: string): string {
    return `plugin:${this.platform}:${key}`;
  }
}
