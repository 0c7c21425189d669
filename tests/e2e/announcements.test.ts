import { ChannelType, GuildScheduledEventStatus } from "discord-api-types/v10";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { PLATFORM_NAMES, type PlatformName } from "../../src/sandbox/platforms/index.js";
import { bootBot } from "../support/bot.js";
import { isEnded, isLive, MINUTE, onlyPost } from "../support/scene.js";

vi.setConfig({ maxConcurrency: 30 });

let bot: Awaited<ReturnType<typeof bootBot>>;
let serial = 0;

beforeAll(async () => {
  bot = await bootBot({
    environment: { TWITCH_PUSH: "false", KICK_REQUESTS_PER_MINUTE: "6000" },
    prepare: ({ platforms }) => Object.assign(platforms.platform("kick"), { requestsPerMinute: 6000 }),
  });
});

afterAll(async () => {
  const errors = bot.logs.filter(({ level }) => level >= 50);
  await bot.stop();
  expect(errors).toEqual([]);
});

const until = (condition: () => unknown) => bot.discord.waitFor(condition, 20_000);

/** A server of its own, whose owner adds watches by command. */
function server() {
  const guild = bot.discord.createGuild({ botPermissions: ["ManageRoles", "CreateEvents"] });
  const channel = guild.createChannel();
  const role = guild.createRole({ name: "fans", mentionable: true });
  const run = (command: string, values = {}) => guild.owner.run(channel, command, values);
  const watch = async (platform: PlatformName, values = {}) => {
    const site = bot.platforms.platform(platform);
    const streamer = site.stage.add(`mossfox${++serial}`);
    const { text } = await run("watch add", { url: site.channelUrl(streamer), role, ...values });
    expect(text).toContain("Now announcing");
    return { stage: site.stage, streamer };
  };
  return { guild, channel, role, run, watch };
}

describe.concurrent("from /watch add to the card", () => {
  it.each(PLATFORM_NAMES)("%s goes live, changes its title and ends", async (platform) => {
    const { channel, role, watch } = server();
    const { stage, streamer } = await watch(platform, { message: "{name} on {platform}: {title}" });
    stage.goLive(streamer, { title: "Morning run" });
    await until(() => channel.posts.length);
    const post = onlyPost(channel);
    expect(post.content).toMatch(new RegExp(`^<@&${role.id}> ${streamer.name} on [\\w ]+: Morning run$`));
    expect(post.pinged).toEqual({ everyone: false, roles: [role.id], users: [] });

    stage.change(streamer, { title: "Evening run" });
    await until(() => post.embeds[0]?.title === "Evening run");
    stage.end(streamer);
    await until(() => isEnded(post));
    onlyPost(channel);
  });

  it("filters by category and title", async () => {
    const { channel, run, watch } = server();
    const { stage, streamer } = await watch("twitch", { category: "star farmers", title: "-rerun" });
    stage.goLive(streamer, { title: "RERUN", category: "Star Farmers" });
    await vi.waitFor(
      async () => expect((await run("watch status")).text).toMatch(/filtered out by its title/),
      {
        timeout: 20_000,
        interval: 1000,
      },
    );
    expect(channel.posts).toEqual([]);
    stage.change(streamer, { title: "Harvest" });
    await until(() => channel.posts.some(isLive));
  });

  it("announces a reminder, an event, a premiere and an upload", async () => {
    const { guild, channel, watch } = server();
    const { stage, streamer } = await watch("youtube", { kinds: "premiere, upload, reminder", event: true });
    const { id } = stage.schedule(streamer, Date.now() + 10 * MINUTE, { kind: "premiere" });
    const status = () => [...guild.events.values()][0]?.toJSON().status;
    await until(() => channel.messages[0]?.text.includes("Scheduled premiere") && status());
    stage.goLive(streamer, { id });
    stage.upload(streamer, { title: "Highlights" });
    await until(
      () =>
        channel.posts.length === 3 &&
        channel.posts[0]?.deleted &&
        status() === GuildScheduledEventStatus.Active,
    );
    expect(channel.messages.map(({ content }) => content).sort()).toEqual([
      expect.stringContaining("is premiering"),
      expect.stringContaining("posted a new video"),
    ]);
  });

  it.each([
    ["delete", ({ posts }) => posts.length === 1 && posts[0].deleted],
    ["follow-up", ({ posts }) => posts.length === 2 && posts.every(isEnded)],
  ])("ends with %s", async (action, isDone) => {
    const { channel, watch } = server();
    const { stage, streamer } = await watch("twitch", { "on-end": action });
    stage.goLive(streamer);
    await until(() => channel.posts.length);
    stage.end(streamer);
    expect(await until(() => isDone(channel))).toBe(true);
  });

  it("links the recording, and drops the next ping during the cooldown", async () => {
    const { channel, role, watch } = server();
    const { stage, streamer } = await watch("twitch", { cooldown: 60 });
    stage.goLive(streamer);
    await until(() => channel.posts.length);
    stage.end(streamer);
    await until(() => channel.posts[0]?.controls[0]?.label === "Watch the recording");
    // Start times are whole seconds, and one in the second of the end would continue the first stream.
    stage.goLive(streamer, { startedAt: Date.now() + 1000 });
    await until(() => channel.posts.length === 2);
    expect(channel.posts.map(({ pinged }) => pinged.roles)).toEqual([[role.id], []]);
  });

  it("gives a simulcast one card and one ping", async () => {
    const { channel, role, watch } = server();
    const parts = [await watch("twitch", { group: "moss" }), await watch("kick", { group: "moss" })];
    for (const { stage, streamer } of parts) stage.goLive(streamer);
    await until(() => channel.posts[0]?.controls.length === 2);
    expect(onlyPost(channel).pinged.roles).toEqual([role.id]);
  });

  it("publishes in an announcement channel, and opens a thread", async () => {
    const { guild, watch } = server();
    const news = guild.createChannel({ type: ChannelType.GuildAnnouncement });
    const { stage, streamer } = await watch("twitch", { channel: news, publish: true, thread: true });
    stage.goLive(streamer, { title: "Morning run" });
    await until(() => news.posts[0]?.crossposted);
    expect(onlyPost(news).thread?.name).toBe(`${streamer.name}: Morning run`);
  });

  it("posts in a forum under its tag, and in a thread", async () => {
    const { guild, channel, run, watch } = server();
    const forum = guild.createChannel({ type: ChannelType.GuildForum, tags: ["Live"], requireTag: true });
    const thread = channel.createThread();
    const { stage, streamer } = await watch("twitch", { channel: forum, tag: "Live" });
    await run("watch add", { url: `twitch.tv/${streamer.handle}`, channel: thread });
    stage.goLive(streamer);
    await until(() => forum.threads.length && thread.posts.length);
    expect(forum.threads.map(({ appliedTags, posts }) => [appliedTags, posts.map(isLive)])).toEqual([
      [[forum.tags[0]?.id], [true]],
    ]);
  });

  it("gives the live role, offers Notify me, and lists the stream on the board", async () => {
    const { guild, channel, role, run, watch } = server();
    const [member, fan, liveRole] = [
      guild.createMember(),
      guild.createMember(),
      guild.createRole({ name: "live" }),
    ];
    const board = guild.createChannel();
    const { stage, streamer } = await watch("twitch", {
      member,
      "live-role": liveRole,
      "notify-button": true,
    });
    await run("watch board", { channel: board });
    stage.goLive(streamer);
    const holds = (someone, wanted) => [...someone.roles].includes(wanted);
    await until(
      () => holds(member, liveRole) && board.posts[0]?.text.includes(streamer.name) && channel.posts.length,
    );
    await fan.click(onlyPost(channel), "Notify me");
    expect(holds(fan, role)).toBe(true);

    stage.end(streamer);
    await until(() => !holds(member, liveRole) && onlyPost(board).text.includes("Nobody is live"));
  });

  it("writes the card in the server's language", async () => {
    const { channel, run, watch } = server();
    await run("settings language", { language: "ja" });
    const { stage, streamer } = await watch("twitch");
    stage.goLive(streamer);
    await until(() => channel.posts.length);
    expect(onlyPost(channel).content).toMatch(/\p{Script=Hiragana}/u);
  });
});

it("loses nothing over a gateway reconnect", async () => {
  const { channel, run, watch } = server();
  const { stage, streamer } = await watch("twitch");
  bot.discord.gateway.disconnect();
  stage.goLive(streamer);
  await until(() => channel.posts.length && bot.discord.gateway.connected);
  expect((await run("watch list")).text).toContain(streamer.name);
  onlyPost(channel);
});
