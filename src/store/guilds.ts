import { z } from "zod";
import type { Clock } from "../sdk/index.js";
import type { Coordinator } from "./coordinator.js";
import { type Author, changesBetween } from "./guild-changes.js";
import { logOf } from "./records/activity.js";
import { emptyGuild, type GuildRecord, type Locale } from "./records/guild.js";
import type { Store } from "./store.js";

const TOPIC = "guild-changed";

/** The `removedAt` of a server that is being erased. It stops delivery, and maintenance finishes the work after a crash. */
export const ERASING = 0;

/** Reads and changes servers' settings and watches, and tells every process of each change. */
export class Guilds {
  constructor(
    private readonly store: Store,
    private readonly coordinator: Coordinator,
  ) {}

  /** A server that has stored nothing has the defaults, with cards in `locale`. */
  async get(guildId: string, locale?: Locale): Promise<GuildRecord> {
    return (await this.store.guilds.get(guildId)) ?? emptyGuild(locale);
  }

  /**
   * `change` edits the record in place. If it throws, or the write fails, nothing has changed. With an `author`, the
   * change is logged.
   */
  update<Result>(
    guildId: string,
    change: (guild: GuildRecord) => Result,
    locale?: Locale,
    author?: Author,
  ): Promise<Result> {
    return this.coordinator.exclusive(`guild:${guildId}`, async (lease) => {
      const guild = await this.get(guildId, locale);
      const before = JSON.stringify(guild);
      const result = change(guild);
      if (JSON.stringify(guild) !== before) {
        await this.store.guilds.put(guildId, guild, lease);
        this.coordinator.publish(TOPIC, guildId);
        if (author) {
          const changes = changesBetween(JSON.parse(before), guild, author);
          await this.store.changeLogs.revise(guildId, lease, (log) =>
            logOf([...(log?.entries ?? []), ...changes], author.at),
          );
        }
      }
      return result;
    });
  }

  /** The same records, with each change logged under this person, or without one under the operator. */
  by(userId: string | undefined, clock: Clock): Pick<Guilds, "get" | "update"> {
    return {
      get: (guildId, locale) => this.get(guildId, locale),
      update: (guildId, change, locale) => this.update(guildId, change, locale, { userId, at: clock.now() }),
    };
  }

  /** Runs an import, or returns undefined if any process is running one for this server. */
  tryImport<Result>(guildId: string, run: () => Promise<Result>): Promise<Result | undefined> {
    return this.coordinator.tryExclusive(`import:${guildId}`, run);
  }

  /** Deletes the record if the bot was removed from the server before `time`, and has not come back. */
  deleteIfRemovedBefore(guildId: string, time: number): Promise<void> {
    return this.coordinator.exclusive(`guild:${guildId}`, async (lease) => {
      const { removedAt = time } = await this.get(guildId);
      if (removedAt < time) await this.store.guilds.delete(guildId, lease);
    });
  }

  /** `onGap` is called when changes may have been missed. */
  onChange(listener: (guildId: string) => void, onGap?: () => void): void {
    this.coordinator.subscribe(TOPIC, (message) => listener(z.string().parse(message)), onGap);
  }
}
