import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { openStage } from "../support/bot-process.js";
import { isEnded, isLive, onlyPost } from "../support/scene.js";
import { hls, installStreamlink, isRunning, live, PLAYBACK_TOKEN } from "../support/streamlink.js";
import { makers } from "./admin-support.js";

const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

async function setUp() {
  const standIn = installStreamlink("7.0.0");
  const stage = await openStage();
  onTestFinished(stage.close);
  const server = makers(() => stage).server();
  async function start(PATH: string) {
    const bot = stage.spawn({ PATH, STREAMLINK_HOSTS: "lantern.example", LOG_LEVEL: "trace" });
    await bot.logged("Connected to Discord");
    await eventually(() => expect(stage.discord.commands).not.toEqual([]));
    return bot;
  }
  return { ...standIn, ...server, start };
}

it("goes from /watch add to one live card to a summary, through errors and a restart", {
  timeout: 120_000,
}, async () => {
  const { folder, set, runs, channel, says, start } = await setUp();
  const afterPolls = async () => {
    const wanted = runs("--json").length + 2;
    await eventually(() => expect(runs("--json").length).toBeGreaterThanOrEqual(wanted));
  };
  const first = await start(folder);
  const added = await says("watch add", { url: "lantern.example/@mossfox" });
  expect(added).toContain("mossfox · lantern.example");
  expect(added).toContain("cannot tell whether this channel exists");
  await says("watch add", { url: "https://www.lantern.example/@MossFox/live?from=share" });
  expect((await says("watch list")).match(/\[lantern\.example\]/g)).toHaveLength(1);
  expect(await says("watch add", { url: "lantern.example/videos/7" })).toContain("leads to a recording");

  set("mossfox", live({ author: "Moss Fox" }));
  await eventually(() => expect(isLive(onlyPost(channel))).toBe(true));
  expect(onlyPost(channel).text).toContain("Moss Fox");
  expect(onlyPost(channel).text).toContain("lantern.example · ");
  expect(onlyPost(channel).text).not.toContain("Streamlink");
  const shown = [onlyPost(channel).text, await says("stream qualities", { url: "lantern.example/@mossfox" })];
  expect(shown[1]).toContain("720p");
  expect(shown[1]).toContain("lantern.example · ");

  set("mossfox", { error: `Unable to open URL: ${hls("720").url} (403 Client Error: Forbidden)` });
  await afterPolls();
  expect(isLive(onlyPost(channel))).toBe(true);
  shown.push(await says("watch status"));

  set("mossfox", { hangs: true });
  await eventually(() => expect(runs().at(-1).pids).toHaveLength(2));
  expect(await first.kill("SIGTERM")).toBe(0);
  await eventually(() => expect(runs().flatMap(({ pids }) => pids.filter(isRunning))).toEqual([]));

  set("mossfox", live({ id: "another", author: "Moss Fox", title: "Second act" }));
  const second = await start(folder);
  await eventually(() => expect(onlyPost(channel).text).toContain("Second act"));

  set("mossfox", {});
  await eventually(() => expect(isEnded(onlyPost(channel))).toBe(true));
  expect(onlyPost(channel).text).toContain("Moss Fox");
  expect(first.output()).toContain("the site answered with status 403");
  expect([...shown, first.output(), second.output()].join()).not.toContain(PLAYBACK_TOKEN);
  await second.kill("SIGTERM");
});

it("explains a missing program at the start and on /watch add", { timeout: 60_000 }, async () => {
  const { folder, says, start } = await setUp();
  const bot = await start(path.join(folder, "empty"));
  await bot.logged("The streamlink program was not found");
  expect(await says("watch add", { url: "lantern.example/mossfox" })).toContain("must install it on PATH");
});
