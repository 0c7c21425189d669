import type { WatchReport } from "../announce/reports/report.js";
import { escapeUserText } from "../cards/text.js";
import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import type { GuildRecord, Watch } from "../store/records/guild.js";
import { type Actor, readGuild, readReport, updateGuild } from "./actor.js";
import { watchId } from "./find-watch.js";
import { applyEdits, type WatchEdit, WatchEditor } from "./watch-editor.js";
import { fitsFilter, type WatchFilter } from "./watch-search.js";

// Each of these changes all of the chosen watches in one write, or refuses and changes none.

export interface WatchSelection {
  /** Every one must still exist. */
  ids: readonly string[];
  /** The filter that found them, if it must still find just those. */
  filter?: WatchFilter;
}

export interface SavedWatches {
  record: GuildRecord;
  watches: Watch[];
}

const SELECTION_CHANGED = new Refusal("selection-changed", ({ admin }) => admin.watches.selectionChanged);

/** A dry run refuses what a real one would, and stores nothing. */
export async function editWatches(
  actor: Actor,
  selection: WatchSelection,
  edit: WatchEdit,
  services: Services,
  { dryRun = false }: { dryRun?: boolean } = {},
): Promise<SavedWatches> {
  const ids = new Set(selection.ids);
  const reports = (await readReport(actor, services)).watches.filter(({ watch }) => ids.has(watchId(watch)));
  if (reports.length < ids.size) throw SELECTION_CHANGED;
  const editor = await WatchEditor.prepare(actor, reports, edit, services);
  const steps = reports.map((report) => ({ report, editor }));
  const change = (record: GuildRecord): SavedWatches => {
    selected(record, selection, services);
    return { record, watches: applyEdits(record, steps, naming) };
  };
  if (dryRun) return change(structuredClone(await readGuild(actor, services)));
  const saved = await updateGuild(actor, services, change);
  await editor.afterSaving();
  return saved;
}

/** Returns the watches as they were. */
export function removeWatches(actor: Actor, selection: WatchSelection, services: Services): Promise<Watch[]> {
  return updateGuild(actor, services, (record) => {
    const removed = selected(record, selection, services);
    record.watches = record.watches.filter((watch) => !removed.includes(watch));
    return removed;
  });
}

function selected({ watches }: GuildRecord, { ids, filter }: WatchSelection, services: Services): Watch[] {
  const wanted = new Set(ids);
  const isWanted = (watch: Watch): boolean => wanted.has(watchId(watch));
  const found = watches.filter((watch) => (filter ? fitsFilter(watch, filter, services) : isWanted(watch)));
  if (found.length !== wanted.size || !found.every(isWanted)) throw SELECTION_CHANGED;
  return found;
}

/** Adds to a refusal which watch it is about. */
function naming({ code, phrase }: Refusal, { profile }: WatchReport): Refusal {
  const name = `**${escapeUserText(profile.name, 50)}**`;
  return new Refusal(code, (texts) => texts.admin.watches.noneChanged(name, phrase(texts)));
}
