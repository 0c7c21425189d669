// The reference material has no recordings of these platforms, only the recorded shapes in their fact sheets.
import { expect, it } from "vitest";
import { chzzk, showroom, soop } from "../../src/plugins/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { readReference, replay } from "./support.js";

const START = new Date("2026-03-01T11:00:05Z");

const exampleOf = (platform: string) =>
  /```json\n(.*?)\n```/s.exec(readReference(`platforms/${platform}.md`))?.[1] ?? "";

it("reads a live SHOWROOM room by its key", async () => {
  const [status = "", profile = ""] = exampleOf("showroom").split("\n");
  const fetch = replay({
    "/room/status?room_url_key=moss_fox": status,
    "/room/profile?room_id=500001": profile,
    "/live/telop": '{"telop":null}',
  });
  const client = UnifiedClient.create({ plugins: [showroom.configure({ fetch })] });
  expect(await client.resolve("showroom-live.com/r/moss_fox")).toMatchObject({
    id: "23000001",
    title: "こけぎつねの部屋",
    channel: { id: "500001" },
    category: "music",
    visitCount: 840,
    startedAt: START,
  });
});

it("reads a live CHZZK channel, and finds its playlist", async () => {
  const id = "0123456789abcdef0123456789abcdef";
  const fetch = replay({ "/live-detail": exampleOf("chzzk"), "/hls_playlist.m3u8": "#EXTM3U" });
  const client = UnifiedClient.create({ plugins: [chzzk.configure({ fetch })] });
  expect(await client.listBroadcasts("chzzk", id)).toMatchObject([
    {
      id: "20000001",
      kind: "live",
      channel: { id, name: "이끼여우" },
      category: "Star Farmers",
      tags: ["산책"],
      viewerCount: 120,
      startedAt: START,
      thumbnail: { url: "https://livecloud-thumb.akamaized.net/x/image_720.jpg" },
    },
  ]);
  expect((await client.streams(`chzzk.naver.com/live/${id}`)).streams.best?.url).toContain("hdnts=");
});

it("reads a live SOOP station, even if the player does not answer", async () => {
  const plugin = soop.configure({ fetch: replay({ "/mossfox/station": exampleOf("soop") }) });
  expect(await plugin.getChannel("mossfox")).toMatchObject({
    name: "이끼여우",
    subscriberCount: 3400,
    thumbnail: { url: "https://profile.img.sooplive.co.kr/LOGO/mo/mossfox/mossfox.jpg" },
  });
  expect(await plugin.listBroadcasts("mossfox")).toMatchObject([
    { id: "290000001", title: "연못 산책", viewerCount: 120, startedAt: START, categoryUnknown: true },
  ]);
});
