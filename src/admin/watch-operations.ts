import type { WatchReport } from "../announce/reports/report.js";
import { type ChannelChoice, requireDestination } from "../discord/destination.js";
import { liftPause } from "../discord/lift-pauses.js";
import type { Services } from "../discord/services.js";
import { Content } from "../sdk/index.js";
import { collectionOf } from "../store/collections.js";
import type { GuildRecord, Watch } from "../store/records/guild.js";
import { type Actor, readReport, requireManager, updateGuild } from "./actor.js";
import { linkFor } from "./channel-names.js";
import { watchId } from "./find-watch.js";
import { checkPlatform } from "./options.js";
import { requireKeys } from "./platform-keys.js";
import { ownFields, WATCH_GONE, type WatchEdit, WatchEditor, type WatchInput } from "./watch-editor.js";
import { checkWatch } from "./watch-permissions.js";
import { pluginToWatch, type Subject, subjectAt } from "./watch-subject.js";
import { isSameWatch, putWatch, type WatchAddress } from "./watches.js";

export type { WatchEdit, WatchInput };

/** A watch as it was just stored. */
export interface SavedWatch {
  record: GuildRecord;
  watch: Watch;
}

export async function readWatch(actor: Actor, id: string, services: Services): Promise<WatchReport> {
  const report = (await readReport(actor, services)).watches.find(({ watch }) => watchId(watch) === id);
  if (!report) throw WATCH_GONE;
  return report;
}

/** Adds a watch of the channel, team or category that `url` leads to or names, or updates the one that the destination already has. */
export async function addWatch(
  actor: Actor,
  input: WatchInput & { url: string; channel: ChannelChoice },
  services: Services,
): Promise<SavedWatch & { isNew: boolean }> {
  await requireManager(actor, services);
  const { options = {}, paused } = input;
  const url = await linkFor(actor, input.url, services);
  const plugin = pluginToWatch(url, services.platforms);
  requireKeys(plugin);
  checkPlatform(plugin, options);
  const destination = await requireDestination(actor.member, input.channel);
  const own = ownFields(input, destination);
  const subject = await subjectAt(url, services.platforms, services.lookups);
  const draft: Watch = {
    ...subject,
    ...own,
    destinationId: destination.channel.id,
    destinationType: destination.type,
    options,
    paused,
    liveWhenAdded: collectionOf(subject.channelId) ? undefined : await isLive(url, subject, services),
    addedAt: services.clock.now(),
  };
  const saved = await updateGuild(actor, services, (record) => ({
    record,
    ...putWatch(record, draft, services.maxWatchesPerServer, (watch) =>
      checkWatch(actor.member, record, watch, destination),
    ),
  }));
  await liftPause(actor.member.guild.id, destination.channel.id, services);
  return saved;
}

export async function editWatch(
  actor: Actor,
  report: WatchReport,
  edit: WatchEdit,
  services: Services,
): Promise<SavedWatch> {
  const editor = await WatchEditor.prepare(actor, [report], edit, services);
  const saved = await updateGuild(actor, services, (record) => {
    const watch = editor.apply(record, report);
    editor.check(record, watch);
    return { record, watch };
  });
  await editor.afterSaving();
  return saved;
}

export function removeWatch(actor: Actor, address: WatchAddress, services: Services): Promise<void> {
  return updateGuild(actor, services, (record) => {
    record.watches = record.watches.filter((watch) => !isSameWatch(watch, address));
  });
}

/** Gives undefined when the platform does not say, which is no reason to refuse the watch. */
function isLive(
  url: string,
  { profile }: Subject,
  { platforms, lookups }: Services,
): Promise<boolean | undefined> {
  return lookups.resolve(platforms.match(url)?.type === "channel" ? url : profile.url).then(
    ({ item }) => Content.isBroadcast(item),
    () => undefined,
  );
}
