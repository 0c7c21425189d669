import { groupBy } from "../../sdk/concurrency.js";
import { collectionOf, countsTowardCap, followedMembers, recordIdOf } from "../../store/collections.js";
import { isOpen, type Member, PICK_LAPSES_MS } from "../../store/records/channel.js";
import type { Watch } from "../../store/records/guild.js";
import type { ChannelStatus } from "../status.js";
import type { DeliveryKey, ListedWatch, WatchIndex } from "../watch-index.js";
import { CATEGORY_INTERVAL_MS, CategoryReader, listingKeyOf } from "./category-reader.js";
import type { CollectionReaderOptions } from "./options.js";
import { TeamReader } from "./team-reader.js";

export interface CollectionsOptions extends CollectionReaderOptions {
  index: WatchIndex;
}

/** Turns one platform's watched teams and categories into channels for its watcher to follow. */
export class Collections {
  readonly #teams: TeamReader;
  readonly #categories: CategoryReader;
  #watches: readonly ListedWatch[] = [];
  teamMembers: readonly string[] = [];
  /** The channels of picked streams that no poll has found yet. Once found, they are followed as any running stream. */
  awaited: readonly string[] = [];

  constructor(private readonly options: CollectionsOptions) {
    this.#teams = new TeamReader(options);
    this.#categories = new CategoryReader(options);
  }

  /** Takes up the watches, and tells the index of their members. */
  follow(): void {
    const { plugin, index } = this.options;
    this.#watches = index.listedWatches(plugin.name).filter(({ watch }) => collectionOf(watch.channelId));
    const byKind = groupBy(this.#watches, ({ watch }) => collectionOf(watch.channelId)?.kind);
    const teams = byKind.get("team") ?? [];
    const categories = byKind.get("category") ?? [];
    this.#teams.follow(teams);
    this.#categories.follow(categories);

    const keysByMember = new Map<string, DeliveryKey[]>();
    for (const { watch, keys } of this.#watches) {
      for (const id of this.memberIdsOf(watch))
        keysByMember.set(id, [...(keysByMember.get(id) ?? []), ...keys]);
    }
    index.setMembers(plugin.name, keysByMember);
    const picks = categories.flatMap(({ watch }) => this.#membersOf(watch));
    this.awaited = picks.filter((pick) => this.#isAwaited(pick)).map(({ id }) => id);
    this.teamMembers = teams.flatMap(({ watch }) => this.memberIdsOf(watch));
  }

  memberIdsOf(watch: Watch): string[] {
    return this.#membersOf(watch).map(({ id }) => id);
  }

  /** `pollDelayMs` is how soon the start of a followed channel is found. */
  status(channelId: string, pollDelayMs: number): ChannelStatus {
    const listed = this.#watches.find(({ watch }) => watch.channelId === channelId);
    if (collectionOf(channelId)?.kind === "team")
      return { ...this.#teams.queue.status(channelId), expectedDelayMs: pollDelayMs, isPushed: false };
    return {
      ...this.#categories.queue.status(listed ? listingKeyOf(listed) : ""),
      expectedDelayMs: pollDelayMs + CATEGORY_INTERVAL_MS,
      isPushed: false,
    };
  }

  /** Drops the picks that are over, and the records that no watch and no running card needs. */
  prune(): void {
    const { plugin, states, index, clock, onMembers } = this.options;
    let hasChanged = false;
    for (const [recordId, { members }] of states.entries()) {
      if (!members) continue;
      const isCounted = (one: Member): boolean =>
        one.streamId !== undefined && countsTowardCap(one, clock.now());
      const kept = members.filter((one) => !one.streamId || isCounted(one) || this.#isOnRecord(one));
      const isNeeded =
        index.deliveryKeys(plugin.name, recordId).length > 0 ||
        kept.some((one) => isCounted(one) || states.get(one.id).airings.some(isOpen));
      if (!isNeeded) states.forget(recordId);
      else if (kept.length < members.length)
        states.update(recordId, (record) => ({ ...record, members: kept }));
      hasChanged ||= kept.length < members.length;
    }
    if (hasChanged || this.awaited.length > 0) onMembers();
  }

  #membersOf(watch: Watch): Member[] {
    return followedMembers(watch, this.options.states.get(recordIdOf(watch)).members);
  }

  #isAwaited(pick: Member): boolean {
    return !this.#isOnRecord(pick) && this.options.clock.now() - pick.since < PICK_LAPSES_MS;
  }

  #isOnRecord({ id, streamId = "" }: Member): boolean {
    return this.options.states.get(id).airings.some(({ streamIds }) => streamIds.includes(streamId));
  }
}
