import { groupBy } from "../../sdk/concurrency.js";
import type { Broadcast } from "../../sdk/index.js";
import { collectionOf, countsTowardCap, recordIdOf } from "../../store/collections.js";
import { profileOf } from "../../store/profile.js";
import { isOpen, type Member } from "../../store/records/channel.js";
import { watchedSince } from "../../store/records/guild.js";
import { HOUR, MINUTE } from "../../util/time.js";
import { ReadQueue } from "../polling/read-queue.js";
import type { ListedWatch } from "../watch-index.js";
import { CategoryHistory, type Change, type Sighting } from "./category-history.js";
import type { CollectionReaderOptions } from "./options.js";
import { updateWatches } from "./update-watches.js";

export const CATEGORY_INTERVAL_MS = MINUTE;
const MAX_PAGES = 3;
/** What began during a longer outage is not caught up on. */
const MAX_OUTAGE_MS = 10 * MINUTE;
/** Streams that run for days would otherwise pile up. */
const MAX_PICKS = 500;

/** Watches of a category in the same languages share its reads. */
export function listingKeyOf({ watch, options }: ListedWatch): string {
  return [watch.channelId, ...options.languages.toSorted()].join(" ");
}

/**
 * Picks the streams that each watch of a category announces. From then on a stream is polled by its channel like any
 * other, so what the category's listing says of it no longer matters.
 */
export class CategoryReader {
  readonly queue: ReadQueue;
  readonly #names: ReadQueue;
  readonly #histories = new Map<string, CategoryHistory>();
  #watches = new Map<string, ListedWatch[]>();

  constructor(private readonly options: CollectionReaderOptions) {
    this.queue = new ReadQueue({ ...options, subject: "category", read: (key) => this.#read(key) });
    this.#names = new ReadQueue({ ...options, subject: "category's name", read: (id) => this.#readName(id) });
  }

  follow(watches: readonly ListedWatch[]): void {
    this.#watches = groupBy(watches, listingKeyOf);
    for (const key of this.#histories.keys()) if (!this.#watches.has(key)) this.#histories.delete(key);
    this.queue.follow(this.#watches.keys());
    this.#names.follow(watches.map(({ watch }) => watch.channelId));
  }

  async #readName(channelId: string): Promise<number> {
    const { plugin, signal } = this.options;
    const ref = collectionOf(channelId);
    const category = ref && (await plugin.withSignal(signal).getCollection?.(ref));
    await updateWatches(this.options, [...this.#watches.values()].flat(), channelId, (watch) => {
      if (category) watch.profile = profileOf(category);
    });
    return (plugin.watching.retentionHours * HOUR) / 2;
  }

  async #read(key: string): Promise<number> {
    const { clock } = this.options;
    const { broadcasts, floor } = await this.#list(this.#watches.get(key) ?? []);
    const watches = this.#watches.get(key);
    if (!watches) return CATEGORY_INTERVAL_MS;
    const outageMs = clock.now() - (this.queue.status(key).problem?.since ?? clock.now());
    const history =
      (outageMs < MAX_OUTAGE_MS && this.#histories.get(key)) || new CategoryHistory(clock.now());
    this.#histories.set(key, history);
    const newsFor = history.record(broadcasts, floor);
    for (const listed of watches)
      this.#pick(listed, newsFor(watchedSince(listed.watch), listed.options.minViewers));
    return CATEGORY_INTERVAL_MS;
  }

  /** Stops at the first page that ends below every watch's least audience. */
  async #list(watches: readonly ListedWatch[]): Promise<{ broadcasts: Broadcast[]; floor: number }> {
    const { plugin, signal } = this.options;
    const id = collectionOf(watches[0]?.watch.channelId ?? "")?.id ?? "";
    const languageCodes = watches[0]?.options.languages;
    const minViewers = Math.min(...watches.map(({ options }) => options.minViewers));
    // Streams change places between two pages, so one may come twice.
    const byId = new Map<string, Broadcast>();
    let cursor: string | undefined;
    for (let pages = 1; ; pages++) {
      const page = await plugin.withSignal(signal).listCategoryBroadcasts?.(id, { languageCodes, cursor });
      for (const broadcast of page?.items ?? []) byId.set(broadcast.id, broadcast);
      cursor = page?.cursor;
      const floor = cursor === undefined ? -1 : (page?.items.at(-1)?.viewerCount ?? 0);
      if (floor < minViewers || pages === MAX_PAGES) return { broadcasts: [...byId.values()], floor };
    }
  }

  /** Takes the streams that have just begun to match, most watched first. What the cap leaves out is not kept for later. */
  #pick({ watch, options }: ListedWatch, changes: readonly Change[]): void {
    const { states, rules, clock, onMembers } = this.options;
    const now = clock.now();
    const recordId = recordIdOf(watch);
    const picks = states.get(recordId).members ?? [];
    const passes = (sighting: Sighting | undefined): boolean =>
      sighting !== undefined &&
      sighting.viewers >= options.minViewers &&
      rules.passesFilter(options.titleFilter, sighting.title);
    const used = picks.filter((pick) => countsTowardCap(pick, now)).length;
    const room = Math.min(options.maxPerHour - used, MAX_PICKS - picks.length);
    if (room <= 0) return;
    const added = changes
      .filter((change) => !passes(change.before) && passes(change.now))
      .filter(({ broadcast }) => !picks.some((pick) => this.#isOf(pick, broadcast)))
      .slice(0, room)
      .map(({ broadcast: { id: streamId, channel } }): Member => {
        return { id: channel.id, name: channel.name, url: channel.url, since: now, streamId };
      });
    if (added.length === 0) return;
    states.update(recordId, (record) => ({ ...record, members: [...picks, ...added] }));
    onMembers();
  }

  /** A stream that reconnects has a new id, and goes on as the airing that was picked. */
  #isOf({ id, streamId = "" }: Member, broadcast: Broadcast): boolean {
    if (id !== broadcast.channel.id) return false;
    const airing = this.options.states.get(id).airings.find(({ streamIds }) => streamIds.includes(streamId));
    if (!airing) return streamId === broadcast.id;
    return airing.streamIds.includes(broadcast.id) || (isOpen(airing) && airing.missingSince === undefined);
  }
}
