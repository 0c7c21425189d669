import { type Client, type GatewayReadyDispatchData, ShardClientUtil } from "discord.js";
import type { Services } from "../discord/services.js";
import { backoffMs } from "../sdk/clock.js";
import { isFollowerId } from "../store/followers.js";
import type { GuildRecord } from "../store/records/guild.js";
import { CorruptRecordError } from "../store/table.js";
import { MINUTE, SECOND } from "../util/time.js";
import { align } from "./guild-record.js";

const MIN_RETRY_MS = 2 * SECOND;
const MAX_RETRY_MS = MINUTE;

/**
 * Keeps servers' records in step with the client's cache. Discord does not repeat an event, so a failure is logged
 * and tried again. No method rejects.
 */
export class GuildSync {
  /** Cancels each pending retry, by server id. The key of `syncAll` is undefined. */
  readonly #retries = new Map<string | undefined, () => void>();
  #isStopped = false;

  constructor(
    private readonly client: Client,
    private readonly services: Pick<Services, "store" | "guilds" | "clock" | "logger">,
  ) {}

  sync(guildId: string): Promise<void> {
    return this.#attempt(guildId, async () => {
      const record = await this.services.store.guilds.get(guildId);
      if (record) await this.#writeIfStale(guildId, record);
    });
  }

  /** The operator's import cannot check a live role, so it leaves the role suspended for this to judge. */
  async afterChange(guildId: string): Promise<void> {
    if (!this.client.guilds.cache.has(guildId)) return;
    const isSuspending = await this.services.store.guilds.getShared(guildId).then(
      (record) => record?.suspendedLiveRoleIds !== undefined,
      () => true,
    );
    if (isSuspending) await this.sync(guildId);
  }

  /** Catches up on what happened to the servers of this process's shards while it was down. */
  syncAll(): Promise<void> {
    const { client, services } = this;
    const { shardCount = 1 } = client.options;
    const isOurs = (id: string): boolean =>
      !isFollowerId(id) && client.ws.shards.has(ShardClientUtil.shardIdForGuildId(id, shardCount));
    return this.#attempt(undefined, async () => {
      const ids = (await services.store.guilds.ids()).filter(isOurs);
      for await (const [id, record] of services.store.guilds.read(ids)) {
        if (!(record instanceof CorruptRecordError) && this.#align(id, record)) await this.sync(id);
      }
    });
  }

  /** A new session lists the shard's servers. The client would keep for good one that left while it was away. */
  async newSession(shardId: number, { guilds }: GatewayReadyDispatchData): Promise<void> {
    const { client } = this;
    const listed = new Set(guilds.map(({ id }) => id));
    const departed = client.guilds.cache.filter(
      (guild) => guild.shardId === shardId && !listed.has(guild.id),
    );
    client.guilds.cache.sweep(({ id }) => departed.has(id));
    client.channels.cache.sweep((channel) => !channel.isDMBased() && departed.has(channel.guildId));
    for (const id of departed.keys()) await this.sync(id);
  }

  stop(): void {
    this.#isStopped = true;
    for (const cancel of this.#retries.values()) cancel();
  }

  /** Tries the change on a record that is already read, so that an unchanged server costs no lock. */
  async #writeIfStale(guildId: string, record: GuildRecord): Promise<void> {
    if (!this.#align(guildId, record)) return;
    await this.services.guilds.update(guildId, (stored) => this.#align(guildId, stored));
  }

  #align(guildId: string, record: GuildRecord): boolean {
    return align(record, this.client.guilds.cache.get(guildId), this.services.clock.now());
  }

  async #attempt(guildId: string | undefined, task: () => Promise<void>, failures = 0): Promise<void> {
    const { clock, logger } = this.services;
    if (this.#isStopped) return;
    try {
      await task();
    } catch (err) {
      logger.error({ err, guildId }, "Could not follow a change in Discord");
      if (this.#isStopped || this.#retries.has(guildId) || err instanceof CorruptRecordError) return;
      const cancel = clock.after(backoffMs(failures, MIN_RETRY_MS, MAX_RETRY_MS), () => {
        this.#retries.delete(guildId);
        void this.#attempt(guildId, task, failures + 1);
      });
      this.#retries.set(guildId, cancel);
    }
  }
}
