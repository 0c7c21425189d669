import { expect, it } from "vitest";
import { directPlugins } from "../../src/plugins/direct/index.js";
import { rankStreams, UnifiedClient } from "../../src/sdk/index.js";
import { readReference } from "./support.js";

const fetch = async (url) => new Response(readReference(`streams/manifests${new URL(url).pathname}`));
const client = UnifiedClient.create({ plugins: directPlugins.map((plugin) => plugin.configure({ fetch })) });
const streamsOf = async (file: string) => (await client.streams(`http://media.example/${file}`)).streams;

it.each(JSON.parse(readReference("streams/ranking.json")))(
  "ranks list %#",
  ({ streams, expected, ...options }) => {
    const entries = streams.map(({ name, type }, index) => [name, { type, url: String(index) }]);
    const ranked = Object.entries(rankStreams(entries, options)).map(([name, { url }]) => [
      name,
      Number(url),
    ]);
    expect(ranked).toEqual(Object.entries(expected));
  },
);

it.each(Object.entries(JSON.parse(readReference("streams/manifests.json"))))(
  "names the streams of %s",
  async (file, { names, best, worst }) => {
    const streams = await streamsOf(file);
    expect(Object.keys(streams)).toEqual([...names, "worst", "best"]);
    expect(streams.best).toBe(streams[best]);
    expect(streams.worst).toBe(streams[worst]);
  },
);

it("names a media playlist live", async () => {
  expect(Object.keys(await streamsOf("test_simple_media.m3u8"))).toEqual(["live", "worst", "best"]);
});

it("refuses a protected manifest", async () => {
  await expect(streamsOf("test_attribute_namespaces.mpd")).rejects.toThrow("DRM");
});
