import { type Airing, isOpen, latestStartOf, recordingsOf } from "../../store/records/channel.js";
import { DAY, HOUR, MINUTE } from "../../util/time.js";
import type { LiveSnapshot } from "./live-snapshot.js";

export type Observation =
  /** A successful answer about the whole channel. An empty list means offline. */
  | { type: "listing"; live: readonly LiveSnapshot[] }
  /** A push or a pasted link shows that this stream is live, and says nothing of any other. */
  | { type: "live"; live: LiveSnapshot }
  /** An error. It says nothing, so it ends nothing. */
  | { type: "unknown" };

export interface Rules {
  /** How long a stream may be gone and still come back as the same broadcast. */
  graceMs: number;
  /** How long after `lastSeenAt` a stream may have run on without our record saying so. */
  unobservedMs: number;
  listingLagMs: number;
  /** How far our clock, which dates sightings, runs ahead of the platform's, which dates starts. */
  clockAheadMs?: number;
  /** The platform will push the end of this channel's stream, so a listing that never had it does not end it. */
  awaitedEnd?: "to-come" | "maybe-lost";
  /** Just after a start, a finished video is known before the one that may follow it is found. */
  catchingUpUntil?: number;
  allowsPeakViewers: boolean;
}

type Sighting = LiveSnapshot & Pick<Airing, "statedStartAt">;

/** Platforms round start times, and their pushes and listings differ a little. */
const START_TOLERANCE_MS = MINUTE;
/** Without a start time, a stream still live after this long unobserved is taken for a new one. */
const MAX_UNOBSERVED_MS = 6 * HOUR;
/** No stream has run for this long. Such a start is a zero or a placeholder. */
const MAX_STREAM_AGE_MS = 10 * 365 * DAY;
/** How long a pushed stream stays live with no listing and no end, in case the end was lost. */
const MAX_AWAITED_END_MS = 6 * HOUR;
const MAX_PARTS = 20;
const MAX_CATEGORIES = 20;
const MAX_REVISIONS = 5;

/** The broadcast state machine: a channel's airings after one observation. */
export function observe(airings: Airing[], observation: Observation, now: number, rules: Rules): Airing[] {
  if (observation.type === "unknown") return airings;
  if (observation.type === "live")
    return reportLive(airings, withBelievableStart(observation.live, now, rules), now, rules);

  const live = observation.live.map((stream) => withBelievableStart(stream, now, rules));
  const { owners, begun } = assign(airings, live, now, rules);
  const updated = airings.map((airing) => {
    const stream = owners.get(airing);
    if (stream) return seen(airing, withoutEmptyCategory(stream), now, rules);
    if (!isEndAwaited(airing, now, rules)) return missed(airing, now, rules);
    return rules.awaitedEnd === "to-come" ? { ...airing, lastSeenAt: now } : airing;
  });
  return begun.reduce((all, stream) => begin(all, withoutEmptyCategory(stream), now, rules), updated);
}

/** A start that lies ahead, as a waiting room's does, or absurdly far back counts as not given. */
function withBelievableStart(stream: LiveSnapshot, now: number, rules: Rules): Sighting {
  const ageMs = now - (stream.startedAt ?? now);
  const sighting = ageMs < 0 ? { ...stream, statedStartAt: stream.startedAt } : stream;
  // To a clock that is behind, every fresh start seems to lie ahead.
  const behindMs = Math.max(0, -(rules.clockAheadMs ?? 0));
  return ageMs + behindMs >= -START_TOLERANCE_MS && ageMs < MAX_STREAM_AGE_MS
    ? sighting
    : { ...sighting, startedAt: undefined };
}

/** Only a push needs to tell "no category" from "not known". */
function withoutEmptyCategory(stream: Sighting): Sighting {
  return { ...stream, details: { ...stream.details, category: stream.details.category || undefined } };
}

/** What a push leaves out of a stream's next part is taken to be as it was. */
function withDetailsOf(airing: Airing, stream: LiveSnapshot): LiveSnapshot {
  const { title, category = airing.category, thumbnailUrl = airing.thumbnailUrl } = stream.details;
  return {
    ...stream,
    details: { ...stream.details, title: title || airing.title, category, thumbnailUrl },
  };
}

function isEndAwaited(airing: Airing, now: number, rules: Rules): boolean {
  const isOnlyPushed = airing.unlistedUntil !== undefined && airing.missingSince === undefined;
  return rules.awaitedEnd !== undefined && isOnlyPushed && now - latestStartOf(airing) < MAX_AWAITED_END_MS;
}

function reportLive(airings: Airing[], stream: Sighting, now: number, rules: Rules): Airing[] {
  const [owner] = assign(airings, [stream], now, rules).owners.keys();
  // It may be a late or repeated delivery, so it never overrules what a listing has said of the same stream.
  if (owner?.streamIds.includes(stream.streamId)) return airings;
  const updated = airings.map((airing) => {
    if (!owner) return missed(airing, now, rules);
    return airing === owner ? seen(airing, withDetailsOf(airing, stream), now, rules) : airing;
  });
  const all = owner ? updated : begin(updated, stream, now, rules);
  const unlistedUntil = Math.min(stream.startedAt ?? now, now) + rules.listingLagMs;
  return all.map((airing) =>
    airing.streamIds.at(-1) === stream.streamId && isOpen(airing) ? { ...airing, unlistedUntil } : airing,
  );
}

/** Pairs each stream with the airing that it continues: by stream id first, then by time. */
function assign(
  airings: Airing[],
  live: readonly Sighting[],
  now: number,
  rules: Rules,
): { owners: Map<Airing, LiveSnapshot>; begun: Sighting[] } {
  const owners = new Map<Airing, LiveSnapshot>();
  const newestFirst = airings.toReversed();
  const follows = (airing: Airing, stream: Sighting): boolean => isWithinGrace(airing, stream, now, rules);

  const distinct = [...new Map(live.map((stream) => [stream.streamId, stream])).values()];
  const unmatched = distinct.filter((stream) => {
    const owner = newestFirst.find(
      (airing) => airing.streamIds.includes(stream.streamId) && follows(airing, stream),
    );
    // A lagging listing can show two parts of one airing. The later part is the one that counts.
    const other = owner && owners.get(owner);
    if (owner && (!other || (stream.startedAt ?? 0) > (other.startedAt ?? 0))) owners.set(owner, stream);
    return !owner;
  });
  const begun = unmatched.filter((stream) => {
    const owner = newestFirst.find(
      (airing) =>
        !owners.has(airing) &&
        hasSameAccess(airing, stream) &&
        (airing.startEstimated || (stream.startedAt ?? now) >= airing.startedAt - START_TOLERANCE_MS) &&
        follows(airing, stream),
    );
    if (owner) owners.set(owner, stream);
    return !owner;
  });
  return { owners, begun };
}

/** A sound check or a members' after-party is a broadcast of its own. One whose access has changed may change back. */
function hasSameAccess(airing: Airing, stream: LiveSnapshot): boolean {
  return airing.accessChangedAt !== undefined || !isAccessChanged(airing, stream);
}

function isAccessChanged(airing: Airing, { kind, details }: LiveSnapshot): boolean {
  return airing.kind !== kind || airing.unlisted !== details.unlisted;
}

/** The gap is judged by the platform's start time, so a stream begun while we were away is a new one. */
function isWithinGrace(airing: Airing, stream: Sighting, now: number, rules: Rules): boolean {
  if (stream.idIsUnique && airing.streamIds.includes(stream.streamId)) return true;
  if (stream.startedAt !== undefined) {
    // A stream that was on air before its stated start may move that start, and is still the same stream.
    if (airing.startEstimated && airing.streamIds.includes(stream.streamId)) return true;
    if (followsRecording(airing, stream.startedAt, now, rules)) return true;
    // An end that a recording gave is on the platform's clock too.
    const startedAt = stream.startedAt + (airing.recording ? 0 : (rules.clockAheadMs ?? 0));
    return Math.min(startedAt, now) <= presumedEnd(airing, now, rules) + rules.graceMs;
  }
  if (airing.missingSince === undefined && !statesAnotherStart(airing, stream))
    return now - airing.lastSeenAt <= MAX_UNOBSERVED_MS;
  return isOpen(airing) && now <= presumedEnd(airing, now, rules) + rules.graceMs + rules.unobservedMs;
}

/** A start that lies ahead does not say when a stream began, but with a new id it shows that one has begun. */
function statesAnotherStart(airing: Airing, { streamId, statedStartAt }: Sighting): boolean {
  const isNewStart = statedStartAt !== undefined && statedStartAt !== airing.statedStartAt;
  return isNewStart && !airing.streamIds.includes(streamId);
}

/** Judges by the platform's clock alone. The presumed end is capped by ours, and so too early if ours is behind. */
function followsRecording(airing: Airing, startedAt: number, now: number, rules: Rules): boolean {
  const missedAt = (airing.missingSince ?? now) - (rules.clockAheadMs ?? 0);
  return airing.recording !== undefined && startedAt <= Math.min(missedAt, airing.lastSeenAt) + rules.graceMs;
}

function presumedEnd(airing: Airing, now: number, { unobservedMs }: Rules): number {
  // A recording has dated the end exactly.
  const unseenMs = airing.recording ? 0 : unobservedMs;
  return airing.endedAt ?? Math.min(airing.missingSince ?? now, airing.lastSeenAt + unseenMs);
}

function begin(airings: Airing[], stream: Sighting, now: number, rules: Rules): Airing[] {
  const startedAt = Math.min(stream.startedAt ?? now, now);
  const airing: Airing = {
    ...stream.details,
    key: `${stream.streamId}@${startedAt}`,
    kind: stream.kind,
    streamIds: [],
    startedAt,
    startEstimated: stream.startedAt === undefined || undefined,
    ...(stream.statedStartAt !== undefined && { statedStartAt: stream.statedStartAt }),
    firstSeenAt: now,
    lastSeenAt: now,
    changedAt: startedAt,
    categories: [],
    snapshot: { takenAt: now, ...stream.audience },
  };
  // Its successor shows that a missing airing is not coming back.
  const superseded = (earlier: Airing): boolean =>
    isOpen(earlier) && earlier.missingSince !== undefined && !isWithinGrace(earlier, stream, now, rules);
  return [
    ...airings.map((earlier) => (superseded(earlier) ? ended(earlier, now, rules) : earlier)),
    seen(airing, stream, now, rules),
  ];
}

function seen(airing: Airing, stream: LiveSnapshot, now: number, rules: Rules): Airing {
  const { streamId, kind, details, audience } = stream;
  const category = details.category || undefined;
  const isNewPart = airing.streamIds.length > 0 && !airing.streamIds.includes(streamId);
  const isRetitled = details.title !== airing.title || category !== (airing.category || undefined);
  const isNewCategory = category !== undefined && !details.unlisted && !airing.categories.includes(category);
  const hasPeak = rules.allowsPeakViewers && audience.viewerCount !== undefined;
  return {
    ...airing,
    ...details,
    // These are set by name, since a notice that came as JSON has lost its undefined keys.
    unlisted: details.unlisted,
    categoryUnknown: details.categoryUnknown,
    kind,
    accessChangedAt: isAccessChanged(airing, stream) ? now : airing.accessChangedAt,
    resumedAt: isNewPart ? Math.min(stream.startedAt ?? now, now) : airing.resumedAt,
    revisions: revisionsOf(airing, stream, now),
    // A platform may say so only in its push.
    mature: details.mature ?? airing.mature,
    thumbnailUrl: isSnapshotDue(airing, stream, now) ? details.thumbnailUrl : airing.thumbnailUrl,
    snapshot: isSnapshotDue(airing, stream, now) ? { takenAt: now, ...audience } : airing.snapshot,
    streamIds: airing.streamIds.includes(streamId)
      ? airing.streamIds
      : [...airing.streamIds, streamId].slice(-MAX_PARTS),
    categories: isNewCategory ? [...airing.categories, category].slice(0, MAX_CATEGORIES) : airing.categories,
    peakViewers: hasPeak ? Math.max(airing.peakViewers ?? 0, audience.viewerCount ?? 0) : airing.peakViewers,
    changedAt: isRetitled ? now : airing.changedAt,
    lastSeenAt: now,
    unlistedUntil: undefined,
    missingSince: undefined,
    endedAt: undefined,
    recording: undefined,
    earlierRecordings:
      isNewPart && airing.recording ? recordingsOf(airing).slice(-MAX_PARTS) : airing.earlierRecordings,
  };
}

/** A title or category that is learnt late is no change. */
function revisionsOf(airing: Airing, stream: LiveSnapshot, now: number): Airing["revisions"] {
  const { kind, unlisted, revisions } = airing;
  const { details } = stream;
  const isOnlyPushed = airing.unlistedUntil !== undefined;
  const lacksCategory = airing.categoryUnknown || (isOnlyPushed && airing.category === undefined);
  const title = isOnlyPushed && airing.title === "" ? details.title : airing.title;
  const category = lacksCategory ? details.category : airing.category;
  const isRetitled = title !== details.title || (category ?? "") !== (details.category ?? "");
  if (!isRetitled && !isAccessChanged(airing, stream)) return revisions;
  return [...(revisions ?? []), { until: now, kind, title, category, unlisted }].slice(-MAX_REVISIONS);
}

function isSnapshotDue(airing: Airing, { details, audience }: LiveSnapshot, now: number): boolean {
  const hasFigure = ({ viewerCount, popularity, visitCount }: LiveSnapshot["audience"]): boolean =>
    (viewerCount ?? popularity ?? visitCount) !== undefined;
  const fillsGap =
    (details.thumbnailUrl !== undefined && airing.thumbnailUrl === undefined) ||
    (hasFigure(audience) && !hasFigure(airing.snapshot));
  // Discord has a tighter cap on edits to messages that are over an hour old.
  const periodMs = now - airing.firstSeenAt < HOUR ? 5 * MINUTE : 15 * MINUTE;
  return fillsGap || now - airing.snapshot.takenAt >= periodMs;
}

function missed(airing: Airing, now: number, rules: Rules): Airing {
  if (!isOpen(airing) || now < (airing.unlistedUntil ?? 0)) return airing;
  const missing = { ...airing, missingSince: airing.missingSince ?? now };
  const mayHaveNextPart = airing.recording !== undefined && now < (rules.catchingUpUntil ?? 0);
  return now - missing.missingSince >= rules.graceMs && !mayHaveNextPart
    ? ended(missing, now, rules)
    : missing;
}

function ended(airing: Airing, now: number, rules: Rules): Airing {
  return { ...airing, endedAt: Math.max(airing.startedAt, presumedEnd(airing, now, rules)) };
}
