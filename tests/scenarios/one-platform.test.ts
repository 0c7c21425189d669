import { describe, expect, it } from "vitest";
import {
  DAY,
  GRACE_OVER,
  HOUR,
  isEnded,
  isLive,
  MINUTE,
  NOTICED,
  onlyPost,
  SECOND,
  scene,
} from "../support/scene.js";

describe("bilibili", () => {
  it.each([25 * SECOND, GRACE_OVER])(
    "posts once when a room flickers after its end, every %i ms",
    async (stepMs) => {
      const { sim, channel, stage, streamer } = await scene("bilibili");
      const { id, startedAt } = stage.goLive(streamer);
      for (let flicker = 0; flicker < 2; flicker++) {
        await sim.advance(stepMs);
        stage.end(streamer);
        await sim.advance(stepMs);
        stage.goLive(streamer, { id, startedAt });
      }
      await sim.advance(stepMs);
      stage.end(streamer);
      await sim.advance(GRACE_OVER);
      expect(isEnded(onlyPost(channel))).toBe(true);
    },
  );

  it("takes a loop of old uploads for offline", async () => {
    const { sim, channel, stage, streamer } = await scene("bilibili");
    stage.goLive(streamer, { kind: "rerun" });
    await sim.advance(NOTICED);
    expect(channel.posts).toEqual([]);
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    stage.goLive(streamer, { kind: "rerun" });
    await sim.advance(GRACE_OVER);
    expect(isEnded(onlyPost(channel))).toBe(true);
  });
});

describe("twitch", () => {
  it.each([
    ["online", "offline", "online"],
    ["online", "online", "offline"],
    ["offline", "online", "online"],
  ] as const)("keeps one live post when pushes say %s, %s, %s", async (...order) => {
    const { sim, channel, stage, streamer } = await scene("twitch");
    const { eventSub } = sim.platforms.platform("twitch");
    eventSub.automatic = false;
    const video = stage.goLive(streamer);
    for (const type of order) {
      eventSub.send(`stream.${type}`, streamer, video);
      await sim.advance(SECOND);
    }
    onlyPost(channel);
    await sim.advance(GRACE_OVER);
    expect(isLive(onlyPost(channel))).toBe(true);
  });

  it("announces from the push while the listing trails, and fills in the rest later", async () => {
    const { sim, channel, stage, streamer } = await scene(
      "twitch",
      {},
      { settings: { offlineGraceSeconds: 0 } },
    );
    sim.platforms.platform("twitch").listingLagMs = 45 * SECOND;
    stage.goLive(streamer, { title: "Early bird", viewers: 77 });
    await sim.advance(0);
    const post = onlyPost(channel);
    expect(post.text).toContain("Early bird");
    await sim.advance(40 * SECOND);
    expect(isLive(post)).toBe(true);
    await sim.advance(NOTICED);
    expect(post.text).toContain("Viewers\n77");
    expect(post.embeds[0]?.image).toBeDefined();
  });

  it("sweeps after a gap in the socket", async () => {
    const { sim, channel, stage, streamer } = await scene("twitch");
    sim.platforms.platform("twitch").eventSub.sockets.dropAll();
    await sim.advance(0);
    stage.goLive(streamer);
    await sim.advance(5 * SECOND);
    onlyPost(channel);
  });

  it("counts a pasted link as an observation", async () => {
    const { sim, channel, stage, streamer } = await scene(
      "twitch",
      {},
      { environment: { TWITCH_PUSH: "false" } },
    );
    stage.goLive(streamer);
    await sim.clock.run(sim.engine.lookups.resolve("twitch.tv/mossfox"));
    await sim.advance(0);
    onlyPost(channel);
  });

  it("links the recording and gives the peak in the summary", async () => {
    const { sim, channel, stage, streamer } = await scene("twitch");
    const video = stage.goLive(streamer, { viewers: 10 });
    for (const viewers of [950, 20]) {
      stage.change(streamer, { viewers });
      await sim.advance(MINUTE);
    }
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    const { text, controls } = onlyPost(channel);
    expect(text).toContain("Peak viewers\n950");
    expect(controls).toMatchObject([{ url: sim.platforms.platform("twitch").videoUrl(streamer, video) }]);
  });
});

describe.each(["youtube", "kick", "twitcasting"] as const)("%s with a public address", (platform) => {
  it("announces from the webhook, before any poll", async () => {
    const { sim, channel, stage, streamer } = await scene(
      platform,
      {},
      { settings: { publicUrl: "https://bot.example", pollIntervalSeconds: 3600 } },
    );
    await sim.advance(MINUTE);
    expect((await sim.engine.watcher.status({ platform, channelId: streamer.id }))?.isPushed).toBe(true);
    stage.goLive(streamer);
    await sim.advance(2 * SECOND);
    onlyPost(channel);
  });
});

describe("youtube", () => {
  it("does not announce a recording as a new video, but does an upload", async () => {
    const { sim, channel, stage, streamer } = await scene("youtube", {
      options: { kinds: ["live", "upload"] },
    });
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    stage.end(streamer);
    await sim.advance(HOUR);
    expect(isEnded(onlyPost(channel))).toBe(true);
    expect(onlyPost(channel).text).not.toContain("Peak");

    stage.upload(streamer, { title: "Highlights" });
    await sim.advance(NOTICED);
    await sim.stop();
    await sim.start();
    await sim.advance(NOTICED);
    expect(channel.posts.map(({ embeds }) => embeds[0]?.title)).toEqual(["Untitled", "Highlights"]);
  });

  it.each([
    ["25 min late", 25 * MINUTE],
    ["40 min early", -40 * MINUTE],
  ])("posts a scheduled stream that starts %s within the promised delay", async (_name, offsetMs) => {
    const { sim, channel, role, stage, streamer } = await scene("youtube", {
      options: { kinds: ["live", "reminder"], reminderMinutes: 60 },
    });
    const { id } = stage.schedule(streamer, sim.clock.now() + 3 * HOUR);
    await sim.advance(2 * HOUR - MINUTE);
    expect(channel.posts).toEqual([]);
    await sim.advance(HOUR + MINUTE + offsetMs);
    const reminder = onlyPost(channel);
    expect(reminder.text).toContain("Scheduled");

    const status = await sim.engine.watcher.status({ platform: "youtube", channelId: streamer.id });
    stage.goLive(streamer, { id });
    await sim.advance(status?.scheduledDelayMs ?? 0);
    await sim.advance(SECOND);
    expect(channel.messages.map((post) => [isLive(post), post.pinged.roles])).toEqual([[true, [role.id]]]);
    expect(reminder.deleted).toBe(true);
  });

  it("sends no reminder for a placeholder months ahead", async () => {
    const { sim, guild, channel, stage, streamer } = await scene("youtube", {
      options: { kinds: ["live", "reminder"], event: true },
    });
    stage.schedule(streamer, sim.clock.now() + 200 * DAY);
    await sim.advance(HOUR);
    expect(channel.posts).toEqual([]);
    expect(guild.events.size).toBe(0);
  });

  it("keeps 50 channels within a day's quota, and shows a spent one without pinging for what it hid", async () => {
    const { sim, guild, channel, stage, streamer } = await scene("youtube");
    const youtube = sim.platforms.platform("youtube");
    const others = Array.from({ length: 49 }, (_, index) => stage.add(`channel${index}`));
    await sim.configure(guild.id, ({ watches }) =>
      watches.push(...others.map((other) => sim.watchOf("youtube", other, channel))),
    );
    // The clock starts at 04:00 Pacific.
    await sim.advance(19 * HOUR);
    expect(youtube.quota.used).toBeLessThan(9500);
    expect(youtube.quota.searchesUsed).toBe(0);

    youtube.quota.exhausted = true;
    await sim.advance(MINUTE);
    const calls = () =>
      sim.platforms.requests.filter(({ url }) => url.hostname.includes("googleapis")).length;
    sim.platforms.requests.length = 0;
    stage.goLive(streamer);
    await sim.advance(30 * MINUTE);
    stage.end(streamer);
    expect(calls()).toBe(0);
    const status = await sim.engine.watcher.status({ platform: "youtube", channelId: streamer.id });
    expect(status?.problem?.code).toBe("QUOTA_EXHAUSTED");

    youtube.quota.exhausted = false;
    await sim.advance(40 * MINUTE);
    expect(channel.posts).toEqual([]);
    stage.goLive(streamer);
    await sim.advance(15 * MINUTE);
    onlyPost(channel);
  });

  it("remembers the quota that it used across a restart", async () => {
    const { sim } = await scene("youtube");
    await sim.advance(10 * MINUTE);
    sim.crash();
    await sim.start();
    await sim.advance(MINUTE);
    const { remaining } = sim.engine.platforms.platform("youtube").rest.rateLimitStrategy.getStatus();
    expect(remaining).toBe(10_000 - sim.platforms.platform("youtube").quota.used);
  });

  it("finds a stream through the paid list while every feed answers 404", async () => {
    const { sim, channel, stage, streamer, report } = await scene("youtube");
    sim.platforms.platform("youtube").feeds.outage = 404;
    await sim.advance(HOUR);
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    onlyPost(channel);
    await sim.advance(5 * HOUR);
    expect((await report())?.isLive).toBe(true);
  });

  it("posts a premiere, labelled, only where it is wanted", async () => {
    const { sim, guild, channel, stage, streamer } = await scene("youtube");
    const liveOnly = guild.createChannel();
    await sim.watch("youtube", streamer, liveOnly, { options: { kinds: ["live"] } });
    const { id } = stage.schedule(streamer, sim.clock.now() + 5 * MINUTE, { kind: "premiere" });
    await sim.advance(5 * MINUTE);
    stage.goLive(streamer, { id });
    await sim.advance(12 * MINUTE);
    expect(onlyPost(channel).text).toContain("Premiere");
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    expect(isEnded(onlyPost(channel))).toBe(true);
    expect(liveOnly.posts).toEqual([]);
  });

  it("posts a members-only stream where it is wanted, and does not end it for leaving the feed", async () => {
    const { sim, guild, channel, stage, streamer } = await scene("youtube", {
      options: { kinds: ["members-only"] },
    });
    const { feeds } = sim.platforms.platform("youtube");
    const byDefault = guild.createChannel();
    await sim.watch("youtube", streamer, byDefault);
    stage.goLive(streamer, { kind: "members-only" });
    for (const isListed of [true, false, true]) {
      feeds.listsMembersOnly = isListed;
      await sim.advance(20 * MINUTE);
      expect(onlyPost(channel).text).toContain("members only");
      expect(isLive(onlyPost(channel))).toBe(true);
    }
    expect(byDefault.posts).toEqual([]);
  });

  it("ends a stream that was made private", async () => {
    const { sim, channel, stage, streamer } = await scene("youtube");
    const video = stage.goLive(streamer);
    await sim.advance(NOTICED);
    stage.removeVideo(streamer, video);
    await sim.advance(GRACE_OVER);
    expect(isEnded(onlyPost(channel))).toBe(true);
  });
});
