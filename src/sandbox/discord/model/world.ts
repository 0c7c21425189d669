import { EventEmitter } from "node:events";
import type { APIUser, GatewayDispatchEvents } from "discord-api-types/v10";
import type { Clock } from "../../../sdk/index.js";
import type { Interaction } from "../interactions/interaction.js";
import type { Command } from "../schemas/command.js";
import type { Attachment } from "./attachment.js";
import type { Channel } from "./channel.js";
import type { Guild } from "./guild.js";
import type { Message } from "./message.js";

const DISCORD_EPOCH = Date.UTC(2015, 0, 1);

/** A gateway event. Its data is built only for the sessions that receive it. */
export interface Dispatch {
  event: `${GatewayDispatchEvents}`;
  /** Absent for a private chat, whose events reach shard 0. */
  guildId?: string;
  /** The intent that a session needs. Some events need none. */
  intent?: number;
  data(intents: number): object;
}

interface WorldEvents {
  dispatch: [Dispatch];
  /** A message was created in a channel, by anyone. */
  message: [Message];
  /** Anything at all may have changed. */
  change: [];
  /** Nothing more will happen. */
  close: [Error];
}

/** Everything that one simulated Discord knows. */
export class World extends EventEmitter<WorldEvents> {
  /** A bot user and its application share one id. */
  readonly bot: APIUser = { ...userNamed("1100000000000000001", "Onair"), bot: true };
  readonly guilds = new Map<string, Guild>();
  readonly channels = new Map<string, Channel>();
  /** The bot's chat with each user, by the user's id. */
  readonly directChats = new Map<string, Channel>();
  /** The ids of users who have closed their direct messages, or blocked the bot. */
  readonly closedToMessages = new Set<string>();
  readonly attachments = new Map<string, Attachment>();
  /** By token, oldest first. */
  readonly interactions = new Map<string, Interaction>();
  commands: Command[] = [];
  origin = "http://discord.test";
  /** The Message Content switch of the developer portal. */
  messageContent = true;
  /** Its Presence switch. */
  presence = false;
  /** Its User Install switch. */
  userInstall = true;
  #lastId = 0n;

  constructor(readonly clock: Clock) {
    super();
    this.setMaxListeners(0);
  }

  /** A snowflake that carries the clock's time. */
  nextId(): string {
    const earliest = BigInt(Math.floor(this.clock.now()) - DISCORD_EPOCH) << 22n;
    this.#lastId = earliest > this.#lastId ? earliest : this.#lastId + 1n;
    return String(this.#lastId);
  }

  dispatch(dispatch: Dispatch): void {
    this.emit("dispatch", dispatch);
    this.emit("change");
  }

  /** Resolves with the first truthy value of `probe`, which is asked again after every change. */
  waitFor<Value>(probe: () => Value, what: string, timeoutMs = 15_000): Promise<Truthy<Value>> {
    return new Promise((resolve, reject) => {
      const stop = (): void => {
        cancel();
        this.off("change", check).off("close", fail);
      };
      const fail = (error: unknown): void => {
        stop();
        reject(error);
      };
      const check = (): void => {
        try {
          const value = probe();
          if (!isTruthy(value)) return;
          stop();
          resolve(value);
        } catch (error) {
          fail(error);
        }
      };
      const cancel = this.clock.after(timeoutMs, () => fail(new Error(`Waited ${timeoutMs} ms for ${what}`)));
      this.on("change", check).on("close", fail);
      check();
    });
  }
}

export type Truthy<Value> = Exclude<Value, false | 0 | "" | null | undefined>;

function isTruthy<Value>(value: Value): value is Truthy<Value> {
  return Boolean(value);
}

export function userNamed(id: string, name: string): APIUser {
  const unset = { discriminator: "0", avatar: null, primary_guild: null, flags: 0, public_flags: 0 };
  return { id, username: name, global_name: name, ...unset };
}

/** Discord writes times with an offset and in microseconds, whatever it was sent. */
export function wireTime(time: number | string): string {
  return new Date(time).toISOString().replace(".000Z", "+00:00").replace("Z", "000+00:00");
}
