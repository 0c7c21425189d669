import type { Stage } from "../stage.js";
import { isMovie } from "./api.js";

/** The route that the site's player asks for its playlists. It needs no credentials. */
export function streamServer(stage: Stage, { pathname, searchParams }: URL): Response {
  if (pathname !== "/streamserver.php") return new Response("Not Found", { status: 404 });
  const streamer = stage.byHandle(searchParams.get("target") ?? "");
  const latest = streamer?.live ?? streamer?.videos.find(isMovie);
  if (!latest) return Response.json({});

  const isLive = latest === streamer?.live;
  const playlist = (quality: string): string => `https://hls.twitcasting.tv/${latest.id}/${quality}.m3u8`;
  const streams = { high: playlist("high"), medium: playlist("medium"), low: playlist("low") };
  return Response.json({
    movie: { id: Number(latest.id), live: isLive },
    "tc-hls": isLive && latest.kind !== "members-only" ? { streams } : undefined,
  });
}
