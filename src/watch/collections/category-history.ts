import { LRUCache } from "lru-cache";
import type { Broadcast } from "../../sdk/index.js";
import { maxEntries } from "../../util/max-entries.js";
import { MINUTE } from "../../util/time.js";

/** After a start or an outage, a stream that began within this time is still news. */
const CATCH_UP_MS = 10 * MINUTE;
/** Several times what a read can list, so that a stream that drops off the pages for a while is still known. */
const MAX_REMEMBERED = 2000;

export interface Sighting {
  title: string;
  /** The most that it has had, so that a stream that hovers around a threshold crosses it once. */
  viewers: number;
}

/** A listed stream, and how it was at the read before. */
export interface Change {
  broadcast: Broadcast;
  before: Sighting | undefined;
  now: Sighting;
}

/** The changes that are news to a watch with this start and this least audience. */
export type News = (watchedSince: number, minViewers: number) => Change[];

/** Remembers a category's listings, to tell what is news from what was there already. */
export class CategoryHistory {
  readonly #seen = new LRUCache<string, Sighting>(maxEntries(MAX_REMEMBERED));
  /** A stream with more viewers than this would have been in the last listing. */
  #lastFloor = Number.POSITIVE_INFINITY;
  readonly #newsSince: number;

  constructor(now: number) {
    this.#newsSince = now - CATCH_UP_MS;
  }

  /** `floor` is the audience at which the listing was cut off, or -1 if it is whole. */
  record(broadcasts: readonly Broadcast[], floor: number): News {
    const lastFloor = this.#lastFloor;
    const changes = broadcasts.map((broadcast): Change => {
      const before = this.#seen.get(broadcast.id);
      const viewers = Math.max(broadcast.viewerCount ?? 0, before?.viewers ?? 0);
      return { broadcast, before, now: { title: broadcast.title, viewers } };
    });
    for (const { broadcast, now } of changes) this.#seen.set(broadcast.id, now);
    this.#lastFloor = floor;
    // An old stream that turns up near the cut has only climbed the list, which is news if the cut was below the least
    // audience. One far above it has changed its category.
    return (watchedSince, minViewers) =>
      changes.filter(
        ({ broadcast, before, now }) =>
          before ||
          minViewers > lastFloor ||
          now.viewers > 2 * lastFloor ||
          +broadcast.startedAt >= Math.max(watchedSince, this.#newsSince),
      );
  }
}
