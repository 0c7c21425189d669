import type { Appearance } from "../../sdk/index.js";
import { destinationKey } from "../../store/keys.js";
import { type Airing, isOpen, type Member, type Profile } from "../../store/records/channel.js";
import type { DestinationRecord, Notice, Pin, Renaming, RetryState } from "../../store/records/delivery.js";
import { emptyGuild, type GuildRecord, type Watch } from "../../store/records/guild.js";
import {
  emptyGuildFeatures,
  type GuildFeaturesRecord,
  type TrackedEvent,
} from "../../store/records/guild-features.js";
import type { Store } from "../../store/store.js";
import { CorruptRecordError, type Table } from "../../store/table.js";
import { type ChannelWithWatch, isWatched, loadWatchedChannels } from "../rules/watched-channels.js";
import { type Decision, Decisions } from "./decisions.js";
import { type StuckExtra, stuckExtrasIn } from "./stuck-extras.js";

export interface WatchReport {
  watch: Watch;
  /** This is the newest profile that we have. */
  profile: Profile;
  /** Only a public stream counts. */
  isLive: boolean;
  /** The platform no longer knows the channel. */
  isGone: boolean;
  /** The record of its channel or of its destination is damaged. */
  isCorrupt: boolean;
  pause?: RetryState;
  problems: DestinationRecord["problems"];
  /** What became of the channel's latest broadcast, while that is on record. */
  decision?: Decision;
  /** What became of its latest upload. */
  upload?: Decision;
  /** Its latest notice of each type. */
  notices?: Partial<Record<Notice["type"], Notice>>;
  /** Of the latest of its cards that has one. */
  pin?: Pin;
  renaming?: Renaming;
  scheduled: { reminder: Decision; event: TrackedEvent | undefined }[];
  /** A team's members, or the streams picked from a category. The other fields then speak for them all. */
  members?: Member[];
  liveMembers?: WatchReport[];
}

export interface GuildReport extends GuildFeaturesRecord {
  /** It is shared with other readers, so neither it nor its watches may be changed. */
  guild: GuildRecord;
  /** The record of the server's extras is damaged. */
  isCorrupt: boolean;
  watches: WatchReport[];
  stuckExtras: StuckExtra[];
}

/** Explains a server's watches from the same records and rules that delivery uses. A damaged record hides no other. */
export async function reportOn(
  store: Store,
  appearanceOf: (platform: string) => Appearance,
  guildId: string,
): Promise<GuildReport> {
  const guild = (await store.guilds.getShared(guildId)) ?? emptyGuild();
  const keyOf = (watch: Watch): string => destinationKey(guildId, watch.destinationId);
  const keyPrefix = destinationKey(guildId, "");
  const [channels, destinations, guildFeatures] = await Promise.all([
    loadWatchedChannels({ store, appearanceOf }, guild, guild.watches),
    store.destinations.ids(keyPrefix).then((keys) => readAll(store.destinations, keys)),
    readAll(store.guildFeatures, [guildId]),
  ]);
  const stored = guildFeatures.get(guildId);
  const extras = intact(stored) ?? emptyGuildFeatures();
  const watched = channels.filter(isWatched);
  const reportOf = (channel: ChannelWithWatch): WatchReport =>
    reportOnWatch(channel, destinations.get(keyOf(channel.watch)), extras.events);
  const watches = watched
    .filter(({ via }) => !via)
    .map((channel) => {
      const { members } = channel.record;
      if (!members) return reportOf(channel);
      const parts = watched.filter(({ via }) => via?.watch === channel.watch).map(reportOf);
      return { ...reportOf(channel), ...summaryOf(parts), members };
    });
  const stuckExtras = [...destinations].flatMap(([key, record]) =>
    record instanceof CorruptRecordError ? [] : stuckExtrasIn(key.slice(keyPrefix.length), record, watched),
  );
  return { ...extras, guild, isCorrupt: stored instanceof CorruptRecordError, watches, stuckExtras };
}

/** What the members of a team or a category add up to. */
function summaryOf(parts: readonly WatchReport[]): Partial<WatchReport> {
  const latest = (decisions: (Decision | undefined)[]): Decision | undefined =>
    decisions.toSorted((one, other) => (other?.at ?? 0) - (one?.at ?? 0))[0];
  const live = parts.filter(({ isLive }) => isLive);
  const notices = parts.flatMap(({ notices = {} }) => Object.values(notices));
  const pins = parts.flatMap(({ pin }) => pin ?? []);
  return {
    isLive: live.length > 0,
    liveMembers: live,
    decision: latest((live.length > 0 ? live : parts).map(({ decision }) => decision)),
    upload: latest(parts.map(({ upload }) => upload)),
    notices: latestOfEachType(notices.sort((one, other) => one.createdAt - other.createdAt)),
    pin: pins.find(({ failure }) => failure) ?? pins.find(({ state }) => state === "on") ?? pins.at(-1),
    scheduled: parts.flatMap(({ scheduled }) => scheduled),
  };
}

function reportOnWatch(
  channel: ChannelWithWatch,
  stored: DestinationRecord | CorruptRecordError | undefined,
  events: readonly TrackedEvent[],
): WatchReport {
  const { watch, source, record, channelKey } = channel;
  const destination = intact(stored);
  const decisions = new Decisions(channel, destination);
  const isOwn = (item: { channelKey: string }): boolean => item.channelKey === channelKey;
  const isPublicNow = (airing: Airing): boolean => isOpen(airing) && !airing.unlisted;
  const airing = record.airings.findLast(isPublicNow) ?? record.airings.at(-1);
  const upload = record.uploads.toSorted((one, other) => one.publishedAt - other.publishedAt).at(-1);
  return {
    watch,
    profile: source.profile,
    isLive: record.airings.some(isPublicNow),
    isGone: record.goneAt !== undefined,
    isCorrupt: channel.isCorrupt || stored instanceof CorruptRecordError,
    pause: destination?.pause,
    problems: destination?.problems ?? {},
    decision: airing && decisions.onStream(airing),
    upload: upload && decisions.onUpload(upload),
    notices: latestOfEachType(destination?.notices?.filter(isOwn) ?? []),
    pin: destination?.posts.findLast(({ pin, subjects }) => pin && subjects.some(isOwn))?.pin,
    renaming: channel.options.rename || destination?.renaming?.current ? destination?.renaming : undefined,
    scheduled: record.upcoming.map((item) => ({
      reminder: decisions.onReminder(item),
      event: events.find((event) => event.channelKey === channelKey && event.contentId === item.id),
    })),
  };
}

function latestOfEachType(oldestFirst: readonly Notice[]): WatchReport["notices"] {
  return Object.fromEntries(oldestFirst.map((notice) => [notice.type, notice]));
}

async function readAll<Row extends object>(
  table: Table<Row>,
  ids: string[],
): Promise<Map<string, Row | CorruptRecordError>> {
  const rows = new Map<string, Row | CorruptRecordError>();
  for await (const [id, row] of table.read(ids)) rows.set(id, row);
  return rows;
}

function intact<Row>(row: Row | CorruptRecordError | undefined): Row | undefined {
  return row instanceof CorruptRecordError ? undefined : row;
}
