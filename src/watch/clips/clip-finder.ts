import { forEachConcurrently } from "../../sdk/concurrency.js";
import type { Channel, Clip } from "../../sdk/index.js";
import { collectionOf, followedMembers } from "../../store/collections.js";
import { type ChannelRecord, CLIP_WINDOW_MS, type FoundClip } from "../../store/records/channel.js";
import { HOUR, MINUTE } from "../../util/time.js";
import { fetchAdultMarks } from "../metadata/adult-mark.js";
import type { CheckerOptions } from "../polling/checker.js";
import { detailsOf, finite } from "../state/live-snapshot.js";
import type { WatchIndex } from "../watch-index.js";

/** Most clips are made during a stream or just after it, and a few from its recording. */
const LIVE_PERIOD_MS = 2 * MINUTE;
const IDLE_PERIOD_MS = 10 * MINUTE;
/** This leaves most of the spare rate limit to the other background work. */
const MAX_CHANNELS_A_ROUND = 50;
const CHANNELS_AT_ONCE = 2;
const PAGE_SIZE = 100;
/** This is a few times what one watch may post while a clip is new. */
const MAX_KEPT = 30;

export interface ClipFinderOptions
  extends Pick<CheckerOptions, "plugin" | "states" | "clock" | "logger" | "signal"> {
  index: Pick<WatchIndex, "clipChannels" | "listedWatches">;
  fixedIntervalMs?: number;
}

/**
 * Keeps the most viewed recent clips of the channels that a watch asks clips of. A platform may list a clip late
 * and by its views, so there is no newest one to go on from, and each look takes in the whole window.
 */
export class ClipFinder {
  readonly #lookedAt = new Map<string, number>();
  #isFailing = false;

  constructor(private readonly options: ClipFinderOptions) {}

  async run(): Promise<void> {
    const { states, clock, fixedIntervalMs } = this.options;
    const wanted = this.#wanted();
    for (const id of this.#lookedAt.keys()) if (!wanted.has(id)) this.#lookedAt.delete(id);
    const now = clock.now();
    const due = [...wanted]
      .map((id) => {
        const periodMs = fixedIntervalMs ?? periodFor(states.get(id), now);
        // A look in the future means that the clock was set back.
        return { id, overdueMs: Math.abs(now - (this.#lookedAt.get(id) ?? 0)) - periodMs };
      })
      .filter(({ overdueMs }) => overdueMs >= 0)
      .sort((a, b) => b.overdueMs - a.overdueMs)
      .slice(0, MAX_CHANNELS_A_ROUND);
    for (const { id } of due) this.#lookedAt.set(id, now);
    await forEachConcurrently(due, CHANNELS_AT_ONCE, ({ id }) => this.#look(id));
  }

  /** The channels that a watch asks clips of, by itself or as members of a team. */
  #wanted(): Set<string> {
    const { plugin, index, states } = this.options;
    const members = index
      .listedWatches(plugin.name)
      .filter(
        ({ watch, options }) =>
          options.kinds.includes("clip") && collectionOf(watch.channelId)?.kind === "team",
      )
      .flatMap(({ watch }) => followedMembers(watch, states.get(watch.channelId).members));
    return new Set([...index.clipChannels(plugin.name), ...members.map(({ id }) => id)]);
  }

  async #look(channelId: string): Promise<void> {
    const { plugin, states, logger, signal } = this.options;
    try {
      const clips = await this.#fetch(channelId);
      this.#isFailing = false;
      states.update(channelId, (record) => withClips(record, clips));
    } catch (err) {
      signal.throwIfAborted();
      if (!this.#isFailing)
        logger.warn({ err, platform: plugin.name, channelId }, "Could not look for clips");
      this.#isFailing = true;
    }
  }

  async #fetch(channelId: string): Promise<FoundClip[]> {
    const { plugin, states, clock, signal } = this.options;
    const aheadMs = plugin.rest.clockAheadMs?.() ?? 0;
    const since = clock.now() - aheadMs - CLIP_WINDOW_MS;
    // A platform may round the period, so it ends well ahead and its start is checked again here.
    const period = { startedAt: new Date(since), endedAt: new Date(clock.now() - aheadMs + HOUR) };
    const { items } = await plugin.withSignal(signal).listClips(channelId, { ...period, limit: PAGE_SIZE });
    const recent = [...new Map(items.map((clip) => [clip.id, clip])).values()]
      .filter(({ createdAt }) => Number(createdAt) > since)
      .sort((a, b) => (b.viewCount ?? 0) - (a.viewCount ?? 0))
      .slice(0, MAX_KEPT);
    const known = new Map(states.get(channelId).clips?.map((clip) => [clip.id, clip]));
    const needsMark = plugin.watching.marksAdultOnChannel && recent.some(({ id }) => !known.has(id));
    const channel = needsMark ? (await fetchAdultMarks([channelId], this.options)).get(channelId) : undefined;
    return recent.map((clip) => known.get(clip.id) ?? this.#found(clip, channel, aheadMs));
  }

  #found(clip: Clip, channel: Channel | undefined, aheadMs: number): FoundClip {
    const mature = clip.mature ?? channel?.mature;
    const isUnmarked = this.options.plugin.watching.marksAdultOnChannel && mature === undefined;
    return {
      ...detailsOf({ ...clip, mature, thumbnail: isUnmarked ? undefined : clip.thumbnail }),
      id: clip.id,
      createdAt: Math.min(Number(clip.createdAt) + aheadMs, this.options.clock.now()),
      durationSeconds: finite(clip.duration) ?? 0,
      creator: clip.clipCreator?.name,
    };
  }
}

function periodFor({ airings }: ChannelRecord, now: number): number {
  return airings.some(({ endedAt = now }) => now - endedAt < CLIP_WINDOW_MS)
    ? LIVE_PERIOD_MS
    : IDLE_PERIOD_MS;
}

function withClips(record: ChannelRecord, clips: FoundClip[]): ChannelRecord {
  const { clips: known = [] } = record;
  const isSame = clips.length === known.length && clips.every((clip, index) => clip === known[index]);
  return isSame ? record : { ...record, clips: clips.length > 0 ? clips : undefined };
}
