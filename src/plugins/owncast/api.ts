import { z } from "zod";
import { type ErrorReply, NetworkError, type PluginContext, type RestRequest } from "../../sdk/index.js";

/** Below this, the difference between two clocks is rounding and the reply's way here. */
const CLOCK_NOISE_MS = 10_000;
const PROFILE_KEPT_SECONDS = 24 * 3600;

const time = z.string().transform(Date.parse).pipe(z.number()).optional().catch(undefined);

/** Nothing in an address marks it as Owncast's, but `online` and `versionNumber` together do. */
const statusSchema = z.object({
  online: z.boolean(),
  versionNumber: z.string(),
  streamTitle: z.string().catch(""),
  viewerCount: z.number().optional().catch(undefined),
  serverTime: time,
  lastConnectTime: time,
});

const profileSchema = z.object({
  name: z.string(),
  summary: z.string().catch(""),
  tags: z.array(z.string()).catch([]),
  nsfw: z.boolean().optional().catch(undefined),
});

export type Profile = z.infer<typeof profileSchema>;

export interface Status extends z.infer<typeof statusSchema> {
  /** When the encoder connected, by our clock. */
  startedAt: Date | undefined;
}

/** A running server never says that it is not there. Its proxy does, while it is switched off. */
export function classifyError({ status }: ErrorReply, { platform }: PluginContext): NetworkError | undefined {
  if (status !== 404) return undefined;
  return new NetworkError(platform, "NETWORK_CONNECTION", {
    status,
    message: "HTTP 404, as if Owncast is not running",
  });
}

export function originOf({ listedHosts }: PluginContext, host: string): string {
  return listedHosts?.originOf(host) ?? `https://${host}`;
}

export async function fetchStatus(rest: PluginContext, host: string): Promise<Status> {
  const { data } = await rest.request({ method: "GET", host, path: "/api/status", schema: statusSchema });
  const { serverTime, lastConnectTime } = data;
  // The server's clock is its owner's, and may be hours off.
  const aheadMs = serverTime === undefined ? 0 : rest.clock.now() - serverTime;
  const correctionMs = Math.abs(aheadMs) > CLOCK_NOISE_MS ? aheadMs : 0;
  return {
    ...data,
    startedAt: lastConnectTime === undefined ? undefined : new Date(lastConnectTime + correctionMs),
  };
}

export async function fetchProfile(
  rest: PluginContext,
  host: string,
  retries: Pick<RestRequest, "maxRetries"> = {},
): Promise<Profile> {
  return (await rest.request({ method: "GET", host, path: "/api/config", schema: profileSchema, ...retries }))
    .data;
}

/** The name and the adult mark can change in mid-stream. A stream is shown with the last known ones, or without. */
export async function latestProfile(rest: PluginContext, host: string): Promise<Profile | undefined> {
  const { cache, logger, platform } = rest;
  const skip = (err: unknown): undefined =>
    void logger.debug({ err, platform, host }, "Going on without a fresh profile");
  const key = `profile:${host}`;
  const known = await cache.get(key, profileSchema).catch(skip);
  const fresh = await fetchProfile(rest, host, { maxRetries: 0 }).catch(skip);
  if (fresh && JSON.stringify(fresh) !== JSON.stringify(known))
    await cache.set(key, fresh, PROFILE_KEPT_SECONDS).catch(skip);
  return fresh ?? known;
}
