import { expect, it } from "vitest";
import { directPlugins } from "../../src/plugins/direct/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";

const [hls, dash, http] = directPlugins;
const gives = (url: string, id: string) => ({ url, resolves: { type: "content" as const, id } });

it("matches playlists by extension or by scheme", () => {
  checkMatchers(hls, {
    shouldMatch: [
      gives("media.example/a%2Fb.M3U8?token=a%26b", "https://media.example/a%2Fb.M3U8?token=a%26b"),
      gives("hls://media.example/live", "https://media.example/live"),
      gives("hls://http://media.example:81/live", "http://media.example:81/live"),
    ],
    shouldNotMatch: ["https://media.m3u8", "https://media.example/a.m3u8.txt", "hls://file:///a.m3u8"],
  });
  checkMatchers(dash, { shouldMatch: ["https://media.example/a.mpd", "dash://media.example/a"] });
  checkMatchers(http, {
    shouldMatch: ["httpstream://media.example/a.ts"],
    shouldNotMatch: ["https://media.example/a.ts"],
  });
});

it("offers an httpstream link as it is", async () => {
  const { streams } = await UnifiedClient.create({ plugins: directPlugins }).streams(
    "httpstream://media.example/a.ts",
  );
  expect(streams.live).toEqual({ type: "http", url: "https://media.example/a.ts" });
});
