import { describe, expect, it } from "vitest";
import { PLATFORM_NAMES } from "../../src/sandbox/platforms/index.js";
import {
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

describe.each(PLATFORM_NAMES)("%s", (platform) => {
  it("posts once, pings the role, follows the title and ends the card", async () => {
    const { sim, channel, role, stage, streamer } = await scene(platform);
    stage.goLive(streamer, { title: "Morning run" });
    await sim.advance(NOTICED);
    const post = onlyPost(channel);
    expect(post.text).toContain("Morning run");
    expect(post.pinged).toEqual({ everyone: false, roles: [role.id], users: [] });

    stage.change(streamer, { title: "Evening run" });
    await sim.advance(NOTICED);
    expect(post.embeds[0]?.title).toBe("Evening run");
    expect(isLive(post)).toBe(true);

    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    expect(isEnded(onlyPost(channel))).toBe(true);
    expect(sim.logs).toEqual([]);
  });

  it("neither repeats nor forgets over restarts", async () => {
    const { sim, channel, stage, streamer } = await scene(platform);
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    await sim.stop();
    await sim.advance(10 * MINUTE);
    await sim.start();
    await sim.advance(NOTICED);
    await sim.stop();
    stage.end(streamer);
    await sim.start();
    await sim.advance(GRACE_OVER);
    expect(isEnded(onlyPost(channel))).toBe(true);
  });

  it("takes a 90 s drop and a new stream id for the same broadcast", async () => {
    const { sim, channel, stage, streamer } = await scene(platform);
    stage.goLive(streamer);
    await sim.advance(10 * MINUTE);
    stage.end(streamer);
    await sim.advance(90 * SECOND);
    stage.goLive(streamer);
    await sim.advance(10 * MINUTE);
    expect(isLive(onlyPost(channel))).toBe(true);

    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    expect(onlyPost(channel).text).toMatch(/Duration\n2[0-2] min/);
  });

  it("posts again for a stream after the grace, with another picture", async () => {
    const { sim, channel, stage, streamer } = await scene(platform);
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    const firstPicture = onlyPost(channel).embeds[0]?.image?.url;
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    stage.goLive(streamer);
    await sim.advance(NOTICED);

    const [first, second] = channel.posts;
    expect(channel.posts.map(isLive)).toEqual([false, true]);
    expect(firstPicture).toMatch(/^https:/);
    expect(second?.embeds[0]?.image?.url).not.toBe(firstPicture);
    expect(first?.embeds[0]?.image?.url).not.toBe(firstPicture);
  });

  it("tells every destination, with no more requests than for one", async () => {
    const callsWith = async (servers: number[]) => {
      const { sim, channel, stage, streamer } = await scene(platform);
      const channels = servers.flatMap((count) => {
        const guild = sim.discord.createGuild();
        return Array.from({ length: count }, () => guild.createChannel());
      });
      for (const other of channels) {
        await sim.configure(other.guild.id, ({ watches }) =>
          watches.push(sim.watchOf(platform, streamer, other)),
        );
      }
      await sim.advance(SECOND);
      stage.goLive(streamer);
      await sim.advance(5 * MINUTE);
      for (const destination of [channel, ...channels]) onlyPost(destination);
      return sim.platforms.calls(platform);
    };
    expect(await callsWith([1, 2])).toBe(await callsWith([]));
  });

  it("ends nothing during errors, HTML and hangs, delays no other platform, and recovers within 30 s", async () => {
    const { sim, guild, channel, stage, streamer, report } = await scene(platform);
    const otherPlatform = platform === "kick" ? "twitch" : "kick";
    const [late, elsewhere] = [stage.add("lanternmoth"), sim.stage(otherPlatform).add("paleowl")];
    const [lateChannel, otherChannel] = [guild.createChannel(), guild.createChannel()];
    await sim.watch(platform, late, lateChannel);
    await sim.watch(otherPlatform, elsewhere, otherChannel);
    stage.goLive(streamer);
    await sim.advance(NOTICED);

    if (platform === "twitch") sim.platforms.platform("twitch").eventSub.automatic = false;
    for (const fault of ["server-error", "html", "malformed", "hang"] as const) {
      sim.platforms.fail(platform, fault);
      await sim.advance(3 * MINUTE);
    }
    stage.goLive(late);
    sim.stage(otherPlatform).goLive(elsewhere);
    await sim.advance(35 * SECOND);
    onlyPost(otherChannel);
    expect(lateChannel.posts).toEqual([]);
    expect((await sim.engine.watcher.status({ platform, channelId: late.id }))?.problem?.code).toBe(
      "NETWORK_TIMEOUT",
    );

    sim.platforms.fail(platform, undefined);
    await sim.advance(30 * SECOND);
    onlyPost(lateChannel);
    expect(onlyPost(channel).edits.some(({ embeds }) => JSON.stringify(embeds).includes("Ended"))).toBe(
      false,
    );
    expect((await report())?.isLive).toBe(true);
  });

  it("follows the permanent id through a rename", async () => {
    const { sim, channel, stage, streamer, report } = await scene(platform);
    stage.rename(streamer, "fernfox");
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    expect(onlyPost(channel).embeds[0]?.author?.name).toBe("fernfox");
    expect((await report())?.profile.name).toBe("fernfox");
  });

  it("shows hostile names and titles as they are, and pings only the role", async () => {
    const { sim, channel, role, stage, streamer } = await scene(platform, {
      options: { message: "{name} {title} {url}" },
    });
    stage.rename(streamer, "pale__owl_");
    stage.goLive(streamer, { title: "**win** ||end|| @everyone {url}" });
    await sim.advance(NOTICED);
    const { content, embeds, pinged } = onlyPost(channel);
    expect(content).toContain("pale\\_\\_owl\\_ \\*\\*win\\*\\* \\|\\|end\\|\\|");
    expect(content.endsWith(`{url} ${embeds[0]?.url}`)).toBe(true);
    expect(pinged).toEqual({ everyone: false, roles: [role.id], users: [] });
  });

  it.each(["", "あ😀".repeat(3000)])("posts a valid card for a blank or huge title (%#)", async (title) => {
    const { sim, channel, stage, streamer } = await scene(platform, { options: { message: "{title}" } });
    stage.goLive(streamer, { title });
    await sim.advance(NOTICED);
    expect(isLive(onlyPost(channel))).toBe(true);
  });

  it("posts a stream that was live when added, without a ping", async () => {
    const { sim, guild, role, stage, report } = await scene(platform);
    const [early, channel] = [stage.add("lanternmoth"), guild.createChannel()];
    stage.goLive(early);
    await sim.advance(MINUTE);
    await sim.watch(platform, early, channel, { options: { roleId: role.id } });
    await sim.advance(10 * SECOND);
    expect(onlyPost(channel).pinged.roles).toEqual([]);
    expect((await report(1))?.decision?.outcome).toBe("already-live");
  });

  it("says nothing of a stream that came and went while it was down", async () => {
    const { sim, channel, stage, streamer } = await scene(platform);
    sim.crash();
    stage.goLive(streamer);
    await sim.advance(HOUR);
    stage.end(streamer);
    await sim.start();
    await sim.advance(GRACE_OVER);
    expect(channel.posts).toEqual([]);
  });

  // Picarto gives no start time, so there nothing shows that a stream is late or new.
  it.skipIf(platform === "picarto")(
    "ends one stream and posts the next, late and so unpinged, after downtime",
    async () => {
      const { sim, channel, role, stage, streamer } = await scene(platform);
      stage.goLive(streamer);
      await sim.advance(NOTICED);
      sim.crash();
      stage.end(streamer);
      await sim.advance(HOUR);
      stage.goLive(streamer);
      await sim.advance(31 * MINUTE);
      await sim.start();
      await sim.advance(NOTICED);
      expect(channel.posts.map((post) => [isLive(post), post.pinged.roles])).toEqual([
        [false, [role.id]],
        [true, []],
      ]);
    },
  );

  it("posts at the first match of a title filter, and pings once", async () => {
    const { sim, channel, role, stage, streamer, report } = await scene(platform, {
      options: { titleFilter: ["finals", "-rerun"] },
    });
    stage.goLive(streamer, { title: "RERUN: finals" });
    await sim.advance(40 * MINUTE);
    expect(channel.posts).toEqual([]);
    expect((await report())?.decision?.outcome).toBe("filtered-title");
    for (const title of ["The FINALS", "A break", "Finals, part two"]) {
      stage.change(streamer, { title });
      await sim.advance(NOTICED);
    }
    expect(onlyPost(channel).pinged.roles).toEqual([role.id]);
  });

  it("writes nothing for a channel that stays offline", async () => {
    const { sim } = await scene(platform);
    await sim.advance(MINUTE);
    const written: string[] = [];
    sim.rows.beforeWrite = (key) => written.push(key);
    await sim.advance(10 * MINUTE);
    expect(written.filter((key) => !key.startsWith("ledger:"))).toEqual([]);
  });
});

describe.each(["twitch", "kick", "bilibili", "picarto"] as const)(
  "%s, which answers in batches",
  (platform) => {
    it("finds 130 live among 250 channels", async () => {
      const { sim, guild, stage } = await scene(platform, {}, { environment: { TWITCH_PUSH: "false" } });
      const streamers = Array.from({ length: 250 }, (_, index) => stage.add(`streamer${index}`));
      const channels = streamers.map(() => guild.createChannel());
      await sim.configure(guild.id, ({ watches }) =>
        watches.push(...streamers.map((streamer, index) => sim.watchOf(platform, streamer, channels[index]))),
      );
      await sim.advance(5 * SECOND);
      for (const streamer of streamers.slice(0, 130)) stage.goLive(streamer);
      await sim.advance(NOTICED);
      expect(channels.flatMap(({ posts }) => posts).filter(isLive)).toHaveLength(130);
      expect(sim.logs).toEqual([]);
    });
  },
);

describe.each(["twitch", "kick"] as const)("%s, which issues tokens", (platform) => {
  it("gets one new token when the old one dies early", async () => {
    const { sim, guild, channel, stage, streamer } = await scene(platform);
    const [second, secondChannel] = [stage.add("lanternmoth"), guild.createChannel()];
    await sim.watch(platform, second, secondChannel);
    stage.goLive(streamer);
    await sim.advance(NOTICED);
    const edits = onlyPost(channel).edits.length;

    sim.platforms.requests.length = 0;
    sim.platforms.platform(platform).revokeTokens?.();
    stage.goLive(second);
    await sim.advance(NOTICED);
    onlyPost(secondChannel);
    expect(sim.platforms.requests.filter(({ url }) => url.pathname.endsWith("/token"))).toHaveLength(1);
    expect(onlyPost(channel).edits).toHaveLength(edits);
  });

  it("posts at the first match of a category filter", async () => {
    const { sim, channel, role, stage, streamer } = await scene(platform, {
      options: { categoryFilter: ["star farmers"] },
    });
    stage.goLive(streamer, { category: "Just Chatting" });
    await sim.advance(NOTICED);
    expect(channel.posts).toEqual([]);
    for (const category of ["Star Farmers", "Art", "Star Farmers"]) {
      stage.change(streamer, { category });
      await sim.advance(NOTICED);
    }
    expect(onlyPost(channel).pinged.roles).toEqual([role.id]);
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    expect(onlyPost(channel).text).toContain("Categories\nJust Chatting\nStar Farmers\nArt");
  });
});
