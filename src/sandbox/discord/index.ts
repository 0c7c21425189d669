import { type Clock, systemClock } from "../../sdk/clock.js";
import { type Handler, type LoopbackServer, serve } from "../serve.js";
import { Gateway } from "./gateway/gateway.js";
import { Guild, type GuildOptions } from "./model/guild.js";
import type { Message } from "./model/message.js";
import { type Truthy, World } from "./model/world.js";
import { RestApi } from "./rest/api.js";
import type { Fault } from "./rest/faults.js";
import { Nonces } from "./rest/nonces.js";
import { type Limits, RateLimits } from "./rest/rate-limits.js";
import type { Traffic } from "./rest/traffic.js";
import type { Command } from "./schemas/command.js";

export type { Interaction } from "./interactions/interaction.js";
export type { Channel } from "./model/channel.js";
export type { Member } from "./model/member.js";
export type { Role } from "./model/role.js";
export type { Fault, Guild, Message };

export interface DiscordSandboxOptions {
  clock?: Clock;
  /** One round trip. None by default. */
  latencyMs?: number;
  /** The only token that it accepts. */
  token?: string;
  /** Whether the Message Content intent is switched on. It is by default. */
  messageContent?: boolean;
  /** Whether the Presence intent is switched on. It is not by default. */
  presence?: boolean;
  /** Whether members may add the application to their account. They may by default. */
  userInstall?: boolean;
  /** Two minutes by default. */
  nonceWindowMs?: number;
  limits?: Partial<Limits>;
}

/** A local Discord, gateway and REST API, that an unchanged discord.js client can run against. */
export class DiscordSandbox {
  readonly token: string;
  readonly gateway: Gateway;
  readonly nonces: Nonces;
  /** May be changed at any time. */
  readonly limits: Limits;
  readonly traffic: Traffic;
  readonly #world: World;
  readonly #api: RestApi;
  #server?: LoopbackServer;

  constructor(options: DiscordSandboxOptions = {}) {
    const { clock = systemClock, latencyMs = 0, messageContent = true, userInstall = true } = options;
    const world = new World(clock);
    const rateLimits = new RateLimits(clock, options.limits);
    world.messageContent = messageContent;
    world.presence = options.presence ?? false;
    world.userInstall = userInstall;
    this.#world = world;
    // A real token also begins with the bot's id in base64.
    this.token =
      options.token ?? `${Buffer.from(world.bot.id).toString("base64url")}.sandbox.not-a-real-token`;
    this.gateway = new Gateway(world, this.token, latencyMs / 2);
    this.nonces = new Nonces(clock, options.nonceWindowMs);
    this.limits = rateLimits.limits;
    const { gateway, nonces } = this;
    this.#api = new RestApi({ world, gateway, nonces, rateLimits }, this.token, latencyMs / 2);
    this.traffic = this.#api.traffic;
  }

  /** The REST API. It looks only at the path, which begins `/api/v10`. */
  readonly handler: Handler = (request) => this.#api.handle(request);

  /** The REST API with no socket, in the shape of `fetch`. */
  readonly fetch: typeof fetch = async (input, init) => this.#api.handle(new Request(input, init));

  /** The value for discord.js's `rest.api`. */
  get api(): string {
    return `${this.#world.origin}/api`;
  }

  /** The id of the bot's user and of its application. */
  get botId(): string {
    return this.#world.bot.id;
  }

  get commands(): readonly Command[] {
    return this.#world.commands;
  }

  /** Serves the REST API and the gateway on loopback. */
  async listen(port?: number): Promise<this> {
    this.#server = await serve(this.handler, { port, onSocket: (socket) => this.gateway.accept(socket) });
    this.#world.origin = this.#server.origin;
    return this;
  }

  /** Also ends every wait that is still pending, with an error. */
  async close(): Promise<void> {
    this.#world.emit("close", new Error("The simulated Discord was closed"));
    await this.#server?.close();
    this.#server = undefined;
  }

  createGuild(options: GuildOptions = {}): Guild {
    return new Guild(this.#world, options);
  }

  /** Flips the Message Content switch. A session that is already open keeps its intents. */
  setMessageContent(on: boolean): void {
    this.#world.messageContent = on;
  }

  /** Returns a function that withdraws the fault. */
  inject(fault: Fault): () => void {
    return this.#api.faults.add(fault);
  }

  /** Resolves with the first truthy value of `probe`, which is asked again after every change and request. */
  waitFor<Value>(probe: () => Value, timeoutMs?: number): Promise<Truthy<Value>> {
    return this.#world.waitFor(probe, String(probe), timeoutMs);
  }

  /** Calls `listener` with each new message, in any channel. Returns a function that stops it. */
  onMessage(listener: (message: Message) => void): () => void {
    this.#world.on("message", listener);
    return () => this.#world.off("message", listener);
  }

  /** Calls `listener` whenever anything may have changed. Returns a function that stops it. */
  onChange(listener: () => void): () => void {
    this.#world.on("change", listener);
    return () => this.#world.off("change", listener);
  }
}
