import { ChannelType } from "discord-api-types/v10";
import { describe, expect, test, vi } from "vitest";
import type { Channel } from "../../src/sandbox/discord/index.js";
import type { Watch } from "../../src/store/records/guild.js";
import { GRACE_OVER, HOUR, MINUTE, NOTICED, SECOND, scene } from "../support/scene.js";

const noticesIn = ({ posts }: Channel) =>
  posts.map(({ content }) => content).filter((content) => /switched|changed/.test(content));

async function streaming(options: Watch["options"] = {}, watch: Partial<Watch> = {}) {
  const set = await scene("twitch", {
    ...watch,
    options: { kinds: ["live", "category-change", "title-change"], ...options },
  });
  set.stage.goLive(set.streamer, { title: "Cabin", category: "Minecraft" });
  await set.sim.advance(NOTICED);
  const change = async (details: { title?: string; category?: string }, thenMs = 2 * MINUTE) => {
    set.stage.change(set.streamer, details);
    await set.sim.advance(thenMs);
  };
  return { ...set, change };
}

describe("a change", () => {
  test("gets one unpinged notice within two minutes, for title and category together", async () => {
    const { sim, channel, change } = await streaming();
    await change({ category: "@everyone *Art*" }, 25 * SECOND);
    await change({ title: "Drawing" }, 95 * SECOND);
    expect(noticesIn(channel)).toEqual(["**mossfox** switched to **@\u200beveryone \\*Art\\***."]);
    await sim.advance(HOUR);
    expect(channel.posts).toHaveLength(2);
    expect(channel.posts[1].embeds[0].title).toBe("Drawing");
    expect(channel.posts[1].pinged).toEqual({ everyone: false, roles: [], users: [] });
  });

  test("of title is told while the category cannot be read, and a category that is learnt late is none", async () => {
    const options = { kinds: ["live", "category-change", "title-change"] } as const;
    const { sim, channel, stage, streamer } = await scene("soop", { options });
    // Neither SOOP's directory nor the player of an adult stream names this category.
    sim.platforms.platform("soop").hiddenCategories.add("Minecraft");
    streamer.mature = true;
    stage.goLive(streamer, { title: "Cabin", category: "Minecraft" });
    await sim.advance(NOTICED);
    expect(channel.posts[0].text).not.toContain("Minecraft");
    stage.change(streamer, { title: "Barn" });
    await sim.advance(2 * MINUTE);
    streamer.mature = false;
    await sim.advance(3 * MINUTE);
    expect(channel.posts[0].text).toContain("Minecraft");
    expect(noticesIn(channel)).toEqual([expect.stringContaining("changed")]);
  });

  // Twitch's listing may itself be a minute behind.
  test.each([
    ["twitch", 30, 56],
    ["youtube", 60, 86],
    ["picarto", 60, 86],
  ] as const)("on %s is told only if a second answer shows it, at any phase of the polls", async (...row) => {
    const [platform, periodSeconds, withinSeconds] = row;
    const options = { kinds: ["live", "title-change"] } as const;
    const { sim, channel, stage, streamer } = await scene(platform, { options });
    stage.goLive(streamer, { title: "Take 0" });
    await sim.advance(20 * MINUTE);
    for (let take = 1; take <= 6; take++) {
      stage.change(streamer, { title: "Tyop" });
      await sim.advance(24 * SECOND);
      stage.change(streamer, { title: `Take ${take - 1}` });
      await sim.advance(6 * MINUTE - 24 * SECOND);
      stage.change(streamer, { title: `Take ${take}` });
      await sim.advance(withinSeconds * SECOND);
      expect(noticesIn(channel)).toHaveLength(take);
      await sim.advance(6 * MINUTE + (periodSeconds / 6 - withinSeconds) * SECOND);
    }
  });

  test("costs one more check, and none if no watch asks or the title never rests", async () => {
    const checksFor = async (kinds: Watch["options"]["kinds"], changes: number) => {
      const { sim, change } = await streaming({ kinds });
      const twitch = sim.platforms.platform("twitch");
      const handle = vi.spyOn(twitch, "handle");
      for (let count = 0; count < 20; count++)
        await change({ title: `${Math.min(count, changes - 1)} subs` }, MINUTE);
      return handle.mock.calls.filter(([{ url }]) => url.includes("/streams")).length;
    };
    expect(await checksFor(["live"], 20)).toBe(40);
    expect(await checksFor(["live", "title-change"], 1)).toBe(41);
    expect(await checksFor(["live", "title-change"], 20)).toBe(42);
  });

  test("that is soon undone gets none, and one that is undone later gets two", async () => {
    const { channel, change } = await streaming();
    await change({ category: "Art" }, 24 * SECOND);
    await change({ category: "Minecraft" }, 5 * MINUTE);
    await change({ category: "" });
    await change({ category: "Minecraft" });
    expect(noticesIn(channel)).toEqual([]);
    await change({ category: "Art" });
    await change({ category: "Minecraft" });
    expect(noticesIn(channel).map((text) => /to \*\*(\w+)/.exec(text)?.[1])).toEqual(["Art", "Minecraft"]);
  });

  test("of category is not held up by a title that never rests, which is itself capped", async () => {
    const { channel, change } = await streaming();
    await change({ category: "Art" }, 0);
    for (let count = 0; count < 6; count++) await change({ title: `${count} subs` }, 20 * SECOND);
    expect(noticesIn(channel)).toHaveLength(1);
    for (let count = 6; count < 26; count++) await change({ title: `${count} subs` });
    expect(noticesIn(channel)).toHaveLength(1 + 6);
    await change({ category: "Music" });
    expect(noticesIn(channel).slice(7)).toEqual(["**mossfox** switched to **Music**."]);
  });

  test("is told once through a crash at the post, and also if it came while the bot was down", async () => {
    const { sim, channel, change } = await streaming();
    sim.discord.inject({ on: "POST /channels/:channel/messages", after: () => sim.crash() });
    await change({ category: "Art" }, 10 * MINUTE);
    await sim.start();
    await sim.advance(5 * MINUTE);
    expect(noticesIn(channel)).toHaveLength(1);
    sim.crash();
    await change({ title: "Inking" });
    await sim.start();
    await sim.advance(2 * MINUTE);
    expect(noticesIn(channel).slice(1)).toEqual(["**mossfox** changed the title."]);
  });

  test("that was undone while the bot was down, or Discord refused it, gets none", async () => {
    const { sim, guild, channel, change } = await streaming();
    await change({ category: "Art" }, 31 * SECOND);
    sim.crash();
    await change({ category: "Minecraft" });
    await sim.start();
    await sim.advance(2 * MINUTE);
    channel.setOverwrite(guild.bot, { deny: ["SendMessages"] });
    await change({ category: "Art" });
    await change({ category: "Minecraft" });
    channel.setOverwrite(guild.bot, {});
    await sim.advance(HOUR);
    expect(noticesIn(channel)).toEqual([]);
  });

  test("into the filter is told by the card, out of it not at all, and back into it by a notice", async () => {
    const { channel, change } = await streaming({ categoryFilter: ["Art"] });
    await change({ category: "Art" });
    await change({ category: "Music" });
    expect([channel.posts.length, noticesIn(channel)]).toEqual([1, []]);
    await change({ category: "Art" });
    expect(noticesIn(channel)).toHaveLength(1);
  });

  test("needs no card, and only the kind that was asked for counts", async () => {
    const { channel, change } = await streaming({ kinds: ["category-change"] });
    await change({ title: "Roof" });
    await change({ category: "Art" });
    expect(channel.posts.map(({ content }) => content)).toEqual(["**mossfox** switched to **Art**."]);
  });

  test("on each platform of a simulcast is told once, and a category that only one has is still told", async () => {
    const { sim, channel, change } = await streaming({}, { group: "moss" });
    const kick = sim.stage("kick");
    const other = kick.add("mossfox");
    await sim.watch("kick", other, channel, { group: "moss", options: { kinds: ["live", "title-change"] } });
    kick.goLive(other, { title: "Cabin" });
    await sim.advance(NOTICED);
    await change({ title: "Roof" }, MINUTE);
    kick.change(other, { title: "Roof" });
    await sim.advance(10 * MINUTE);
    expect(noticesIn(channel)).toHaveLength(1);
    kick.change(other, { title: "Drawing" });
    await sim.advance(MINUTE);
    await change({ title: "Drawing", category: "Art" });
    expect(noticesIn(channel).slice(2)).toEqual(["**mossfox** switched to **Art**."]);
  });

  test("is told inside a forum card's post, and goes with a card that is deleted", async () => {
    const { sim, guild, channel, stage, streamer, change } = await streaming({ onEnd: "delete" });
    const forum = guild.createChannel({ type: ChannelType.GuildForum });
    await sim.watch("twitch", streamer, forum, { options: { kinds: ["live", "title-change"] } });
    await change({ title: "Roof" });
    expect(forum.threads.map(noticesIn)).toEqual([["**mossfox** changed the title."]]);
    stage.end(streamer);
    await sim.advance(GRACE_OVER);
    expect([channel.posts.length, channel.messages.length]).toEqual([2, 0]);
  });
});

describe("clips", () => {
  const titlesIn = ({ posts }: Channel) => posts.map(({ embeds }) => embeds[0].title);

  async function clipping(options: Watch["options"] = { kinds: ["clip"] }) {
    const set = await scene("twitch", { options });
    const twitch = set.sim.platforms.platform("twitch");
    const handle = twitch.handle.bind(twitch);
    const looks: string[] = [];
    twitch.handle = (request) => {
      if (request.url.includes("/clips")) looks.push(request.url);
      return handle(request);
    };
    set.stage.goLive(set.streamer);
    await set.sim.advance(NOTICED);
    return { ...set, twitch, looks };
  }

  test("are posted once and unpinged, also when they are listed late and behind older ones", async () => {
    const { sim, channel, stage, streamer, twitch } = await clipping();
    stage.clip(streamer, "Popular", 900);
    await sim.advance(3 * MINUTE);
    twitch.clipLagMs = 12 * MINUTE;
    stage.clip(streamer, "Late", 1);
    await sim.advance(15 * MINUTE);
    sim.crash();
    await sim.start();
    await sim.advance(3 * HOUR);
    expect(titlesIn(channel)).toEqual(["Popular", "Late"]);
    expect(channel.posts[0].text).toContain("ClipMoth");
    expect(channel.posts[0].embeds[0].image).toBeDefined();
    expect(channel.posts[0].pinged.roles).toEqual([]);
    expect([...sim.rows.values()].join()).not.toContain("Popular");
  });

  test("are looked for only while a watch asks, and those from before it asked are not posted", async () => {
    const { sim, guild, channel, stage, streamer, looks } = await clipping({ kinds: ["title-change"] });
    stage.clip(streamer, "Old");
    await sim.advance(5 * MINUTE);
    expect(looks).toEqual([]);
    await sim.configure(guild.id, ({ watches }) => Object.assign(watches[0].options, { kinds: ["clip"] }));
    await sim.advance(SECOND);
    stage.clip(streamer, "New");
    await sim.advance(3 * MINUTE);
    expect(titlesIn(channel)).toEqual(["New"]);
    await sim.configure(guild.id, ({ watches }) => Object.assign(watches[0], { paused: true }));
    const count = looks.length;
    await sim.advance(HOUR);
    expect(looks).toHaveLength(count);
  });

  test("come three in ten minutes, the most viewed first, and after downtime only if recent", async () => {
    const { sim, channel, stage, streamer } = await clipping();
    sim.crash();
    for (let index = 0; index < 150; index++) stage.clip(streamer, "Stale", 5000);
    await sim.advance(2 * HOUR);
    for (let views = 1; views <= 20; views++) stage.clip(streamer, `${views} views`, views);
    await sim.start();
    await sim.advance(9 * MINUTE);
    expect(titlesIn(channel)).toEqual(["20 views", "19 views", "18 views"]);
    await sim.advance(3 * HOUR);
    expect(channel.posts).toHaveLength(9);
  });

  test("follow the filters, and show no adult picture", async () => {
    const { sim, channel, stage, streamer } = await clipping({ kinds: ["clip"], titleFilter: ["-spoiler"] });
    streamer.mature = true;
    stage.clip(streamer, "Big spoiler");
    stage.clip(streamer, "Nice jump");
    await sim.advance(3 * MINUTE);
    expect(titlesIn(channel)).toEqual(["Nice jump"]);
    expect(channel.posts[0].embeds[0].image).toBeUndefined();
  });

  test("of many channels leave go-live polls their turn in a small rate limit", async () => {
    const { sim, guild, channel, stage, twitch } = await clipping();
    twitch.pointsPerMinute = 30;
    const crowd = Array.from({ length: 200 }, (_, index) => stage.add(`clipper${index}`));
    await sim.configure(guild.id, ({ watches }) =>
      watches.push(
        ...crowd.map((one) => sim.watchOf("twitch", one, channel, { options: { kinds: ["live", "clip"] } })),
      ),
    );
    twitch.eventSub.refuseWith = 500;
    await sim.advance(5 * MINUTE);
    stage.goLive(crowd[199], { title: "On time" });
    await sim.advance(35 * SECOND);
    expect(titlesIn(channel)).toEqual(["On time"]);
  });
});
