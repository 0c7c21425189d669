import { z } from "zod";
import {
  type ErrorReply,
  NotFoundError,
  type PluginContext,
  UnavailableError,
  type UnifiedLiveError,
  type UrlMatch,
} from "../../sdk/index.js";
import {
  captionSchema,
  isLiveSchema,
  liveListSchema,
  type Room,
  roomSchema,
  statusSchema,
} from "./schemas.js";

const IS_LIVE_URL = "https://www.showroom-live.com/room/is_live";
const UNKNOWN_ROOM = 1002;

const errorsSchema = z.object({
  errors: z.array(z.object({ code: z.unknown().optional(), redirect_url: z.string().nullish() })),
});

export class RestrictedError extends UnavailableError {
  constructor(cause?: unknown) {
    super("showroom", "the stream is paid or restricted", { cause });
  }
}

class RouteGoneError extends UnavailableError {
  constructor(path: string) {
    super("showroom", `the route ${path} is gone`);
  }
}

/** During a paid stream a room's routes fail, and name the page that sells the ticket. */
export function classifyError({ status, data, url }: ErrorReply): UnifiedLiveError | undefined {
  const { hostname, pathname } = new URL(url);
  if (hostname !== "www.showroom-live.com") return undefined;
  const error = errorsSchema.safeParse(data).data?.errors[0];
  if (error?.redirect_url) return new RestrictedError();
  const isRouteGone = (status === 404 || status === 410) && error?.code !== UNKNOWN_ROOM;
  return isRouteGone ? new RouteGoneError(pathname) : undefined;
}

export async function get<Data>(
  rest: PluginContext,
  path: string,
  query: Record<string, string>,
  schema: z.ZodType<Data>,
): Promise<Data> {
  return (await rest.request({ method: "GET", path, query, schema })).data;
}

/** A key can be all digits too, so the link decides. Without one, a short number is a room's id. */
export async function fetchRoom(rest: PluginContext, id: string, link?: UrlMatch): Promise<Room> {
  const isRoomId = link ? link.matcher?.name === "profile" : /^\d{1,9}$/.test(id);
  try {
    const roomId = isRoomId
      ? id
      : (await get(rest, "/room/status", { room_url_key: id }, statusSchema)).room_id;
    return await get(rest, "/room/profile", { room_id: String(roomId) }, roomSchema);
  } catch (error) {
    if (!(error instanceof RestrictedError)) throw error;
    // The list of all live rooms is large, but open to guests.
    const listed = (await get(rest, "/live/onlives", {}, liveListSchema)).find((room) =>
      isRoomId ? String(room.room_id) === id : room.room_url_key.toLowerCase() === id.toLowerCase(),
    );
    if (!listed) throw error;
    return listed;
  }
}

/** The room, or nothing if it is known to be offline. */
export async function fetchLiveRoom(rest: PluginContext, id: string): Promise<Room | undefined> {
  try {
    const room = await fetchRoom(rest, id);
    return room.is_onlive ? room : undefined;
  } catch (error) {
    if (!(error instanceof RestrictedError)) throw error;
    // The list may leave a live room out, so it cannot end a broadcast alone.
    if ((await get(rest, IS_LIVE_URL, { room_id: id }, isLiveSchema)).ok) throw error;
    return undefined;
  }
}

/** A passing fault is thrown, or the title would change back and forth and slip through title filters. */
export async function fetchCaption(rest: PluginContext, room: Room): Promise<string | undefined> {
  if (room.telop !== undefined) return room.telop;
  try {
    return (
      (await get(rest, "/live/telop", { room_id: String(room.room_id) }, captionSchema)).telop ?? undefined
    );
  } catch (error) {
    const isLasting = [NotFoundError, RouteGoneError, RestrictedError].some((type) => error instanceof type);
    if (isLasting) return undefined;
    throw error;
  }
}
