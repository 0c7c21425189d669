import { chunk, forEachConcurrently } from "../../sdk/concurrency.js";
import type { Channel, UnifiedLiveError } from "../../sdk/index.js";
import type { Guilds } from "../../store/guilds.js";
import { guildIdOf } from "../../store/keys.js";
import { profileOf } from "../../store/profile.js";
import type { Profile } from "../../store/records/channel.js";
import { HOUR, MINUTE } from "../../util/time.js";
import type { CheckerOptions } from "../polling/checker.js";
import { withExistence, withProfile } from "../state/channel-updates.js";
import type { WatchIndex } from "../watch-index.js";

/** No time of a round is stored, so each start makes one, once the polls and subscriptions have settled. */
const FIRST_ROUND_DELAY_MS = 30 * MINUTE;
const RETRY_MS = 30 * MINUTE;
const MAX_PROFILES_PER_CALL = 100;
/** How many profiles are held in memory before they are copied into the watches. */
const MAX_PROFILES_HELD = 5000;
const CALLS_AT_ONCE = 4;

export interface ProfileRefresherOptions
  extends Pick<CheckerOptions, "plugin" | "states" | "clock" | "logger" | "signal"> {
  index: Pick<WatchIndex, "channels" | "deliveryKeys">;
  guilds: Pick<Guilds, "update">;
  /** Whether the channel is this refresher's. All are by default. */
  covers?(channelId: string): boolean;
}

/** Null for a channel that the platform no longer has. */
type Answers = Map<string, Profile | null>;

/** Keeps names and avatars within the time that the platform lets us hold them, and notes which channels are gone. */
export class ProfileRefresher {
  #nextRoundAt: number;
  /** The channels whose refresh failed, or that are gone, are tried again at `#retryAt`. */
  readonly #toRetry = new Set<string>();
  #retryAt = 0;
  /** When an airing channel's failed refresh may be tried again. */
  readonly #pausedUntil = new Map<string, number>();

  constructor(private readonly options: ProfileRefresherOptions) {
    this.#nextRoundAt = options.clock.now() + Math.min(FIRST_ROUND_DELAY_MS, this.#roundMs);
  }

  /** Half of the retention, which leaves the other half for an outage. */
  get #roundMs(): number {
    return (this.options.plugin.watching.retentionHours * HOUR) / 2;
  }

  /** Refreshes the channels that have a card, which should show today's avatar. */
  async refreshAiring(): Promise<void> {
    const { plugin, states, clock, covers } = this.options;
    if (!this.#canAsk) return;
    for (const [id, time] of this.#pausedUntil) if (time <= clock.now()) this.#pausedUntil.delete(id);
    const freshSince = clock.now() - plugin.watching.retentionHours * HOUR;
    const stale = [...states.entries()]
      .filter(([, { airings, profileAt = 0 }]) => airings.length > 0 && profileAt < freshSince)
      .flatMap(([id]) => (this.#pausedUntil.has(id) || covers?.(id) === false ? [] : [id]));
    for (const id of stale) this.#pausedUntil.set(id, clock.now() + RETRY_MS);
    await this.#fetch(stale, (id, channel) => {
      if (channel) states.update(id, (record) => withProfile(record, profileOf(channel), clock.now()));
    });
  }

  /** Refreshes every watched channel, and its copies in the servers' watches. Only what has changed is written. */
  async refreshWatched(): Promise<void> {
    const { plugin, index, clock, covers } = this.options;
    const isRoundDue = clock.now() >= this.#nextRoundAt;
    if (!this.#canAsk || !(isRoundDue || (this.#toRetry.size > 0 && clock.now() >= this.#retryAt))) return;
    if (isRoundDue) this.#nextRoundAt = clock.now() + this.#roundMs;
    const due = index
      .channels(plugin.name)
      .filter((id) => (isRoundDue || this.#toRetry.has(id)) && covers?.(id) !== false);
    this.#toRetry.clear();
    for (const ids of chunk(due, MAX_PROFILES_HELD)) {
      const answers: Answers = new Map();
      await this.#fetch(ids, (id, channel) => {
        answers.set(id, channel ? profileOf(channel) : null);
        this.#copyIntoRecord(id, channel);
        this.#noteExistence(id, channel !== undefined);
      });
      for (const id of ids) if (!answers.has(id)) this.#toRetry.add(id);
      await this.#copyIntoWatches(answers);
    }
    this.#retryAt = clock.now() + RETRY_MS;
  }

  get #canAsk(): boolean {
    const { plugin } = this.options;
    return plugin.has("getChannel") || plugin.has("batchGetChannels");
  }

  /** Gives `onAnswer` each channel, or nothing where there is no such channel. Other failures are logged. */
  async #fetch(ids: string[], onAnswer: (id: string, channel: Channel | undefined) => void): Promise<void> {
    const { plugin, logger, signal } = this.options;
    const failures: [channelId: string, error: UnifiedLiveError][] = [];
    const batches = chunk(ids, Math.min(plugin.batchSizes.channels, MAX_PROFILES_PER_CALL));
    await forEachConcurrently(batches, CALLS_AT_ONCE, async (batch) => {
      const { values, errors } = await plugin.withSignal(signal).batchGetChannels(batch);
      for (const [id, channel] of values) onAnswer(id, channel);
      for (const [id, error] of errors) {
        if (error.code === "NOT_FOUND") onAnswer(id, undefined);
        else failures.push([id, error]);
      }
    });
    const [channelId, err] = failures[0] ?? [];
    if (!err) return;
    const fields = { err, platform: plugin.name, channelId, channels: failures.length };
    logger.warn(fields, "Could not refresh names and avatars, and will try again");
  }

  #copyIntoRecord(channelId: string, channel: Channel | undefined): void {
    const { states, clock } = this.options;
    states.update(channelId, (record) => {
      if (!record.profile) return record;
      const profile = channel ? profileOf(channel) : withoutAvatar(record.profile);
      return isSame(profile, record.profile) ? record : withProfile(record, profile, clock.now());
    });
  }

  /** A poll may take a removed channel for an offline one. Where there are feeds, `GoneChannels` settles it. */
  #noteExistence(channelId: string, exists: boolean): void {
    const { plugin, states, clock } = this.options;
    if (plugin.has("readFeed")) return;
    // A ban can be lifted.
    if (!exists) this.#toRetry.add(channelId);
    states.update(channelId, (record) => withExistence(record, exists, clock.now()));
  }

  async #copyIntoWatches(answers: Answers): Promise<void> {
    const { plugin, index, guilds, logger, signal } = this.options;
    const channelsByGuild = new Map<string, string[]>();
    for (const id of answers.keys()) {
      for (const key of index.deliveryKeys(plugin.name, id)) {
        const guildId = guildIdOf(key);
        channelsByGuild.set(guildId, [...(channelsByGuild.get(guildId) ?? []), id]);
      }
    }
    for (const [guildId, ids] of channelsByGuild) {
      signal.throwIfAborted();
      try {
        await guilds.update(guildId, ({ watches }) => {
          for (const watch of watches) {
            if (watch.platform !== plugin.name || !answers.has(watch.channelId)) continue;
            watch.profile = answers.get(watch.channelId) ?? withoutAvatar(watch.profile);
          }
        });
      } catch (error) {
        for (const id of ids) this.#toRetry.add(id);
        logger.warn(
          { err: error, guildId },
          "Could not store refreshed names and avatars, and will try again",
        );
      }
    }
  }
}

/** The name and link stay, or an admin could not tell which watch to remove. */
function withoutAvatar({ name, url }: Profile): Profile {
  return { name, url };
}

function isSame(one: Profile, other: Profile): boolean {
  return one.name === other.name && one.url === other.url && one.avatarUrl === other.avatarUrl;
}
