import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openBackend } from "../../src/app/backend.js";
import { type Channel, DiscordSandbox } from "../../src/sandbox/discord/index.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import type { Streamer } from "../../src/sandbox/platforms/stage.js";
import { systemClock } from "../../src/sdk/clock.js";
import { silentLogger } from "../../src/sdk/logger.js";
import { emptyGuild, type GuildRecord, type Watch } from "../../src/store/records/guild.js";
import { createStore } from "../../src/store/store.js";
import { DAY, MINUTE } from "../../src/util/time.js";
import { serveRelay } from "../../tests/support/relay.js";
import { Bot } from "./bot.js";
import { builtPrograms, type Programs } from "./build.js";
import { ROUND_TRIP_MS } from "./figures.js";

const FIRST_GUILD_TIME = 200_000_000_000;

/** Both stand-ins in real time and with their real limits, served on loopback to bots with default settings. */
export class Rig {
  readonly discord = new DiscordSandbox({ latencyMs: ROUND_TRIP_MS });
  readonly platforms = new PlatformSandbox(systemClock, ROUND_TRIP_MS);
  readonly twitch = this.platforms.platform("twitch");
  readonly #records = new Map<string, GuildRecord>();
  readonly #bots: Bot[] = [];
  #relayOrigin = "";

  private constructor(
    private readonly programs: Programs,
    private readonly directory: string,
    readonly databaseUrl = `sqlite://${join(directory, "onair.sqlite")}`,
  ) {}

  /** Runs `work` on a fresh rig, by default with SQLite on disk, and leaves nothing behind. */
  static async use<Result>(work: (rig: Rig) => Promise<Result>, databaseUrl?: string): Promise<Result> {
    const rig = new Rig(await builtPrograms(), await mkdtemp(join(tmpdir(), "onair-bench-")), databaseUrl);
    const [relay] = await Promise.all([serveRelay(rig.platforms), rig.discord.listen()]);
    rig.#relayOrigin = relay.origin;
    try {
      return await work(rig);
    } finally {
      await Promise.all(rig.#bots.map((bot) => bot.stop()));
      await Promise.all([relay.close(), rig.discord.close()]);
      await rm(rig.directory, { recursive: true });
    }
  }

  /** Makes a server and returns its first channel. The ids take the shards in turn. */
  addServer(): Channel {
    const id = String(BigInt(FIRST_GUILD_TIME + this.#records.size) << 22n);
    this.#records.set(id, emptyGuild());
    return this.discord.createGuild({ id }).createChannel();
  }

  /** Notes a day-old watch of a Twitch streamer, for `save`. */
  watch(streamer: Streamer, destination: Channel, options: Watch["options"] = {}): void {
    this.#records.get(destination.guild.id)?.watches.push({
      platform: "twitch",
      channelId: streamer.id,
      profile: { name: streamer.name, url: this.twitch.channelUrl(streamer) },
      destinationId: destination.id,
      destinationType: "text",
      options,
      addedAt: Date.now() - DAY,
      liveWhenAdded: false,
    });
  }

  /** Stores the servers and their watches, as an earlier run of the bot would have. */
  async save(): Promise<void> {
    const { database, coordinator } = await openBackend(this.databaseUrl, systemClock, silentLogger);
    const { guilds } = createStore(database, silentLogger);
    await coordinator.exclusive("seed", async (lease) => {
      for (const [id, record] of this.#records) await guilds.put(id, record, lease);
    });
    await coordinator.close();
    await database.close();
  }

  /** A bare Sapphire client in the same servers. */
  spawnFloor(): Bot {
    return this.spawn({}, this.programs.floor);
  }

  spawn(variables: Record<string, string> = {}, script: string = this.programs.bot): Bot {
    const bot = new Bot(script, this.directory, {
      ...this.platforms.environment,
      DISCORD_TOKEN: this.discord.token,
      DISCORD_API_URL: this.discord.api,
      DATABASE_URL: this.databaseUrl,
      PLATFORM_RELAY: this.#relayOrigin,
      ...variables,
    });
    this.#bots.push(bot);
    return bot;
  }

  /** Saves, and starts one bot. Resolves once it can be given commands. */
  async start(): Promise<void> {
    await this.save();
    this.spawn();
    await this.ready();
  }

  async ready(): Promise<void> {
    const isReady = (): boolean =>
      this.discord.commands.length > 0 && this.#bots.every(({ isConnected }) => isConnected);
    if (!(await until(isReady))) throw new Error("The bot did not connect");
  }

  /** Resolves once Twitch will push the starts of that many channels. */
  async subscribed(channels: number): Promise<void> {
    if (!(await until(() => this.twitch.eventSub.subscribed().length >= channels)))
      throw new Error("The bot did not subscribe");
  }
}

/** Whether `isDone` came true in time. */
export async function until(isDone: () => boolean, limitMs = MINUTE): Promise<boolean> {
  const deadline = Date.now() + limitMs;
  while (!isDone() && Date.now() < deadline) await sleep(10);
  return isDone();
}
