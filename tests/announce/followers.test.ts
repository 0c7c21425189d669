import { expect, it, onTestFinished } from "vitest";
import { silentLogger } from "../../src/sdk/logger.js";
import { followerId } from "../../src/store/followers.js";
import { WatchIndex } from "../../src/watch/watch-index.js";
import { DAY, GRACE_OVER, HOUR, isEnded, isLive, MINUTE, NOTICED, onlyPost } from "../support/scene.js";
import { Simulation } from "../support/simulation.js";

const SEND = "POST /channels/:channel/messages";
const EDIT = "PATCH /channels/:channel/messages/:message";

async function follower(settings = {}) {
  const sim = await new Simulation({ settings }).start();
  onTestFinished(() => sim.crash());
  const guild = sim.discord.createGuild();
  const member = guild.createMember();
  const chat = member.directChat;
  const stage = sim.stage("twitch");
  const streamer = stage.add("mossfox");
  const id = followerId(member.id);
  await sim.configure(id, ({ watches }) => watches.push(sim.watchOf("twitch", streamer, chat)));
  await sim.advance(5000);
  return {
    sim,
    guild,
    member,
    chat,
    id,
    goLive: () => stage.goLive(streamer) && sim.advance(NOTICED),
    end: () => stage.end(streamer) ?? sim.advance(GRACE_OVER),
    rowsOfMember: () => [...sim.rows].filter((row) => row.join().includes(member.id)).map(([key]) => key),
  };
}

const hasStopButton = ({ controls }) => controls.some(({ label }) => label === "Stop following");

it("sends one card, with a stop button that stays on the summary", async () => {
  const { chat, goLive, end, sim } = await follower();
  await goLive();
  expect([isLive(onlyPost(chat)), hasStopButton(onlyPost(chat))]).toEqual([true, true]);
  await end();
  expect([isEnded(onlyPost(chat)), hasStopButton(onlyPost(chat))]).toEqual([true, true]);
  expect(sim.logs).toEqual([]);
});

it.each(["before", "after"])("sends one card through a crash just %s Discord takes it", async (moment) => {
  const { sim, chat, goLive } = await follower();
  sim.discord.inject({
    on: SEND,
    [moment]: () => sim.crash(),
    outcome: moment === "before" ? "drop" : undefined,
  });
  await goLive();
  expect(sim.isRunning).toBe(false);
  await sim.advance(10 * MINUTE);
  await sim.start();
  await sim.advance(5 * MINUTE);
  expect(isLive(onlyPost(chat))).toBe(true);
});

it.each(["drop", "lose-reply", "hang-reply", "garble-reply", { status: 500 }, { status: 429 }])(
  "sends one card, and does not suspend, after %j",
  async (outcome) => {
    const { sim, chat, id, goLive } = await follower();
    sim.discord.inject({ on: SEND, outcome });
    await goLive();
    await sim.advance(3 * MINUTE);
    expect(isLive(onlyPost(chat))).toBe(true);
    expect((await sim.engine.guilds.get(id)).removedAt).toBeUndefined();
  },
);

it.each([
  ["closes their messages", ({ member }) => member.allowDirectMessages(false)],
  ["shares no server any more", ({ guild }) => guild.removeBot()],
])("is refused once by a member who %s, whatever restarts and streams follow", async (_, refuse) => {
  const setting = await follower();
  const { sim, chat, id, goLive, end } = setting;
  let sends = 0;
  sim.discord.inject({ on: SEND, times: 100, before: () => sends++ });
  refuse(setting);
  await goLive();
  await sim.advance(2 * HOUR);
  sim.crash();
  await sim.start();
  await end();
  await goLive();
  expect([sends, chat.posts.length]).toEqual([1, 0]);
  expect((await sim.engine.guilds.get(id)).removedAt).toBeDefined();
});

it("sends nothing while the operator has following off", async () => {
  const { sim, guild, chat, goLive } = await follower({ maxFollowsPerMember: 0 });
  const channel = guild.createChannel();
  await sim.watch("twitch", [...sim.stage("twitch").streamers.values()][0], channel);
  await goLive();
  await sim.advance(2 * HOUR);
  expect([channel.posts.length, chat.posts.length]).toEqual([1, 0]);
});

it("posts in a server before it writes to those who follow the same streamer", async () => {
  const { sim, guild, chat, goLive } = await follower();
  const channel = guild.createChannel();
  await sim.watch("twitch", [...sim.stage("twitch").streamers.values()][0], channel);
  await goLive();
  expect(onlyPost(channel).createdAt).toBeLessThan(onlyPost(chat).createdAt);
});

it("does not edit a direct message as its audience changes", async () => {
  const { sim, chat, goLive } = await follower();
  await goLive();
  // A pushed start has no title or picture, which the first edits bring.
  const { length } = onlyPost(chat).edits;
  await sim.advance(HOUR);
  expect(onlyPost(chat).edits.length).toBe(length);
});

it("forgets a member who follows nobody, once their last card is closed", async () => {
  const { sim, chat, id, goLive, end, rowsOfMember } = await follower();
  await goLive();
  await sim.configure(id, (record) => record.watches.pop());
  await end();
  await sim.advance(DAY + 5 * HOUR);
  expect(isLive(onlyPost(chat))).toBe(false);
  expect(rowsOfMember()).toEqual([]);
});

it("erases a user's follows on request, and closes their live card", async () => {
  const { sim, member, chat, goLive, rowsOfMember } = await follower();
  await goLive();
  const result = await sim.clock.run(sim.engine.eraser.erase({ kind: "user", id: member.id }));
  await sim.advance(MINUTE);
  expect(result.wasFound).toBe(true);
  expect(isLive(onlyPost(chat))).toBe(false);
  expect(rowsOfMember()).toEqual([]);
});

/** A second streamer goes live when the member has closed their messages. */
async function suspend({ sim, member, chat, id }) {
  const other = sim.stage("twitch").add("emberowl");
  await sim.configure(id, ({ watches }) => watches.push(sim.watchOf("twitch", other, chat)));
  member.allowDirectMessages(false);
  sim.stage("twitch").goLive(other);
  await sim.advance(NOTICED);
  expect((await sim.engine.guilds.get(id)).removedAt).toBeDefined();
}

it("closes a card that was live when its reader was suspended", async () => {
  const setting = await follower();
  const { sim, chat, goLive, end } = setting;
  await goLive();
  await suspend(setting);
  await end();
  await sim.advance(MINUTE);
  expect(isEnded(onlyPost(chat))).toBe(true);
});

it("gives such a card up if the edit is refused too", async () => {
  const setting = await follower();
  const { sim, goLive, end } = setting;
  await goLive();
  await suspend(setting);
  let edits = 0;
  sim.discord.inject({ on: EDIT, times: 100, before: () => edits++, outcome: { status: 403, code: 50007 } });
  await end();
  await sim.advance(3 * HOUR);
  expect(edits).toBe(1);
});

it("does not suspend a member over the chat that they had with another application", async () => {
  const { sim, guild, id, goLive, end } = await follower();
  await goLive();
  const newChat = guild.createMember().directChat;
  await sim.configure(id, ({ watches: [watch] }) => Object.assign(watch, { destinationId: newChat.id }));
  await sim.advance(MINUTE);
  const on = ({ route, path }) => route === EDIT && !path.includes(newChat.id);
  sim.discord.inject({ on, times: 100, outcome: { status: 403, code: 50001 } });
  await end();
  await sim.advance(HOUR);
  expect((await sim.engine.guilds.get(id)).removedAt).toBeUndefined();
});

it("posts in a server while a crowd's direct messages about another streamer are waiting", async () => {
  const { sim, guild } = await follower();
  const stage = sim.stage("twitch");
  const [famous, other, channel] = [stage.add("famous"), stage.add("other"), guild.createChannel()];
  await sim.watch("twitch", other, channel);
  const fans = Array.from({ length: 150 }, () => guild.createMember());
  for (const { id, directChat } of fans)
    await sim.configure(followerId(id), ({ watches }) =>
      watches.push(sim.watchOf("twitch", famous, directChat)),
    );
  await sim.advance(5000);
  stage.goLive(famous);
  stage.goLive(other);
  await sim.advance(NOTICED);
  const ahead = fans.filter(({ directChat }) => onlyPost(directChat).createdAt < onlyPost(channel).createdAt);
  expect(ahead.length).toBeLessThan(20);
});

it("ranks a server's streamer above one that only members follow, where push has few places", async () => {
  const { sim, guild } = await follower();
  const [followed] = sim.stage("twitch").streamers.values();
  const watched = sim.stage("twitch").add("emberowl");
  const { id, directChat } = guild.createMember();
  await sim.configure(followerId(id), ({ watches }) =>
    watches.push(sim.watchOf("twitch", followed, directChat)),
  );
  await sim.watch("twitch", watched, guild.createChannel());
  const { store, guilds } = sim.engine;
  const index = await WatchIndex.load(store.guilds, guilds, () => false, silentLogger);
  expect(index.channels("twitch")).toEqual([watched.id, followed.id]);
});

it("does not name another member's damaged record as a server when it erases a user", async () => {
  const { sim, guild, id } = await follower();
  sim.rows.set(`guild:${id}`, "{");
  const result = await sim.clock.run(sim.engine.eraser.erase({ kind: "user", id: guild.createMember().id }));
  expect(result.damagedGuildIds).toEqual([]);
});
