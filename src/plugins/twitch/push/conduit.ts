import { z } from "zod";
import { NotFoundError, UnavailableError } from "../../../sdk/index.js";
import type { TwitchContext } from "../arguments.js";
import { id } from "../schemas.js";

const createdSchema = z.object({ data: z.tuple([z.object({ id })]) });
const shardsSchema = z.object({
  data: z.array(z.unknown()).nullish(),
  errors: z.array(z.object({ message: z.string() })).nullish(),
});

/**
 * The deployment's own conduit, known only by its stored id. Any other conduit of the application may be
 * another deployment's, whose shard we would take away.
 */
export class Conduit {
  readonly #cacheKey: string;
  #id: string | undefined;

  constructor(private readonly rest: TwitchContext) {
    this.#cacheKey = `conduit:${rest.options.clientId}`;
  }

  /** Sends the conduit's events to a socket's session, and returns the conduit's id. */
  async attach(sessionId: string, signal: AbortSignal): Promise<string> {
    this.#id ??= await this.rest.cache.get(this.#cacheKey, id);
    try {
      if (this.#id) return await this.#assignShard(this.#id, sessionId, signal);
    } catch (error) {
      // Twitch deletes a conduit after 72 hours without a socket.
      if (!(error instanceof NotFoundError)) throw error;
    }
    signal.throwIfAborted();
    return this.#assignShard(await this.#create(), sessionId, signal);
  }

  /** Neither aborted nor repeated: an application has five conduits, and one whose id is lost stays for days. */
  async #create(): Promise<string> {
    const { data } = await this.rest.request({
      method: "POST",
      path: "/eventsub/conduits",
      body: { shard_count: 1 },
      schema: createdSchema,
      maxRetries: 0,
    });
    const [created] = data.data;
    this.#id = created.id;
    await this.rest.cache.set(this.#cacheKey, created.id, Number.POSITIVE_INFINITY);
    return created.id;
  }

  async #assignShard(conduitId: string, sessionId: string, signal: AbortSignal): Promise<string> {
    const { data } = await this.rest.request({
      method: "PATCH",
      path: "/eventsub/conduits/shards",
      body: {
        conduit_id: conduitId,
        shards: [{ id: "0", transport: { method: "websocket", session_id: sessionId } }],
      },
      schema: shardsSchema,
      signal,
    });
    // The status is 202 even when the shard was refused.
    const [refusal] = data.errors ?? [];
    if (!refusal && data.data?.length) return conduitId;
    throw new UnavailableError(
      this.rest.platform,
      `the shard was refused: ${refusal?.message ?? "no reason"}`,
    );
  }
}
