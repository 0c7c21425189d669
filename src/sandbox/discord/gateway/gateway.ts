import {
  GatewayCloseCodes as Close,
  GatewayIntentBits as Intent,
  GatewayOpcodes as Op,
} from "discord-api-types/v10";
import type { WebSocket } from "ws";
import { z } from "zod";
import type { Guild } from "../model/guild.js";
import type { World } from "../model/world.js";
import { parseJson } from "../schemas/common.js";
import { Connection } from "./connection.js";
import { Session } from "./session.js";

const GUILDS_PER_SHARD = { advised: 1000, most: 2500 };
const IDENTIFIES_PER_DAY = 1000;
const RESUMABLE_FOR_MS = 180_000;
const CLEAN_CLOSES = [1000, 1001];

const identify = z.object({
  token: z.string(),
  intents: z.int().min(0),
  shard: z.tuple([z.int(), z.int()]).default([0, 1]),
});
const resume = z.object({ token: z.string(), session_id: z.string(), seq: z.int() });
/** Asking for members by id takes no privileged intent, unlike asking for all of them. */
const memberRequest = z.object({
  guild_id: z.string(),
  user_ids: z.union([z.string().transform((id) => [id]), z.array(z.string()).max(100)]),
  presences: z.boolean().nullish(),
  nonce: z.string().max(32).optional(),
});
const clientFrame = z.discriminatedUnion("op", [
  z.object({ op: z.literal(Op.Identify), d: identify }),
  z.object({ op: z.literal(Op.Resume), d: resume }),
  z.object({ op: z.literal(Op.RequestGuildMembers), d: memberRequest }),
  z.object({ op: z.literal([Op.Heartbeat, Op.PresenceUpdate]) }),
]);

export class Gateway {
  identifies = 0;
  resumes = 0;
  readonly #sessions = new Map<string, { session: Session; lostAt?: number }>();
  readonly #sessionOf = new WeakMap<Connection, Session>();

  constructor(
    private readonly world: World,
    private readonly token: string,
    private readonly oneWayMs: number,
  ) {
    world.on("dispatch", (dispatch) => {
      for (const session of this.#liveSessions()) session.offer(dispatch);
    });
  }

  /** The sessions that have a socket now: one for each connected shard. */
  get connected(): Session[] {
    return this.#liveSessions().filter((session) => session.connection);
  }

  /** Asks every client to reconnect and resume. */
  requestReconnect(): void {
    for (const { connection } of this.connected) connection?.send(Op.Reconnect);
  }

  /** Cuts every socket. Unless `resumable`, the events until the next identify are lost. */
  disconnect({ resumable = true } = {}): void {
    for (const { connection } of this.connected) {
      if (connection) this.#detach(connection, resumable);
      connection?.socket.terminate();
    }
  }

  /** The answer to `GET /gateway/bot`. */
  advice(): object {
    return {
      url: this.#url,
      shards: Math.max(1, Math.ceil(this.#botsGuilds().length / GUILDS_PER_SHARD.advised)),
      session_start_limit: {
        total: IDENTIFIES_PER_DAY,
        remaining: Math.max(0, IDENTIFIES_PER_DAY - this.identifies),
        reset_after: 86_400_000,
        max_concurrency: 16,
      },
    };
  }

  accept(socket: WebSocket): void {
    const connection = new Connection(socket, this.world.clock, this.oneWayMs);
    socket.on("message", (text) => {
      const closeCode = this.#receive(connection, String(text));
      if (closeCode) connection.close(closeCode);
      this.world.emit("change");
    });
    socket.on("close", (code) => this.#detach(connection, !CLEAN_CLOSES.includes(code)));
  }

  get #url(): string {
    return this.world.origin.replace("http", "ws");
  }

  #receive(connection: Connection, text: string): Close | undefined {
    if (!connection.admit()) return Close.RateLimited;
    const frame = clientFrame.safeParse(parseJson(text)).data;
    if (!frame) return Close.DecodeError;
    if (frame.op === Op.Heartbeat) connection.heartbeat();
    if (frame.op === Op.PresenceUpdate && !this.#sessionOf.has(connection)) return Close.NotAuthenticated;
    if (!("d" in frame)) return undefined;
    if (frame.op === Op.RequestGuildMembers) return this.#sendMembers(connection, frame.d);
    if (this.#sessionOf.has(connection)) return Close.AlreadyAuthenticated;
    if (frame.d.token.replace(/^Bot /, "") !== this.token) return Close.AuthenticationFailed;
    if (frame.op === Op.Identify) return this.#identify(connection, frame.d);
    this.#resume(connection, frame.d);
    return undefined;
  }

  #sendMembers(connection: Connection, request: z.infer<typeof memberRequest>): Close | undefined {
    const session = this.#sessionOf.get(connection);
    if (!session) return Close.NotAuthenticated;
    const { guild_id, user_ids, nonce } = request;
    const guild = this.#botsGuilds().find(({ id }) => id === guild_id && session.covers(id));
    if (!guild) return undefined;
    const members = user_ids.flatMap((id) => guild.members.get(id) ?? []);
    const hasPresences = request.presences && session.intents & Intent.GuildPresences;
    session.send("GUILD_MEMBERS_CHUNK", {
      guild_id,
      members,
      chunk_index: 0,
      chunk_count: 1,
      not_found: user_ids.filter((id) => !guild.members.has(id)),
      presences: hasPresences ? members.flatMap(({ activity }) => activity.presence ?? []) : undefined,
      nonce,
    });
    return undefined;
  }

  #identify(connection: Connection, { intents, shard }: z.infer<typeof identify>): Close | undefined {
    const { bot, messageContent, presence } = this.world;
    this.identifies += 1;
    const forbidden =
      Intent.GuildMembers |
      (presence ? 0 : Intent.GuildPresences) |
      (messageContent ? 0 : Intent.MessageContent);
    if (intents & forbidden) return Close.DisallowedIntents;
    if (shard[0] < 0 || shard[0] >= shard[1]) return Close.InvalidShard;
    const session = new Session(intents, shard);
    const guilds = this.#botsGuilds().filter(({ id }) => session.covers(id));
    if (guilds.length > GUILDS_PER_SHARD.most) return Close.ShardingRequired;
    this.#attach(connection, session);
    session.send("READY", {
      v: 10,
      user: bot,
      guilds: guilds.map(({ id }) => ({ id, unavailable: true })),
      session_id: session.id,
      resume_gateway_url: this.#url,
      shard,
      application: { id: bot.id, flags: 0 },
    });
    for (const guild of guilds.filter(({ available }) => available)) {
      const data = (): object => ({ ...guild.snapshot(intents), unavailable: false });
      session.offer({ event: "GUILD_CREATE", guildId: guild.id, intent: Intent.Guilds, data });
    }
    return undefined;
  }

  #resume(connection: Connection, { session_id, seq }: z.infer<typeof resume>): void {
    const session = this.#liveSessions().find(({ id }) => id === session_id);
    const missed = session?.framesAfter(seq);
    if (!session || !missed) {
      connection.send(Op.InvalidSession, false);
      return;
    }
    this.resumes += 1;
    this.#attach(connection, session);
    for (const frame of missed) connection.write(frame);
    session.send("RESUMED", {});
  }

  #attach(connection: Connection, session: Session): void {
    this.#sessionOf.set(connection, session);
    session.connection = connection;
    this.#sessions.set(session.id, { session });
  }

  #detach(connection: Connection, resumable: boolean): void {
    const session = this.#sessionOf.get(connection);
    if (session?.connection !== connection) return;
    session.connection = undefined;
    if (resumable) this.#sessions.set(session.id, { session, lostAt: this.world.clock.now() });
    else this.#sessions.delete(session.id);
    this.world.emit("change");
  }

  #liveSessions(): Session[] {
    const now = this.world.clock.now();
    for (const [id, { lostAt = now }] of this.#sessions) {
      if (now - lostAt > RESUMABLE_FOR_MS) this.#sessions.delete(id);
    }
    return [...this.#sessions.values()].map(({ session }) => session);
  }

  #botsGuilds(): Guild[] {
    return [...this.world.guilds.values()].filter((guild) => guild.hasBot);
  }
}
