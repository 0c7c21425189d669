import { forEachConcurrently } from "../../sdk/concurrency.js";
import type { Broadcast, Channel } from "../../sdk/index.js";
import { type Airing, isOpen, latestStartOf, recordingsOf } from "../../store/records/channel.js";
import { HOUR, MINUTE } from "../../util/time.js";
import { withRecording } from "../state/channel-updates.js";
import { knownBroadcast } from "../state/known-broadcast.js";
import type { ProfileRefresherOptions } from "./profile-refresher.js";

/** Recordings take a while to appear, and many streams never get one. */
const RETRY_MS = [2 * MINUTE, 10 * MINUTE, 30 * MINUTE, 2 * HOUR];
const CHANNELS_AT_ONCE = 4;

type Options = Omit<ProfileRefresherOptions, "index" | "guilds">;

interface Search {
  part: Broadcast;
  airingKey: string;
  attempts: number;
  nextAt: number;
}

/** Looks for the recording of each part of each ended airing. */
export class RecordingFinder {
  /** By channel and part, for as long as the airing is kept. */
  #searches = new Map<string, Search>();

  constructor(private readonly options: Options) {}

  async run(): Promise<void> {
    const { plugin, states, clock, covers } = this.options;
    if (!plugin.has("resolveArchive")) return;
    const previous = this.#searches;
    this.#searches = new Map();
    const dueByChannel: Search[][] = [];
    for (const [id, { airings, profile }] of states.entries()) {
      if (covers?.(id) === false) continue;
      const due: Search[] = [];
      for (const airing of airings.filter((each) => !isOpen(each))) {
        const channel = { platform: plugin.name, id, name: "", url: airing.url, ...profile };
        for (const streamId of partsWithoutRecording(airing)) {
          const key = `${id} ${airing.key} ${streamId}`;
          const search = previous.get(key) ?? {
            part: partOf(channel, airing, streamId),
            airingKey: airing.key,
            attempts: 0,
            nextAt: 0,
          };
          this.#searches.set(key, search);
          if (search.nextAt <= clock.now()) due.push(search);
        }
      }
      if (due.length > 0) dueByChannel.push(due);
    }
    await forEachConcurrently(dueByChannel, CHANNELS_AT_ONCE, async (due) => {
      for (const search of due) await this.#attempt(search);
    });
  }

  async #attempt(search: Search): Promise<void> {
    const { plugin, states, clock, logger, signal } = this.options;
    const channelId = search.part.channel.id;
    search.nextAt = clock.now() + (RETRY_MS[search.attempts++] ?? Number.POSITIVE_INFINITY);
    try {
      const archive = await plugin.withSignal(signal).resolveArchive(search.part);
      // A plugin that goes by the start time can answer with another part's recording.
      const known = states
        .get(channelId)
        .airings.filter(({ key }) => key === search.airingKey)
        .flatMap(recordingsOf);
      if (!archive || known.some(({ url }) => url === archive.url)) return;
      states.update(channelId, (record) => withRecording(record, search.airingKey, archive, search.part.id));
    } catch (error) {
      signal.throwIfAborted();
      logger.warn({ err: error, platform: plugin.name, channelId }, "Could not look for a recording");
    }
  }
}

function partsWithoutRecording(airing: Airing): string[] {
  const recorded = recordingsOf(airing).map(({ streamId }) => streamId ?? airing.streamIds.at(-1));
  return airing.streamIds.filter((id) => !recorded.includes(id));
}

function partOf(channel: Channel, airing: Airing, streamId: string): Broadcast {
  const startedAt = streamId === airing.streamIds.at(-1) ? latestStartOf(airing) : airing.startedAt;
  return { ...knownBroadcast(channel, airing), id: streamId, startedAt: new Date(startedAt) };
}
