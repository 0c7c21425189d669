import { CLIP_WINDOW_MS, type FoundClip } from "../../store/records/channel.js";
import type { Notice } from "../../store/records/delivery.js";
import { MINUTE, SECOND } from "../../util/time.js";
import type { DestinationJob } from "../posts/destination-job.js";
import { exclusionOf } from "../rules/filters.js";
import { type ChannelWithWatch, isAnnounced, isWatched } from "../rules/watched-channels.js";

/** Anyone can make a clip, and a large channel gets hundreds an hour. */
const MAX_IN_PERIOD = 3;
const PERIOD_MS = 10 * MINUTE;

/** Adds a notice for each new clip that a watch has room for, the most viewed first. */
export function planClips({ context, record, channels }: DestinationJob, notices: Notice[]): void {
  const now = context.clock.now();
  const wanting = [...channels.values()]
    .filter(isWatched)
    .filter(
      (channel) => isAnnounced(channel) && !channel.via?.picks && channel.options.kinds.includes("clip"),
    );
  const since = wanting.map(
    ({ channelKey }) => [channelKey, record.clipsSince?.[channelKey] ?? now] as const,
  );
  record.clipsSince = since.length > 0 ? Object.fromEntries(since) : undefined;
  for (const channel of wanting) {
    const { channelKey } = channel;
    const own = notices.filter((notice) => notice.type === "clip" && notice.channelKey === channelKey);
    // Platforms round times down to the second.
    const earliest = (record.clipsSince?.[channelKey] ?? now) - SECOND;
    const fresh = (channel.record.clips ?? []).filter(
      (clip) =>
        clip.createdAt > earliest &&
        isClipCurrent(clip, channel, now) &&
        !own.some(({ id }) => id === clip.id),
    );
    const recent = own.filter(({ createdAt }) => now - createdAt < PERIOD_MS);
    const room = Math.max(0, MAX_IN_PERIOD - recent.length);
    for (const { id } of fresh.slice(0, room).sort((a, b) => a.createdAt - b.createdAt))
      notices.push({ type: "clip", channelKey, id, createdAt: now, card: {} });
    if (fresh.length > room) context.wakeAt((recent[0]?.createdAt ?? now) + PERIOD_MS);
  }
}

export function isClipCurrent(clip: FoundClip, { options }: ChannelWithWatch, now: number): boolean {
  return now - clip.createdAt < CLIP_WINDOW_MS && !exclusionOf(options, { ...clip, kind: "clip" });
}
