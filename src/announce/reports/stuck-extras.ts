import type { DestinationRecord } from "../../store/records/delivery.js";
import type { Progress } from "../../store/records/guild-features.js";
import type { ChannelWithWatch } from "../rules/watched-channels.js";

/** A pin or a channel's name that could not be undone yet, and that no running watch is left to report. */
export interface StuckExtra extends Progress {
  kind: "pin" | "name";
  destinationId: string;
}

export function stuckExtrasIn(
  destinationId: string,
  { posts, renaming }: DestinationRecord,
  channels: readonly ChannelWithWatch[],
): StuckExtra[] {
  const runningKeys = channels
    .filter(({ watch }) => watch.destinationId === destinationId && !watch.paused)
    .map(({ channelKey }) => channelKey);
  const pins = posts
    .filter(({ subjects }) => !subjects.some(({ channelKey }) => runningKeys.includes(channelKey)))
    .flatMap(({ pin }) => (pin?.state === "on" ? { ...pin, kind: "pin" as const } : []));
  const names = runningKeys.length === 0 && renaming?.current ? [{ ...renaming, kind: "name" as const }] : [];
  return [...pins, ...names]
    .filter(({ notBefore, failure }) => failure || notBefore !== undefined)
    .map((item) => ({ ...item, destinationId }));
}
