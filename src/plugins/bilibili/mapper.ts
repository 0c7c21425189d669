import type { Broadcast, Channel, ChannelRef } from "../../sdk/index.js";
import { SITE_URL } from "./addresses.js";
import type { Room } from "./schemas.js";

function toChannelRef(room: Room): ChannelRef {
  return { id: room.uid, name: room.uname, url: `${SITE_URL}/${room.room_id}` };
}

export function toChannel(room: Room): Channel {
  return { ...toChannelRef(room), platform: "bilibili", thumbnail: room.face };
}

export function toBroadcasts(room: Room, now: number): Broadcast[] {
  if (!room.live_status) return [];
  const channel = toChannelRef(room);
  const startSeconds = room.live_time ?? 0;
  return [
    {
      type: "broadcast",
      platform: "bilibili",
      id: `${room.room_id}-${startSeconds}`,
      title: room.title ?? "",
      description: "",
      tags: room.tags?.split(",").filter(Boolean) ?? [],
      url: channel.url,
      // At a stream's start the key frame still shows the previous one.
      thumbnail: room.cover_from_user ?? room.keyframe,
      channel,
      category: room.area_v2_name || undefined,
      popularity: room.online,
      ...(startSeconds > 0
        ? { startedAt: new Date(startSeconds * 1000) }
        : { startedAt: new Date(now), startEstimated: true }),
      raw: room,
    },
  ];
}
