import { isDeepStrictEqual } from "node:util";
import { type ChannelRef, type Collection, NotFoundError } from "../../sdk/index.js";
import { collectionOf, countWatches } from "../../store/collections.js";
import { profileOf } from "../../store/profile.js";
import type { Member } from "../../store/records/channel.js";
import { HOUR, MINUTE } from "../../util/time.js";
import { ReadQueue } from "../polling/read-queue.js";
import { withExistence } from "../state/channel-updates.js";
import type { ListedWatch } from "../watch-index.js";
import type { CollectionReaderOptions } from "./options.js";
import { updateWatches } from "./update-watches.js";

const INTERVAL_MS = 10 * MINUTE;
/** A team that is missing or empty may be a fault of the platform. Its members stay until that has lasted this long. */
const BELIEVE_EMPTY_AFTER_MS = HOUR;

/** Keeps each watched team's members in its record, and its name and size in its watches. */
export class TeamReader {
  readonly queue: ReadQueue;
  readonly #emptySince = new Map<string, number>();
  #watches: readonly ListedWatch[] = [];

  constructor(private readonly options: CollectionReaderOptions) {
    this.queue = new ReadQueue({ ...options, subject: "team", read: (id) => this.#read(id) });
  }

  follow(watches: readonly ListedWatch[]): void {
    const ids = new Set(watches.map(({ watch }) => watch.channelId));
    this.#watches = watches;
    for (const id of this.#emptySince.keys()) if (!ids.has(id)) this.#emptySince.delete(id);
    this.queue.follow(ids);
  }

  async #read(channelId: string): Promise<number> {
    const { states, clock, rules, onMembers } = this.options;
    const team = await this.#fetch(channelId);
    const listed = team?.members ?? [];
    const now = clock.now();
    const known = states.get(channelId).members;
    if (listed.length > 0) this.#emptySince.delete(channelId);
    else if (known?.length) {
      const since = this.#emptySince.get(channelId) ?? now;
      this.#emptySince.set(channelId, since);
      if (now - since < BELIEVE_EMPTY_AFTER_MS) return INTERVAL_MS;
    }
    const members = merged(known, listed, now);
    states.update(channelId, (record) => withExistence({ ...record, members }, team !== undefined, now));
    if (!isDeepStrictEqual(members, known)) onMembers();
    await updateWatches(this.options, this.#watches, channelId, (watch, everyWatch) => {
      // A team grows only into the room that its server has left.
      const room = Math.max(0, rules.maxWatchesPerServer - countWatches(everyWatch));
      watch.memberCount = Math.min(members.length, countWatches([watch]) + room);
      if (team) watch.profile = profileOf(team);
    });
    return INTERVAL_MS;
  }

  async #fetch(channelId: string): Promise<Collection | undefined> {
    const { plugin, signal } = this.options;
    const ref = collectionOf(channelId);
    try {
      return ref && (await plugin.withSignal(signal).getCollection?.(ref));
    } catch (error) {
      if (error instanceof NotFoundError) return undefined;
      throw error;
    }
  }
}

/** Those who were there first stay first, so that a newcomer never takes their place at a server's limit. */
function merged(known: readonly Member[] | undefined, listed: readonly ChannelRef[], now: number): Member[] {
  const current = new Map(listed.map((channel) => [channel.id, channel]));
  const joinedAt = new Map(known?.map(({ id, since }) => [id, since]));
  return [...new Set([...joinedAt.keys(), ...current.keys()])].flatMap((id) => {
    const channel = current.get(id);
    const since = joinedAt.get(id) ?? (known ? now : 0);
    return channel ? { id, name: channel.name, url: channel.url, since } : [];
  });
}
