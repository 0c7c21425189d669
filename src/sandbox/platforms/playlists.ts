/** A multivariant HLS playlist with a 16:9 variant of each height. */
export function masterPlaylist(heights: readonly number[], query = ""): Response {
  const variants = heights.flatMap((height) => [
    `#EXT-X-STREAM-INF:BANDWIDTH=${height * 4000},RESOLUTION=${Math.round((height * 16) / 9)}x${height}`,
    `${height}p/chunks.m3u8${query}`,
  ]);
  const headers = { "Content-Type": "application/vnd.apple.mpegurl" };
  return new Response(["#EXTM3U", ...variants].join("\n"), { headers });
}
