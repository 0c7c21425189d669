import {
  hlsStreams,
  NotFoundError,
  type StreamSource,
  UnavailableError,
  UnsupportedError,
  type UrlMatch,
} from "../../sdk/index.js";
import { PLATFORM, PLAYER_URL } from "./addresses.js";
import type { YouTubeContext } from "./arguments.js";
import { playerSchema } from "./schemas.js";
import { channelPath, featuredVideoAt } from "./site.js";

/** The clients that the player accepts change every few months. */
const PLAYER_CLIENT = { clientName: "ANDROID", clientVersion: "21.08.266" };

export async function getStreams(rest: YouTubeContext, link: UrlMatch): Promise<StreamSource> {
  const id = link.type === "content" ? link.id : await featuredVideoAt(rest, channelPath(link.id, link));
  if (!id) return { entries: [] };

  const { data: player } = await rest.request({
    method: "POST",
    path: PLAYER_URL,
    body: { videoId: id, context: { client: PLAYER_CLIENT } },
    schema: playerSchema,
  });
  const { status, reason = status } = player.playabilityStatus;
  const { title, author, isLive } = player.videoDetails ?? {};
  const about = { id, title, author, category: player.microformat?.playerMicroformatRenderer.category };

  if (status === "LIVE_STREAM_OFFLINE") return { ...about, entries: [] };
  if (status === "ERROR") throw new NotFoundError(PLATFORM, id);
  if (status !== "OK") throw new UnavailableError(PLATFORM, reason);
  if (player.streamingData)
    return { ...about, entries: await hlsStreams(rest, player.streamingData.hlsManifestUrl) };
  if (isLive) throw new UnavailableError(PLATFORM, "the player offers no HLS playlist for this stream");
  if (link.type === "channel") return { ...about, entries: [] };
  throw new UnsupportedError(
    PLATFORM,
    "Only live YouTube streams have a playlist, and this video is not live.",
  );
}
