import { ChannelType } from "discord-api-types/v10";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { DAY, HOUR, MINUTE } from "../../src/util/time.js";
import { bootBot } from "../support/bot.js";
import { wasListed } from "../support/scene.js";

let bot: Awaited<ReturnType<typeof bootBot>>;
let serial = 0;

beforeAll(async () => {
  bot = await bootBot();
});

afterAll(() => bot.stop());

const eventually = (check) => vi.waitFor(check, { timeout: 15_000, interval: 100 });

/** A server and a streamer of its own for each test. */
function server(platform = "twitch") {
  const guild = bot.discord.createGuild({ botPermissions: ["ManageRoles", "CreateEvents"] });
  const channel = guild.createChannel();
  const site = bot.platforms.platform(platform);
  const { stage } = site;
  const streamer = stage.add(`mossfox${++serial}`);
  const says = async (command, values = {}) => (await guild.owner.run(channel, command, values)).text;
  return {
    guild,
    channel,
    stage,
    streamer,
    says,
    add: (values = {}) => says("watch add", { url: site.channelUrl(streamer), ...values }),
    goLive: (video = {}) => stage.goLive(streamer, video),
    /** The status, once the records are as expected. */
    statusWhen: async (expected) => {
      await eventually(async () => expect(await bot.announcer.report(guild.id)).toMatchObject(expected));
      return says("watch status");
    },
  };
}

const stream = (decision) => ({ watches: [{ decision }] });

describe.concurrent("/watch status on a stream", () => {
  it.each([
    ["Just *Chatting*", "Its category is “Just \\*Chatting\\*”. It was filtered out by its category."],
    ["", "It has no category. It was filtered out by its category."],
  ])("quotes the category %j that failed the filter", async (category, expected) => {
    const { add, goLive, statusWhen } = server("kick");
    await add({ category: "Chess" });
    goLive({ category });
    expect(await statusWhen(stream({ outcome: "filtered-category" }))).toContain(expected);
  });

  it("names the kind that is off", async () => {
    const { add, goLive, statusWhen } = server("youtube");
    await add({ kinds: "premiere" });
    goLive();
    expect(await statusWhen(stream({ outcome: "kind-off" }))).toContain("Its kind is `live`.");
  });

  it("tells a card that on-end deleted from one that a moderator did", async () => {
    const { add, goLive, channel, stage, streamer, statusWhen } = server("picarto");
    await add({ "on-end": "delete" });
    goLive();
    await channel.waitForPost();
    stage.end(streamer);
    expect(await statusWhen(stream({ outcome: "removed" }))).toContain("as `on-end` asks");
  });

  it("says that Discord is not confirming the post", async ({ onTestFinished }) => {
    const { add, goLive, channel, statusWhen } = server();
    await add();
    const isPost = ({ params, route }) => route.startsWith("POST") && params.channel === channel.id;
    onTestFinished(bot.discord.inject({ on: isPost, outcome: { status: 500 }, times: 1000 }));
    goLive();
    expect(await statusWhen(stream({ outcome: "unanswered" }))).toContain("Discord has not confirmed");
  });

  it("blames AutoMod when it blocked the card", async () => {
    const { add, goLive, guild, statusWhen } = server();
    await add({ message: "{title}" });
    guild.blockedWords = ["rude"];
    goLive({ title: "A rude title" });
    expect(await statusWhen(stream({ outcome: "rejected" }))).toContain("AutoMod blocked it");
  });

  it("gives the error code of any other refusal", async ({ onTestFinished }) => {
    const { add, goLive, channel, statusWhen } = server();
    await add();
    const isPost = ({ params, route }) => route.startsWith("POST") && params.channel === channel.id;
    onTestFinished(bot.discord.inject({ on: isPost, outcome: { status: 400, code: 50035 }, times: 1000 }));
    goLive();
    const text = await statusWhen(stream({ outcome: "rejected" }));
    expect(text).toContain("Its error code is 50035.");
    expect(text).not.toContain("AutoMod");
  });

  it("names a time-out of the bot, rather than the permissions that it takes away", async () => {
    const { add, guild, says } = server();
    await add();
    guild.bot.timeOut(HOUR);
    expect(await says("watch status")).toContain("Paused: I am timed out in this server.");
  });

  it("shows nothing of a stream that has turned unlisted, and does not call the channel live", async () => {
    const { add, goLive, channel, says, statusWhen } = server("youtube");
    await add();
    const video = goLive({ title: "Secret rehearsal" });
    await channel.waitForPost();
    video.unlisted = true;
    const text = await statusWhen(stream({ outcome: "unlisted" }));
    expect(text).toContain("Latest stream: It is not public");
    for (const secret of ["Secret", video.id, "🔴"])
      expect(text + (await says("watch list"))).not.toContain(secret);
  });

  it("says that no category of the platform can pass the filter", async () => {
    const { add, says } = server("youtube");
    await add({ category: "Chess" });
    expect(await says("watch status")).toContain("no category of this platform passes");
  });

  it("says that the platform no longer knows the channel", async () => {
    const { add, stage, streamer, says, statusWhen } = server("youtube");
    await add();
    stage.remove(streamer);
    const text = await statusWhen({ watches: [{ isGone: true }] });
    expect(text.match(/no longer knows this channel/g)).toHaveLength(1);
    expect(await says("watch list")).toContain("Paused: The platform no longer knows this channel");
  });
});

describe.concurrent("/watch status in a forum", () => {
  const inForum = () => {
    const setting = server();
    const forum = setting.guild.createChannel({ type: ChannelType.GuildForum, tags: ["Live"] });
    const untilListed = async () => {
      await setting.statusWhen(stream({ outcome: "posted" }));
      await eventually(() => expect(forum.threads[0].posts.map(wasListed)).toEqual([true]));
    };
    return { ...setting, forum, untilListed };
  };

  it("says that a large role was not pinged", async () => {
    const { add, goLive, guild, forum, statusWhen } = inForum();
    const role = guild.createRole();
    guild.maxThreadPing = 0;
    guild.createMember({ roles: [role] });
    await add({ channel: forum, role });
    goLive();
    expect(await statusWhen(stream({ outcome: "ping-failed" }))).toContain(
      "a text channel or a smaller role",
    );
  });

  it("says that the tag is gone, before any post has missed it", async () => {
    const { add, forum, says } = inForum();
    await add({ channel: forum, tag: "Live" });
    forum.deleteTag(forum.tags[0].id);
    expect(await says("watch status")).toContain("forum tag was deleted");
  });

  it("pauses only the watch that lacks a tag when the forum comes to require one", async () => {
    const { add, forum, says, stage, goLive, statusWhen } = inForum();
    const tagged = stage.add(`tagged${++serial}`);
    await add({ channel: forum });
    await add({ channel: forum, tag: "Live", url: bot.platforms.platform("twitch").channelUrl(tagged) });
    forum.update({ requireTag: true });
    expect(await says("watch status")).toContain("Paused: The forum requires a tag");
    goLive();
    expect(await statusWhen({ watches: [{ pause: { obstacle: "tag-required" } }, {}] })).toContain(
      "Paused: 1.",
    );
  });

  it("says why a post was closed rather than deleted", async () => {
    const { add, goLive, forum, stage, streamer, statusWhen, untilListed } = inForum();
    await add({ channel: forum, "on-end": "delete" });
    goLive();
    await untilListed();
    stage.end(streamer);
    const text = await statusWhen({ watches: [{ problems: { deletePost: "missing-permission" } }] });
    expect(text).toContain("closed it instead. Give me **Manage Threads** there.");
    expect(text).not.toContain("deleted at its end");
  });

  it("says that a locked post keeps its card from changing, and pauses nothing", async () => {
    const { add, goLive, forum, stage, streamer, statusWhen, untilListed } = inForum();
    await add({ channel: forum });
    goLive();
    await untilListed();
    forum.threads[0].update({ locked: true, archived: true });
    stage.end(streamer);
    const text = await statusWhen(stream({ failure: { obstacle: "thread-locked" } }));
    expect(text).toMatch(
      /It was posted\. Discord refused the last change to its card\. The thread is locked/,
    );
    expect(text).not.toContain("Paused");
  });
});

describe.concurrent("/watch status on a ping", () => {
  it("follows the role as it is restricted, allowed to the bot, and deleted", async () => {
    const { add, guild, says, statusWhen } = server();
    const role = guild.createRole();
    await add({ role });
    expect(await says("watch status")).not.toMatch(/ping/);
    role.update({ mentionable: false });
    expect(await says("watch status")).toContain(`I can't ping <@&${role.id}>`);
    guild.botRole.grant("MentionEveryone");
    expect(await says("watch status")).toContain("even if whoever chose it has lost that right");
    role.delete();
    const text = await statusWhen({ guild: { watches: [{ options: { roleId: null } }] } });
    expect(text).toContain("or its role was deleted");
  });
});

describe.concurrent("/watch status on uploads and scheduled streams", () => {
  it("says what became of the latest upload", async () => {
    const { add, stage, streamer, statusWhen } = server("youtube");
    await add({ kinds: "upload", title: "episode" });
    stage.upload(streamer, { title: "Bloopers" });
    expect(await statusWhen({ watches: [{ upload: { outcome: "filtered-title" } }] })).toMatch(
      /Latest upload: “Bloopers”, <t:\d+:R>\. It was filtered out by its title/,
    );
  });

  it("says when a reminder and an event are due", async () => {
    const { add, stage, streamer, statusWhen } = server("youtube");
    await add({ kinds: "live, reminder", event: true });
    const { scheduledAt } = stage.schedule(streamer, Date.now() + 40 * DAY, { title: "Anniversary" });
    stage.schedule(streamer, Date.now() + 10 * MINUTE, { title: "Finals" });
    const soon = expect.objectContaining({
      reminder: expect.objectContaining({ outcome: "posted" }),
      event: expect.objectContaining({ id: expect.any(String) }),
    });
    const far = expect.objectContaining({ event: undefined });
    const text = await statusWhen({ watches: [{ scheduled: expect.arrayContaining([soon, far]) }] });
    expect(text).toMatch(/“Finals”.*\n- Reminder: It was posted\..*\n- Event: It is on the server's list/);
    expect(text).toContain(
      `- Reminder: It is due <t:${Math.floor((scheduledAt - 15 * MINUTE) / 1000)}:R>.\n- Event: It is made once`,
    );
  });
});

describe.concurrent("/watch status on the live role and the board", () => {
  const linked = async () => {
    const setting = server();
    const [member, role] = [setting.guild.createMember(), setting.guild.createRole()];
    await setting.add({ member, "live-role": role });
    return { ...setting, member, role };
  };

  it("says that the bot's owner needs two-factor authentication", async () => {
    const { guild, goLive, statusWhen } = await linked();
    guild.lacksTwoFactor = true;
    goLive();
    expect(await statusWhen({ setbacks: { liveRole: { obstacle: "two-factor" } } })).toContain(
      "`live-role` is not working: The server requires two-factor",
    );
  });

  it("says that the member has left, also between streams", async () => {
    const { guild, member, says } = await linked();
    guild.members.delete(member.id);
    expect(await says("watch status")).toContain(`<@${member.id}> is not in this server`);
  });

  it("says that the role now outranks the bot", async () => {
    const { role, says } = await linked();
    role.update({ position: 99 });
    expect(await says("watch status")).toMatch(new RegExp(`⚠️.*<@&${role.id}>`));
  });

  it("says that a role is not given while it may open a hidden channel", async () => {
    const { guild, member, role, goLive, statusWhen } = await linked();
    goLive();
    await bot.discord.waitFor(() => member.roles.has(role));
    guild.createChannel().setOverwrite(guild.bot, { deny: ["ViewChannel"] });
    expect(await statusWhen({ liveRoles: [] })).toContain(`I am not handing out <@&${role.id}> for now`);
    expect(member.roles.has(role)).toBe(false);
  });

  it("says that the member keeps a role which they already had", async () => {
    const { member, role, goLive, statusWhen } = await linked();
    member.addRole(role);
    goLive();
    expect(await statusWhen({ liveRoles: [{ given: true }] })).toContain("I will not take it away");
  });

  it("says that the board was deleted", async () => {
    const { add, goLive, guild, says, statusWhen } = server();
    const place = guild.createChannel();
    await add();
    await says("watch board", { channel: place });
    (await place.waitForPost()).delete();
    goLive();
    expect(await statusWhen({ board: { gone: true } })).toContain("Run `/watch board` to bring it back");
  });
});

it("gives the platform's reason when push has failed", async ({ onTestFinished }) => {
  const { add, says } = server();
  await add();
  bot.platforms.fail("twitch", "html");
  onTestFinished(() => bot.platforms.fail("twitch", undefined));
  bot.platforms.platform("twitch").eventSub.sockets.dropAll();
  const pushOf = () => bot.watcher.leading().find(({ platform }) => platform === "twitch").push;
  await eventually(() => expect(pushOf().state).toBe("failed"));
  expect(await says("watch status")).toContain(`I rely on checks. The reason: ${pushOf().problem}`);
});
