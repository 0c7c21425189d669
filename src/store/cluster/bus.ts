import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Clock, type Logger, validate } from "../../sdk/index.js";
import { Topics } from "../coordination/topics.js";
import type { Query } from "../sql.js";
import { Batcher } from "./batcher.js";
import { HOLDERS, IN_USE } from "./locks.js";
import type { Session } from "./session.js";

const CHANNEL = "onair";
const LARGEST_PAYLOAD_BYTES = 7999;
const GAP = "gap";

const envelopeSchema = validate.json(
  z.object({ sender: z.string(), topic: z.string(), message: z.unknown() }),
);
const peersSchema = z.array(z.object({ pid: z.number() }));

/** Messages between processes, on LISTEN and NOTIFY. */
export class Bus {
  readonly #sender = randomUUID();
  readonly #topics: Topics;
  readonly #gaps: Topics;
  readonly #outgoing: Batcher<string>;
  #published = 0;
  #peers: number[] = [];

  constructor(
    query: Query,
    stopping: AbortSignal,
    clock: Clock,
    private readonly logger: Logger,
  ) {
    const send = async (payloads: string[]): Promise<void> => {
      await query("SELECT pg_notify($1, payload) FROM unnest($2::text[]) payload", [CHANNEL, payloads]);
    };
    this.#topics = new Topics(logger);
    this.#gaps = new Topics(logger);
    this.#outgoing = new Batcher({ send, stopping, clock, logger });
  }

  publish(topic: string, message: unknown): void {
    // Without the serial number, PostgreSQL would fold equal messages into one.
    const serial = String(this.#published++);
    const payload = JSON.stringify({ sender: this.#sender, serial, topic, message });
    if (Buffer.byteLength(payload) <= LARGEST_PAYLOAD_BYTES) this.#outgoing.set(serial, payload);
    else this.logger.error({ topic }, "A message is too large to reach other processes");
    this.#topics.deliver(topic, message);
  }

  subscribe(topic: string, onMessage: (message: unknown) => void, onGap?: () => void): void {
    this.#topics.subscribe(topic, onMessage);
    if (onGap) this.#gaps.subscribe(GAP, () => onGap());
  }

  /** Whatever was said since the last session ended is lost. */
  async listenOn(session: Session): Promise<void> {
    await session.listen(CHANNEL, (payload) => {
      const envelope = envelopeSchema.safeParse(payload).data;
      if (envelope && envelope.sender !== this.#sender)
        this.#topics.deliver(envelope.topic, envelope.message);
    });
    this.#peers = await peersOf(session);
    this.#gaps.deliver(GAP, undefined);
  }

  /** A process that has gone may have stored a change and never told of it. */
  async checkPeers(session: Session): Promise<void> {
    const known = this.#peers;
    this.#peers = await peersOf(session);
    if (known.some((pid) => !this.#peers.includes(pid))) this.#gaps.deliver(GAP, undefined);
  }

  flushed(): Promise<void> {
    return this.#outgoing.flushed();
  }
}

async function peersOf(session: Session): Promise<number[]> {
  return peersSchema.parse(await session.query(HOLDERS, [IN_USE])).map(({ pid }) => pid);
}
