import { DiscordAPIError, RateLimitError, REST, RequestMethod } from "discord.js";
import { DeadlineAgent } from "./deadline-agent.js";
import { type CallDiscord, DiscordBusy, type DiscordRequest, errorForCode } from "./discord-api.js";

const TIMEOUT_MS = 10_000;

const METHODS: Record<DiscordRequest["method"], RequestMethod> = {
  GET: RequestMethod.Get,
  POST: RequestMethod.Post,
  PUT: RequestMethod.Put,
  PATCH: RequestMethod.Patch,
  DELETE: RequestMethod.Delete,
};

/** Delivery's own REST client. It needs no gateway, so any process can deliver for any server. */
export function connectToDiscord(token: string, apiUrl: string): CallDiscord {
  const rest = new REST({
    api: apiUrl,
    // A forum post takes no nonce, so only the deliverer can tell whether a repeat is safe.
    retries: 0,
    // A job that waited out a limit would hold up others. The deliverer paces itself and comes back later.
    rejectOnRateLimit: () => true,
    globalRequestsPerSecond: Number.POSITIVE_INFINITY,
    timeout: TIMEOUT_MS,
    // One handler is kept for each channel, and is useless seconds after its last request.
    handlerSweepInterval: 60_000,
  });

  return async ({ method, route, query, body }) => {
    try {
      // The client forgets its token after any 401.
      rest.setToken(token);
      return await rest.request({
        method: METHODS[method],
        fullRoute: route,
        query: new URLSearchParams(query),
        body,
        dispatcher: new DeadlineAgent(Date.now() + TIMEOUT_MS),
      });
    } catch (error) {
      if (error instanceof RateLimitError)
        throw new DiscordBusy(Math.max(error.retryAfter, error.timeToReset, 100));
      if (error instanceof DiscordAPIError) throw errorForCode(error.status, Number(error.code));
      throw error;
    }
  };
}
