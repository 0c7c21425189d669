import type { StagedVideo, Streamer } from "../stage.js";

export const EDGE_HOST = "edge1-eu-west.picarto.tv";
export const RECORDING_HOST = "recording-eu-1.picarto.tv";

export const MASTER_PLAYLIST = [
  "#EXTM3U",
  "#EXT-X-STREAM-INF:BANDWIDTH=2800000,RESOLUTION=1280x720,FRAME-RATE=30",
  "1_0/index.m3u8",
  "",
].join("\r\n");

export const isPrivate = ({ live }: Streamer): boolean => live?.kind === "members-only";

function pictures(base: string): unknown {
  return { web: `${base}.jpg`, web_large: `${base}_720.jpg`, mobile: `${base}_mobile.jpg` };
}

function profile({ id, handle, mature, live, videos }: Streamer): Record<string, unknown> {
  return {
    user_id: Number(id),
    name: handle,
    avatar: `https://images.picarto.tv/ptvimages/${id}/avatars/avatar.jpg`,
    title: (live ?? videos[0])?.title ?? "",
    viewers: live?.viewers ?? 0,
    thumbnails: pictures(`https://thumb-eu-west1.picarto.tv/thumbnail/${handle}`),
    adult: mature,
    gaming: false,
  };
}

export function onlineItem(streamer: Streamer): Record<string, unknown> {
  return { ...profile(streamer), category: streamer.live?.category, multistream: false };
}

export function channel(streamer: Streamer): Record<string, unknown> {
  const { live, videos } = streamer;
  const { category, startedAt } = live ?? videos[0] ?? {};
  return {
    ...profile(streamer),
    online: Boolean(live),
    followers: 120,
    category: category ? [category] : [],
    tags: [],
    private: isPrivate(streamer),
    private_message: "Ask the artist for the key",
    multistream: [],
    last_live: startedAt ? new Date(startedAt).toISOString().slice(0, 19).replace("T", " ") : null,
  };
}

const fileName = (streamer: Streamer, video: StagedVideo): string =>
  `govod+golive+${streamer.handle}_${video.id}.mkv`;

/** Oldest first, each stamped with its end. */
export function recordings(streamer: Streamer): unknown[] {
  return streamer.videos.toReversed().flatMap((video) => {
    const { id, title, viewers, startedAt, endedAt } = video;
    if (startedAt === undefined || endedAt === undefined) return [];
    return {
      id: Number(id),
      title,
      thumbnails: pictures(`https://${RECORDING_HOST}/thumbs/${id}`),
      file: `https://${RECORDING_HOST}/stream/hls/${fileName(streamer, video)}/index.m3u8`,
      duration: Math.floor((endedAt - startedAt) / 1000),
      views: viewers,
      timestamp: new Date(endedAt).toISOString().replace("Z", "000Z"),
      adult: streamer.mature,
    };
  });
}

export function graphVideo(streamer: Streamer, video: StagedVideo): unknown {
  return {
    id: Number(video.id),
    title: video.title,
    adult: streamer.mature,
    file_name: fileName(streamer, video),
    channel: { name: streamer.handle },
  };
}

export function detail(streamer: Streamer): unknown {
  const { id, handle, live } = streamer;
  return {
    channel: {
      id: Number(id),
      name: handle,
      title: live?.title ?? "",
      online: Boolean(live),
      private: isPrivate(streamer),
      categories: live?.category ? [{ id: 8, name: live.category }] : [],
    },
    getLoadBalancerUrl: { url: `http://${EDGE_HOST}` },
    getMultiStreams: {
      // A co-streamer may come first.
      streams: [
        { channelId: 1, stream_name: "golive+costreamer" },
        { channelId: Number(id), stream_name: `golive+${handle}` },
      ],
    },
  };
}
