import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { directPlugins } from "../../src/plugins/direct/index.js";
import { rankStreams, UnifiedClient } from "../../src/sdk/index.js";

const entriesOf = (names: string[]) =>
  names.map((text, index) => {
    const [name, type = "hls"] = text.split(":");
    return [name, { type, url: String(index) }] as const;
  });
const indexes = (names: string[], options = {}) =>
  Object.fromEntries(
    Object.entries(rankStreams(entriesOf(names), options)).map(([name, { url }]) => [name, +url]),
  );

describe("rankStreams", () => {
  it.each([
    [["720p60", "audio_only", "1080p", "3000k"], {}, { worst: 0, best: 2 }],
    [["720p:dash", "720p:http", "720p"], {}, { "720p": 2, "720p_http": 1, "720p_dash": 0 }],
    [["720p:dash", "720p"], { streamTypes: ["dash", "*"] }, { "720p": 0, "720p_hls": 1 }],
    [["360p", "480p", "720p"], { sortingExcludes: [">480p", "360p"] }, { worst: 1, best: 1 }],
    [["360p", "720p"], { sortingExcludes: (name) => name !== "720p" }, { best: 0 }],
    [["360p", "720p"], { sortingExcludes: [">=360p"] }, { "worst-unfiltered": 0, "best-unfiltered": 1 }],
    [["Source (high)"], {}, { source: 0, best: 0 }],
    [["constructor", "hd"], {}, { constructor: 0, best: 1 }],
  ])("%j with %j has %j", (names, options, expected) => {
    expect(indexes(names, options)).toMatchObject(expected);
  });

  it("keeps two alternatives of a name, and drops a name it cannot use", () => {
    expect(Object.keys(indexes(["480p", "480p", "480p", "480p", "高画質"]))).toEqual([
      "480p_alt2",
      "480p_alt",
      "480p",
      "worst",
      "best",
    ]);
  });

  it("explains an exclude that is no expression", () => {
    expect(() => indexes(["480p"], { sortingExcludes: ["=>480p"] })).toThrow('"=>480p" is not an exclude');
  });

  const heights = fc.uniqueArray(fc.integer({ min: 1, max: 4320 }), { minLength: 1 });
  const named = (list: number[]) => list.map((height) => `${height}p`);

  it("makes best the tallest picture that the excludes allow, in any input order", () => {
    fc.assert(
      fc.property(heights, fc.integer({ min: 1, max: 4320 }), (list, limit) => {
        const allowed = list.filter((height) => height <= limit);
        const ranked = indexes(named(list), { sortingExcludes: [`>${limit}p`] });
        expect(list[ranked.best]).toBe(allowed.length > 0 ? Math.max(...allowed) : undefined);
        expect(Object.keys(ranked).slice(0, -2)).toEqual(named(list.toSorted((a, b) => a - b)));
      }),
      { seed: 3 },
    );
  });

  it("gives each stream at most one name, of a wanted type", () => {
    const type = fc.constantFrom("hls", "dash", "http");
    const name = fc.oneof(fc.constantFrom("720p", "720P", "720p_alt", "900k", "hd"), fc.string());
    fc.assert(
      fc.property(fc.array(fc.tuple(name, type)), fc.uniqueArray(type), (list, streamTypes) => {
        const entries = list.map(([name, type], index) => [name, { type, url: String(index) }] as const);
        const own = Object.entries(rankStreams(entries, { streamTypes })).filter(
          ([name]) => !/^(best|worst)/.test(name),
        );
        expect(new Set(own.map(([, stream]) => stream)).size).toBe(own.length);
        for (const [name, stream] of own) {
          expect(streamTypes).toContain(stream.type);
          expect(name).toMatch(/^[^A-Z\s]+$/);
        }
      }),
      { seed: 3 },
    );
  });
});

async function streamsOf(file: string, body: string) {
  const fetch = async (url) =>
    url.includes("/moved/") ? new Response(body) : Response.redirect(`https://cdn.example/moved/${file}`);
  const client = UnifiedClient.create({
    plugins: directPlugins.map((plugin) => plugin.configure({ fetch })),
  });
  return (await client.streams(`https://media.example/${file}`)).streams;
}

describe("HLS", () => {
  const playlist = (...lines: string[]) => streamsOf("a.m3u8", ["#EXTM3U", ...lines].join("\r\n"));

  it.each([
    ['BANDWIDTH=1,CODECS="a,b",RESOLUTION=1280x720,FRAME-RATE=59.940', "720p60"],
    ["BANDWIDTH=1, RESOLUTION=640x360, FRAME-RATE=30.000", "360p"],
    ["BANDWIDTH=1250000", "1200k"],
    ["BANDWIDTH=1350000", "1400k"],
    ['BANDWIDTH=1,RESOLUTION=1x1,VIDEO="top"', "source"],
  ])("names %s %s", async (attributes, name) => {
    const rendition = '#EXT-X-MEDIA:TYPE=VIDEO,GROUP-ID="top",NAME="Source"';
    const streams = await playlist(rendition, `#EXT-X-STREAM-INF:${attributes}`, "v.m3u8");
    expect(Object.keys(streams)).toEqual([name, "worst", "best"]);
  });

  it("resolves picture and sound against the address that answered", async () => {
    const { best } = await playlist(
      '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Dub",URI="dub.m3u8"',
      '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Main",DEFAULT=YES,URI="main.m3u8"',
      '#EXT-X-STREAM-INF:RESOLUTION=640x360,AUDIO="a"',
      "../v.m3u8",
    );
    expect(best).toEqual({
      type: "hls",
      url: "https://cdn.example/v.m3u8",
      audioUrl: "https://cdn.example/moved/main.m3u8",
      master: "https://cdn.example/moved/a.m3u8",
    });
  });

  it("names a media playlist live, also with a plain AES key", async () => {
    const { live } = await playlist('#EXT-X-KEY:METHOD=AES-128,URI="key"', "#EXTINF:2,", "1.ts");
    expect(live.url).toBe("https://media.example/a.m3u8");
  });

  it("refuses DRM, a web page, and a variant that is not HTTPS", async () => {
    await expect(
      playlist('#EXT-X-SESSION-KEY:METHOD=SAMPLE-AES,KEYFORMAT="com.example.drm"'),
    ).rejects.toThrow("DRM");
    await expect(streamsOf("a.m3u8", "<html>")).rejects.toThrow("not an HLS playlist");
    await expect(playlist("#EXT-X-STREAM-INF:BANDWIDTH=9000", "file:///v.m3u8")).rejects.toThrow("insecure");
  });
});

describe("DASH", () => {
  const manifest = (...sets: string[]) =>
    streamsOf("a.mpd", `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011"><Period>${sets.join("")}</Period></MPD>`);
  const set = (attributes: string, ...bandwidths: number[]) =>
    `<AdaptationSet ${attributes}>${bandwidths.map((bits) => `<Representation id="${bits}" bandwidth="${bits}"/>`).join("")}</AdaptationSet>`;

  it("pairs each picture with each sound of the first language", async () => {
    const streams = await manifest(
      set('mimeType="video/mp4" height="360"', 500_000),
      set('mimeType="video/mp4" height="480"', 900_000),
      set('mimeType="audio/mp4" lang="en"', 64_500, 256_000),
      set('mimeType="audio/mp4" lang="de"', 320_000),
    );
    expect(Object.keys(streams)).toEqual([
      "360p+a64k",
      "480p+a64k",
      "360p+a256k",
      "480p+a256k",
      "worst",
      "best",
    ]);
    expect(streams.best.representations).toEqual({ video: "900000", audio: "256000" });
  });

  it("gives the plain name to the highest bitrate, and names a picture of no height by its bitrate", async () => {
    const streams = await manifest(
      set('mimeType="video/mp4" height="720"', 1, 3, 2),
      set('mimeType="video/mp4"', 1_234_000),
    );
    expect(Object.keys(streams)).toEqual(["1200k", "720p_alt2", "720p_alt", "720p", "worst", "best"]);
    expect(streams["720p"].representations.video).toBe("3");
  });

  it("refuses DRM", async () => {
    const guarded = set('mimeType="video/mp4"', 1000).replace("><", "><ContentProtection/><");
    await expect(manifest(guarded)).rejects.toMatchObject({
      code: "UNAVAILABLE",
      reason: expect.stringContaining("DRM"),
    });
  });
});
