import type { Clock, Logger } from "../../sdk/index.js";
import { NEUTRAL_COLOUR } from "../../sdk/plugin/definition.js";
import type { Coordinator } from "../../store/coordinator.js";
import { Credentials } from "../../store/credentials.js";
import { followerId, isFollowerId } from "../../store/followers.js";
import { ERASING, type Guilds } from "../../store/guilds.js";
import { destinationKey } from "../../store/keys.js";
import type { ErasureResult, ErasureTarget, Leftover } from "../../store/records/erasure.js";
import { emptyGuild, type GuildRecord, WATCH_OPTIONS } from "../../store/records/guild.js";
import type { Store } from "../../store/store.js";
import { CorruptRecordError } from "../../store/table.js";
import { paceDiscord } from "../announcer.js";
import { DiscordFacts } from "../api/facts.js";
import type { CallDiscord } from "../api/requests.js";
import type { JobContext } from "../job/context.js";
import { deliveryLock } from "../maintenance.js";
import { ExclusionLog } from "../rules/exclusion-log.js";
import { TakeBack } from "./take-back.js";

export interface EraserOptions {
  store: Store;
  guilds: Guilds;
  coordinator: Coordinator;
  callDiscord: CallDiscord;
  clock: Clock;
  logger: Logger;
}

type Erased = Omit<ErasureResult, "isCompacted">;

/** Deletes all that is stored of a server or a user, and first takes back what the bot could not find again. */
export class Eraser {
  readonly #facts: DiscordFacts;
  readonly #credentials: Credentials;

  constructor(private readonly options: EraserOptions) {
    this.#facts = new DiscordFacts(options.clock);
    this.#credentials = new Credentials(options.store.credentials, options.coordinator, options.clock);
  }

  /** It is safe to repeat, which also finishes an erasure that failed half-way. */
  async erase({ kind, id }: ErasureTarget): Promise<ErasureResult> {
    const { coordinator, logger } = this.options;
    // A running import would put its remaining rows back.
    const erased = await (kind === "user"
      ? this.#eraseUser(id)
      : coordinator.exclusive(`import:${id}`, () => this.#eraseGuild(id)));
    logger.info({ kind, leftovers: erased.leftovers.length }, "Erased stored data on request");
    return { ...erased, isCompacted: await this.compact() };
  }

  /** Erases a server if it removed the bot before `time`, and has not come back. */
  async eraseIfRemovedBefore(guildId: string, time: number): Promise<void> {
    const { removedAt = time } = await this.options.guilds.get(guildId);
    if (removedAt < time) await this.#eraseGuild(guildId);
  }

  /** Clears deleted rows from the database's files, and says whether it could. */
  async compact(): Promise<boolean> {
    const { store, logger } = this.options;
    try {
      if (await store.compact()) return true;
      logger.warn({}, "Erased rows stay in the database's log while a backup is reading it");
    } catch (err) {
      logger.warn({ err }, "Could not clear erased rows from the database's files");
    }
    return false;
  }

  /** The server's own record goes last, so that a crash leaves it to be found again. */
  async #eraseGuild(guildId: string): Promise<Erased> {
    const { store, guilds, coordinator } = this.options;
    const stored = await store.guilds.get(guildId).catch(async (error: unknown) => {
      if (!(error instanceof CorruptRecordError)) throw error;
      await coordinator.exclusive(`guild:${guildId}`, (lease) => store.guilds.delete(guildId, lease));
      return emptyGuild();
    });
    const { watches, locale, removedAt = ERASING } = await guilds.update(guildId, empty);
    // Discord lets the bot do nothing in a server that has removed it.
    const isInServer = removedAt === ERASING;
    const takeBack = new TakeBack(guildId);

    await this.#withDeliveryLock(guildId, async (context) => {
      const record = await store.guildFeatures.get(guildId).catch(ignoreCorrupt);
      if (record && isInServer) await takeBack.features(context, record);
      await store.guildFeatures.delete(guildId, context.lease);
    });
    // A job that is under way may be about to store a destination's first record.
    const watchedKeys = watches.map(({ destinationId }) => destinationKey(guildId, destinationId));
    const storedKeys = [
      ...(await store.destinations.ids(`${guildId}:`)),
      ...(await store.streamLogs.ids(`${guildId}:`)),
    ];
    for (const key of new Set([...watchedKeys, ...storedKeys])) {
      await this.#withDeliveryLock(key, async (context) => {
        const record = await store.destinations.get(key).catch(ignoreCorrupt);
        if (record && isInServer) {
          const channelId = key.slice(guildId.length + 1);
          await takeBack.cards(context, channelId, record, locale);
          await takeBack.pinsAndName(context, channelId, record);
        }
        await store.destinations.delete(key, context.lease);
        await store.streamLogs.delete(key, context.lease);
      });
    }

    // An event from Discord may have cleared the mark meanwhile.
    await guilds.update(guildId, empty);
    await coordinator.exclusive(`guild:${guildId}`, (lease) => store.changeLogs.delete(guildId, lease));
    const hadCredentials = await this.#credentials.eraseGuild(guildId);
    await guilds.deleteIfRemovedBefore(guildId, ERASING + 1);
    const wasFound = hadCredentials || stored !== undefined || storedKeys.length > 0;
    return { wasFound, leftovers: takeBack.leftovers, damagedGuildIds: [] };
  }

  async #eraseUser(userId: string): Promise<Erased> {
    const { store, guilds } = this.options;
    const found = new Set<string>();
    const damaged = new Set<string>();
    const hasFollowed = await this.#eraseFollower(userId);
    for (const table of [store.guilds, store.guildFeatures, store.changeLogs]) {
      const serverIds = (await table.ids()).filter((id) => !isFollowerId(id));
      for await (const [guildId, record] of table.read(serverIds)) {
        if (record instanceof CorruptRecordError) damaged.add(guildId);
        else if (JSON.stringify(record).includes(userId)) found.add(guildId);
      }
    }
    const leftovers: Leftover[] = [];
    let wasFound = (await this.#credentials.eraseUser(userId)) || hasFollowed;
    for (const guildId of found) {
      if (await guilds.update(guildId, (guild) => removeUser(guild, userId)).catch(ignoreCorrupt))
        wasFound = true;
      if (await this.#removeAuthor(guildId, userId)) wasFound = true;
      await this.#withDeliveryLock(guildId, async (context) => {
        const record = await store.guildFeatures.get(guildId).catch(ignoreCorrupt);
        const grants = record?.liveRoles.filter(({ memberId }) => memberId === userId) ?? [];
        const streams = record?.memberStreams?.filter(({ memberId }) => memberId === userId) ?? [];
        if (!record || grants.length + streams.length === 0) return;
        const takeBack = new TakeBack(guildId);
        await takeBack.liveRoles(context, grants);
        await takeBack.memberCards(context, streams);
        record.memberStreams &&= record.memberStreams.filter((stream) => !streams.includes(stream));
        leftovers.push(...takeBack.leftovers);
        record.liveRoles = record.liveRoles.filter((grant) => !grants.includes(grant));
        await store.guildFeatures.put(guildId, record, context.lease);
        wasFound = true;
      });
    }
    return { wasFound, leftovers, damagedGuildIds: [...damaged] };
  }

  /** A card that stays in the member's own chat is no leftover for a moderator. Returns whether they had a record. */
  async #eraseFollower(userId: string): Promise<boolean> {
    const id = followerId(userId);
    if (!(await this.options.store.guilds.ids(id)).includes(id)) return false;
    await this.#eraseGuild(id);
    return true;
  }

  /** The user's changes stay in the server's log, under no name. Returns whether there were any. */
  #removeAuthor(guildId: string, userId: string): Promise<boolean> {
    const { store, coordinator } = this.options;
    return coordinator.exclusive(`guild:${guildId}`, async (lease) => {
      const log = await store.changeLogs.get(guildId).catch(ignoreCorrupt);
      const changes = log?.entries.filter((change) => change.userId === userId) ?? [];
      if (!log || changes.length === 0) return false;
      for (const change of changes) delete change.userId;
      await store.changeLogs.put(guildId, log, lease);
      return true;
    });
  }

  /** Waits for a delivery job that is under way, and runs `work` in the place of the next. */
  #withDeliveryLock(key: string, work: (context: JobContext) => Promise<void>): Promise<void> {
    const { store, coordinator, callDiscord, clock, logger } = this.options;
    return coordinator.exclusive(deliveryLock(key), (lease) => {
      const call: CallDiscord = async (request) => {
        await paceDiscord(coordinator);
        await lease.confirm();
        return callDiscord(request);
      };
      return work({
        store,
        lease,
        call,
        clock,
        logger,
        exclusions: new ExclusionLog(logger),
        startedAt: clock.now(),
        botId: () => this.#facts.botId(call),
        isAgeRestricted: (channelId) => this.#facts.isAgeRestricted(call, channelId),
        appearanceOf: (label) => ({ label, colour: NEUTRAL_COLOUR }),
        hasDelivered: () => false,
        wakeAt: () => {},
        onPosted: () => {},
      });
    });
  }
}

/** Empties a record, marks it as being erased, and returns what it held. */
function empty(guild: GuildRecord): GuildRecord {
  const before = { ...guild };
  for (const key of Object.keys(guild)) Reflect.deleteProperty(guild, key);
  Object.assign(guild, emptyGuild(before.locale), { removedAt: ERASING });
  return before;
}

/** Unlinks the user from watches, and takes their mention out of every text. Returns whether there was any. */
function removeUser(guild: GuildRecord, userId: string): boolean {
  const before = JSON.stringify(guild);
  const mention = new RegExp(`<@!?${userId}>|(?<![\\d#&])${userId}(?!\\d)`, "g");
  for (const watch of guild.watches) if (watch.memberId === userId) delete watch.memberId;
  for (const options of [guild.defaults, ...guild.watches.map((watch) => watch.options)]) {
    for (const { key, type } of WATCH_OPTIONS) {
      if (type === "text" && options[key]) options[key] = options[key].replace(mention, "");
    }
  }
  return JSON.stringify(guild) !== before;
}

function ignoreCorrupt(error: unknown): undefined {
  if (!(error instanceof CorruptRecordError)) throw error;
}
