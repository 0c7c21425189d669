import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import type { GuildRecord, Watch } from "../store/records/guild.js";
import { type Actor, readGuild } from "./actor.js";
import { linkFor } from "./channel-names.js";
import { watchId } from "./find-watch.js";
import { checkPlatform } from "./options.js";
import { type PreviewCards, previewCards } from "./preview.js";
import { WATCH_GONE, type WatchEdit, WatchEditor } from "./watch-editor.js";
import { pluginToWatch, subjectAt } from "./watch-subject.js";
import { putWatch } from "./watches.js";

/** A stored watch, or one that is yet to be added. */
export type PreviewSubject = { id: string } | { url: string; destinationId: string };

export interface Draft {
  /** A copy with the edit in it. */
  record: GuildRecord;
  watch: Watch;
  cards: PreviewCards;
  /** Why this member could not save it. They may still see it, as with `/watch test`. */
  refusal?: Refusal;
}

/** Makes an edit as saving would, but to a copy, and gives the cards that the watch would then post. */
export async function previewDraft(
  actor: Actor,
  subject: PreviewSubject,
  edit: WatchEdit,
  services: Services,
): Promise<Draft> {
  const record = structuredClone(await readGuild(actor, services));
  const before =
    "id" in subject
      ? record.watches.find((watch) => watchId(watch) === subject.id)
      : await addTo(record, actor, subject, services);
  if (!before) throw WATCH_GONE;
  const { profile } = before;
  const report = {
    watch: before,
    profile,
    problems: {},
    scheduled: [],
    isLive: false,
    isGone: false,
    isCorrupt: false,
  };
  const editor = await WatchEditor.prepare(actor, [report], edit, services);
  const watch = editor.apply(record, report);
  const shownIn = actor.member.guild.channels.cache.get(watch.destinationId) ?? null;
  const draft = { record, watch, cards: await previewCards(actor, record, watch, shownIn, services) };
  try {
    editor.check(record, watch);
    return draft;
  } catch (error) {
    if (error instanceof Refusal) return { ...draft, refusal: error };
    throw error;
  }
}

async function addTo(
  record: GuildRecord,
  actor: Actor,
  { url: typed, destinationId }: { url: string; destinationId: string },
  services: Services,
): Promise<Watch> {
  const url = await linkFor(actor, typed, services);
  checkPlatform(pluginToWatch(url, services.platforms), {});
  const subject = await subjectAt(url, services.platforms, services.lookups);
  // The editor looks the destination up, and sets its true type.
  const place = { destinationId, destinationType: "text" } as const;
  const watch = { ...subject, ...place, options: {}, addedAt: services.clock.now() };
  return putWatch(record, watch, services.maxWatchesPerServer).watch;
}
