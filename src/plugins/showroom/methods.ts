import {
  type Broadcast,
  type Channel,
  hlsStreams,
  NotFoundError,
  ParseError,
  type PluginContext,
  type StreamSource,
  UnavailableError,
  type UrlMatch,
} from "../../sdk/index.js";
import { fetchCaption, fetchLiveRoom, fetchRoom, get, RestrictedError } from "./api.js";
import { toBroadcast, toChannel } from "./mapper.js";
import { playlistsSchema, type Room } from "./schemas.js";

async function fetchBroadcast(rest: PluginContext, room: Room): Promise<Broadcast> {
  return toBroadcast(room, await fetchCaption(rest, room), rest.clock.now());
}

export async function getChannel(rest: PluginContext, id: string, link?: UrlMatch): Promise<Channel> {
  return toChannel(await fetchRoom(rest, id, link));
}

export async function listBroadcasts(rest: PluginContext, id: string): Promise<Broadcast[]> {
  const room = await fetchLiveRoom(rest, id);
  return room ? [await fetchBroadcast(rest, room)] : [];
}

export async function getStreams(rest: PluginContext, link: UrlMatch): Promise<StreamSource> {
  const room = await fetchRoom(rest, link.id, link);
  if (!room.is_onlive) return { entries: [] };

  const query = { room_id: String(room.room_id), abr_available: "1" };
  const { streaming_url_list: offers = [] } = await get(rest, "/live/streaming_url", query, playlistsSchema);
  // The first and default offer is WebRTC.
  const playlist = offers.find(({ type }) => type === "hls_all") ?? offers.find(({ type }) => type === "hls");
  if (!playlist) throw new RestrictedError();
  const entries = await hlsStreams(rest, playlist.url).catch((error: unknown) => {
    // Such a playlist is missing, forbidden, or a web page.
    const isWithheld = error instanceof NotFoundError || error instanceof ParseError;
    throw isWithheld || (error instanceof UnavailableError && room.premium_room_type)
      ? new RestrictedError(error)
      : error;
  });
  const { id, title, channel, category } = await fetchBroadcast(rest, room);
  return { entries, id, title, author: channel.name, category };
}
