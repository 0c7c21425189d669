import { expect, it } from "vitest";
import { Table } from "../../src/store/table.js";
import { DAY, HOUR, isLive, MINUTE, NOTICED, onlyPost, scene } from "../support/scene.js";

const TAKE_ROLE = "DELETE /guilds/:guild/members/:member/roles/:role";

/** A server that uses everything, in mid-stream. */
async function busy() {
  const setting = await scene("youtube", { options: { event: true } });
  const { sim, guild, stage, streamer } = setting;
  const member = guild.createMember();
  const liveRole = guild.createRole({ name: "live" });
  const boardChannel = guild.createChannel();
  await sim.engine.guilds.by(member.id, sim.clock).update(guild.id, (record) => {
    record.defaults = {
      liveRoleId: liveRole.id,
      message: `<@${member.id}> is on`,
      cardDescription: `By <@${member.id}>`,
    };
    record.board = { destinationId: boardChannel.id, createdAt: sim.clock.now() };
    record.watches[0].memberId = member.id;
  });
  await sim.engine.credentials.issue({
    guildId: guild.id,
    userId: member.id,
    kind: "key",
    memberName: "moss",
  });
  stage.schedule(streamer, sim.clock.now() + DAY, { title: "Finals" });
  stage.goLive(streamer);
  await sim.advance(2 * NOTICED);
  expect(member.roles.has(liveRole)).toBe(true);
  expect(guild.events.size).toBe(1);
  expect(boardChannel.posts).toHaveLength(1);
  return {
    ...setting,
    member,
    liveRole,
    boardChannel,
    erase: (kind, id) => sim.clock.run(sim.engine.eraser.erase({ kind, id })),
    keysHolding: (id) => [...sim.rows].filter((row) => row.join().includes(id)).map(([key]) => key),
  };
}

it.each(["server", "user"])("leaves no row in any table with the id of an erased %s", async (kind) => {
  const { sim, guild, member, erase, keysHolding } = await busy();
  // A new table fails here until `busy` fills it, and below until the eraser knows it.
  for (const [name, table] of Object.entries(sim.engine.store))
    if (table instanceof Table) expect(await table.ids(), name).not.toEqual([]);
  const { id } = kind === "server" ? guild : member;
  expect(await erase(kind, id)).toMatchObject({ wasFound: true, leftovers: [] });
  expect(keysHolding(id)).toEqual([]);
  await sim.advance(2 * HOUR);
  expect(keysHolding(id)).toEqual([]);
  expect(await erase(kind, id)).toMatchObject({ wasFound: false });
  expect(keysHolding(id)).toEqual([]);
});

it("takes back the role, the event, the board and the live card, and stops watching", async () => {
  const { sim, guild, channel, member, liveRole, boardChannel, stage, streamer, erase } = await busy();
  await erase("server", guild.id);
  expect(member.roles.has(liveRole)).toBe(false);
  expect(guild.events.size).toBe(0);
  expect(onlyPost(boardChannel).deleted).toBe(true);
  expect(isLive(onlyPost(channel))).toBe(false);
  // The watcher follows a running stream to its end, watched or not.
  stage.end(streamer);
  await sim.advance(DAY);
  expect(await sim.engine.store.channels.ids()).toEqual([]);
});

it("takes a user's role back, and goes on announcing the streamer", async () => {
  const { sim, channel, member, liveRole, erase } = await busy();
  await erase("user", member.id);
  await sim.advance(5 * MINUTE);
  expect(member.roles.has(liveRole)).toBe(false);
  expect(isLive(onlyPost(channel))).toBe(true);
  expect(onlyPost(channel).text).not.toContain(member.id);
});

it("leaves another server of the same streamer alone", async () => {
  const { sim, guild, streamer, erase } = await busy();
  const other = sim.discord.createGuild().createChannel();
  await sim.watch("youtube", streamer, other);
  await erase("server", guild.id);
  await sim.advance(HOUR);
  expect(isLive(onlyPost(other))).toBe(true);
});

it("tries again after a passing failure", async () => {
  const { sim, guild, member, liveRole, erase } = await busy();
  sim.discord.inject({ on: TAKE_ROLE, outcome: { status: 503 }, times: 2 });
  expect((await erase("server", guild.id)).leftovers).toEqual([]);
  expect(member.roles.has(liveRole)).toBe(false);
});

it("erases during an outage, and names what is left in Discord", async () => {
  const { guild, erase, keysHolding } = await busy();
  guild.beginOutage();
  const { leftovers } = await erase("server", guild.id);
  expect(leftovers.map(({ kind }) => kind)).toEqual(["liveRole", "board", "event", "card"]);
  expect(keysHolding(guild.id)).toEqual([]);
});

it("closes a card that was being posted, and its job writes nothing back", async () => {
  const { sim, guild, channel, stage, streamer } = await scene("twitch");
  sim.discord.inject({
    on: "POST /channels/:channel/messages",
    times: 1,
    before: () => void sim.engine.eraser.erase({ kind: "server", id: guild.id }),
  });
  stage.goLive(streamer);
  await sim.advance(2 * NOTICED);
  expect(isLive(onlyPost(channel))).toBe(false);
  expect([...sim.rows].join()).not.toContain(guild.id);
});

it("finishes after a crash", async () => {
  const { sim, guild, channel, keysHolding } = await busy();
  sim.discord.inject({ on: TAKE_ROLE, times: 1, before: () => sim.crash() });
  sim.engine.eraser.erase({ kind: "server", id: guild.id }).catch(() => {});
  await sim.advance(MINUTE);
  await sim.start();
  await sim.advance(MINUTE);
  expect(keysHolding(guild.id)).toEqual([]);
  expect(isLive(onlyPost(channel))).toBe(false);
});

it("reports a damaged record for a user, and deletes it for a server", async () => {
  const { sim, guild, member, erase, keysHolding } = await busy();
  sim.rows.set(`guild:${guild.id}`, "{");
  expect((await erase("user", member.id)).damagedGuildIds).toEqual([guild.id]);
  await erase("server", guild.id);
  expect(keysHolding(guild.id)).toEqual([]);
});

it("sweeps a plugin's expired rows and no others", async () => {
  const { sim } = await scene("twitch");
  const expiries = { old: sim.clock.now(), fresh: sim.clock.now() + DAY, lasting: undefined };
  for (const [name, expiresAt] of Object.entries(expiries))
    sim.rows.set(`plugin:moss:${name}`, JSON.stringify({ value: { version: 1, value: 1, expiresAt } }));
  await sim.advance(HOUR);
  const keys = [...sim.rows.keys()].filter((key) => key.startsWith("plugin:moss:"));
  expect(keys).toEqual(["plugin:moss:fresh", "plugin:moss:lasting"]);
});
