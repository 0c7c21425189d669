import { z } from "zod";
import { type Clock, type OpenSocket, validate } from "../../../sdk/index.js";

const KEEPALIVE_SECONDS = 30;
const ADDRESS = `wss://eventsub.wss.twitch.tv/ws?keepalive_timeout_seconds=${KEEPALIVE_SECONDS}`;
const WELCOME_TIMEOUT_MS = 10_000;
/** Twitch sends a keepalive when the period is up, so it arrives a little after. */
const SLACK_MS = 5000;

const frameSchema = validate.json(
  z.object({
    metadata: z.object({ message_id: z.string(), message_type: z.string() }),
    payload: z.object({
      session: z
        .object({
          id: z.string(),
          keepalive_timeout_seconds: z.number().positive().nullish(),
          reconnect_url: z.string().nullish(),
        })
        .optional(),
      subscription: z
        .object({ type: z.string(), condition: z.object({ broadcaster_user_id: z.string().optional() }) })
        .optional(),
      event: z.unknown().optional(),
    }),
  }),
);
const reconnectUrlSchema = z.url({ protocol: /^wss$/, hostname: /\.twitch\.tv$/ });

export type Frame = z.infer<typeof frameSchema>;

interface ConnectionListener {
  /** Events now go to this session: the first one, or another after a handover. */
  onSession(id: string): void;
  /** A keepalive, notification or revocation. */
  onFrame(frame: Frame): void;
  /** Called once, and never after `close`. */
  onLost(reason: string): void;
}

/** One unbroken EventSub connection. It follows Twitch from socket to socket, and ends on a close or silence. */
export class Connection {
  /** Oldest first. There are two during a handover. */
  readonly #sockets: ReturnType<OpenSocket>[] = [];
  #sessionId: string | undefined;
  #silenceMs = WELCOME_TIMEOUT_MS;
  #cancelWatchdog: (() => void) | undefined;
  #opened = 0;
  #isClosed = false;

  constructor(
    private readonly clock: Clock,
    private readonly openSocket: OpenSocket,
    private readonly listener: ConnectionListener,
  ) {}

  open(address: string = ADDRESS): void {
    const serial = ++this.#opened;
    this.#armWatchdog();
    try {
      const socket = this.openSocket(address, {
        onMessage: (text) => this.#receive(text),
        onClose: (code) => {
          if (serial === this.#opened) this.#lose(`the EventSub socket closed with code ${code}`);
        },
      });
      this.#sockets.push(socket);
    } catch {
      this.#lose("the EventSub socket could not be opened");
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#cancelWatchdog?.();
    for (const socket of this.#sockets.splice(0)) socket.close();
  }

  #receive(text: string): void {
    const frame = frameSchema.safeParse(text).data;
    if (this.#isClosed || !frame) return;
    const { session } = frame.payload;
    if (session?.keepalive_timeout_seconds)
      this.#silenceMs = session.keepalive_timeout_seconds * 1000 + SLACK_MS;
    this.#armWatchdog();
    if (!session) this.listener.onFrame(frame);
    else if (frame.metadata.message_type === "session_welcome") this.#welcome(session.id);
    else if (frame.metadata.message_type === "session_reconnect") this.#handOver(session.reconnect_url ?? "");
  }

  #welcome(sessionId: string): void {
    for (const socket of this.#sockets.splice(0, this.#sockets.length - 1)) socket.close();
    if (sessionId === this.#sessionId) return;
    this.#sessionId = sessionId;
    this.listener.onSession(sessionId);
  }

  /** The old socket carries events until the new one is welcomed. */
  #handOver(address: string): void {
    if (reconnectUrlSchema.safeParse(address).success) this.open(address);
    else this.#lose("EventSub gave a reconnect address that is not Twitch's");
  }

  #armWatchdog(): void {
    this.#cancelWatchdog?.();
    this.#cancelWatchdog = this.clock.after(this.#silenceMs, () =>
      this.#lose("the EventSub socket fell silent"),
    );
  }

  #lose(reason: string): void {
    if (this.#isClosed) return;
    this.close();
    this.listener.onLost(reason);
  }
}
