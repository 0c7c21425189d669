import { createHmac, randomBytes } from "node:crypto";
import { z } from "zod";
import { SITE_URL } from "../addresses.js";
import type { YouTubeContext } from "../arguments.js";

/** Not the address that the feed is read from: this one has an extra `/xml`. */
export const TOPIC_PREFIX = `${SITE_URL}/xml/feeds/videos.xml?channel_id=`;

/** How long the hub has to verify a request before it is made again. */
export const VERIFICATION_SECONDS = 30 * 60;
export const WANTED_LEASE_SECONDS = 10 * 86_400;

const SECRET_KEY = "websub:secret";

const intentSchema = z.object({ mode: z.enum(["subscribe", "unsubscribe"]), callback: z.string() });
const leaseSchema = z.object({ callback: z.string(), renewAt: z.number(), expiresAt: z.number() });

/** What we last asked of the hub for a channel. */
export type Intent = z.infer<typeof intentSchema>;
/** A subscription that the hub has verified. */
export type Lease = z.infer<typeof leaseSchema>;

/** What the process that subscribes shares with those that take the hub's calls. */
export class Records {
  constructor(private readonly rest: YouTubeContext) {}

  /** The key that the hub signs this deployment's pushes with. */
  secret(): Promise<string | undefined> {
    return this.rest.cache.get(SECRET_KEY, z.string());
  }

  async createSecret(): Promise<string> {
    const secret = randomBytes(32).toString("hex");
    await this.rest.cache.set(SECRET_KEY, secret, Number.POSITIVE_INFINITY);
    return secret;
  }

  intent(channelId: string): Promise<Intent | undefined> {
    return this.rest.cache.get(`websub:intent:${channelId}`, intentSchema);
  }

  saveIntent(channelId: string, intent: Intent): Promise<void> {
    return this.rest.cache.set(`websub:intent:${channelId}`, intent, VERIFICATION_SECONDS);
  }

  dropIntent(channelId: string): Promise<void> {
    return this.rest.cache.delete(`websub:intent:${channelId}`);
  }

  lease(channelId: string): Promise<Lease | undefined> {
    return this.rest.cache.get(`websub:lease:${channelId}`, leaseSchema);
  }

  /** Renewal starts half way, since the hub has been down for days at a time. */
  saveLease(channelId: string, callback: string, seconds: number): Promise<void> {
    const now = this.rest.clock.now();
    const lease = { callback, renewAt: now + (seconds * 1000) / 2, expiresAt: now + seconds * 1000 };
    return this.rest.cache.set(`websub:lease:${channelId}`, lease, seconds);
  }

  dropLease(channelId: string): Promise<void> {
    return this.rest.cache.delete(`websub:lease:${channelId}`);
  }
}

/** The hub does not sign its verifications, so the callback address carries this to show that it is the caller. */
export function callbackToken(secret: string): string {
  return createHmac("sha256", secret).update("callback").digest("hex");
}
