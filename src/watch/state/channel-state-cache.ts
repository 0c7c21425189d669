import { isDeepStrictEqual } from "node:util";
import type { Clock, Logger } from "../../sdk/index.js";
import type { JobPriority, Lease } from "../../store/coordinator.js";
import { channelKey, parseChannelKey } from "../../store/keys.js";
import { type ChannelRecord, EMPTY_CHANNEL, hasContent, isOpen } from "../../store/records/channel.js";
import { CorruptRecordError, type Table } from "../../store/table.js";
import { SECOND } from "../../util/time.js";
import { hasNewlySettled } from "./settling.js";

const RETRY_MS = 5 * SECOND;

export interface ChannelStateCacheOptions {
  platform: string;
  table: Table<ChannelRecord>;
  lease: Lease;
  /** How stale the stored `lastSeenAt` of a running stream may get. */
  heartbeatMs: number;
  clock: Clock;
  logger: Logger;
  /** Whether a watch may ask for notices of this channel's changes. */
  wantsChanges(channelId: string): boolean;
  /** Called once a change that cards could show is stored. It is urgent if it could call for a new post. */
  onStored(channelId: string, priority: JobPriority): void;
}

interface CacheEntry {
  record: ChannelRecord;
  stored: ChannelRecord;
  /** Loaded with a running stream that nobody has seen since. */
  isUnconfirmed?: boolean;
  saving?: Promise<void>;
}

/** One platform's channel records: current in memory, and stored whenever they change in a way that matters. */
export class ChannelStateCache {
  readonly #entries = new Map<string, CacheEntry>();
  readonly #corrupt = new Set<string>();
  readonly #unsaved = new Set<string>();
  #cancelRetry: (() => void) | undefined;

  private constructor(private readonly options: ChannelStateCacheOptions) {}

  static async load(options: ChannelStateCacheOptions): Promise<ChannelStateCache> {
    const states = new ChannelStateCache(options);
    for await (const [key, record] of options.table.read(await options.table.ids(`${options.platform}:`))) {
      const { channelId } = parseChannelKey(key);
      if (record instanceof CorruptRecordError) states.#corrupt.add(channelId);
      else
        states.#entries.set(channelId, {
          record,
          stored: record,
          isUnconfirmed: record.airings.some(isOpen),
        });
    }
    // The last writer may have died between storing a change and telling of it.
    for (const [channelId, record] of states.entries())
      if (hasContent(record) || record.members) options.onStored(channelId, "routine");
    return states;
  }

  get(channelId: string): ChannelRecord {
    return this.#entries.get(channelId)?.record ?? EMPTY_CHANNEL;
  }

  *entries(): Generator<[channelId: string, record: ChannelRecord]> {
    for (const [channelId, { record }] of this.#entries) yield [channelId, record];
  }

  isCorrupt(channelId: string): boolean {
    return this.#corrupt.has(channelId);
  }

  /** `change` returns its argument when there is nothing to change. */
  update(channelId: string, change: (record: ChannelRecord) => ChannelRecord): void {
    if (this.#corrupt.has(channelId) || this.options.lease.signal.aborted) return;
    const before = this.get(channelId);
    const record = change(before);
    if (record === before) return;
    const entry = this.#entries.get(channelId) ?? { record, stored: EMPTY_CHANNEL };
    entry.record = record;
    this.#entries.set(channelId, entry);
    this.#save(channelId, entry);
  }

  forget(channelId: string): void {
    this.update(channelId, () => EMPTY_CHANNEL);
  }

  async close(): Promise<void> {
    this.#cancelRetry?.();
    await Promise.all([...this.#entries.values()].flatMap(({ saving }) => saving ?? []));
  }

  #save(channelId: string, entry: CacheEntry): void {
    if (entry.saving || this.#unsaved.has(channelId) || !this.#isStale(channelId, entry)) return;
    entry.saving = this.#write(channelId, entry).then(
      () => {
        entry.saving = undefined;
        if (entry.record === EMPTY_CHANNEL && entry.stored === EMPTY_CHANNEL) this.#entries.delete(channelId);
        else this.#save(channelId, entry);
      },
      (error: unknown) => {
        entry.saving = undefined;
        this.#retryLater(channelId, error);
      },
    );
  }

  async #write(channelId: string, entry: CacheEntry): Promise<void> {
    const { platform, table, lease, onStored } = this.options;
    const { record, stored, isUnconfirmed } = entry;
    const key = channelKey({ platform, channelId });
    await (record === EMPTY_CHANNEL ? table.delete(key, lease) : table.put(key, record, lease));
    entry.stored = record;
    entry.isUnconfirmed &&= lastSeen(record) === lastSeen(stored);
    if (isUnconfirmed || haveMembersChanged(record, stored) || postable(record) !== postable(stored))
      onStored(channelId, "urgent");
    else if (visible(record) !== visible(stored) || this.#isNoticeDue(channelId, record, stored))
      onStored(channelId, "routine");
  }

  #isNoticeDue(channelId: string, record: ChannelRecord, stored: ChannelRecord): boolean {
    return hasNewlySettled(record, stored) && this.options.wantsChanges(channelId);
  }

  #isStale(channelId: string, { record, stored, isUnconfirmed }: CacheEntry): boolean {
    if (record === stored) return false;
    const sinceStored = lastSeen(record) - lastSeen(stored);
    return (
      record === EMPTY_CHANNEL ||
      (sinceStored > 0 && (isUnconfirmed || sinceStored >= this.options.heartbeatMs)) ||
      record.profileAt !== stored.profileAt ||
      record.scannedAt !== stored.scannedAt ||
      record.goneAt !== stored.goneAt ||
      record.settledIds !== stored.settledIds ||
      haveMembersChanged(record, stored) ||
      this.#isNoticeDue(channelId, record, stored) ||
      visible(record) !== visible(stored)
    );
  }

  #retryLater(channelId: string, error: unknown): void {
    const { platform, lease, clock, logger } = this.options;
    if (lease.signal.aborted) return;
    this.#unsaved.add(channelId);
    if (this.#cancelRetry) return;
    logger.error({ err: error, platform }, "Could not store a channel's state, so its announcements wait");
    this.#cancelRetry = clock.after(RETRY_MS, () => {
      this.#cancelRetry = undefined;
      for (const id of [...this.#unsaved]) {
        const entry = this.#entries.get(id);
        this.#unsaved.delete(id);
        if (entry) this.#save(id, entry);
      }
    });
  }
}

function haveMembersChanged(record: ChannelRecord, stored: ChannelRecord): boolean {
  return !isDeepStrictEqual(record.members, stored.members);
}

function lastSeen({ airings }: ChannelRecord): number {
  return Math.max(0, ...airings.map(({ lastSeenAt }) => lastSeenAt));
}

/** All but what moves with every poll. The peak is stored along with the end, which is when it shows. */
function visible({ profile, airings, upcoming, uploads, clips }: ChannelRecord): string {
  const steady = airings.map((airing) => ({ ...airing, lastSeenAt: undefined, peakViewers: undefined }));
  return JSON.stringify([profile, steady, upcoming, uploads, clips]);
}

function postable({ airings, upcoming, uploads }: ChannelRecord): string {
  const running = airings.filter(({ missingSince }) => missingSince === undefined);
  return JSON.stringify([
    running.map(({ key, changedAt, accessChangedAt, unlistedUntil }) => [
      key,
      changedAt,
      accessChangedAt,
      unlistedUntil,
    ]),
    upcoming,
    uploads,
  ]);
}
