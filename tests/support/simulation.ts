import { setMaxListeners } from "node:events";
import { type CallDiscord, readReply } from "../../src/announce/api/requests.js";
import { type EngineOptions, startEngine } from "../../src/app/engine.js";
import { loadPlugins } from "../../src/app/load-plugins.js";
import { LocalCoordinator } from "../../src/coordination/local/coordinator.js";
import type { Engine } from "../../src/discord/services.js";
import { type Channel, DiscordSandbox, type DiscordSandboxOptions } from "../../src/sandbox/discord/index.js";
import { type PlatformName, PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import type { Streamer } from "../../src/sandbox/platforms/stage.js";
import { abortable } from "../../src/sdk/concurrency.js";
import type { Clock } from "../../src/sdk/index.js";
import type { GuildRecord, Watch } from "../../src/store/records/guild.js";
import { openMemoryDatabase } from "./memory-database.js";
import { VirtualClock } from "./virtual-clock.js";

const DISCORD_TIMEOUT_MS = 10_000;
const DESTINATION_TYPES: Record<number, Watch["destinationType"]> = {
  5: "announcement",
  10: "thread",
  11: "thread",
  12: "thread",
  15: "forum",
};

export interface SimulationOptions {
  settings?: Partial<EngineOptions["settings"]>;
  environment?: Record<string, string>;
  discord?: DiscordSandboxOptions;
  /** To the platforms. */
  roundTripMs?: number;
  /** How far the bot's clock is ahead of the platforms' and Discord's. */
  skewMs?: number;
}

/** Stored rows whose writes can be counted and made to fail. */
class Rows extends Map<string, string> {
  writes = 0;
  /** Called before each write. It may throw, or crash the bot. */
  beforeWrite: ((key: string) => void) | undefined;
}

/** The real watcher, store and deliverer against both stand-ins, in virtual time and with no socket. */
export class Simulation {
  readonly clock = new VirtualClock();
  readonly platforms: PlatformSandbox;
  readonly discord: DiscordSandbox;
  readonly rows = new Rows();
  /** The latest warnings and errors. */
  readonly logs: { level: string; message: string; fields: object }[] = [];
  /** `logs` holds only warnings and errors. This also holds the lines about ordinary work. */
  readonly fullLog: Simulation["logs"] = [];
  #life: { engine?: Engine; coordinator: LocalCoordinator; power: AbortController } | undefined;

  constructor(private readonly options: SimulationOptions = {}) {
    this.platforms = new PlatformSandbox(this.clock, options.roundTripMs);
    this.discord = new DiscordSandbox({ clock: this.clock, ...options.discord });
    this.platforms.webhookTarget = (request) => this.#receiveWebhook(request);
  }

  get isRunning() {
    return this.#life !== undefined;
  }

  get engine(): Engine {
    if (!this.#life?.engine) throw new Error("The bot is not running");
    return this.#life.engine;
  }

  async start() {
    const power = new AbortController();
    const { signal } = power;
    setMaxListeners(0, signal);
    const clock = this.#clockUntil(signal);
    const logger = this.#loggerUntil(signal);
    const database = openMemoryDatabase(this.#rowsUntil(signal));
    const life = {
      engine: undefined as Engine | undefined,
      coordinator: new LocalCoordinator(database, clock, logger),
      power,
    };
    const { plugins } = await loadPlugins({ ...this.platforms.environment, ...this.options.environment });
    this.#life = life;
    life.engine = await startEngine({
      settings: {
        pollIntervalSeconds: undefined,
        offlineGraceSeconds: 300,
        publicUrl: undefined,
        maxWatchesPerServer: 500,
        ...this.options.settings,
      },
      backend: { database, coordinator: life.coordinator },
      plugins,
      clock,
      logger,
      callDiscord: (request) => (signal.aborted ? Promise.reject(signal.reason) : this.#callDiscord(request)),
      fetch: (input, init) =>
        signal.aborted ? Promise.reject(signal.reason) : this.platforms.fetch(input, init),
      openSocket: (url, events) => {
        const socket = this.platforms.openSocket(url, events);
        signal.addEventListener("abort", () => socket.close());
        return socket;
      },
    });
    await this.advance(0);
    return this;
  }

  /** As SIGTERM does: what is under way may finish. */
  async stop() {
    if (this.#life) await this.clock.run(this.#life.coordinator.close());
    this.crash();
  }

  /** As SIGKILL does: from this instant the bot writes nothing, sends nothing and has no timers. */
  crash() {
    const life = this.#life;
    this.#life = undefined;
    life?.power.abort(new Error("The process is dead"));
    void life?.coordinator.close();
  }

  advance(ms: number) {
    return this.clock.advance(ms);
  }

  /** The time by the bot's own clock. */
  botNow() {
    return this.clock.now() + (this.options.skewMs ?? 0);
  }

  stage(platform: PlatformName) {
    return this.platforms.platform(platform).stage;
  }

  configure(guildId: string, change: (guild: GuildRecord) => unknown) {
    return this.engine.guilds.update(guildId, change);
  }

  /** Stores a watch as `/watch add` would, and lets the bot take it up. */
  async watch(platform: PlatformName, streamer: Streamer, channel: Channel, extra: Partial<Watch> = {}) {
    await this.configure(channel.guild.id, ({ watches }) =>
      watches.push(this.watchOf(platform, streamer, channel, extra)),
    );
    await this.advance(1000);
  }

  watchOf(platform: PlatformName, streamer: Streamer, channel: Channel, extra: Partial<Watch> = {}): Watch {
    return {
      platform,
      channelId: streamer.id,
      profile: { name: streamer.name, url: this.platforms.platform(platform).channelUrl(streamer) },
      destinationId: channel.id,
      destinationType: DESTINATION_TYPES[channel.type] ?? "text",
      options: {},
      addedAt: this.botNow(),
      liveWhenAdded: streamer.live !== undefined,
      ...extra,
    };
  }

  /** discord.js's REST client keeps real time, so this plays its part. */
  readonly #callDiscord: CallDiscord = async ({ method, route, query, body }) => {
    const timeout = new AbortController();
    const cancelTimeout = this.clock.after(DISCORD_TIMEOUT_MS, () => timeout.abort(new Error("Timed out")));
    const sent = this.discord.fetch(`http://discord.test/api/v10${route}?${new URLSearchParams(query)}`, {
      method,
      headers: { Authorization: `Bot ${this.discord.token}`, "Content-Type": "application/json" },
      body: body === undefined ? undefined : JSON.stringify(body),
      signal: timeout.signal,
    });
    const response = await abortable(sent, timeout.signal).finally(cancelTimeout);
    return readReply({ status: response.status, headers: response.headers, text: await response.text() });
  };

  async #receiveWebhook(request: Request) {
    if (!this.#life?.engine) return new Response(null, { status: 502 });
    const { pathname, searchParams: query } = new URL(request.url);
    const { webhooks } = this.#life.engine;
    const { method, headers } = request;
    const body = Buffer.from(await request.arrayBuffer());
    const result = await webhooks(pathname.split("/").at(-1) ?? "", { method, headers, query, body });
    return new Response(result.body, { status: result.status });
  }

  #clockUntil(signal: AbortSignal): Clock {
    return {
      now: () => this.botNow(),
      after: (ms, callback) => this.clock.after(ms, () => signal.aborted || callback()),
    };
  }

  #loggerUntil(signal: AbortSignal) {
    const at = (level: string) => (fields: object, message: string) => {
      if (signal.aborted) return;
      for (const log of level === "info" ? [this.fullLog] : [this.fullLog, this.logs])
        if (log.push({ level, message, fields }) > 200) log.shift();
    };
    return { debug: () => {}, info: at("info"), warn: at("warn"), error: at("error") };
  }

  #rowsUntil(signal: AbortSignal): Map<string, string> {
    const { rows } = this;
    const write = <Result>(key: string, change: () => Result) => {
      signal.throwIfAborted();
      rows.beforeWrite?.(key);
      signal.throwIfAborted();
      rows.writes++;
      return change();
    };
    return Object.assign(new Map<string, string>(), {
      get: (key: string) => rows.get(key),
      keys: () => rows.keys(),
      set: (key: string, value: string) => write(key, () => rows.set(key, value)),
      delete: (key: string) => write(key, () => rows.delete(key)),
    });
  }
}
