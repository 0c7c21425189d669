import {
  type PluginContext,
  type StreamEntry,
  type StreamSource,
  UnavailableError,
  type UrlMatch,
} from "../../sdk/index.js";
import { SITE_HEADERS } from "./addresses.js";
import { fetchPlayInfo, fetchRoom } from "./api.js";
import { targetOf } from "./links.js";
import { toBroadcasts } from "./mapper.js";
import type { PlayInfo, Rendition } from "./schemas.js";

export async function getStreams(rest: PluginContext, link: UrlMatch): Promise<StreamSource> {
  const { form, id } = await targetOf(rest, link);
  const info = await fetchPlayInfo(rest, form === "room" ? id : (await fetchRoom(rest, id)).room_id);
  if (!info.live_status) return { entries: [] };

  const entries = toEntries(info);
  if (entries.length === 0) {
    const reason = info.encrypted
      ? "the room needs a password"
      : "the room is live, but offers no open stream";
    throw new UnavailableError(rest.platform, reason);
  }
  // The title is a courtesy: the streams play without it.
  const room = await fetchRoom(rest, info.uid).catch(() => undefined);
  const [live] = room ? toBroadcasts(room, rest.clock.now()) : [];
  return { entries, id: live?.id, title: live?.title, author: live?.channel.name, category: live?.category };
}

function toEntries(info: PlayInfo): StreamEntry[] {
  return (info.playurl_info?.playurl?.stream ?? []).flatMap(({ protocol_name, format }) => {
    const type = protocol_name === "http_hls" ? "hls" : "http";
    const renditions = format.flatMap(({ codec }) => codec).filter(({ drm }) => !drm);
    return renditions.flatMap((rendition) =>
      rendition.url_info.map(({ host, extra }): StreamEntry => {
        const url = `${host}${rendition.base_url}${extra}`;
        return [qualityName(rendition), { type, url, headers: SITE_HEADERS }];
      }),
    );
  });
}

/** By the shorter side, since many rooms stream upright from a phone. */
function qualityName({ media_info: picture }: Rendition): string {
  const lines = picture ? Math.min(picture.width, picture.height) : 0;
  return lines > 0 ? `${lines}p` : "live";
}
