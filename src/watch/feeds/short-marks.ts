import { LRUCache } from "lru-cache";
import type { Archive } from "../../sdk/index.js";
import { maxEntries } from "../../util/max-entries.js";
import type { CheckerOptions } from "../polling/checker.js";
import { withFinishedVideo } from "../state/channel-updates.js";

const MAX_REMEMBERED = 10_000;
/** After this many failures an upload is announced as an ordinary video, which is better than never. */
const MAX_ATTEMPTS = 3;

/** Tells Shorts from other uploads before they are stored, since a post cannot be taken back. */
export class ShortMarks {
  readonly #marks = new LRUCache<string, boolean>(maxEntries(MAX_REMEMBERED));
  readonly #failures = new LRUCache<string, number>(maxEntries(MAX_REMEMBERED));

  constructor(private readonly options: CheckerOptions) {}

  /** Takes ids that are known to be Shorts. */
  note(ids: readonly string[]): void {
    for (const id of ids) this.#marks.set(id, true);
  }

  /** The video with its mark, or nothing while it must wait for `lookUp`. Only a new upload ever waits. */
  marked(channelId: string, video: Archive): Archive | undefined {
    const { plugin, states, clock } = this.options;
    const short = video.short ?? this.#marks.get(video.id);
    if (short !== undefined || !plugin.has("listShortIds")) return { ...video, short };
    const record = states.get(channelId);
    const isNew = withFinishedVideo(record, video, clock.now()).uploads.length > record.uploads.length;
    return isNew ? undefined : video;
  }

  /** Asks the platform about these uploads of one channel. Returns whether they now have their marks. */
  async lookUp(channelId: string, ids: readonly string[]): Promise<boolean> {
    const { plugin, pollBudget, logger, signal } = this.options;
    pollBudget.spend();
    try {
      const shortIds = await plugin.withSignal(signal).listShortIds(channelId);
      for (const id of ids) this.#marks.set(id, shortIds.includes(id));
      return true;
    } catch (error) {
      const failures = (this.#failures.get(channelId) ?? 0) + 1;
      this.#failures.set(channelId, failures % MAX_ATTEMPTS);
      if (failures < MAX_ATTEMPTS || signal.aborted) return false;
      logger.warn(
        { err: error, platform: plugin.name, channelId },
        "Could not tell whether an upload is a Short",
      );
      for (const id of ids) this.#marks.set(id, false);
      return true;
    }
  }
}
