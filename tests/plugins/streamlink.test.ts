import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { loadPlugins } from "../../src/app/load-plugins.js";
import { checkPlatform, tryLink } from "../../src/cli/doctor/platforms.js";
import { checkKeys } from "../../src/cli/setup/check-keys.js";
import { streamlink } from "../../src/plugins/index.js";
import { RunQueue } from "../../src/plugins/streamlink/run-queue.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";
import { HOUR, MINUTE } from "../../src/util/time.js";
import { observe } from "../../src/watch/state/airings.js";
import { toLiveSnapshot } from "../../src/watch/state/live-snapshot.js";
import { BOT_ARGUMENTS } from "../support/bot-process.js";
import { hls, installStreamlink, isRunning, live, PLAYBACK_TOKEN } from "../support/streamlink.js";
import { VirtualClock } from "../support/virtual-clock.js";

const hosts = ["lantern.example", "kite.example"];
const FOX = "lantern.example/mossfox";
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

function setUp(version?: string) {
  const standIn = installStreamlink(version);
  const clock = new VirtualClock();
  const plugin = streamlink.configure({ options: { hosts, program: standIn.program }, clock });
  return { ...standIn, clock, plugin, client: UnifiedClient.create({ plugins: [plugin] }) };
}

async function clientWith(environment: Record<string, string>) {
  return UnifiedClient.create({ plugins: (await loadPlugins(environment)).plugins });
}

describe("links", () => {
  const channel = (id: string, ...urls: string[]) =>
    urls.map((url) => ({ url, resolves: { type: "channel" as const, id } }));

  it("gives a channel one id under all its spellings, and takes no other site and no manifest", () => {
    checkMatchers(streamlink.configure({ options: { hosts } }), {
      shouldMatch: [
        ...channel(
          FOX,
          FOX,
          `http://WWW.${FOX}/`,
          `m.${FOX}?utm_source=x&from=y#chat`,
          "lantern.example.//mossfox",
        ),
        ...channel("kite.example/@fox", "www.kite.example/@Fox/live?enter=share", "kite.example/%40fox/"),
        ...channel("live.kite.example/watch?v=aB", "live.kite.example/watch?v=aB&si=1"),
        ...channel("kite.example/play?7&url=a/b", "kite.example/play?7&ref=x&url=a/b"),
        ...channel("kite.example/news/live", "kite.example/news/live"),
        { url: "kite.example/fox/record/7", resolves: { type: "content", id: "kite.example/fox/record/7" } },
        { url: "kite.example/@fox/video/7", resolves: { type: "content", id: "kite.example/@fox/video/7" } },
      ],
      shouldNotMatch: [
        "lantern.example.unrelated.example/mossfox",
        "unlantern.example/mossfox",
        "https://lantern.example@unrelated.example/mossfox",
        `https://user:password@${FOX}`,
        "lantern.example:8443/mossfox",
        "lantern.example/live.m3u8",
        "lantern.example/live.MPD?a=1",
        "lantern.example/a.m3u8/b",
        "lantern.example/a?b=c%2Em3u8",
        `hls://${FOX}`,
        `httpstream://${FOX}`,
        `${FOX}${"x".repeat(200)}`,
      ],
    });
  });

  it("is off by default, and with unofficial routes off", async () => {
    expect(streamlink.missingVariables).toEqual(["STREAMLINK_HOSTS"]);
    expect(streamlink.match(FOX)).toBeNull();
    const { program, runs } = installStreamlink();
    const client = await clientWith({
      STREAMLINK_HOSTS: "lantern.example",
      STREAMLINK_PROGRAM: program,
      UNOFFICIAL_ROUTES: "off",
    });
    await expect(client.resolve(FOX)).rejects.toMatchObject({ variables: ["UNOFFICIAL_ROUTES"] });
    await expect(client.streams(FOX)).rejects.toMatchObject({ variables: ["UNOFFICIAL_ROUTES"] });
    expect(runs()).toEqual([]);
  });

  it("leaves a link to its native plugin, also one that is off", async () => {
    const client = await clientWith({ STREAMLINK_HOSTS: "kick.com, https://www.lantern.example/" });
    expect(client.platform("kick").missingVariables).not.toEqual([]);
    expect(client.match("kick.com/mossfox")?.platform).toBe("kick");
    expect(client.match(FOX)?.platform).toBe("streamlink");
  });
});

describe("lookups", () => {
  it("follows a channel from offline to live and back, and keeps its name", async () => {
    const { client, plugin, set, runs } = setUp();
    expect(await client.resolve(`www.${FOX}/`)).toMatchObject({
      id: FOX,
      name: "mossfox",
      url: `https://${FOX}`,
    });

    set("mossfox", live({ id: 7, author: "Moss Fox", title: "Ferns", category: "Art" }));
    const [broadcast] = await plugin.listBroadcasts(FOX);
    expect(broadcast).toMatchObject({ title: "Ferns", category: "Art", startEstimated: true });
    expect(JSON.stringify(broadcast)).not.toContain(PLAYBACK_TOKEN);

    set("mossfox", {});
    expect(await client.resolve(FOX)).toMatchObject({ id: FOX, name: "Moss Fox" });
    expect(runs().map(({ args }) => args[0])).toEqual([
      "--version",
      "--can-handle-url-no-redirect",
      ...Array(3).fill("--json"),
    ]);
  });

  it("finds the spelling that Streamlink takes", async () => {
    const { client, set } = setUp();
    set("fox", live());
    expect(await client.resolve("kite.example/@fox")).toMatchObject({
      title: "",
      url: "https://www.kite.example/@fox/live",
      channel: { id: "kite.example/@fox", name: "fox" },
    });
  });

  it("links to a handle's stream, where Streamlink would also take its profile", async () => {
    expect((await setUp().plugin.getChannel("lantern.example/@fox")).url).toBe(
      "https://lantern.example/@fox/live",
    );
  });

  it("never has Streamlink open a link that it has no plugin for", async () => {
    const { plugin, runs } = setUp();
    await expect(plugin.listBroadcasts("lantern.example/search?q=1")).rejects.toThrow(
      "no plugin for that link",
    );
    expect(runs("--json")).toEqual([]);
  });

  it.each([
    "unrelated.example/a",
    "--help",
    "lantern.example/a.m3u8",
    `hls://${FOX}`,
    "lantern.example/videos/7",
  ])("runs nothing for the id %s", async (id) => {
    const { plugin, runs } = setUp();
    await expect(plugin.listBroadcasts(id)).rejects.toThrow(/STREAMLINK_HOSTS|recording/);
    expect(runs()).toEqual([]);
  });

  it("passes a link as one argument, with no space in it", async () => {
    const { client, runs } = setUp();
    await client.resolve(`${FOX} verify=False;$(id)`);
    expect(runs("--json").map(({ args }) => args)).toEqual([
      ["--json", `https://${FOX}%20verify=False;$(id)`],
    ]);
  });

  it.each([
    { video: { type: "http", url: "https://edge.lantern.example/7" } },
    { "720p": { type: "http", url: "https://edge.lantern.example/7.mp4?a=1" } },
  ])("does not take the recording %j for a live stream", async (streams) => {
    const { plugin, set } = setUp();
    set("mossfox", { streams });
    expect(await plugin.listBroadcasts(FOX)).toEqual([]);
  });

  it("counts a stream that only Streamlink can play as live", async () => {
    const { plugin, set } = setUp();
    set("mossfox", { streams: { "720p": { type: "muxed-stream" } } });
    expect(await plugin.listBroadcasts(FOX)).toHaveLength(1);
  });

  it("lists playable streams, with Streamlink's best where the names say nothing", async () => {
    const { client, set } = setUp();
    set("mossfox", live());
    const { streams } = await client.streams(FOX, { sortingExcludes: [">480p"] });
    expect(streams).toEqual({ "360p": hls("360"), "720p": hls("720"), worst: hls("360"), best: hls("360") });
    set("mossfox", { streams: { ld: hls("ld"), origin: hls("origin") } });
    expect((await client.streams(FOX)).streams.best).toEqual(hls("origin"));
  });

  const opening = `Unable to open URL: ${hls("720").url}`;
  it.each([
    [{ error: `${opening} (404 Client Error: Not Found)` }, "UNAVAILABLE"],
    [{ error: `${opening} (429 Client Error: Too Many Requests)` }, "RATE_LIMIT_EXCEEDED"],
    [{ error: `${opening} (503 Server Error: Service Unavailable)` }, "NETWORK_CONNECTION"],
    [{ error: `${opening} (Max retries exceeded)` }, "NETWORK_CONNECTION"],
    [{ error: `Unable to validate response text: ${PLAYBACK_TOKEN}` }, "PARSE_RESPONSE"],
    [{ error: `Refused ${PLAYBACK_TOKEN}: No playable streams found on this URL` }, "UNAVAILABLE"],
    [{ output: "", code: 1 }, "PARSE_RESPONSE"],
    [{ output: `{"streams": {"720p": ${PLAYBACK_TOKEN}` }, "PARSE_RESPONSE"],
    [{ output: { streams: {} } }, "PARSE_RESPONSE"],
    [{ output: { error: "No playable streams found on this URL" }, code: 130 }, "PARSE_RESPONSE"],
  ])("takes %j for an error, and quotes none of it", async (channel, code) => {
    const { plugin, set } = setUp();
    set("mossfox", channel);
    const error = await plugin.listBroadcasts(FOX).catch((thrown) => thrown);
    expect(error).toMatchObject({ code });
    expect(inspect(error, { depth: null })).not.toContain(PLAYBACK_TOKEN);
  });
});

describe("a stream that was out of sight for 7 hours", () => {
  const rules = { graceMs: 5 * MINUTE, unobservedMs: MINUTE, listingLagMs: 0, allowsPeakViewers: true };

  it.each([
    ["tiktok", "71", "71", 1],
    ["huya", "71", "71", 1],
    ["tiktok", "71", "72", 2],
    ["tiktok", null, null, 2],
    ["huya", "0", "0", 2],
    // This plugin's id is the room's.
    ["douyu", "71", "71", 2],
  ])("on %s, with the ids %s and %s, makes %d broadcasts", async (site, before, after, count) => {
    const { plugin, set } = setUp();
    const listing = async (id) => {
      set("mossfox", { ...live({ id }), plugin: site });
      return { type: "listing" as const, live: (await plugin.listBroadcasts(FOX)).map(toLiveSnapshot) };
    };
    const [first, second] = [await listing(before), await listing(after)];
    const airings = observe([], first, 0, rules);
    expect(observe(airings, second, 7 * HOUR, rules)).toHaveLength(count);

    // TikTok's plugin reports a refusal as "no streams".
    const offline = { type: "listing" as const, live: [] };
    const ended = observe(observe(airings, offline, MINUTE, rules), offline, HOUR, rules);
    const resumed = observe(ended, second, 7 * HOUR, rules);
    expect(resumed).toHaveLength(count);
    expect(resumed.at(-1)?.endedAt).toBeUndefined();
  });
});

describe("the program", () => {
  it.each([
    ["5.4.0", []],
    ["5.5.0", ["--no-config"]],
    ["6.0.0", ["--no-config", "--webbrowser=no"]],
    ["10.1.0+3.gabc", ["--no-config", "--webbrowser=no"]],
    ["0.0.0+unknown", ["--no-config", "--webbrowser=no"]],
  ])("of version %s gets %j", async (version, flags) => {
    const { plugin, runs } = setUp(version);
    await plugin.listBroadcasts(FOX);
    expect(runs().map(({ args }) => args.slice(0, -2))).toEqual([[], flags, flags]);
  });

  it("is asked anew after an upgrade", async () => {
    const { plugin, clock, upgrade, runs } = setUp();
    await plugin.listBroadcasts(FOX);
    upgrade("7.0.0");
    await clock.advance(5 * 60_000);
    await plugin.listBroadcasts(FOX);
    expect(runs("--webbrowser=no").map(({ args }) => args[2])).toEqual([
      "--can-handle-url-no-redirect",
      "--json",
    ]);
  });

  it("sees neither the bot's variables nor the user's home, and leaves no folder", async () => {
    vi.stubEnv("DISCORD_TOKEN", "the-token");
    vi.stubEnv("XDG_CONFIG_HOME", "/the-config");
    onTestFinished(() => void vi.unstubAllEnvs());
    const { plugin, runs } = setUp();
    await plugin.listBroadcasts(FOX);
    for (const { env } of runs()) {
      expect(JSON.stringify(env)).not.toMatch(/the-token|the-config/);
      expect(env.HOME).not.toBe(homedir());
      expect(existsSync(env.HOME)).toBe(false);
    }
    expect(runs()).toHaveLength(3);
  });

  it("is said to be missing until it is installed", async () => {
    const { folder, plugin } = setUp();
    const onPath = plugin.configure({ options: { program: "streamlink" } });
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv("PATH", path.join(folder, "empty"));
    await expect(onPath.getChannel(FOX)).rejects.toThrow("The streamlink program was not found");
    expect(await checkPlatform(onPath, tryLink)).toMatchObject([
      {
        status: "failed",
        detail: expect.stringContaining("must install it on PATH"),
      },
    ]);
    expect((await checkKeys(onPath, {})).message).toContain("must install it on PATH");
    vi.stubEnv("PATH", folder);
    expect(await checkPlatform(onPath, tryLink)).toMatchObject([
      {
        status: "ok",
        detail: "Found Streamlink 5.2.1.",
      },
    ]);
  });

  it.each(["state.json", "state.json/streamlink", "."])(
    "is said to be missing at the path %s",
    async (file) => {
      const { folder, plugin } = setUp();
      const misplaced = plugin.configure({ options: { program: path.join(folder, file) } });
      await expect(misplaced.getChannel(FOX)).rejects.toThrow("not found or cannot be run");
    },
  );

  it("may not print without end", async () => {
    const { plugin, set } = setUp();
    set("mossfox", live({ title: "x".repeat(2 ** 20) }));
    await expect(plugin.listBroadcasts(FOX)).rejects.toThrow("printed too much");
  });

  it.each(["NETWORK_TIMEOUT", "NETWORK_ABORT"])("is killed with what it started, on %s", async (code) => {
    const { plugin, clock, set, runs } = setUp();
    set("mossfox", { hangs: true });
    const stop = new AbortController();
    const failure = plugin
      .withSignal(stop.signal)
      .listBroadcasts(FOX)
      .catch((error) => error);
    await eventually(() => expect(runs("--json")).toHaveLength(1));
    const [{ pids }] = runs("--json");
    expect(pids.map(isRunning)).toEqual([true, true]);
    if (code === "NETWORK_ABORT") stop.abort();
    else await clock.advance(30_000);
    expect(await failure).toMatchObject({ code });
    await eventually(() => expect(pids.map(isRunning)).toEqual([false, false]));
  });

  it.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)(
    "does not outlive a command that %s ends",
    async (signal) => {
      const { folder, program, set, runs } = setUp();
      set("mossfox", { hangs: true });
      const main = fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url));
      const command = spawn(process.execPath, [...BOT_ARGUMENTS.slice(0, -1), main, "resolve", FOX], {
        cwd: folder,
        env: { STREAMLINK_HOSTS: "lantern.example", STREAMLINK_PROGRAM: program },
        stdio: "ignore",
      });
      onTestFinished(() => void command.kill("SIGKILL"));
      await eventually(() => expect(runs("--json")).toHaveLength(1));
      const [{ pids, env }] = runs("--json");
      command.kill(signal);
      expect(await once(command, "exit")).toEqual([null, signal]);
      expect(existsSync(env.HOME)).toBe(false);
      await eventually(() => expect(pids.map(isRunning)).toEqual([false, false]));
    },
  );

  it("runs a poll while members' lookups hang", async () => {
    const { plugin, set, runs } = setUp();
    set("stuck", { hangs: true });
    await plugin.getChannel("lantern.example/stuck");
    const stop = new AbortController();
    const member = plugin.withPriority("lookup").withSignal(stop.signal);
    const lookups = Promise.allSettled(
      [1, 2, 3, 4, 5].map(() => member.listBroadcasts("lantern.example/stuck")),
    );
    await eventually(() => expect(runs("--json")).toHaveLength(2));
    expect(await plugin.unattended().listBroadcasts(FOX)).toEqual([]);
    stop.abort();
    await lookups;
    expect(runs("--json")).toHaveLength(3);
  });
});

it("runs four at a time, polls first, and none whose caller has left", async () => {
  const queue = new RunQueue();
  const started: string[] = [];
  const ends: (() => void)[] = [];
  const add = (name: string, turn = {}) =>
    queue.run(turn, () => new Promise<void>((end) => started.push(name) && ends.push(end)));
  const left = new AbortController();
  for (const name of ["a", "b", "c", "d"]) add(name);
  add("background", { priority: "background" });
  const abandoned = add("abandoned", { priority: "lookup", signal: left.signal });
  add("lookup", { priority: "lookup" });
  add("poll");
  left.abort(new Error("left"));
  await expect(abandoned).rejects.toThrow("left");
  expect(started).toEqual(["a", "b", "c", "d"]);
  for (const end of ends.slice()) end();
  await eventually(() => expect(started.slice(4)).toEqual(["poll", "lookup", "background"]));
});
