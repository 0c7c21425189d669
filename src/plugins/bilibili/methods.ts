import {
  type BatchResult,
  type Broadcast,
  type Channel,
  NotFoundError,
  type PluginContext,
  type UrlMatch,
} from "../../sdk/index.js";
import { fetchRoom, fetchRooms, fetchUid } from "./api.js";
import { targetOf } from "./links.js";
import { toBroadcasts, toChannel } from "./mapper.js";
import type { Room } from "./schemas.js";

async function roomByNumber(rest: PluginContext, roomNumber: string): Promise<Room> {
  return fetchRoom(rest, await fetchUid(rest, roomNumber));
}

/** A channel's permanent id is its owner's uid. Without a link, a number that is no uid is tried as a room's. */
export async function getChannel(rest: PluginContext, id: string, link?: UrlMatch): Promise<Channel> {
  if (link) {
    const target = await targetOf(rest, link);
    return toChannel(await (target.form === "room" ? roomByNumber : fetchRoom)(rest, target.id));
  }
  const room = await fetchRoom(rest, id).catch((error: unknown) => {
    if (error instanceof NotFoundError) return roomByNumber(rest, id);
    throw error;
  });
  return toChannel(room);
}

/** A broadcast's id is its room number and start, and is found only while it runs. */
export async function getContent(rest: PluginContext, id: string): Promise<Broadcast> {
  const [roomNumber = ""] = id.split("-");
  const [broadcast] = toBroadcasts(await roomByNumber(rest, roomNumber), rest.clock.now());
  if (broadcast?.id !== id) throw new NotFoundError(rest.platform, id);
  return broadcast;
}

export function batchGetBroadcasts(rest: PluginContext, uids: string[]): Promise<BatchResult<Broadcast[]>> {
  return fetchRooms(rest, uids, (room) => toBroadcasts(room, rest.clock.now()));
}

export function batchGetChannels(rest: PluginContext, uids: string[]): Promise<BatchResult<Channel>> {
  return fetchRooms(rest, uids, toChannel);
}
