import { NotFoundError, type PluginContext } from "../../sdk/index.js";
import {
  DIRECTORY_API,
  DIRECTORY_HEADERS,
  PLAYER_API,
  PLAYER_HEADERS,
  STATION_HEADERS,
  VIDEO_API,
  VIDEO_LIST_API,
  videoUrl,
} from "./addresses.js";
import { errorForVideo } from "./errors.js";
import {
  type Category,
  directorySchema,
  type Player,
  playerSchema,
  type Station,
  stationSchema,
  type Video,
  type VideoPage,
  videoPageSchema,
  videoReplySchema,
} from "./schemas.js";

const PLAYER_FORM = {
  type: "live",
  player_type: "html5",
  stream_type: "common",
  mode: "landing",
  from_api: "0",
};

function channelPath(rest: PluginContext, id: string, route: string): string {
  if (!/^\w+$/.test(id)) throw new NotFoundError(rest.platform, id);
  return `/${id.toLowerCase()}/${route}`;
}

/** The only route that tells offline from unknown, and that shows adult and subscriber streams. */
export async function fetchStation(rest: PluginContext, id: string): Promise<Station> {
  const path = channelPath(rest, id, "station");
  return (await rest.request({ method: "GET", path, schema: stationSchema })).data;
}

export async function fetchPlayer(
  rest: PluginContext,
  form: Record<string, string>,
  maxRetries?: number,
): Promise<Player> {
  const { data } = await rest.request({
    method: "POST",
    path: PLAYER_API,
    headers: PLAYER_HEADERS,
    body: new URLSearchParams({ ...PLAYER_FORM, ...form }),
    schema: playerSchema,
    maxRetries,
  });
  return data.CHANNEL;
}

/** There are about 550, so one long page is asked for. It is not retried, as a poll waits for it. */
export async function fetchCategories(rest: PluginContext): Promise<Category[]> {
  const { data: reply } = await rest.request({
    method: "GET",
    path: DIRECTORY_API,
    headers: DIRECTORY_HEADERS,
    query: { m: "categoryList", szOrder: "view_cnt", szPlatform: "pc", nPageNo: "1", nListCnt: "900" },
    schema: directorySchema,
    maxRetries: 0,
  });
  return reply.data.list;
}

/** Recordings of broadcasts, newest first. Pages count from 1, and hold 20 whatever is asked. */
export async function fetchRecordings(rest: PluginContext, id: string, page: number): Promise<VideoPage> {
  const { data } = await rest.request({
    method: "GET",
    path: VIDEO_LIST_API + channelPath(rest, id, "vods/review"),
    headers: STATION_HEADERS,
    query: { page: String(page), orderby: "reg_date" },
    schema: videoPageSchema,
  });
  return data;
}

export async function fetchVideo(rest: PluginContext, titleNo: string): Promise<Video> {
  if (!/^\d+$/.test(titleNo)) throw new NotFoundError(rest.platform, titleNo);
  const { data: reply } = await rest.request({
    method: "POST",
    path: VIDEO_API,
    headers: { Referer: videoUrl(titleNo) },
    body: new URLSearchParams({ nTitleNo: titleNo, nApiLevel: "10" }),
    schema: videoReplySchema,
  });
  if ("code" in reply.data) throw errorForVideo(reply.data.code, titleNo);
  return reply.data;
}
