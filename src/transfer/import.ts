import { type Actor, requireManager } from "../admin/actor.js";
import type { ChannelChoice } from "../discord/destination.js";
import type { Services } from "../discord/services.js";
import { type Phrase, Refusal } from "../i18n/refusal.js";
import { UnifiedLiveError } from "../sdk/index.js";
import type { Encoding } from "../util/decode-text.js";
import { MINUTE } from "../util/time.js";
import { adminTarget } from "./apply/admin-target.js";
import { Importer } from "./apply/importer.js";
import type { ImportReport } from "./apply/report.js";
import { Streamers } from "./apply/streamers.js";
import { UnsavedGuilds } from "./apply/unsaved-guilds.js";
import { readImportFile, tooManyRows } from "./read/file.js";
import type { Contents } from "./read/row.js";

/** Each row may cost a lookup from budgets that all servers share. A higher limit of watches raises it. */
const MAX_ROWS = 1000;
/** Discord takes edits to a reply for 15 minutes, and the report must arrive within them. */
const TIME_LIMIT_MS = 10 * MINUTE;

export interface ImportInput {
  bytes: Uint8Array;
  encoding?: Encoding;
  /** Where rows that name no channel post. */
  defaultChannel: ChannelChoice;
  /** Judges every row as a real import would, lookups included, and saves nothing. */
  dryRun?: boolean;
  /** With filters that look like notes, `ask` makes it a dry run, and `drop` leaves them out. The default keeps them. */
  ifDoubtful?: "ask" | "keep" | "drop";
  /** The admin's language, as Discord names it. It decides between encodings that both fit. */
  locale?: string;
  onProgress?(done: number, total: number): void;
}

/** Imports a file into the admin's own server. While it runs, another import there is refused. */
export async function importForAdmin(
  actor: Actor,
  services: Services,
  { bytes, encoding, defaultChannel, dryRun = false, ifDoubtful, locale, onProgress }: ImportInput,
): Promise<ImportReport & { notes: Phrase[]; isDryRun: boolean }> {
  await requireManager(actor, services);
  const guildId = actor.member.guild.id;
  const maxRows = Math.max(MAX_ROWS, services.maxWatchesPerServer);
  const contents = partFor(guildId, await readImportFile(bytes, { encoding, locale, maxRows }));
  if (contents.rows.length > maxRows) throw tooManyRows(maxRows);

  const target = adminTarget(actor.member, defaultChannel);
  const streamers = new Streamers(services.platforms, services.lookups.by("import"));
  const start = services.clock.now();
  const run = async (
    isDryRun: boolean,
    timeLimitMs: number,
  ): Promise<ImportReport & { isDryRun: boolean }> => {
    const guilds = isDryRun
      ? new UnsavedGuilds(services.guilds)
      : services.guilds.by(actor.member.id, services.clock);
    const importer = new Importer(
      target,
      { ...services, guilds },
      { streamers, isDryRun, dropsDoubtedFilters: ifDoubtful === "drop" },
    );
    return { ...(await importer.run(contents, { onProgress, deadline: start + timeLimitMs })), isDryRun };
  };
  const mayAsk =
    ifDoubtful === "ask" && !dryRun && contents.rows.some(({ cells }) => cells.title || cells.category);
  const report = await services.guilds.tryImport(guildId, async () => {
    const trial = mayAsk ? await run(true, TIME_LIMIT_MS / 2) : undefined;
    return trial?.doubts.length ? trial : run(dryRun, TIME_LIMIT_MS);
  });
  if (!report) throw new Refusal("import-running", ({ transfer }) => transfer.busy);
  for (const error of new Set(report.failures.map((failure) => failure.error))) {
    const isExpected = error instanceof Refusal || error instanceof UnifiedLiveError;
    if (!isExpected) services.logger.error({ err: error, guildId }, "Part of an import failed");
  }
  return { ...report, notes: contents.notes };
}

/** Leaves out other servers, which a file from another bot or from the operator may cover. */
function partFor(
  guildId: string,
  { rows, settings = [], notes = [] }: Contents,
): Required<Omit<Contents, "followers">> {
  const own = rows.filter((row) => (row.guildId ?? guildId) === guildId);
  const others = rows.length - own.length;
  return {
    rows: own,
    settings: settings.filter((server) => server.guildId === guildId).slice(-1),
    notes: others > 0 ? [...notes, ({ transfer }) => transfer.notes.otherServers(others)] : notes,
  };
}
