import { backoffMs, type PushHost, type PushSession, type PushStatus, sleep } from "../../../sdk/index.js";
import type { TwitchContext } from "../arguments.js";
import { Conduit } from "./conduit.js";
import { readOnlineEvent } from "./events.js";
import { Connection, type Frame } from "./socket.js";
import { Subscriptions } from "./subscriptions.js";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 300_000;
/** Between checks that the conduit and its subscriptions are still what we believe. */
const AUDIT_PERIOD_MS = 3_600_000;
const MESSAGE_IDS_KEPT = 1000;

export async function startPush(rest: TwitchContext, host: PushHost): Promise<PushSession | undefined> {
  return rest.options.push ? new EventSubSession(rest, host) : undefined;
}

/** Keeps a socket attached to our conduit, and the conduit subscribed to the followed channels. */
class EventSubSession implements PushSession {
  readonly #conduit: Conduit;
  readonly #stopped = new AbortController();
  readonly #seenMessages = new Set<string>();
  #connection: Connection | undefined;
  /** Aborts the work done on behalf of the current socket session. */
  #attachment = new AbortController();
  #subscriptions: Subscriptions | undefined;
  /** Unset until the bot has said, so that a start does not read as "follow nobody". */
  #followed: readonly string[] | undefined;
  /** Counts the changes that call for another look at the subscriptions. */
  #revision = 0;
  #state: PushStatus["state"] = "connecting";
  #problem: string | undefined;
  #hasGap = false;
  #failedConnections = 0;
  #cancelReconnect: (() => void) | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly rest: TwitchContext,
    private readonly host: PushHost,
  ) {
    this.#conduit = new Conduit(rest);
    this.#connect();
  }

  follow(channelIds: readonly string[]): void {
    this.#followed = channelIds;
    this.#revise();
  }

  status(): PushStatus {
    const subscriptions = this.#state === "connected" ? this.#subscriptions : undefined;
    const covered = subscriptions?.covered ?? new Set<string>();
    return { state: this.#state, covered, problem: this.#problem ?? this.#shortfall(covered.size) };
  }

  stop(): void {
    this.#stopped.abort();
    this.#cancelReconnect?.();
    this.#disconnect();
  }

  #connect(): void {
    this.#connection = new Connection(this.rest.clock, this.host.openSocket, {
      onSession: (id) => void this.#serve(id),
      onFrame: (frame) => this.#receive(frame),
      onLost: (reason) => this.#reconnect(reason),
    });
    this.#connection.open();
  }

  #disconnect(): void {
    this.#attachment.abort();
    this.#connection?.close();
    this.#wake?.();
  }

  #reconnect(problem: string): void {
    this.#disconnect();
    this.#state = this.#state === "connected" ? "connecting" : "failed";
    this.#problem = problem;
    this.#hasGap = true;
    this.rest.logger.warn({ problem }, "Twitch push is down; polling carries on");
    const waitMs = backoffMs(this.#failedConnections++, FIRST_RETRY_MS, LONGEST_RETRY_MS);
    this.#cancelReconnect = this.rest.clock.after(waitMs, () => this.#connect());
  }

  /** Runs for as long as this socket session is the current one. */
  async #serve(sessionId: string): Promise<void> {
    // After a handover to a new session, events are lost until the shard follows.
    this.#hasGap ||= this.#state === "connected";
    this.#attachment.abort();
    this.#wake?.();
    this.#attachment = new AbortController();
    const { signal } = this.#attachment;
    try {
      for (;;) {
        const subscriptions = await this.#attach(sessionId, signal);
        await this.#keepSubscribed(subscriptions, this.rest.clock.now() + AUDIT_PERIOD_MS, signal);
        subscriptions.forget();
      }
    } catch (error) {
      if (!signal.aborted) this.#reconnect(describe(error));
    }
  }

  async #attach(sessionId: string, signal: AbortSignal): Promise<Subscriptions> {
    const conduitId = await this.#conduit.attach(sessionId, signal);
    signal.throwIfAborted();
    if (this.#subscriptions?.conduitId !== conduitId) {
      this.#hasGap ||= this.#subscriptions !== undefined;
      this.#subscriptions = new Subscriptions(this.rest, conduitId);
    }
    this.#state = "connected";
    this.#problem = undefined;
    if (this.#hasGap) this.host.reportGap();
    this.#hasGap = false;
    return this.#subscriptions;
  }

  /** A failure here leaves the socket up, since the subscriptions already made still deliver. */
  async #keepSubscribed(subscriptions: Subscriptions, until: number, signal: AbortSignal): Promise<void> {
    const { clock, logger } = this.rest;
    for (let failures = 0; clock.now() < until; signal.throwIfAborted()) {
      const revision = this.#revision;
      const isStale = (): boolean => revision !== this.#revision;
      try {
        const isSettled = !this.#followed || (await subscriptions.sync(this.#followed, signal, isStale));
        signal.throwIfAborted();
        [failures, this.#problem] = [0, undefined];
        if (isSettled && !isStale()) await this.#idle(until);
      } catch (error) {
        signal.throwIfAborted();
        this.#problem = describe(error);
        logger.warn({ problem: this.#problem }, "Could not update the Twitch subscriptions");
        await sleep(clock, backoffMs(failures++, FIRST_RETRY_MS, LONGEST_RETRY_MS), signal);
      }
    }
  }

  #idle(until: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.rest.clock.after(until - this.rest.clock.now(), resolve);
      this.#wake = () => {
        cancel();
        resolve();
      };
    });
  }

  #revise(): void {
    this.#revision++;
    this.#wake?.();
  }

  #receive({ metadata, payload }: Frame): void {
    // Only a connection that carries something counts as sound, or one that flaps would never back off.
    if (this.#state === "connected") this.#failedConnections = 0;
    const channelId = payload.subscription?.condition.broadcaster_user_id;
    if (!channelId || payload.subscription?.type !== "stream.online" || this.#isRepeat(metadata.message_id))
      return;
    if (metadata.message_type === "notification") void this.#announce(channelId, payload.event);
    else if (metadata.message_type === "revocation") {
      this.#subscriptions?.revoked(channelId);
      this.#revise();
    }
  }

  async #announce(channelId: string, raw: unknown): Promise<void> {
    const { signal } = this.#stopped;
    try {
      const event = await readOnlineEvent(this.rest, channelId, raw, signal);
      if (!signal.aborted) this.host.emit(event);
    } catch (error) {
      this.rest.logger.error({ err: error, channelId }, "Could not pass on a Twitch event");
    }
  }

  #isRepeat(messageId: string): boolean {
    if (this.#seenMessages.has(messageId)) return true;
    const [oldest = messageId] = this.#seenMessages;
    if (this.#seenMessages.add(messageId).size > MESSAGE_IDS_KEPT) this.#seenMessages.delete(oldest);
    return false;
  }

  #shortfall(coveredCount: number): string | undefined {
    const missing = (this.#followed?.length ?? 0) - coveredCount;
    if (missing <= 0 || !this.#subscriptions) return undefined;
    if (this.#subscriptions.isFull)
      return `Twitch's subscription limit leaves ${missing} of the channels to polling`;
    const { size } = this.#subscriptions.refused;
    return size > 0 ? `Twitch refused a subscription for ${size} of the channels` : undefined;
  }
}

function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
