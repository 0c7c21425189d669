import { execFile } from "node:child_process";
import { join } from "node:path";
import { setTimeout as pass } from "node:timers/promises";
import { promisify } from "node:util";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import type { Channel } from "../../src/sandbox/discord/index.js";
import { PLATFORM_NAMES } from "../../src/sandbox/platforms/index.js";
import { rowsOf } from "../store/files.js";
import { openStage } from "../support/bot-process.js";
import { wasListed } from "../support/scene.js";
import { type Member, openCluster, until } from "./cluster.js";
import { PASSWORD, startPostgres } from "./postgres.js";

const postgres = await startPostgres();

afterAll(() => postgres.remove());

const allPosted = (channels: Channel[]) => until(() => channels.every(({ posts }) => posts.length > 0));

/** Ends the stream: every channel must have had one post in all, and that post must become a summary. */
async function expectOneTrueCardEach({ channels, end }: { channels: Channel[]; end(): void }) {
  await until(() => channels.some(({ posts }) => posts.some(wasListed)));
  const liveTexts = channels.map(({ posts }) => posts[0].text);
  end();
  await until(() =>
    channels.every(({ posts: [card] }, index) => card.text !== liveTexts[index] && isSummary(card.text)),
  );
  expect(channels.map(({ posts }) => posts.length)).toEqual(channels.map(() => 1));
}

const isSummary = (text: string) => /ended|was live/i.test(text);

async function metricLines(members: Member[], name: string) {
  const pages = await Promise.all(members.map(async (member) => (await member.get("/metrics")).text()));
  return pages.flatMap((page) => page.split("\n").filter((line) => line.startsWith(name))).sort();
}

describe("three processes", () => {
  it("poll each channel once, and follow a watch added through whichever has the gateway", async () => {
    const { discord, platforms, members } = await openCluster(await postgres.createDatabase());
    const guild = discord.createGuild();
    const watched = PLATFORM_NAMES.map((name) => {
      const site = platforms.platform(name);
      return { site, streamer: site.stage.add("mossfox"), channel: guild.createChannel() };
    });
    for (const { site, streamer, channel } of watched) {
      const admin = guild.createMember({ permissions: ["ManageGuild"] });
      await admin.run(channel, "watch add", { url: site.channelUrl(streamer) });
    }
    await pass(3000);
    expect(discord.gateway.connected).toHaveLength(1);
    expect(await metricLines(members, "onair_watching")).toEqual(
      PLATFORM_NAMES.map((name) => `onair_watching{platform="${name}"} 1`).sort(),
    );
    expect(
      await metricLines(members, 'onair_push_state{platform="twitch",state="connected"} 1'),
    ).toHaveLength(1);

    const polls = () => platforms.requests.filter(({ url }) => url.pathname === "/helix/streams").length;
    const [before, startedAt] = [polls(), Date.now()];
    await until(() => polls() - before >= 10);
    // One process polls once a second. A busy host can only make that slower.
    expect(polls() - before).toBeLessThanOrEqual(Math.ceil((Date.now() - startedAt) / 1000) + 1);

    for (const { site, streamer } of watched) site.stage.goLive(streamer);
    await allPosted(watched.map(({ channel }) => channel));
    await pass(3000);
    expect(watched.map(({ channel }) => channel.posts.length)).toEqual(watched.map(() => 1));
    expect(await Promise.all(members.map((member) => member.kill("SIGTERM")))).toEqual([0, 0, 0]);
    for (const { output } of members) expect(output()).not.toMatch(/"level":[56]0/);
  });

  it("split the gateway by SHARD_IDS, and answer each command once", async () => {
    const shares = ["0", "1", "2"].map((id) => ({ SHARD_COUNT: "3", SHARD_IDS: id }));
    const { discord } = await openCluster(await postgres.createDatabase(), shares);
    await until(() => discord.gateway.connected.length === 3);
    for (let server = 0; server < 12; server++) {
      const guild = discord.createGuild();
      expect((await guild.owner.run(guild.createChannel(), "watch list")).text).toContain("/watch add");
      await pass(7);
    }
    expect(discord.traffic.count({ status: 400 })).toBe(0);
  });

  it("share the posts of a fan-out, and Discord's global limit", async () => {
    const { discord, members, fanOut } = await openCluster(await postgres.createDatabase());
    const { channels, goLive } = await fanOut(400);
    goLive();
    await allPosted(channels);
    const times = channels.map(({ posts }) => posts[0].createdAt);
    expect(400 / ((Math.max(...times) - Math.min(...times)) / 1000)).toBeLessThan(50);
    // Three limits of their own would be refused by the hundred. A busy host can bunch up a few.
    expect(discord.traffic.count({ status: 429 })).toBeLessThan(10);
    expect(members.map(({ posts }) => posts > 0)).toEqual([true, true, true]);
  });

  it.each([
    ["before", false],
    ["after", true],
  ])("finish the work of one that is killed just %s Discord takes its post", async (_, isTaken) => {
    const { atPost, fanOut } = await openCluster(await postgres.createDatabase());
    const stream = await fanOut(100);
    const killed = atPost(30, async (member, deliver) => {
      if (isTaken) await deliver();
      await member.kill();
      return Response.error();
    });
    stream.goLive();
    await killed;
    await allPosted(stream.channels);
    await expectOneTrueCardEach(stream);
  });

  it.each([
    { moment: "after", stallMs: 3000 },
    { moment: "after", stallMs: 30_000 },
    { moment: "before", stallMs: 30_000 },
  ])(
    "repeat nothing when one stalls for $stallMs ms just $moment Discord takes its post",
    async ({ moment, stallMs }) => {
      const { atPost, fanOut, members } = await openCluster(await postgres.createDatabase());
      const stream = await fanOut(100);
      const stalled = atPost(30, async (member, deliver) => {
        member.child.kill("SIGSTOP");
        return moment === "after" ? deliver() : Response.error();
      });
      stream.goLive();
      const sleeper = await stalled;
      const outlastsLeases = stallMs > 15_000;
      await Promise.all([pass(stallMs), outlastsLeases && allPosted(stream.channels)]);
      sleeper.child.kill("SIGCONT");
      if (outlastsLeases) await sleeper.logged("Lost a PostgreSQL session");
      await allPosted(stream.channels);
      await pass(3000);

      // Left alone, it has to do the rest itself.
      await Promise.all(
        members.filter((member) => member !== sleeper).map((member) => member.kill("SIGTERM")),
      );
      await expectOneTrueCardEach(stream);
    },
  );

  it("lose nothing when PostgreSQL crashes mid-delivery and returns", async () => {
    const { atPost, fanOut, members } = await openCluster(await postgres.createDatabase());
    const statuses = (path: string) =>
      Promise.all(members.map(async (member) => (await member.get(path)).status));
    const stream = await fanOut(100);
    const crashed = atPost(30, (_, deliver) => postgres.stop("immediate").then(deliver));
    stream.goLive();
    await crashed;
    try {
      expect(await statuses("/readyz")).toEqual([503, 503, 503]);
      expect(await statuses("/healthz")).toEqual([200, 200, 200]);
      expect(await metricLines(members, "onair_queue_depth")).toEqual(Array(3).fill("onair_queue_depth Nan"));
      await pass(5000);
      expect(stream.channels.some(({ posts }) => posts.length === 0)).toBe(true);
    } finally {
      await postgres.start();
    }
    await allPosted(stream.channels);
    await expectOneTrueCardEach(stream);
    expect(await statuses("/readyz")).toEqual([200, 200, 200]);
    for (const { output } of members)
      expect(output()).not.toMatch(new RegExp(`Unhandled|Uncaught|${PASSWORD}`));
  });
});

it("moves from SQLite to PostgreSQL mid-stream, and goes on editing the same card", async () => {
  const stage = await openStage({ nonceWindowMs: 1000 });
  onTestFinished(() => stage.close());
  const [from = "", to] = [stage.environment.DATABASE_URL, await postgres.createDatabase()];
  const NODE_OPTIONS = `--require ${JSON.stringify(join(import.meta.dirname, "loaded-packages.cjs"))}`;
  const onair = (...args: string[]) =>
    promisify(execFile)(process.execPath, ["--import", "tsx", "src/cli/main.ts", ...args], {
      env: { PATH: process.env.PATH, DATABASE_URL: from },
    });
  const site = stage.platforms.platform("twitch");
  const [streamer, guild] = [site.stage.add("mossfox"), stage.discord.createGuild()];
  const channel = guild.createChannel();

  const single = stage.spawn({ NODE_OPTIONS });
  await until(() => stage.discord.commands.length > 0);
  await guild.owner.run(channel, "watch add", { url: site.channelUrl(streamer) });
  site.stage.goLive(streamer);
  await allPosted([channel]);
  await expect(onair("migrate", "--from", from, "--to", to)).rejects.toThrow("Another Onair is using");
  const backup = join(stage.directory, "backup.sqlite");
  await onair("backup", backup);
  expect(JSON.stringify(await rowsOf(backup))).toContain(channel.posts[0].id);
  await single.kill("SIGTERM");
  expect(single.output()).toContain("Cluster packages: []");

  expect((await onair("migrate", "--from", from, "--to", to)).stdout).toMatch(
    /^Copied and verified. Records: \d+/,
  );
  const members = [1, 2, 3].map(() => stage.spawn({ NODE_OPTIONS, DATABASE_URL: to }));
  await Promise.all(members.map((member) => member.logged("Starting")));
  await pass(3000);
  await expectOneTrueCardEach({ channels: [channel], end: () => site.stage.end(streamer) });
  await members[0].kill("SIGTERM");
  expect(members[0].output()).toContain("Cluster packages: [bullmq,pg]");
});
