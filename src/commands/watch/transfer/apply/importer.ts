import { chunk } from "../../../../sdk/concurrency.js";
import type { GuildRecord, Watch, WatchOptions } from "../../../../store/records/guild.js";
import type { Services } from "../../../services.js";
import { Refusal } from "../../../support/refusal.js";
import { putWatch } from "../../rules/watches.js";
import { type Choices, type Entry, parseChoices, parseEntry } from "../read/entry.js";
import { doubtOf, pick, type Reference, textOf } from "../read/reference.js";
import type { Contents, Row, ServerSettings } from "../read/row.js";
import type { Host, Place, Server } from "./host.js";
import type { ImportReport } from "./report.js";
import { type Streamer, Streamers } from "./streamers.js";

/** Rows are looked up and saved this many at a time, so an import that is cut short keeps what it has done. */
const ROWS_AT_ONCE = 100;

export type ImportServices = Pick<
  Services,
  "platforms" | "lookups" | "guilds" | "clock" | "maxWatchesPerServer"
>;

/** A row that lacks only its streamer. */
interface Placed {
  row: Row;
  entry: Entry;
  place: Place;
  draft: Omit<Watch, keyof Streamer | "addedAt">;
}

/** One run of an import. A row that fails is reported, and stops no other. */
export class Importer {
  readonly #report: ImportReport = { added: 0, updated: 0, restored: 0, failures: [] };
  readonly #places = new Map<string, Promise<Place>>();
  readonly #streamers: Streamers;

  constructor(
    private readonly host: Host,
    private readonly services: ImportServices,
  ) {
    this.#streamers = new Streamers(services.platforms, services.lookups);
  }

  /** Settings go first, since each watch is judged together with the defaults that it falls back on. */
  async run({ rows, settings = [] }: Contents, onProgress: (done: number) => void): Promise<ImportReport> {
    for (const subject of settings) {
      await this.#restore(subject).catch((error: unknown) => this.#report.failures.push({ subject, error }));
    }
    let done = 0;
    for (const part of chunk(rows, ROWS_AT_ONCE)) {
      for (const [server, placed] of await this.#placeAll(part)) {
        await this.#add(server, placed).catch((error: unknown) => {
          this.#report.failures.push(...placed.map(({ row }) => ({ subject: row, error })));
        });
      }
      done += part.length;
      onProgress(done);
    }
    return this.#report;
  }

  async #restore({ guildId, locale, unfurl, defaults, boardId }: ServerSettings): Promise<void> {
    const { guilds, clock } = this.services;
    const chosen = optionsIn(await this.host.server(guildId), parseChoices(defaults));
    const check = await this.host.defaultsCheck?.(await guilds.get(guildId));
    await guilds.update(guildId, (guild) => {
      const restored = { ...guild, locale, unfurl, defaults: { ...guild.defaults, ...chosen } };
      check?.(guild, restored);
      Object.assign(guild, restored);
    });
    this.#report.restored++;
    if (!boardId) return;
    const { server, type } = await this.#place({ id: boardId });
    if (server.id !== guildId || type === "forum") throw new Refusal(({ transfer }) => transfer.row.badBoard);
    await guilds.update(guildId, (guild) => {
      if (guild.board?.destinationId !== boardId)
        guild.board = { destinationId: boardId, createdAt: clock.now() };
    });
  }

  /** The rows that Discord has a place for, by server. */
  async #placeAll(rows: readonly Row[]): Promise<Iterable<[Server, Placed[]]>> {
    const byServer = new Map<string, [Server, Placed[]]>();
    for (const row of rows) {
      try {
        const entry = parseEntry(row, this.services.platforms);
        const place = await this.#place(entry.channel);
        if (row.guildId && row.guildId !== place.server.id) {
          throw new Refusal(({ transfer }) => transfer.row.otherServer);
        }
        const placed = { row, entry, place, draft: draftOf(entry, place) };
        const [, others = []] = byServer.get(place.server.id) ?? [];
        byServer.set(place.server.id, [place.server, [...others, placed]]);
      } catch (error) {
        this.#report.failures.push({ subject: row, error });
      }
    }
    return byServer.values();
  }

  #place(channel: Reference | undefined): Promise<Place> {
    const key = channel ? textOf(channel) : "";
    const place = this.#places.get(key) ?? this.host.place(channel);
    this.#places.set(key, place);
    return place.catch((error: unknown) => {
      throw (error instanceof Refusal && doubtOf(channel)) || error;
    });
  }

  async #add(server: Server, placed: readonly Placed[]): Promise<void> {
    const { guilds } = this.services;
    this.#streamers.remember((await guilds.get(server.id)).watches);
    await this.#streamers.lookUp(placed.map(({ entry }) => entry));
    const saved = await guilds.update(server.id, (guild) => this.#putAll(guild, placed), server.locale);
    this.#report.added += saved.added;
    this.#report.updated += saved.updated;
    this.#report.failures.push(...saved.failures);
  }

  #putAll(guild: GuildRecord, placed: readonly Placed[]): Omit<ImportReport, "restored"> {
    const { clock, maxWatchesPerServer } = this.services;
    const outcome: Omit<ImportReport, "restored"> = { added: 0, updated: 0, failures: [] };
    for (const { row, entry, place, draft } of placed) {
      try {
        const watch = { ...this.#streamers.get(entry), ...draft, addedAt: clock.now() };
        const { isNew } = putWatch(guild, watch, maxWatchesPerServer, (whole) => place.check?.(guild, whole));
        outcome[isNew ? "added" : "updated"]++;
      } catch (error) {
        outcome.failures.push({ subject: row, error });
      }
    }
    return outcome;
  }
}

function draftOf(entry: Entry, place: Place): Placed["draft"] {
  return {
    destinationId: place.id,
    destinationType: place.type,
    forumTagId: entry.tag && pick("tag", entry.tag, place.tags).id,
    group: entry.group,
    memberId: entry.memberId,
    options: optionsIn(place.server, entry),
  };
}

function optionsIn({ roles }: Server, { options, role, liveRole }: Choices): Partial<WatchOptions> {
  return {
    ...options,
    ...(role !== undefined && { roleId: role && pick("role", role, roles).id }),
    ...(liveRole !== undefined && { liveRoleId: liveRole && pick("live-role", liveRole, roles).id }),
  };
}
