import { ChannelType } from "discord-api-types/v10";
import { describe, expect, test } from "vitest";
import { collectionId } from "../../src/store/collections.js";
import type { Watch } from "../../src/store/records/guild.js";
import { GRACE_OVER, HOUR, MINUTE, NOTICED, onlyPost, scene } from "../support/scene.js";
import type { SimulationOptions } from "../support/simulation.js";

const PIN = "PUT /channels/:channel/messages/pins/:message";
const RENAME = "PATCH /channels/:channel";
const LIVE_NAME = "general-🔴-mossfox";

async function watching(options: Watch["options"], simulation?: SimulationOptions) {
  const set = await scene("twitch", { options }, simulation);
  const { sim, guild, channel, stage, streamer } = set;
  const allow = () => channel.setOverwrite(guild.bot, { allow: ["PinMessages", "ManageChannels"] });
  allow();
  const goLive = async (who = streamer) => {
    stage.goLive(who);
    await sim.advance(NOTICED);
  };
  const end = async (who = streamer) => {
    stage.end(who);
    await sim.advance(GRACE_OVER);
  };
  const edit = async (change: (watches: Watch[]) => unknown) => {
    await sim.configure(guild.id, ({ watches }) => change(watches));
    await sim.advance(5000);
  };
  const addFern = async () => {
    const fern = stage.add("Fern");
    await sim.watch("twitch", fern, channel, { options });
    return fern;
  };
  return { ...set, allow, goLive, end, edit, addFern };
}

const STOPS: [string, (watches: Watch[]) => unknown][] = [
  ["turned off", ([watch]) => Object.assign(watch, { options: {} })],
  ["paused", ([watch]) => Object.assign(watch, { paused: true })],
  ["removed", (watches) => watches.pop()],
];

test.each(STOPS)("the pin and the name go at once when the watch is %s", async (_, stop) => {
  const { channel, goLive, edit } = await watching({ pin: true, rename: true });
  await goLive();
  expect([onlyPost(channel).pinned, channel.name]).toEqual([true, LIVE_NAME]);
  await edit(stop);
  expect([onlyPost(channel).pinned, channel.name]).toEqual([false, "general"]);
});

test("both go after a stream that ended while the bot was down, and leave nothing stored", async () => {
  const { sim, channel, goLive, end } = await watching({ pin: true, rename: true });
  await goLive();
  sim.crash();
  await end();
  await sim.advance(48 * HOUR);
  await sim.start();
  await sim.advance(GRACE_OVER);
  expect([onlyPost(channel).pinned, channel.name]).toEqual([false, "general"]);
  await sim.advance(2 * HOUR);
  expect([...sim.rows.values()].join()).not.toMatch(/renaming|"state"/);
});

test("a lost permission is reported, and both are put right once it is back", async () => {
  const { sim, guild, channel, goLive, end, allow, report } = await watching({ pin: true, rename: true });
  await goLive();
  channel.setOverwrite(guild.bot, { allow: ["ManageMessages"] });
  await end();
  await sim.advance(30 * HOUR);
  const failure = { obstacle: "missing-permission" };
  expect(await report()).toMatchObject({ pin: { failure }, renaming: { failure } });
  allow();
  await sim.engine.announcer.resume(guild.id, channel.id);
  await sim.advance(5000);
  expect([onlyPost(channel).pinned, channel.name]).toEqual([false, "general"]);
});

test("erasure takes both back, and names a rename that Discord's limit holds up", async () => {
  const first = await watching({ pin: true, rename: true });
  await first.goLive();
  const erase = ({ sim, guild }: typeof first) =>
    sim.clock.run(sim.engine.eraser.erase({ kind: "server", id: guild.id }));
  expect((await erase(first)).leftovers).toEqual([]);
  expect([onlyPost(first.channel).pinned, first.channel.name]).toEqual([false, "general"]);

  const second = await watching({ rename: true });
  await second.goLive();
  await second.goLive(await second.addFern());
  expect((await erase(second)).leftovers).toEqual([{ kind: "name", channelId: second.channel.id }]);
});

test("a team's report has its members' pins and notices", async () => {
  const { sim, channel, stage, streamer, goLive, report } = await watching({});
  const member = stage.add("heron");
  const team = sim.platforms.platform("twitch").directory.addTeam("wetland", [member]);
  const options: Watch["options"] = { pin: true, kinds: ["live", "title-change"] };
  await sim.watch("twitch", streamer, channel, { channelId: collectionId("team", team.id), options });
  await sim.advance(5000);
  await goLive(member);
  stage.change(member, { title: "Roof" });
  await sim.advance(MINUTE);
  expect(await report(1)).toMatchObject({
    pin: { state: "on" },
    notices: { change: { card: { message: { id: channel.posts[1].id } } } },
  });
});

describe("a pin", () => {
  test.each(["after", "before"])("leaves no notice, through a crash %s Discord takes it", async (when) => {
    const { sim, channel, goLive } = await watching({ pin: true });
    sim.discord.inject({
      on: PIN,
      [when]: () => sim.crash(),
      outcome: when === "before" ? "drop" : undefined,
    });
    await goLive();
    await sim.start();
    await sim.advance(2 * MINUTE);
    expect(channel.messages.map(({ pinned }) => pinned)).toEqual([true]);
    expect(channel.log.size).toBe(2);
  });

  test("holds and goes as usual if Discord refuses to delete its notice, which is asked for once", async () => {
    const { sim, channel, goLive, end, report } = await watching({ pin: true });
    let attempts = 0;
    const on = "DELETE /channels/:channel/messages/:message";
    sim.discord.inject({ on, times: 99, before: () => attempts++, outcome: { status: 403, code: 50013 } });
    await goLive();
    await sim.advance(HOUR);
    expect([channel.messages.map(({ pinned }) => pinned), attempts]).toEqual([[true, false], 1]);
    expect((await report()).pin).toEqual({ state: "on" });
    await end();
    expect(onlyPost(channel).pinned).toBe(false);
  });

  test("that a moderator takes down stays down, even if the bot never heard that it was made", async () => {
    const { sim, channel, goLive, report } = await watching({ pin: true });
    sim.discord.inject({ on: PIN, outcome: "lose-reply", after: () => onlyPost(channel).unpin() });
    await goLive();
    await sim.advance(HOUR);
    expect(channel.messages.map(({ pinned }) => pinned)).toEqual([false]);
    expect((await report()).pin).toEqual({ state: "left" });
  });

  test("comes back with a resumed watch, unless a moderator took it down", async () => {
    const { channel, goLive, edit } = await watching({ pin: true });
    const pauseAndResume = async () => {
      for (const paused of [true, false]) await edit(([watch]) => Object.assign(watch, { paused }));
      return onlyPost(channel).pinned;
    };
    await goLive();
    expect(await pauseAndResume()).toBe(true);
    onlyPost(channel).unpin();
    expect(await pauseAndResume()).toBe(false);
  });

  test("waits for room among 250, and takes nobody else's down", async () => {
    const { sim, guild, channel, goLive, report } = await watching({ pin: true });
    const others = Array.from({ length: 250 }, () => guild.owner.say(channel, "Rules"));
    for (const message of others) message.pin(guild.owner);
    await goLive();
    expect((await report()).pin?.failure?.code).toBe(30003);
    others[0].unpin();
    await sim.advance(3 * MINUTE);
    expect(channel.messages.filter(({ pinned }) => pinned)).toEqual([...others.slice(1), onlyPost(channel)]);
  });
});

describe("a channel's name", () => {
  test("lists who is live, and after two renames takes only the latest that is wanted", async () => {
    const { sim, channel, stage, goLive, addFern } = await watching({ rename: true });
    const [fern, owl] = [await addFern(), stage.add("owl")];
    await sim.watch("twitch", owl, channel, { options: { rename: true } });
    let renames = 0;
    sim.discord.inject({ on: RENAME, times: 99, before: () => renames++ });
    await goLive();
    await goLive(fern);
    await goLive(owl);
    expect([channel.name, channel.posts.length]).toEqual([`${LIVE_NAME}・fern`, 3]);
    stage.end(fern);
    await sim.advance(10 * MINUTE);
    expect([channel.name, renames]).toEqual([`${LIVE_NAME}・owl`, 3]);
  });

  test("waits out a limit that only the 429 tells of, and holds up no card", async () => {
    const limits = { rename: { requests: 1, perMs: 10 * MINUTE } };
    const { sim, channel, goLive, addFern } = await watching({ rename: true }, { discord: { limits } });
    await goLive();
    await goLive(await addFern());
    expect([channel.name, channel.posts.length]).toEqual([LIVE_NAME, 2]);
    await sim.advance(8 * MINUTE);
    expect(channel.name).toBe(`${LIVE_NAME}・fern`);
  });

  test("goes back through a crash at each rename, though Discord rewrote it", async () => {
    const { sim, channel, goLive, end } = await watching({ rename: true, liveName: "LIVE: {Name}!" });
    for (const [step, name] of [
      [goLive, "live-mossfox"],
      [end, "general"],
    ] as const) {
      sim.discord.inject({ on: RENAME, after: () => sim.crash() });
      await step();
      await sim.start();
      await sim.advance(3 * MINUTE);
      expect(channel.name).toBe(name);
    }
    await sim.advance(HOUR);
    await goLive();
    await end();
    expect(channel.name).toBe("general");
  });

  test("that a moderator sets meanwhile stands, and is the usual one from then on", async () => {
    const { sim, channel, streamer, goLive, end, addFern } = await watching({ rename: true });
    await goLive();
    channel.update({ name: "lounge" });
    const fern = await addFern();
    await goLive(fern);
    expect(channel.name).toBe("lounge");
    await end(streamer);
    await end(fern);
    await sim.advance(HOUR);
    expect(channel.name).toBe("lounge");
    await goLive();
    expect(channel.name).toBe("lounge-🔴-mossfox");
  });

  test("keeps capitals in a voice channel, and fits 100 characters", async () => {
    const { sim, guild, stage, goLive } = await watching({});
    const voice = guild.createChannel({ type: ChannelType.GuildVoice, name: "S".repeat(90) });
    voice.setOverwrite(guild.bot, { allow: ["ManageChannels", "Connect"] });
    const odd = stage.add("odd", { name: "{channel} Odd" });
    await sim.watch("twitch", odd, voice, { options: { rename: true, liveName: "{name} {channel}" } });
    await goLive(odd);
    expect(voice.name).toBe(`{channel} Odd ${"S".repeat(85)}…`);
  });
});
