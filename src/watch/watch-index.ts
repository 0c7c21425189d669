import { createHash } from "node:crypto";
import { EventEmitter } from "node:events";
import type { Logger } from "../sdk/index.js";
import { calendarOptions, wantsSchedule } from "../store/calendar-options.js";
import { collectionOf, recordIdOf } from "../store/collections.js";
import { isFollowerId } from "../store/followers.js";
import type { Guilds } from "../store/guilds.js";
import { type ChannelAddress, destinationKey, guildIdOf } from "../store/keys.js";
import {
  emptyGuild,
  type GuildRecord,
  type Kind,
  type Watch,
  type WatchOptions,
} from "../store/records/guild.js";
import { CorruptRecordError, type Table } from "../store/table.js";
import { KeyedMutex } from "../util/keyed-mutex.js";

/** A destination's key, or a bare guild id where the server as a whole shows something of the channel. */
export type DeliveryKey = string;

type Link = [platform: string, channelId: string, key: DeliveryKey];

/** Whether the server as a whole shows anything of this watch's channel. */
type ConcernsGuild = (guild: GuildRecord, watch: Watch) => boolean;

/** A watch of which the watcher needs more than its channel: a team's, a category's, or one that asks for a calendar. */
export interface ListedWatch {
  guildId: string;
  watch: Watch;
  options: WatchOptions;
  keys: DeliveryKey[];
}

interface IndexEvents {
  /** The set of watched channels may have changed. */
  platform: [platform: string];
  /** A guild's record was read again. The delivery keys are those it had before and has now. */
  guild: [guildId: string, keys: ReadonlySet<DeliveryKey>];
}

/** Who watches which channel. Every process keeps one in memory, following the guild records. */
export class WatchIndex extends EventEmitter<IndexEvents> {
  readonly #platforms = new Map<string, Map<string, DeliveryKey[]>>();
  readonly #linksByGuild = new Map<string, Link[]>();
  readonly #listedByGuild = new Map<string, ListedWatch[]>();
  readonly #members = new Map<string, ReadonlyMap<string, readonly DeliveryKey[]>>();
  /** Only the servers that ask for clips are in it. */
  readonly #clipWatches = new Map<string, ChannelAddress[]>();
  /** By server, the destinations where a watch asks for notices of changes. Only servers that have one are in it. */
  readonly #changeKeys = new Map<string, DeliveryKey[]>();
  readonly #digests = new Map<string, string>();
  readonly #reads = new KeyedMutex();

  private constructor(
    private readonly table: Table<GuildRecord>,
    private readonly concernsGuild: ConcernsGuild,
    private readonly isServed: (guildId: string) => boolean,
    private readonly calendarPlatforms: readonly string[],
  ) {
    super();
    this.setMaxListeners(0);
  }

  static async load(
    table: Table<GuildRecord>,
    guilds: Pick<Guilds, "onChange">,
    concernsGuild: ConcernsGuild,
    logger: Logger,
    calendarPlatforms: readonly string[] = [],
    isServed: (guildId: string) => boolean = () => true,
  ): Promise<WatchIndex> {
    const index = new WatchIndex(table, concernsGuild, isServed, calendarPlatforms);
    const refresh = (guildIds?: string[]): void => {
      index
        .refresh(guildIds)
        .catch((error: unknown) => logger.error({ err: error }, "Could not read changed watches"));
    };
    guilds.onChange((guildId) => refresh([guildId]), refresh);
    await index.refresh();
    return index;
  }

  /** Reads these guilds again, or all. One read at a time, so that an older one cannot land last. */
  refresh(guildIds?: string[]): Promise<void> {
    return this.#reads.run("guilds", async () => {
      const erased = new Set(guildIds ?? this.#digests.keys());
      for await (const [guildId, guild] of this.table.read(guildIds ?? (await this.table.ids()))) {
        erased.delete(guildId);
        if (guild instanceof CorruptRecordError || !this.isServed(guildId)) continue;
        const digest = createHash("sha256").update(JSON.stringify(guild)).digest("base64");
        // After a gap nearly all are as they were, and telling of each would put real posts behind them.
        if (!guildIds && digest === this.#digests.get(guildId)) continue;
        this.#digests.set(guildId, digest);
        this.#noteNoticeWatches(guildId, guild);
        this.#replace(guildId, linksOf(guildId, guild, this.concernsGuild), this.#listedOf(guildId, guild));
      }
      for (const guildId of erased) {
        this.#noteNoticeWatches(guildId, emptyGuild());
        if (this.#digests.delete(guildId)) this.#replace(guildId, [], []);
      }
    });
  }

  deliveryKeys(platform: string, channelId: string): readonly DeliveryKey[] {
    const own = this.#platforms.get(platform)?.get(channelId) ?? [];
    const asMember = this.#members.get(platform)?.get(channelId);
    return asMember ? [...own, ...asMember] : own;
  }

  /** Sets the delivery keys that channels have through teams and categories. Only the platform's watcher knows them. */
  setMembers(platform: string, keysByChannel: ReadonlyMap<string, readonly DeliveryKey[]>): void {
    this.#members.set(platform, keysByChannel);
  }

  listedWatches(platform: string): ListedWatch[] {
    return [...this.#listedByGuild.values()].flat().filter(({ watch }) => watch.platform === platform);
  }

  /** The platform's watched channels, most watched first. A server reaches many people, so it outranks any followers. */
  channels(platform: string): string[] {
    return [...(this.#platforms.get(platform) ?? [])]
      .filter(([id]) => !collectionOf(id))
      .map(([id, keys]) => ({
        id,
        all: keys.length,
        inServers: keys.filter((key) => !isFollowerId(key)).length,
      }))
      .sort((a, b) => b.inServers - a.inServers || b.all - a.all)
      .map(({ id }) => id);
  }

  #listedOf(guildId: string, guild: GuildRecord): ListedWatch[] {
    if (guild.removedAt !== undefined) return [];
    return guild.watches.flatMap((watch) => {
      const isCollection = collectionOf(watch.channelId) !== undefined;
      if (watch.paused || !(isCollection || this.calendarPlatforms.includes(watch.platform))) return [];
      const options = calendarOptions(guild, watch);
      if (!isCollection && !wantsSchedule(options)) return [];
      return { guildId, watch, options, keys: keysOf(guildId, guild, watch, this.concernsGuild) };
    });
  }

  /** The platform's channels whose clips a watch asks for. */
  clipChannels(platform: string): Set<string> {
    const watches = [...this.#clipWatches.values()].flat();
    return new Set(watches.flatMap((watch) => (watch.platform === platform ? watch.channelId : [])));
  }

  /** Whether the channel is announced in a destination that gets notices of changes, of it or of another. */
  wantsChanges(platform: string, channelId: string): boolean {
    return (
      this.#changeKeys.size > 0 &&
      this.deliveryKeys(platform, channelId).some((key) =>
        this.#changeKeys.get(guildIdOf(key))?.includes(key),
      )
    );
  }

  #noteNoticeWatches(guildId: string, { watches, defaults, removedAt }: GuildRecord): void {
    const askingFor = (...kinds: Kind[]): Watch[] =>
      (removedAt === undefined ? watches : []).filter(
        ({ paused, options }) =>
          !paused && (options.kinds ?? defaults.kinds)?.some((kind) => kinds.includes(kind)),
      );
    const clipWatches = askingFor("clip")
      .filter(({ channelId }) => !collectionOf(channelId))
      .map(({ platform, channelId }) => ({ platform, channelId }));
    const changeKeys = askingFor("title-change", "category-change").map(({ destinationId }) =>
      destinationKey(guildId, destinationId),
    );
    setUnlessEmpty(this.#clipWatches, guildId, clipWatches);
    setUnlessEmpty(this.#changeKeys, guildId, changeKeys);
  }

  #replace(guildId: string, links: Link[], listed: ListedWatch[]): void {
    setUnlessEmpty(this.#listedByGuild, guildId, listed);
    const previous = this.#linksByGuild.get(guildId) ?? [];
    for (const [platform, channelId, key] of previous) {
      const rest = (this.#channelsOf(platform).get(channelId) ?? []).filter((other) => other !== key);
      setUnlessEmpty(this.#channelsOf(platform), channelId, rest);
    }
    for (const [platform, channelId, key] of links) {
      const deliveryKeys = this.#channelsOf(platform).get(channelId);
      if (deliveryKeys) deliveryKeys.push(key);
      else this.#channelsOf(platform).set(channelId, [key]);
    }
    setUnlessEmpty(this.#linksByGuild, guildId, links);
    const touched = [...previous, ...links];
    for (const platform of new Set(touched.map(([name]) => name))) this.emit("platform", platform);
    this.emit("guild", guildId, new Set(touched.map(([, , key]) => key)));
  }

  #channelsOf(platform: string): Map<string, DeliveryKey[]> {
    const channels = this.#platforms.get(platform) ?? new Map();
    this.#platforms.set(platform, channels);
    return channels;
  }
}

function setUnlessEmpty<Item>(lists: Map<string, Item[]>, key: string, items: Item[]): void {
  if (items.length > 0) lists.set(key, items);
  else lists.delete(key);
}

function linksOf(guildId: string, guild: GuildRecord, concernsGuild: ConcernsGuild): Link[] {
  if (guild.removedAt !== undefined) return [];
  return guild.watches.flatMap((watch) => {
    if (watch.paused) return [];
    return keysOf(guildId, guild, watch, concernsGuild).map(
      (key): Link => [watch.platform, recordIdOf(watch), key],
    );
  });
}

function keysOf(
  guildId: string,
  guild: GuildRecord,
  watch: Watch,
  concernsGuild: ConcernsGuild,
): DeliveryKey[] {
  return [destinationKey(guildId, watch.destinationId), ...(concernsGuild(guild, watch) ? [guildId] : [])];
}
