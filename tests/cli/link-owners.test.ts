import { afterEach, expect, test, vi } from "vitest";
import { loadLinkOwners } from "../../src/cli/link-owners.js";
import { createLookupClient } from "../../src/cli/lookup-client.js";
import { builtinPlugins } from "../../src/plugins/index.js";
import { builtinLinkRules } from "../../src/plugins/matchers.js";
import { missingListings } from "../../src/sdk/client/unlisted.js";

// `onair match` answers without loading the built-in plugins, and must say what they would.
afterEach(() => vi.unstubAllEnvs());

const LINKS = [
  ...builtinPlugins.flatMap(({ sampleUrl, metadata }) => [sampleUrl ?? "", ...(metadata?.urls ?? [])]),
  ...["cast.example", "tube.example", "www.pages.example", "other.example", "twitch.tv"].flatMap((host) =>
    ["", "/a/root", "/@mossfox", "/hls/stream.m3u8", "/show.mpd"].map((path) => host + path),
  ),
  "httpstream://other.example/a.mp4",
  "mossfox",
];

test("each built-in plugin has its matchers listed, in the same order", () => {
  expect(Object.entries(builtinLinkRules).map(([name, { matchers }]) => [name, matchers])).toEqual(
    builtinPlugins.map(({ name, matchers }) => [name, matchers]),
  );
});

test.each([
  {},
  { OWNCAST_HOSTS: "cast.example", PEERTUBE_HOSTS: "tube.example", STREAMLINK_HOSTS: "m.pages.example" },
])("with %j, every link is read as the client reads it", async (variables) => {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  const client = await createLookupClient();
  const owners = await loadLinkOwners(process.env);

  expect(owners.map(({ name }) => name)).toEqual(client.platforms());
  for (const link of LINKS) {
    const read = (owner) => ({ ...owner.inspect(link), matchOf: undefined });
    expect(owners.map(read)).toEqual(client.platforms().map((name) => read(client.platform(name))));
    expect(missingListings(link, owners)).toEqual(client.missingListings(link));
  }
});

test("only a faulty list of hosts stops it", async () => {
  await expect(loadLinkOwners({ TWITCH_PUSH: "perhaps" })).resolves.not.toEqual([]);
  await expect(loadLinkOwners({ OWNCAST_HOSTS: "*.example" })).rejects.toThrow(
    "OWNCAST_HOSTS: expected each host",
  );
});
