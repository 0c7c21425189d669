import type { Archive, Broadcast, Channel, ChannelRef } from "../../sdk/index.js";
import type { ChannelRecord, Profile, Recording } from "./schemas.js";

/** Picarto has no broadcast id, so every stream of a channel goes by this and the channel's id. */
export const LIVE_PREFIX = "live-";

function toChannelRef({ user_id, name }: Profile): ChannelRef {
  return { id: user_id, name, url: `https://picarto.tv/${encodeURIComponent(name)}` };
}

export function toChannel(record: ChannelRecord): Channel {
  return {
    ...toChannelRef(record),
    platform: "picarto",
    thumbnail: record.avatar,
    subscriberCount: record.followers,
    mature: record.adult,
  };
}

/** A channel's `last_live` is not taken as the start: neither its meaning nor its time zone is documented. */
export function toBroadcast(profile: Profile, now: number): Broadcast {
  const channel = toChannelRef(profile);
  return {
    type: "broadcast",
    platform: "picarto",
    id: `${LIVE_PREFIX}${channel.id}`,
    title: profile.title ?? "",
    description: "",
    tags: profile.tags,
    url: channel.url,
    thumbnail: profile.thumbnails?.web_large,
    channel,
    category: profile.category.join(", ") || undefined,
    mature: profile.adult,
    viewerCount: profile.viewers,
    startedAt: new Date(now),
    startEstimated: true,
    raw: profile,
  };
}

/** A stream that needs the artist's key is not on air for anyone else. */
export function isOnAir(profile: Profile, online = true): boolean {
  return online && !profile.private;
}

export function toArchive(recording: Recording, owner: Profile): Archive & { startedAt: Date } {
  const channel = toChannelRef(owner);
  // A recording is stamped when it is saved, at the stream's end.
  const { timestamp: endedAt, duration } = recording;
  return {
    type: "archive",
    platform: "picarto",
    id: recording.id,
    title: recording.title ?? "",
    description: "",
    tags: [],
    url: `${channel.url}/videos/${recording.id}`,
    thumbnail: recording.thumbnails?.web_large,
    channel,
    mature: recording.adult || owner.adult,
    duration,
    viewCount: recording.views,
    publishedAt: endedAt,
    startedAt: new Date(+endedAt - duration * 1000),
    endedAt,
    raw: recording,
  };
}
