import {
  hlsStreams,
  type PluginContext,
  type StreamSource,
  UnavailableError,
  type UrlMatch,
} from "../../sdk/index.js";
import { PLAYER_HEADERS } from "./addresses.js";
import { fetchPlayer, fetchStation, fetchVideo } from "./api.js";
import { ADULTS_ONLY, SUBSCRIBERS_ONLY } from "./errors.js";
import { isAdult, withheld } from "./mapper.js";
import { assignmentSchema, type Live, type Player } from "./schemas.js";

export function getStreams(rest: PluginContext, { type, id }: UrlMatch): Promise<StreamSource> {
  return type === "channel" ? liveStreams(rest, id) : videoStreams(rest, id);
}

async function liveStreams(rest: PluginContext, bid: string): Promise<StreamSource> {
  const { station, broad: live } = await fetchStation(rest, bid);
  if (!live) return { entries: [] };
  const reason = whyClosed(live);
  if (reason) throw new UnavailableError(rest.platform, reason);

  const player = await fetchPlayer(rest, { bid });
  return {
    entries: await hlsStreams(rest, await playlistOf(rest, bid, player), { headers: PLAYER_HEADERS }),
    id: String(live.broad_no),
    title: live.broad_title ?? undefined,
    author: station.user_nick,
    category: player.CATEGORY_TAGS?.[0],
  };
}

/** The player's own codes do not tell these apart. */
function whyClosed(live: Live): string | undefined {
  if (live.is_password) return "it needs a password";
  if (live.subscription_only) return SUBSCRIBERS_ONLY;
  return isAdult(live.broad_grade) ? ADULTS_ONLY : undefined;
}

async function playlistOf(rest: PluginContext, bid: string, player: Player): Promise<string> {
  const { BNO: bno, RMD: manager, CDN: cdn } = player;
  if (!bno || !cdn || !manager || !URL.canParse(manager)) throw refusal(player);
  const ticket = await fetchPlayer(rest, { bid, bno, type: "aid", quality: "master" });
  if (!ticket.AID) throw refusal(ticket);

  const { data } = await rest.request({
    method: "GET",
    path: `${manager}/broad_stream_assign.html`,
    headers: PLAYER_HEADERS,
    query: {
      return_type: /gs_cdn|lg_cdn/.exec(cdn)?.[0].concat("_pc_web") ?? cdn,
      broad_key: `${bno}-common-master-hls`,
    },
    schema: assignmentSchema,
  });
  if (!data.view_url) throw new UnavailableError("soop", "no server was assigned to the stream");
  const playlist = new URL(data.view_url);
  playlist.searchParams.set("aid", ticket.AID);
  return playlist.href;
}

function refusal({ RESULT, GDPR }: Player): UnavailableError {
  const isRegionStub = RESULT === 0 && GDPR;
  const reason = isRegionStub ? "it is withheld in this region" : `the player was refused (code ${RESULT})`;
  return new UnavailableError("soop", reason);
}

async function videoStreams(rest: PluginContext, titleNo: string): Promise<StreamSource> {
  const video = await fetchVideo(rest, titleNo);
  const url = video.files?.[0]?.file;
  if (!url || !/^https?:\/\//.test(url) || video.sub_upload_type) throw withheld(video);
  return {
    entries: /\.m3u8(?:\?|$)/.test(url) ? await hlsStreams(rest, url) : [["vod", { type: "http", url }]],
    id: titleNo,
    title: video.title ?? undefined,
    author: video.writer_nick,
  };
}
