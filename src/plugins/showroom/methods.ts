import type { z } from "zod";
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
import {
  captionSchema,
  playlistsSchema,
  type Room,
  roomSchema,
  statusSchema,
  toBroadcast,
  toChannel,
} from "./replies.js";

async function get<Data>(
  rest: PluginContext,
  path: string,
  query: Record<string, string>,
  schema: z.ZodType<Data>,
): Promise<Data> {
  return (await rest.request({ method: "GET", path, query, schema })).data;
}

/** A key can be all digits too, so the link decides. Without one, a short number is a room's id. */
async function fetchRoom(rest: PluginContext, id: string, link?: UrlMatch): Promise<Room> {
  const isRoomId = link ? link.matcher?.name === "profile" : /^\d{1,9}$/.test(id);
  const roomId = isRoomId
    ? id
    : (await get(rest, "/room/status", { room_url_key: id }, statusSchema)).room_id;
  return get(rest, "/room/profile", { room_id: String(roomId) }, roomSchema);
}

/** A passing fault is thrown, or the title would change back and forth and slip through title filters. */
async function fetchBroadcast(rest: PluginContext, room: Room): Promise<Broadcast> {
  const query = { room_id: String(room.room_id) };
  const caption = await get(rest, "/live/telop", query, captionSchema).catch((error: unknown) => {
    if (!(error instanceof NotFoundError)) throw error;
    return undefined;
  });
  return toBroadcast(room, caption?.telop?.trim(), rest.clock.now());
}

export async function getChannel(rest: PluginContext, id: string, link?: UrlMatch): Promise<Channel> {
  return toChannel(await fetchRoom(rest, id, link));
}

export async function listBroadcasts(rest: PluginContext, id: string): Promise<Broadcast[]> {
  const room = await fetchRoom(rest, id);
  return room.is_onlive ? [await fetchBroadcast(rest, room)] : [];
}

export async function getStreams(rest: PluginContext, link: UrlMatch): Promise<StreamSource> {
  const room = await fetchRoom(rest, link.id, link);
  if (!room.is_onlive) return { entries: [] };

  const query = { room_id: String(room.room_id), abr_available: "1" };
  const { streaming_url_list: offers = [] } = await get(rest, "/live/streaming_url", query, playlistsSchema);
  // The first and default offer is WebRTC.
  const playlist = offers.find(({ type }) => type === "hls_all") ?? offers.find(({ type }) => type === "hls");
  const restricted = (cause?: unknown): UnavailableError =>
    new UnavailableError(rest.platform, "the stream is paid or restricted", { cause });
  if (!playlist) throw restricted();
  const entries = await hlsStreams(rest, playlist.url).catch((error: unknown) => {
    // Such a playlist is missing, forbidden, or a web page.
    const isWithheld = error instanceof NotFoundError || error instanceof ParseError;
    throw isWithheld || (error instanceof UnavailableError && room.premium_room_type)
      ? restricted(error)
      : error;
  });
  const { id, title, channel, category } = await fetchBroadcast(rest, room);
  return { entries, id, title, author: channel.name, category };
}
