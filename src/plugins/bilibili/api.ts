import type { z } from "zod";
import {
  type BatchResult,
  batchOf,
  NotFoundError,
  type PluginContext,
  parseWith,
  type RestRequest,
} from "../../sdk/index.js";
import { errorForCode } from "./errors.js";
import {
  envelopeSchema,
  type PlayInfo,
  playInfoSchema,
  type Room,
  roomOwnerSchema,
  roomSchema,
  roomsByUidSchema,
} from "./schemas.js";

const isNumber = (id: string): boolean => /^[1-9]\d{0,15}$/.test(id);

/** Calls a route and opens the envelope that every reply comes in. */
async function call<Data>(
  rest: PluginContext,
  subject: string,
  request: Pick<RestRequest, "path" | "query">,
  schema: z.ZodType<Data>,
): Promise<Data> {
  const { data: reply } = await rest.request({ method: "GET", ...request, schema: envelopeSchema });
  if (reply.code !== 0) throw errorForCode(reply.code, subject);
  return parseWith(rest.platform, schema, reply.data);
}

/** Takes a room's short or real number. */
export async function fetchUid(rest: PluginContext, roomNumber: string): Promise<string> {
  if (!isNumber(roomNumber)) throw new NotFoundError(rest.platform, roomNumber);
  const request = { path: "/room/v1/Room/room_init", query: { id: roomNumber } };
  return (await call(rest, roomNumber, request, roomOwnerSchema)).uid;
}

/** A uid with no room, or with a banned one, is left out of the reply and so is not found. */
export async function fetchRooms<Value>(
  rest: PluginContext,
  uids: string[],
  map: (room: Room) => Value,
): Promise<BatchResult<Value>> {
  // One uid that is not a number would fail the call for all.
  const valid = uids.filter(isNumber);
  const request = { path: "/room/v1/Room/get_status_info_by_uids", query: { "uids[]": valid } };
  const rooms = valid.length > 0 ? await call(rest, valid.join(), request, roomsByUidSchema) : {};
  return batchOf(rest.platform, uids, (uid) =>
    Object.hasOwn(rooms, uid) ? map(parseWith(rest.platform, roomSchema, rooms[uid])) : undefined,
  );
}

export async function fetchRoom(rest: PluginContext, uid: string): Promise<Room> {
  const { values, errors } = await fetchRooms(rest, [uid], (room) => room);
  const room = values.get(uid);
  if (!room) throw errors.get(uid) ?? new NotFoundError(rest.platform, uid);
  return room;
}

export function fetchPlayInfo(rest: PluginContext, roomNumber: string): Promise<PlayInfo> {
  const query = {
    room_id: roomNumber,
    protocol: "0,1",
    format: "0,1,2",
    codec: "0",
    qn: "0",
    platform: "web",
  };
  return call(rest, roomNumber, { path: "/xlive/web-room/v2/index/getRoomPlayInfo", query }, playInfoSchema);
}
