import { fingerprint } from "../announce/messages/fingerprint.js";
import type { WatchReport } from "../announce/reports/report.js";
import { escapeUserText } from "../cards/text.js";
import type { Services } from "../discord/services.js";
import { type Phrase, Refusal } from "../i18n/refusal.js";
import { type GuildRecord, WATCH_OPTIONS, type Watch } from "../store/records/guild.js";
import { type Actor, readReport, updateGuild } from "./actor.js";
import { watchId } from "./find-watch.js";
import { applyEdits, WATCH_GONE, type WatchEdit, WatchEditor } from "./watch-editor.js";

// A page or a script holds its copy of a watch for a long time. These change all the watches that the copies stand
// for in one write, or none if a single one is refused or has changed since it was read.

export interface WatchCopy {
  id: string;
  /** Without it, the watch is taken as it is now. */
  version?: string;
}

export const STALE = new Refusal("stale", ({ dashboard }) => dashboard.stale);

/** A refusal that says which watch it is about. */
export class WatchRefusal extends Refusal {
  constructor(
    code: string,
    phrase: Phrase,
    readonly watchId: string,
  ) {
    super(code, phrase);
  }
}

const UNSET = [true, null];

/** It covers what admins set, and not what the bot keeps up to date. */
export function versionOf({ destinationId, forumTagId, group, memberId, paused, options }: Watch): string {
  const values = WATCH_OPTIONS.map(({ key }) => (options[key] === undefined ? UNSET : [false, options[key]]));
  return fingerprint([destinationId, forumTagId, group, memberId, Boolean(paused), values]);
}

/** Each copy has an edit of its own, which many may share. Returns the watches as they were stored. */
export async function editCopies(
  actor: Actor,
  copies: readonly (WatchCopy & { edit: WatchEdit })[],
  services: Services,
): Promise<Watch[]> {
  const reports = new Map(
    (await readReport(actor, services)).watches.map((one) => [watchId(one.watch), one]),
  );
  const steps: { report: WatchReport; editor: WatchEditor }[] = [];
  const editors = new Map<WatchEdit, WatchEditor>();
  for (const { id, edit } of copies) {
    const report = reports.get(id);
    if (!report) throw new WatchRefusal(WATCH_GONE.code, WATCH_GONE.phrase, id);
    const sharers = (): WatchReport[] =>
      copies.flatMap((copy) => (copy.edit === edit && reports.get(copy.id)) || []);
    const editor = editors.get(edit) ?? (await WatchEditor.prepare(actor, sharers(), edit, services));
    editors.set(edit, editor);
    steps.push({ report, editor });
  }
  const explain = ({ code, phrase }: Refusal, { watch, profile }: WatchReport): Refusal => {
    const named: Phrase = (texts) =>
      texts.admin.watches.noneChanged(escapeUserText(profile.name, 50), phrase(texts));
    return new WatchRefusal(code, copies.length > 1 ? named : phrase, watchId(watch));
  };
  const saved = await updateGuild(actor, services, (record) => {
    originalsOf(copies, record);
    return applyEdits(record, steps, explain);
  });
  for (const editor of editors.values()) await editor.afterSaving();
  return saved;
}

/** Returns the server's record with only the removed watches in it. */
export function removeCopies(
  actor: Actor,
  copies: readonly WatchCopy[],
  services: Services,
): Promise<GuildRecord> {
  return updateGuild(actor, services, (record) => {
    const removed = new Set(originalsOf(copies, record));
    record.watches = record.watches.filter((watch) => !removed.has(watch));
    return { ...record, watches: [...removed] };
  });
}

function originalsOf(copies: readonly WatchCopy[], record: GuildRecord): Watch[] {
  const byId = new Map(record.watches.map((watch) => [watchId(watch), watch]));
  return copies.map(({ id, version }) => {
    const watch = byId.get(id);
    if (watch && (version === undefined || version === versionOf(watch))) return watch;
    const { code, phrase } = watch ? STALE : WATCH_GONE;
    throw new WatchRefusal(code, phrase, id);
  });
}
