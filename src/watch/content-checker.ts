import type { BatchResult, Content } from "../sdk/index.js";
import { type ChannelRecord, isOpen, type Upcoming } from "../store/records/channel.js";
import { HOUR, MINUTE, SECOND } from "../store/time.js";
import { Alarm } from "./alarm.js";
import { withFinishedVideo, withoutUpcoming, withUpcoming } from "./channel-updates.js";
import type { CheckerOptions } from "./checker.js";
import { Outage } from "./outage.js";
import { RecheckList, type Urgency } from "./recheck-list.js";
import { toSighting } from "./sighting.js";

/** Periods, as multiples of the plugin's interval. */
const PACE = { imminent: 1, near: 2, running: 4, undated: 8, slowest: 120 };
/** A feed or a push can name a video before the API knows it, so a missing one is asked for a few times. */
const MOST_MISSES = 4;
const DEFAULT_BATCH_SIZE = 50;

/**
 * Follows single videos from discovery until they are finished, most closely around a scheduled start.
 * Checks fall due on a common beat, so that they share calls.
 */
export class ContentChecker {
  readonly outage: Outage;
  readonly #list = new RecheckList();
  readonly #misses = new Map<string, number>();
  readonly #alarm: Alarm;
  #isBusy = false;
  #nextBeatAt = 0;

  constructor(private readonly options: CheckerOptions) {
    const { plugin, clock, logger, signal } = options;
    this.outage = new Outage({ platform: plugin.name, route: "content" }, clock, logger);
    this.#alarm = new Alarm(clock, signal, () => void this.#dispatch());
  }

  get runningPeriodMs(): number {
    return this.#periodMs(PACE.running);
  }

  get scheduledPeriodMs(): number {
    return this.#periodMs(PACE.near);
  }

  get beatMs(): number {
    return this.#periodMs(PACE.imminent);
  }

  keepOnly(channelIds: ReadonlySet<string>): void {
    this.#list.keepOnly(channelIds);
  }

  /** Checks the running and scheduled videos that the channel's record holds. */
  resume(channelId: string): void {
    const record = this.options.book.get(channelId);
    for (const id of runningIds(record)) this.check(channelId, id);
    for (const { id } of record.upcoming) this.check(channelId, id);
  }

  /** Takes a channel's newest ids, newest first, and checks those that are news: at once, or else on the beat. */
  discover(channelId: string, ids: readonly string[], atOnce: boolean): void {
    const { settledIds } = this.options.book.get(channelId);
    const fresh = ids.filter((id) => !settledIds.includes(id) && !this.#list.has(id));
    const now = this.options.clock.now();
    const dueAt = atOnce ? now : Math.max(now, this.#nextBeatAt);
    // A channel's first list is mostly old videos, which must not hold up other channels' starts.
    for (const [index, id] of fresh.entries())
      this.#list.set(id, channelId, dueAt, index < 2 ? "pressing" : "backlog");
    if (fresh.length > 0) this.#alarm.ringBy(dueAt);
  }

  check(channelId: string, id: string): void {
    const now = this.options.clock.now();
    this.#list.set(id, channelId, now, "pressing");
    this.#alarm.ringBy(now);
  }

  async #dispatch(): Promise<void> {
    const { plugin, book, allowance, clock, signal, onCall } = this.options;
    if (this.#isBusy) return;
    const startAt = Math.max(
      this.#list.nextCallAt(this.#nextBeatAt),
      allowance.readyAt(),
      this.outage.current?.retryAt ?? 0,
    );
    if (startAt > clock.now()) {
      this.#alarm.ringBy(startAt);
      return;
    }
    const size = Number.isFinite(plugin.batchSizes.contents)
      ? plugin.batchSizes.contents
      : DEFAULT_BATCH_SIZE;
    // With a channel's running streams in the same answer, a new one can be told from a restart.
    const batch = this.#list.nextBatch(size, clock.now(), (channelId) => runningIds(book.get(channelId)));
    this.#isBusy = true;
    this.#nextBeatAt = this.#beatIn(PACE.imminent);
    allowance.spend();
    const result = await plugin
      .withSignal(signal)
      .batchGetContents([...batch.keys()])
      .catch(() => undefined);
    this.#isBusy = false;
    // A batch reports its failures by id, and throws only when we are stopping.
    if (!result) return;

    this.outage.record([...result.errors.values()], batch.size);
    onCall(!this.outage.current);
    if (!this.outage.current)
      for (const [channelId, ids] of byChannel(batch)) this.#absorb(channelId, ids, result);
    this.#alarm.ringBy(clock.now());
  }

  #absorb(channelId: string, ids: string[], { values, errors }: BatchResult<Content>): void {
    const { book, clock, observe } = this.options;
    const isAnswered = (id: string): boolean => values.has(id) || errors.get(id)?.code === "NOT_FOUND";
    const isWhole = runningIds(book.get(channelId)).every(isAnswered);
    // A push or a feed may name a video of another channel.
    const contentOf = (id: string): Content | undefined =>
      values.get(id)?.channel.id === channelId ? values.get(id) : undefined;

    for (const id of ids.filter(isAnswered)) {
      book.update(channelId, (record) => withContent(record, id, contentOf(id), clock.now()));
    }
    const live = ids
      .map(contentOf)
      .flatMap((content) => (content?.type === "broadcast" ? [toSighting(content)] : []));
    observe(channelId, isWhole ? { type: "listing", live } : { type: "unknown" });
    for (const id of ids) this.#reschedule(channelId, id, contentOf(id));
  }

  #reschedule(channelId: string, id: string, content: Content | undefined): void {
    const { book, clock } = this.options;
    const record = book.get(channelId);
    const upcoming = record.upcoming.find((item) => item.id === id);
    const misses = content ? 0 : (this.#misses.get(id) ?? 0) + 1;
    const again = (pace: number, urgency: Urgency): void =>
      this.#list.set(id, channelId, this.#beatIn(pace), urgency);

    this.#misses.delete(id);
    if (content?.type === "broadcast" || runningIds(record).includes(id)) again(PACE.running, "running");
    else if (upcoming) again(...scheduledPace(upcoming, clock.now()));
    else if (misses === 0 || misses > MOST_MISSES) this.#list.delete(id);
    else {
      this.#misses.set(id, misses);
      again(2 ** (misses - 1), "running");
    }
  }

  /** The last beat within that period from now. */
  #beatIn(pace: number): number {
    return Math.floor((this.options.clock.now() + this.#periodMs(pace)) / this.beatMs) * this.beatMs;
  }

  #periodMs(pace: number): number {
    return this.options.fixedIntervalMs ?? pace * this.options.plugin.watching.intervalSeconds * SECOND;
  }
}

function withContent(
  record: ChannelRecord,
  id: string,
  content: Content | undefined,
  now: number,
): ChannelRecord {
  if (content?.type === "scheduled") return withUpcoming(record, content);
  if (content?.type === "archive") return withFinishedVideo(record, content, now);
  return content ? record : withoutUpcoming(record, id);
}

/** Streams start late far more often than early, and placeholders months ahead hardly ever. */
function scheduledPace({ scheduledAt }: Upcoming, now: number): [pace: number, urgency: Urgency] {
  if (scheduledAt === undefined) return [PACE.undated, "running"];
  const lateMs = now - scheduledAt;
  if (lateMs > -10 * MINUTE && lateMs < 30 * MINUTE) return [PACE.imminent, "pressing"];
  if (lateMs > -HOUR && lateMs < 2 * HOUR) return [PACE.near, "pressing"];
  return [Math.min(PACE.slowest, (PACE.near * Math.abs(lateMs)) / HOUR), "backlog"];
}

function runningIds({ airings }: ChannelRecord): string[] {
  return airings.filter(isOpen).flatMap(({ streamIds }) => streamIds.slice(-1));
}

function byChannel(batch: Map<string, string>): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [id, channelId] of batch) groups.set(channelId, [...(groups.get(channelId) ?? []), id]);
  return groups;
}
