import { setTimeout as sleep } from "node:timers/promises";
import type { Channel } from "../../src/sandbox/discord/index.js";
import type { Streamer } from "../../src/sandbox/platforms/stage.js";
import { MINUTE, SECOND } from "../../src/util/time.js";
import type { Vitals } from "./bot.js";
import { Random } from "./random.js";
import { type Rig, until } from "./rig.js";

export const WATCHES_PER_SERVER = 20;
const STREAMERS_PER_SERVER = 8;
const CHANNELS_PER_SERVER = 20;
const ROLES_PER_SERVER = 10;
/** One streamer in so many is live when the bot starts. */
const LIVE_ONE_IN = 20;
/** The first sweep, its posts, and two more rounds of polling. */
export const MIN_RUN_MS = 75 * SECOND;

export interface FleetRun {
  /** From starting the processes, and from the first gateway identify, to an answered command. */
  startToReadyMs: number;
  connectToReadyMs: number;
  /** From starting the processes to the last post. */
  catchUpMs: number;
  missed: number;
  repeated: number;
  refusedShare: number;
  twitchCallsPerMinute: number;
  vitals: Vitals[];
}

/** Many servers that watch Twitch streamers, a few popular and most not. */
export class Fleet {
  readonly streamers: Streamer[];
  /** The posts that each destination is owed. */
  readonly #owed = new Map<Channel, number>();
  readonly #random = new Random("fleet");

  constructor(
    private readonly rig: Rig,
    servers: number,
  ) {
    const { stage } = rig.twitch;
    const length = Math.max(servers * STREAMERS_PER_SERVER, WATCHES_PER_SERVER);
    this.streamers = Array.from({ length }, (_, index) => stage.add(`streamer${index}`));
    for (const streamer of this.streamers.filter((_, index) => index % LIVE_ONE_IN === LIVE_ONE_IN - 1))
      stage.goLive(streamer, { title: "An evening of ranked games with the crew", category: "Chess" });
    for (let server = 0; server < servers; server++) this.#addServer();
  }

  /** Starts one process for each set of variables, on a database that is saved already. */
  async run(processes: Record<string, string>[] = [{}]): Promise<FleetRun> {
    const { discord, platforms } = this.rig;
    const startedAt = Date.now();
    const bots = processes.map((variables) => this.rig.spawn(variables));
    await until(() => discord.gateway.identifies > 0);
    const connectedAt = Date.now();
    await this.rig.ready();
    const lastChannel = [...this.#owed.keys()].at(-1);
    await lastChannel?.guild.owner.run(lastChannel, "watch list");
    const readyAt = Date.now();

    const lastPostAt = await this.#allPosted();
    await sleep(Math.max(0, startedAt + MIN_RUN_MS - Date.now()));
    const surpluses = [...this.#owed].map(([{ posts }, owed]) => posts.length - owed);
    return {
      startToReadyMs: readyAt - startedAt,
      connectToReadyMs: readyAt - connectedAt,
      catchUpMs: lastPostAt - startedAt,
      missed: surpluses.reduce((total, surplus) => total + Math.max(0, -surplus), 0),
      repeated: surpluses.reduce((total, surplus) => total + Math.max(0, surplus), 0),
      refusedShare: discord.traffic.count({ status: 429 }) / discord.traffic.count(),
      twitchCallsPerMinute: (platforms.calls("twitch") * MINUTE) / (Date.now() - startedAt),
      vitals: await Promise.all(bots.map((bot) => bot.vitals())),
    };
  }

  get postsOwed(): number {
    return [...this.#owed.values()].reduce((total, owed) => total + owed, 0);
  }

  async #allPosted(): Promise<number> {
    const { postsOwed, rig } = this;
    const posted = (): number =>
      rig.discord.traffic.count({ route: "POST /channels/:channel/messages", status: 200 });
    await until(() => posted() >= postsOwed, 5 * MINUTE);
    return Date.now();
  }

  #addServer(): void {
    const destination = this.rig.addServer();
    const { guild } = destination;
    for (let index = 1; index < CHANNELS_PER_SERVER; index++)
      guild.createChannel({ name: `channel-${index}` });
    const roles = Array.from({ length: ROLES_PER_SERVER }, () => guild.createRole({ mentionable: true }));
    const watched = new Set<Streamer>();
    while (watched.size < WATCHES_PER_SERVER) watched.add(this.#pickStreamer());
    for (const streamer of watched) this.rig.watch(streamer, destination, { roleId: roles[0]?.id });
    this.#owed.set(destination, [...watched].filter(({ live }) => live).length);
  }

  /** A fifth of all watches go to one streamer in a hundred. */
  #pickStreamer(): Streamer {
    const isPopular = this.#random.chance(0.2);
    const popular = Math.ceil(this.streamers.length / 100);
    return this.#random.pick(isPopular ? this.streamers.slice(0, popular) : this.streamers);
  }
}
