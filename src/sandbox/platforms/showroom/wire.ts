import type { Streamer } from "../stage.js";

export const CDN_HOST = "shard902-cdn.showroom-txlive.com";
const COVERS = "https://static.showroom-live.com/image/room/cover";
const NOT_FOUND = { code: 1002, message: "Not Found", error_user_msg: "This page could not be found." };

const seconds = (time = 0): number => Math.floor(time / 1000);

export function unknownRoom(): Response {
  return Response.json({ errors: [NOT_FOUND] }, { status: 404 });
}

/** Only `redirect_url` is known of this reply, so the rest is that of an unknown room. */
export function paidRoom({ handle }: Streamer, httpStatus: number): Response {
  const error = { ...NOT_FOUND, redirect_url: `/premium_live/${handle}` };
  return Response.json({ errors: [error] }, { status: httpStatus });
}

/** A room is in the popular list as well as in its genre, and an empty genre has a filler. */
export function liveList(streamers: Streamer[]): object {
  const lives = streamers.flatMap(({ id, handle, name, live }) =>
    live
      ? {
          room_id: Number(id),
          room_url_key: handle,
          main_name: name,
          live_id: Number(live.id),
          started_at: seconds(live.startedAt),
          ...(live.title && { telop: live.title }),
          genre_name: live.category,
          view_num: live.viewers,
          follower_num: 90,
          premium_room_type: live.kind === "members-only" ? 1 : 0,
          image: `${COVERS}/${id}_s.jpeg?v=1`,
          image_square: `${COVERS}/${id}_square_s.png?v=1`,
        }
      : [],
  );
  return {
    onlives: [
      { genre_id: 0, genre_name: "Popularity", lives },
      { genre_id: 107, genre_name: "Comedy", lives: [{ cell_type: 7 }] },
      { genre_id: 200, genre_name: "Streamer", lives },
    ],
  };
}

export function status({ id, handle, name, live }: Streamer): object {
  return {
    room_id: Number(id),
    room_url_key: handle,
    room_name: name,
    is_live: Boolean(live),
    live_status: live ? 2 : 1,
    live_id: Number(live?.id ?? 0),
    started_at: seconds(live?.startedAt),
    image_s: `${COVERS}/${id}_s.jpeg?v=1`,
  };
}

export function profile({ id, handle, name, live, videos }: Streamer): object {
  const planned = videos.find(({ scheduledAt, startedAt }) => scheduledAt && !startedAt);
  return {
    room_id: Number(id),
    room_url_key: handle,
    room_name: name,
    main_name: name,
    performer_name: "",
    is_onlive: Boolean(live),
    live_id: Number(live?.id ?? 0),
    current_live_started_at: seconds(live?.startedAt ?? planned?.scheduledAt),
    genre_name: (live ?? videos[0])?.category ?? "",
    view_num: live?.viewers ?? 0,
    follower_num: 90,
    premium_room_type: live?.kind === "members-only" ? 1 : 0,
    description: "一行目\r\n二行目",
    image: `${COVERS}/${id}_m.jpeg?v=1`,
    image_square: `${COVERS}/${id}_square_m.png?v=1`,
    image_url: "https://static.showroom-live.com/assets/img/rank/badge.png",
    event: null,
  };
}

export function caption({ live }: Streamer): object {
  const text = live?.title || null;
  return { telop: text, telops: text ? [{ text, type: "user" }] : [], interval: 6000 };
}

export function streamingUrls({ id, live }: Streamer, withMaster: boolean): object {
  const path = `${CDN_HOST}/live/${id}_main`;
  const offers = [
    { id: 200, type: "webrtc", quality: 0, url: `webrtc://${path}`, is_default: true },
    { id: 2, type: "hls", quality: 1000, url: `https://${path}_ss.m3u8`, is_default: false },
    { id: 100, type: "hls_all", quality: 0, url: `https://${path}_abr.m3u8`, is_default: false },
  ];
  return { streaming_url_list: live ? offers.filter(({ type }) => withMaster || type !== "hls_all") : [] };
}
