import { type Clock, type Logger, sleep } from "../sdk/index.js";
import type { Coordinator } from "../store/coordinator.js";
import { isFollowerId } from "../store/followers.js";
import type { Guilds } from "../store/guilds.js";
import { logOf } from "../store/records/activity.js";
import type { Store } from "../store/store.js";
import { CorruptRecordError, type Table } from "../store/table.js";
import { DAY, HOUR } from "../util/time.js";
import type { DeliveryKey } from "../watch/watch-index.js";
import { markIfUnused } from "./followers.js";

const KEEP_REMOVED_GUILD_MS = 30 * DAY;

export interface MaintenanceOptions {
  store: Store;
  guilds: Guilds;
  coordinator: Coordinator;
  eraser: { eraseIfRemovedBefore(guildId: string, time: number): Promise<void>; compact(): Promise<boolean> };
  clock: Clock;
  logger: Logger;
  revisit(key: DeliveryKey): void;
}

/** Revisits every destination and server at the start and then hourly, and deletes what has been kept long enough. */
export async function runMaintenance(options: MaintenanceOptions, signal: AbortSignal): Promise<never> {
  const { store, eraser, clock, logger, revisit } = options;
  for (let hour = 0; ; hour++) {
    for (const key of [...(await store.destinations.ids()), ...(await store.guildFeatures.ids())])
      revisit(key);
    const cutoff = clock.now() - KEEP_REMOVED_GUILD_MS;
    let hasErased = false;
    for await (const [guildId, guild] of store.guilds.read(await store.guilds.ids())) {
      signal.throwIfAborted();
      if (guild instanceof CorruptRecordError) continue;
      if (guild.removedAt !== undefined && guild.removedAt < cutoff) {
        hasErased = true;
        await eraser
          .eraseIfRemovedBefore(guildId, cutoff)
          .catch((err: unknown) =>
            logger.error({ err, guildId }, "Could not erase a server that left; trying again in an hour"),
          );
      } else if (isFollowerId(guildId) && guild.watches.length === 0) await markIfUnused(options, guildId);
      else if (guild.board) revisit(guildId);
    }
    await store
      .deleteExpiredPluginRows(clock.now())
      .catch((err: unknown) =>
        logger.error({ err }, "Could not delete expired plugin data; trying again in an hour"),
      );
    // It reads every log, so it is not done at the start, when there is most else to do.
    if (hour % 24 === 1) await expireLogs(options, signal);
    if (hasErased) await eraser.compact();
    await sleep(clock, HOUR, signal);
  }
}

async function expireLogs(
  { store, coordinator, clock }: MaintenanceOptions,
  signal: AbortSignal,
): Promise<void> {
  const expire = async <Entry extends { at: number }>(
    logs: Table<{ entries: Entry[] }>,
    lockOf: (id: string) => string,
  ): Promise<void> => {
    for (const id of await logs.ids()) {
      signal.throwIfAborted();
      await coordinator.exclusive(lockOf(id), (lease) =>
        logs.revise(id, lease, (log) => logOf(log?.entries ?? [], clock.now())),
      );
    }
  };
  await expire(store.streamLogs, deliveryLock);
  await expire(store.changeLogs, (guildId) => `guild:${guildId}`);
}

export function deliveryLock(key: DeliveryKey): string {
  return `delivery:${key}`;
}
