import { Refusal } from "../i18n/refusal.js";
import type { Channel } from "../sdk/index.js";
import { countWatches } from "../store/collections.js";
import { profileOf } from "../store/profile.js";
import type { GuildRecord, Watch } from "../store/records/guild.js";

export type WatchAddress = Pick<Watch, "platform" | "channelId" | "destinationId">;

export function isSameWatch(one: WatchAddress, other: WatchAddress): boolean {
  return (
    one.channelId === other.channelId &&
    one.destinationId === other.destinationId &&
    one.platform === other.platform
  );
}

/** The part of a watch that says whom it follows. */
export function following(channel: Channel): Pick<Watch, "platform" | "channelId" | "profile"> {
  return { platform: channel.platform, channelId: channel.id, profile: profileOf(channel) };
}

/** Undefined leaves the watch as it is. Nobody has looked whether the channel of a resumed watch is live. */
export function withPaused(watch: Watch, paused: boolean | undefined, now: number): Watch {
  if (paused) return { ...watch, paused };
  if (paused === undefined || !watch.paused) return watch;
  return { ...watch, paused: undefined, resumedAt: now, liveWhenAdded: undefined };
}

/**
 * Adds the watch, or updates the one with the same channel and destination, which keeps whatever `draft`
 * leaves out. `check` sees the outcome first: if it or the limit refuses, the record is untouched.
 */
export function putWatch(
  guild: GuildRecord,
  draft: Watch,
  limit: number,
  check?: (watch: Watch) => void,
): { watch: Watch; isNew: boolean } {
  const existing = guild.watches.find((watch) => isSameWatch(watch, draft));
  const [needed, room] = [countWatches([draft]), limit - countWatches(guild.watches)];
  if (!existing && needed > room) {
    throw new Refusal("too-many-watches", ({ admin }) =>
      room > 0 ? admin.collections.teamTooBig(needed, room) : admin.rules.tooManyWatches(limit),
    );
  }
  const watch = existing ? updated(existing, draft) : draft;
  check?.(watch);
  if (existing) Object.assign(existing, watch);
  else guild.watches.push(watch);
  return { watch, isNew: !existing };
}

function updated(existing: Watch, draft: Watch): Watch {
  return {
    ...withPaused(existing, draft.paused, draft.addedAt),
    profile: { ...draft.profile, avatarUrl: draft.profile.avatarUrl ?? existing.profile.avatarUrl },
    destinationType: draft.destinationType,
    forumTagId: draft.forumTagId ?? existing.forumTagId,
    group: draft.group ?? existing.group,
    memberId: draft.memberId ?? existing.memberId,
    options: { ...existing.options, ...draft.options },
  };
}
