import { analyse } from "scslre";
import { assert, describe, expect, it } from "vitest";
import { builtinPlugins } from "../../src/plugins/index.js";
import { PLATFORM_NAMES, type PlatformName } from "../../src/sandbox/platforms/index.js";
import { type Broadcast, type Channel, Content, type PlatformPlugin } from "../../src/sdk/index.js";
import { setUp } from "./harness.js";

const HOUR = 3_600_000;
const OPTIONAL = ["listArchives", "resolveArchive", "listClips", "search", "getStreams"] as const;

function withStreamer(name: PlatformName) {
  const world = setUp(name);
  const { clock, client, plugin, stage, standIn } = world;
  const fox = stage.add("mossfox");
  const link = standIn.channelUrl(fox);
  const resolve = (url = link) => clock.run(client.resolve(url));
  const poll = (ids = [fox.id]) => clock.run(plugin.batchGetBroadcasts(ids));
  const goLive = async (title = "Moss & <ferns> 苔") => {
    const video = stage.goLive(fox, { title });
    await clock.advance(HOUR);
    const live = await resolve();
    assert(Content.isBroadcast(live), "the channel's link should give its broadcast");
    return { video, live };
  };
  return { ...world, fox, link, resolve, poll, goLive };
}

function expectPresentable(plugin: PlatformPlugin, item: Content | Channel) {
  const urls = [item.url, item.thumbnail?.url, "channel" in item ? item.channel.url : undefined];
  for (const url of urls.filter((each) => each !== undefined)) expect(url).toMatch(/^https:\/\/[^\s{}]+$/);
  expect(item.platform).toBe(plugin.name);
  expect(plugin.match(item.url), item.url).not.toBeNull();
}

/** All that the bot keeps of a broadcast. */
function stored({ raw: _raw, sessionId: _sessionId, ...kept }: Broadcast): Broadcast {
  return { ...kept, raw: undefined };
}

it("has a stand-in for every built-in plugin", () => {
  // The stand-in for Streamlink is a program, in tests/support.
  expect(builtinPlugins.map(({ name }) => name)).toEqual([...PLATFORM_NAMES, "streamlink"]);
});

describe.each(PLATFORM_NAMES)("%s", (name) => {
  it("gives an offline channel by its link and by its permanent id", async () => {
    const { plugin, clock, fox, resolve, poll } = withStreamer(name);
    const channel = await resolve();
    expect(channel).toMatchObject({ id: fox.id, name: "mossfox", thumbnail: { url: expect.any(String) } });
    expect(channel).not.toHaveProperty("type");
    expectPresentable(plugin, channel);
    expect(await resolve(channel.url)).toEqual(channel);
    expect(await clock.run(plugin.getChannel(fox.id))).toEqual(channel);
    expect((await clock.run(plugin.batchGetChannels([fox.id]))).values.get(fox.id)).toEqual(channel);
    expect((await poll()).values.get(fox.id)).toEqual([]);
  });

  it("follows a stream from start to end under one id", async () => {
    const { plugin, stage, clock, fox, poll, goLive } = withStreamer(name);
    const idle = stage.add("inkowl");
    const { video, live } = await goLive();
    expect(live).toMatchObject({ title: video.title, channel: { id: fox.id, name: "mossfox" } });
    expect(+live.startedAt).toBe(live.startEstimated ? clock.now() : video.startedAt);
    expectPresentable(plugin, live);

    stage.change(fox, { title: "Second act" });
    await clock.advance(HOUR);
    expect(Object.fromEntries((await poll([fox.id, idle.id])).values)).toMatchObject({
      [fox.id]: [{ id: live.id, title: "Second act", channel: live.channel }],
      [idle.id]: [],
    });

    stage.end(fox);
    await clock.advance(HOUR);
    expect((await poll()).values.get(fox.id)).toEqual([]);
  });

  it("gives the next stream another id, or says that it knows no start", async () => {
    const { goLive } = withStreamer(name);
    const [first, second] = [(await goLive()).live, (await goLive()).live];
    expect(first.id !== second.id || second.startEstimated).toBe(true);
  });

  it("leads from a broadcast's links and id back to the broadcast", async () => {
    const { plugin, standIn, clock, fox, resolve, goLive } = withStreamer(name);
    const { video, live } = await goLive();
    const same = { type: "broadcast", id: live.id, channel: { id: fox.id } };
    expect(await resolve(live.url)).toMatchObject(same);
    expect(await resolve(live.channel.url)).toMatchObject(same);
    // On some platforms this is the recording, which grows while the stream runs.
    expect(await resolve(standIn.videoUrl(fox, video))).toMatchObject({
      title: live.title,
      channel: same.channel,
    });
    if (plugin.match(live.url)?.type === "content")
      expect(await clock.run(plugin.getContent(live.id))).toMatchObject(same);
  });

  it("keeps the permanent id through a rename, whoever takes the old name", async () => {
    const { stage, standIn, clock, fox, resolve, poll } = withStreamer(name);
    await resolve();
    stage.rename(fox, "fernfox");
    stage.add("mossfox");
    stage.goLive(fox);
    await clock.advance(48 * HOUR);
    const renamed = { channel: { id: fox.id, name: "fernfox" } };
    expect((await poll()).values.get(fox.id)).toMatchObject([renamed]);
    expect(await resolve(standIn.channelUrl(fox))).toMatchObject(renamed);
  });

  it("does not find an unknown channel, and still answers for the rest of its batch", async () => {
    const { plugin, stage, standIn, clock, fox, resolve, poll, goLive } = withStreamer(name);
    const gone = stage.add("inkowl");
    const link = standIn.channelUrl(gone);
    stage.remove(gone);
    // An Owncast channel is a whole server, and one that is gone looks like one that is switched off.
    const code = name === "owncast" ? "NETWORK_CONNECTION" : "NOT_FOUND";
    await expect(resolve(link)).rejects.toMatchObject({ code, platform: name });
    await expect(clock.run(plugin.getChannel(gone.id))).rejects.toMatchObject({ code });

    await goLive();
    const { values, errors } = await poll([gone.id, fox.id]);
    expect(values.get(fox.id)).toHaveLength(1);
    // A list of who is live cannot tell a missing channel from an offline one.
    expect([[], code]).toContainEqual(values.get(gone.id) ?? errors.get(gone.id)?.code);
  });

  it.each([
    ["rate-limit", /^(RATE_LIMIT_EXCEEDED|QUOTA_EXHAUSTED)$/],
    ["server-error", /^NETWORK_CONNECTION$/],
    ["reset", /^NETWORK_CONNECTION$/],
    ["hang", /^NETWORK_TIMEOUT$/],
    ["malformed", /^PARSE_/],
    ["html", /^PARSE_/],
  ] as const)("turns the fault %s into an error, never into offline, and recovers", async (fault, code) => {
    const { sandbox, standIn, clock, fox, resolve, poll, goLive } = withStreamer(name);
    await goLive();
    sandbox.fail(name, fault);
    const callsBefore = sandbox.calls(name);
    const { values, errors } = await poll();
    expect(values.size).toBe(0);
    expect(errors.get(fox.id)).toMatchObject({ code: expect.stringMatching(code), platform: name });
    expect(sandbox.calls(name) - callsBefore).toBeLessThanOrEqual(6);
    await expect(resolve()).rejects.toMatchObject({ code: expect.stringMatching(code) });
    for (const secret of Object.values(standIn.credentials))
      expect(errors.get(fox.id)?.message).not.toContain(secret);

    sandbox.fail(name, undefined);
    await clock.advance(errors.get(fox.id)?.code === "QUOTA_EXHAUSTED" ? 24 * HOUR : 30_000);
    expect((await poll()).values.get(fox.id)).toHaveLength(1);
  });

  it("asks nothing for an empty batch", async () => {
    const { sandbox, poll } = withStreamer(name);
    expect((await poll([])).values.size).toBe(0);
    expect(sandbox.calls(name)).toBe(0);
  });

  it("describes itself, and explains each thing that it lacks", async () => {
    const { plugin } = setUp(name);
    expect(plugin.missingVariables).toEqual([]);
    expect(plugin.metadata).toBeDefined();
    expect(plugin.match(plugin.sampleUrl ?? plugin.listedHosts?.sampleUrls[0] ?? "")?.type).toBe("channel");
    for (const operation of OPTIONAL) {
      const reason = plugin.unsupported[operation];
      if (plugin.has(operation)) expect(reason, operation).toBeUndefined();
      else {
        expect(reason, operation).toMatch(/^[A-Z].+\.$/);
        const call = plugin[operation] as () => Promise<unknown>;
        await expect(call()).rejects.toMatchObject({ code: "UNSUPPORTED", reason });
      }
    }
  });

  const { capabilities } = setUp(name).plugin;

  if (capabilities.supportsArchives) {
    it("lists an ended stream as a recording that its link leads back to", async () => {
      const { plugin, stage, clock, fox, resolve, goLive } = withStreamer(name);
      const { video } = await goLive();
      stage.end(fox);
      await clock.advance(HOUR);
      const [archive] = (await clock.run(plugin.listArchives(fox.id))).items;
      assert(archive);
      expect(archive).toMatchObject({
        title: video.title,
        duration: 3600,
        // PeerTube keeps only the time at which a replay was published.
        ...(name === "peertube"
          ? { publishedAt: new Date(video.endedAt ?? 0) }
          : { startedAt: new Date(video.startedAt ?? 0) }),
        channel: { id: fox.id },
      });
      expectPresentable(plugin, archive);
      const same = { type: "archive", id: archive.id, channel: { id: fox.id } };
      expect(await resolve(archive.url)).toMatchObject(same);
      expect(await clock.run(plugin.getContent(archive.id))).toMatchObject(same);
    });
  }

  if (capabilities.supportsArchiveResolution) {
    it("finds a stored broadcast's own recording among later ones", async () => {
      const { plugin, stage, clock, fox, goLive } = withStreamer(name);
      const { live } = await goLive("Wanted");
      await clock.advance(HOUR);
      await goLive("Later");
      stage.end(fox);
      expect(await clock.run(plugin.resolveArchive(stored(live)))).toMatchObject({ title: "Wanted" });
    });
  }

  if (capabilities.supportsClips) {
    it("lists a clip that its link leads back to", async () => {
      const { plugin, stage, clock, fox, resolve } = withStreamer(name);
      stage.clip(fox, "A close call");
      const [clip] = (await clock.run(plugin.listClips(fox.id))).items;
      assert(clip);
      expectPresentable(plugin, clip);
      expect(await resolve(clip.url)).toMatchObject({ type: "clip", id: clip.id, title: "A close call" });
    });
  }

  if (capabilities.supportsStreams) {
    it("offers streams without credentials while live, and none while offline", async () => {
      const { plugin, client, sandbox, clock, link, goLive } = withStreamer(name);
      const { live } = await goLive();
      const keyless = builtinPlugins.find((each) => each.name === plugin.name);
      assert(keyless);
      client.register(
        keyless.configure({ options: { hosts: plugin.listedHosts?.hosts }, fetch: sandbox.fetch, clock }),
      );
      expect((await clock.run(client.streams(live.url))).streams.best?.url).toMatch(/^https:/);

      const offline = withStreamer(name);
      expect((await offline.clock.run(offline.client.streams(link))).streams).toEqual({});
    });
  }
});

describe("matching takes linear time", () => {
  const slowParts = ({ source, flags }: RegExp) =>
    analyse({ source, flags }).reports.map(({ type, character }) => `${type} on "${character.pick}"`);

  it.each([/^(a+)+$/, /^\w+\d*!/, /[a-z]+\.tv/])("by a static check that catches %s", (pattern) => {
    expect(slowParts(pattern)).not.toEqual([]);
  });

  it.each(builtinPlugins)("in every pattern of $name", ({ matchers }) => {
    expect(matchers).not.toEqual([]);
    for (const { name, pattern } of matchers) {
      expect(pattern.source, name).toMatch(/^\^/);
      expect(slowParts(pattern), name).toEqual([]);
    }
  });

  // The check does not see every ambiguity. At this length a quadratic pattern outlasts the test's timeout.
  it.each(builtinPlugins)(
    "on half a million characters after a link of $name",
    ({ matchers, sampleUrl = "https://listed.example/a" }) => {
      const starts = ["https://", `${new URL(sampleUrl).origin}/`, sampleUrl, `${sampleUrl}?`];
      const hostile = ["a", "1", "a.", "a/", "&v="].flatMap((unit) =>
        starts.map((start) => `${start}${unit.repeat(500_000 / unit.length)} !`),
      );
      const ids = hostile.flatMap((url) =>
        matchers.map(({ pattern }) => pattern.exec(url)?.groups?.id ?? ""),
      );
      expect(Math.max(...ids.map(({ length }) => length)), "the longest id").toBeLessThan(256);
    },
  );
});
