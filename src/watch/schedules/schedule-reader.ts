import { type ScheduledBroadcast, sleep } from "../../sdk/index.js";
import type { ChannelRecord } from "../../store/records/channel.js";
import { HOUR, MINUTE, SECOND } from "../../util/time.js";
import { ReadQueue, type ReadQueueOptions } from "../polling/read-queue.js";
import type { ChannelStateCache } from "../state/channel-state-cache.js";
import type { ChannelStatus } from "../status.js";
import { MAX_LATE_MS, withCalendar } from "./calendar.js";

const INTERVAL_MS = 15 * MINUTE;
/** Most reminders are sent in the last hour, when a cancellation matters most. */
const NEAR_MS = HOUR;
const NEAR_INTERVAL_MS = 2 * MINUTE;
/** Short enough that, after a start, a calendar that really was emptied is known before its reminder goes out. */
const CONFIRM_EMPTY_MS = 10 * SECOND;

export interface ScheduleReaderOptions extends Omit<ReadQueueOptions, "subject" | "read"> {
  states: ChannelStateCache;
}

/** Keeps the calendars of the channels whose watches ask for reminders or events. */
export class ScheduleReader {
  readonly #queue: ReadQueue;
  #wanted: ReadonlySet<string> = new Set();

  constructor(private readonly options: ScheduleReaderOptions) {
    this.#queue = new ReadQueue({ ...options, subject: "schedule", read: (id) => this.#read(id) });
  }

  follow(channelIds: ReadonlySet<string>): void {
    const { states } = this.options;
    this.#wanted = channelIds;
    for (const [id, { upcoming }] of states.entries())
      if (!channelIds.has(id) && upcoming.length > 0) this.#clear(id);
    // After a start, the reminders that come first are confirmed first.
    const nextOf = (id: string): number => nextStartOf(states.get(id));
    this.#queue.follow([...channelIds].sort((one, other) => nextOf(one) - nextOf(other)));
  }

  problemOf(channelId: string): ChannelStatus["problem"] {
    return this.#queue.status(channelId).problem;
  }

  async #read(channelId: string): Promise<number> {
    const { plugin, states, clock } = this.options;
    const failingMs = clock.now() - (this.problemOf(channelId)?.since ?? clock.now());
    if (failingMs > plugin.watching.retentionHours * HOUR) this.#clear(channelId);
    const entries = await this.#confirmedEntries(channelId);
    if (this.#wanted.has(channelId))
      states.update(channelId, (record) => withCalendar(record, entries, clock.now()));
    const untilNearMs = nextStartOf(states.get(channelId)) - NEAR_MS - clock.now();
    return Math.max(NEAR_INTERVAL_MS, Math.min(INTERVAL_MS, untilNearMs));
  }

  /** A platform may wrongly answer that there is no calendar, so it takes two answers to call everything off. */
  async #confirmedEntries(channelId: string): Promise<ScheduledBroadcast[]> {
    const { plugin, states, clock, signal } = this.options;
    const from = new Date(clock.now() - MAX_LATE_MS);
    const list = async (): Promise<ScheduledBroadcast[]> =>
      (await plugin.withSignal(signal).listSchedule?.(channelId, from)) ?? [];
    const entries = await list();
    if (entries.length > 0 || states.get(channelId).upcoming.length === 0) return entries;
    await sleep(clock, CONFIRM_EMPTY_MS, signal);
    return list();
  }

  #clear(channelId: string): void {
    const { states, clock } = this.options;
    states.update(channelId, (record) => withCalendar(record, [], clock.now()));
  }
}

function nextStartOf({ upcoming }: ChannelRecord): number {
  return upcoming[0]?.scheduledAt ?? Number.MAX_SAFE_INTEGER;
}
