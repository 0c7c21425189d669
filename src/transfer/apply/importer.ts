import { isDeepStrictEqual } from "node:util";
import { noteLook, trackLook } from "../../admin/look.js";
import { parseOptions } from "../../admin/options.js";
import { streamingFields } from "../../admin/streaming.js";
import { parseTimeZone } from "../../admin/text-formats.js";
import { suspendNewLiveRoles } from "../../admin/unchecked-roles.js";
import type { Subject } from "../../admin/watch-subject.js";
import { isSameWatch, putWatch } from "../../admin/watches.js";
import { parseName } from "../../discord/own-profile.js";
import type { Services } from "../../discord/services.js";
import { Refusal } from "../../i18n/refusal.js";
import { chunk } from "../../sdk/concurrency.js";
import type { Guilds } from "../../store/guilds.js";
import {
  type GuildRecord,
  liveRoleIdsOf,
  ROLE_OPTIONS,
  type Watch,
  type WatchOptions,
} from "../../store/records/guild.js";
import { SECOND } from "../../util/time.js";
import { COLUMNS, type Column } from "../columns.js";
import { watchFields } from "../export.js";
import { type ParsedOptions, type ParsedRow, parseOptionCells, parseRow } from "../read/parse-row.js";
import { pick, type Reference, roundingErrorOf, textOf } from "../read/reference.js";
import type { Contents, Row, ServerSettings } from "../read/row.js";
import { doubtsAbout } from "./doubts.js";
import type { Failure, ImportedRow, ImportReport } from "./report.js";
import { Streamers } from "./streamers.js";
import type { ImportChannel, ImportTarget, Server } from "./target.js";

/** Rows are looked up and saved this many at a time, so an import that is cut short keeps what it has done. */
const ROWS_AT_ONCE = 100;
const PROGRESS_INTERVAL_MS = 2 * SECOND;

type ImportServices = Pick<Services, "platforms" | "lookups" | "clock" | "maxWatchesPerServer"> & {
  guilds: Pick<Guilds, "get" | "update">;
};

interface ImporterOptions {
  /** Those of an earlier dry run, so that nobody is looked up twice. */
  streamers?: Streamers;
  dropsDoubtedFilters?: boolean;
  /** Nothing is changed in Discord. It is for `services.guilds` to save nothing. */
  isDryRun?: boolean;
}

interface RunOptions {
  /** Called at the start and every few seconds, with the number of rows done. */
  onProgress?(done: number, total: number): void;
  /** Rows that are not begun by then fail. */
  deadline?: number;
}

/** A row whose channel and roles were found. Its streamer has yet to be looked up. */
interface ResolvedRow {
  row: Row;
  parsed: ParsedRow;
  channel: ImportChannel;
  draft: Omit<Watch, keyof Subject | "addedAt">;
}

/** One run of an import. A row that fails is reported, and stops no other. */
export class Importer {
  readonly #report: ImportReport = {
    added: 0,
    changed: 0,
    unchanged: 0,
    rows: [],
    doubts: [],
    restored: 0,
    failures: [],
  };
  readonly #channels = new Map<string, Promise<ImportChannel>>();
  readonly #streamers: Streamers;
  readonly #dropsDoubtedFilters: boolean;
  readonly #isDryRun: boolean;

  constructor(
    private readonly target: ImportTarget,
    private readonly services: ImportServices,
    { streamers, dropsDoubtedFilters = false, isDryRun = false }: ImporterOptions = {},
  ) {
    this.#streamers = streamers ?? new Streamers(services.platforms, services.lookups.by("import"));
    this.#dropsDoubtedFilters = dropsDoubtedFilters;
    this.#isDryRun = isDryRun;
  }

  /** Settings go first, since each watch is judged together with the defaults that it falls back on. */
  async run({ rows, settings = [] }: Contents, options: RunOptions): Promise<ImportReport> {
    const { onProgress, deadline = Number.POSITIVE_INFINITY } = options;
    const { clock } = this.services;
    let nextProgressAt = 0;
    const showProgress = (done: number): void => {
      if (clock.now() < nextProgressAt) return;
      nextProgressAt = clock.now() + PROGRESS_INTERVAL_MS;
      onProgress?.(done, rows.length);
    };
    showProgress(0);
    for (const subject of settings)
      await this.#restore(subject).catch((error) => this.#fail([subject], error));

    for (const [index, part] of chunk(rows, ROWS_AT_ONCE).entries()) {
      let done = index * ROWS_AT_ONCE;
      showProgress(done);
      if (clock.now() >= deadline) {
        this.#fail(part, new Refusal("out-of-time", ({ transfer }) => transfer.row.outOfTime));
        continue;
      }
      for (const [server, resolved] of await this.#resolveRows(part)) {
        const subjects = resolved.map(({ row }) => row);
        await this.#add(server, resolved, () => showProgress(++done)).catch((error) =>
          this.#fail(subjects, error),
        );
      }
    }
    return this.#report;
  }

  #fail(subjects: readonly Failure["subject"][], error: unknown): void {
    this.#report.failures.push(...subjects.map((subject) => ({ subject, error })));
  }

  async #restore(settings: ServerSettings): Promise<void> {
    const { guildId, locale, timeZone, unfurl, defaults, boardId } = settings;
    const { guilds, clock } = this.services;
    const server = await this.target.server(guildId);
    const chosen = optionsIn(server, parseOptionCells(defaults));
    const zone = timeZone && { timeZone: parseTimeZone(timeZone) };
    const setDefaults = await this.target.prepareDefaults(await guilds.get(guildId), chosen);
    await this.#update(server, (guild) => setDefaults(Object.assign(guild, { locale, unfurl, ...zone })));
    this.#report.restored++;
    await this.#restoreStreaming(server, settings).catch((error) => this.#fail([settings], error));
    await this.#restoreName(server, settings).catch((error) => this.#fail([settings], error));
    if (settings.botHasAvatar && !(await this.#lookIn(server))?.hasAvatar)
      this.#fail([settings], new Refusal("picture-not-in-file", ({ look }) => look.notInFile));
    if (!boardId) return;
    const channel = await this.#channel({ id: boardId });
    if (channel.server.id !== guildId || channel.type === "forum")
      throw new Refusal("bad-board", ({ transfer }) => transfer.row.badBoard);
    await guilds.update(guildId, (guild) => {
      if (guild.board?.destinationId !== boardId)
        guild.board = { destinationId: boardId, createdAt: clock.now() };
    });
  }

  async #restoreStreaming(server: Server, { streaming }: ServerSettings): Promise<void> {
    if (!streaming) return;
    const before = await this.services.guilds.get(server.id);
    if (isDeepStrictEqual(streamingFields(before.streaming), streaming)) return;
    await this.#update(server, await this.target.prepareStreaming(server.id, before, streaming));
  }

  async #restoreName(server: Server, { botName }: ServerSettings): Promise<void> {
    if (botName === undefined) return;
    const name = parseName(botName);
    if (name === (await this.#lookIn(server))?.name) return;
    const rename = this.target.prepareRename(server.id, name);
    if (this.#isDryRun) return;
    await this.#update(server, trackLook);
    const look = await rename();
    await this.#update(server, (guild) => noteLook(guild, look, this.services.clock.now()));
  }

  /** A bot that was removed has lost its look, even if it has not run since it was invited again. */
  async #lookIn(server: Server): Promise<GuildRecord["look"]> {
    const { look, removedAt } = await this.services.guilds.get(server.id);
    return removedAt === undefined ? look : undefined;
  }

  /** Finds each row's channel and roles, and groups the rows by server. */
  async #resolveRows(rows: readonly Row[]): Promise<Iterable<[Server, ResolvedRow[]]>> {
    const byServer = new Map<string, [Server, ResolvedRow[]]>();
    for (const row of rows) {
      try {
        const parsed = parseRow(row, this.services.platforms);
        const channel = await this.#channel(parsed.channel);
        if (row.guildId && row.guildId !== channel.server.id) {
          throw new Refusal("other-server", ({ transfer }) => transfer.row.otherServer);
        }
        const resolved = { row, parsed, channel, draft: draftOf(parsed, channel) };
        const [, others = []] = byServer.get(channel.server.id) ?? [];
        byServer.set(channel.server.id, [channel.server, [...others, resolved]]);
      } catch (error) {
        this.#fail([row], error);
      }
    }
    return byServer.values();
  }

  #channel(reference: Reference | undefined): Promise<ImportChannel> {
    const key = reference ? textOf(reference) : "";
    const channel = this.#channels.get(key) ?? this.target.channel(reference);
    this.#channels.set(key, channel);
    return channel.catch((error: unknown) => {
      throw (error instanceof Refusal && roundingErrorOf(reference)) || error;
    });
  }

  async #add(server: Server, resolved: readonly ResolvedRow[], onLookup: () => void): Promise<void> {
    this.#streamers.remember((await this.services.guilds.get(server.id)).watches);
    const parsedRows = resolved.map(({ parsed }) => parsed);
    await this.#streamers.lookUp(parsedRows, onLookup);
    const outcomes = await this.#update(server, (guild) => resolved.map((row) => this.#put(guild, row)));
    for (const outcome of outcomes) {
      if ("error" in outcome) this.#report.failures.push(outcome);
      else this.#count(...outcome);
    }
  }

  /** A filter that the watch had already is not doubted again. */
  #count(imported: ImportedRow, parsed: ParsedRow): void {
    const { row, outcome, watch, columns } = imported;
    const doubts = doubtsAbout(row, parsed, watch.profile.name);
    this.#report[outcome]++;
    this.#report.rows.push(imported);
    this.#report.doubts.push(...doubts.filter(({ column }) => columns.includes(column)));
  }

  /** A new live role that is unchecked is suspended in the same write, before anyone can be given it. */
  #update<Result>(server: Server, change: (guild: GuildRecord) => Result): Promise<Result> {
    const changeAndSuspend = (guild: GuildRecord): Result => {
      const known = liveRoleIdsOf(guild);
      const result = change(guild);
      const checked = liveRoleIdsOf(guild).filter((id) => server.isChecked(id, guild));
      suspendNewLiveRoles(guild, [...known, ...checked]);
      return result;
    };
    return this.services.guilds.update(server.id, changeAndSuspend, server.locale);
  }

  #put(guild: GuildRecord, { row, parsed, channel, draft }: ResolvedRow): [ImportedRow, ParsedRow] | Failure {
    const { clock, maxWatchesPerServer } = this.services;
    try {
      const given = { ...this.#streamers.get(parsed), ...draft, addedAt: clock.now() };
      if (this.#dropsDoubtedFilters) {
        for (const { column } of doubtsAbout(row, parsed, given.profile.name))
          delete given.options[`${column}Filter`];
      }
      const before = structuredClone(guild.watches.find((other) => isSameWatch(other, given)));
      const { watch } = putWatch(guild, given, maxWatchesPerServer, (whole) => channel.check(guild, whole));
      const columns = changedColumns(before, watch);
      const outcome = before ? (columns.length > 0 ? "changed" : "unchanged") : "added";
      return [{ row, guildId: channel.server.id, outcome, watch: structuredClone(watch), columns }, parsed];
    } catch (error) {
      return { subject: row, error };
    }
  }
}

/** A streamer's new link is no change to the watch. */
function changedColumns(before: Watch | undefined, after: Watch): Column[] {
  const old = before && watchFields({ ...before, profile: after.profile });
  const fields = watchFields(after);
  return COLUMNS.filter((column) => !isDeepStrictEqual(old?.[column], fields[column]));
}

function draftOf(parsed: ParsedRow, channel: ImportChannel): ResolvedRow["draft"] {
  return {
    destinationId: channel.id,
    destinationType: channel.type,
    forumTagId: parsed.tag && pick("tag", parsed.tag, channel.tags).id,
    group: parsed.group,
    paused: parsed.paused,
    memberId: parsed.memberId,
    options: optionsIn(channel.server, parsed),
  };
}

function optionsIn(server: Server, { options, roles, moreRoles }: ParsedOptions): Partial<WatchOptions> {
  const found = { ...options };
  for (const { key, name } of ROLE_OPTIONS) {
    const role = roles[name];
    if (role !== undefined) found[key] = role && pick(name, role, server.roles).id;
  }
  // They go through the parser as ids, which holds them to the limit and drops repeats.
  const ids = moreRoles?.map((role) => pick("more-roles", role, server.roles).id).join(",");
  return { ...found, ...parseOptions((name) => (name === "more-roles" ? ids : undefined)) };
}
