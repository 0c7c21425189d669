import type { Broadcast, Channel, ChannelRef } from "../../sdk/index.js";
import type { Room } from "./schemas.js";

function toChannelRef(room: Room): ChannelRef {
  const url = `https://www.showroom-live.com/r/${encodeURIComponent(room.room_url_key)}`;
  return { id: String(room.room_id), name: room.room_name, url };
}

export function toChannel(room: Room): Channel {
  return {
    ...toChannelRef(room),
    platform: "showroom",
    thumbnail: room.image_square ?? room.image,
    description: room.description || undefined,
    subscriberCount: room.follower_num ?? undefined,
  };
}

export function toBroadcast(room: Room, caption: string | undefined, now: number): Broadcast {
  const channel = toChannelRef(room);
  return {
    type: "broadcast",
    platform: "showroom",
    id: String(room.live_id),
    kind: room.premium_room_type ? "members-only" : "live",
    title: caption?.trim() || room.room_name,
    description: "",
    tags: [],
    url: channel.url,
    thumbnail: room.image,
    channel,
    category: room.genre_name || undefined,
    visitCount: room.view_num ?? undefined,
    ...(room.current_live_started_at
      ? { startedAt: new Date(room.current_live_started_at * 1000) }
      : { startedAt: new Date(now), startEstimated: true }),
    raw: room,
  };
}
