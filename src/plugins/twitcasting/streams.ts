import {
  type StreamEntry,
  type StreamSource,
  UnavailableError,
  UnsupportedError,
  type UrlMatch,
} from "../../sdk/index.js";
import { PLATFORM, SITE_URL } from "./addresses.js";
import type { TwitCastingContext } from "./arguments.js";
import { streamServerSchema } from "./schemas.js";

const PLAYER_HEADERS = { Origin: SITE_URL, Referer: `${SITE_URL}/` };

/** The site's names carry no weight in a ranking, which would leave no `best`. These three do. */
const QUALITY_NAMES = [
  ["low", "sq"],
  ["medium", "hq"],
  ["high", "ehq"],
] as const;

export async function getStreams(rest: TwitCastingContext, link: UrlMatch): Promise<StreamSource> {
  const author = link.groups.user ?? link.id;
  const { data } = await rest.request({
    method: "GET",
    path: `${SITE_URL}/streamserver.php`,
    query: { target: author, mode: "client", player: "pc_web" },
    headers: PLAYER_HEADERS,
    schema: streamServerSchema,
  });
  const liveId = data.movie?.live ? data.movie.id : undefined;
  if (link.type === "content" && link.id !== liveId) {
    throw new UnsupportedError(
      PLATFORM,
      "Only live TwitCasting streams have a playlist, and this one is not live.",
    );
  }
  if (!liveId) return { author, entries: [] };

  const entries = QUALITY_NAMES.flatMap(([quality, name]): StreamEntry[] => {
    const url = data["tc-hls"]?.streams?.[quality];
    return url ? [[name, { type: "hls", url, headers: PLAYER_HEADERS }]] : [];
  });
  if (entries.length === 0) throw new UnavailableError(PLATFORM, "the stream has no public HLS playlist");
  return { id: liveId, author, entries };
}
