import { expect, it } from "vitest";
import { applySightings, SIGHTING_INTERVAL_MS } from "../../src/announce/rules/member-sightings.js";
import { catalogues } from "../../src/i18n/index.js";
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

const SEND = "POST /channels/:channel/messages";
const EDIT = "PATCH /channels/:channel/messages/:message";
const LOOK_UP = "GET /guilds/:guild/members/:member";
const GIVE = "PUT /guilds/:guild/members/:member/roles/:role";
const TAKE = "DELETE /guilds/:guild/members/:member/roles/:role";
const GRACE_MS = 5 * MINUTE;

/** The test plays the gateway's part, which `tests/e2e/member-streams.test.ts` covers. */
async function streaming() {
  const setting = await scene("twitch");
  const { sim, guild } = setting;
  const member = guild.createMember({ name: "wren" });
  const liveRole = guild.createRole({ name: "live" });
  const cards = guild.createChannel({ name: "cards" });
  const configure = (change) =>
    sim.configure(guild.id, (record) => {
      record.streaming = { roleId: liveRole.id, channelId: cards.id, status: true, voice: true, ...change };
    });
  await configure({});
  const seen = new Map();
  const report = async () => {
    const revise = (streams) => applySightings(streams, seen, { now: sim.botNow(), graceMs: GRACE_MS });
    if (sim.isRunning) sim.engine.announcer.reviseMemberStreams(guild.id, revise).catch(() => {});
    await sim.advance(SECOND);
  };
  return {
    ...setting,
    member,
    liveRole,
    cards,
    configure,
    hasRole: () => member.roles.has(liveRole),
    start: (title = "Speedruns") => seen.set(member.id, { status: { title } }) && report(),
    stop: () => seen.delete(member.id) && report(),
    /** Lets time pass with the gateway up, and starts the bot again if it has crashed. */
    async pass(ms) {
      for (let left = ms; left > 0; left -= SIGHTING_INTERVAL_MS) {
        if (!sim.isRunning) await sim.start();
        await report();
        await sim.advance(Math.min(left, SIGHTING_INTERVAL_MS));
      }
    },
    stored: async () => (await sim.engine.announcer.report(guild.id)).memberStreams,
  };
}

it("keeps one card and the role through flapping, and stores nothing once it is over", async () => {
  const { sim, cards, hasRole, start, stop, pass, stored } = await streaming();
  await start();
  for (let flap = 0; flap < 3; flap++) {
    await stop();
    await pass(4 * MINUTE);
    expect([hasRole(), isLive(onlyPost(cards))]).toEqual([true, true]);
    await start();
  }
  await stop();
  await sim.advance(GRACE_MS);
  expect([hasRole(), isEnded(onlyPost(cards)), await stored()]).toEqual([false, true, undefined]);
  await start();
  expect(cards.posts).toHaveLength(2);
});

async function playWhole({ cards, hasRole, start, stop, pass, stored }) {
  await start();
  await pass(15 * MINUTE);
  expect([hasRole(), isLive(onlyPost(cards))]).toEqual([true, true]);
  await stop();
  await pass(20 * MINUTE);
  expect([hasRole(), isEnded(onlyPost(cards)), await stored()]).toEqual([false, true, undefined]);
}

const ROUTES = [LOOK_UP, SEND, GIVE, EDIT, TAKE];

it.each(
  ROUTES.flatMap((on) =>
    ["drop", "lose-reply", "hang-reply", { status: 429 }].map((outcome) => [on, outcome]),
  ),
)("gives one card and takes the role back when %s meets %j", async (on, outcome) => {
  const setting = await streaming();
  let isMet = false;
  setting.sim.discord.inject({ on, outcome, before: () => (isMet = true) });
  await playWhole(setting);
  expect(isMet).toBe(true);
});

it.each(Array.from({ length: 16 }, (_, index) => index + 1))(
  "does so through a crash at write %i",
  async (write) => {
    const setting = await streaming();
    const { sim } = setting;
    let writes = 0;
    sim.rows.beforeWrite = (key) => key.startsWith("showcase:") && ++writes === write && sim.crash();
    await playWhole(setting);
    expect(writes).toBeGreaterThanOrEqual(write);
  },
);

it("goes on with the same card after downtime", async () => {
  const { sim, cards, hasRole, start, pass } = await streaming();
  await start();
  sim.crash();
  await sim.advance(HOUR);
  await sim.start();
  await sim.advance(2 * MINUTE);
  await pass(30 * MINUTE);
  expect([hasRole(), isLive(onlyPost(cards))]).toEqual([true, true]);
});

it("ends a stream that the gateway no longer vouches for", async () => {
  const { sim, cards, hasRole, start } = await streaming();
  await start();
  await sim.advance(16 * MINUTE);
  expect([hasRole(), isEnded(onlyPost(cards))]).toEqual([false, true]);
});

it.each(["watch", "status"])("keeps a role that a watch gives too, when the %s ends first", async (first) => {
  const { sim, guild, stage, streamer, member, liveRole, hasRole, start, stop, pass } = await streaming();
  await sim.configure(guild.id, ({ watches: [watch] }) => {
    watch.memberId = member.id;
    watch.options.liveRoleId = liveRole.id;
  });
  stage.goLive(streamer);
  await start();
  await pass(NOTICED);
  const ends = [() => stage.end(streamer), stop];
  for (const [index, end] of (first === "watch" ? ends : ends.reverse()).entries()) {
    await end();
    await pass(GRACE_OVER);
    expect(hasRole()).toBe(index === 0);
  }
});

it("follows the gate role in mid-stream, on one card", async () => {
  const { guild, member, cards, configure, hasRole, start, pass } = await streaming();
  const gate = guild.createRole();
  await configure({ gateRoleId: gate.id });
  await start();
  expect([hasRole(), cards.posts.length]).toEqual([false, 0]);
  for (const has of [true, false, true]) {
    has ? member.addRole(gate) : member.removeRole(gate);
    await pass(15 * MINUTE);
    expect([hasRole(), isLive(onlyPost(cards))]).toEqual([has, has]);
  }
});

it("leaves a card where it is when the channel changes, and closes it when all is turned off", async () => {
  const { sim, guild, cards, configure, hasRole, start, pass, stored } = await streaming();
  const other = guild.createChannel();
  await start();
  await configure({ channelId: other.id });
  await pass(MINUTE);
  expect([isLive(onlyPost(cards)), other.posts.length]).toEqual([true, 0]);
  await sim.configure(guild.id, (record) => delete record.streaming);
  await sim.advance(SECOND);
  expect([hasRole(), onlyPost(cards).text]).toEqual([false, "This stream has ended"]);
  await sim.advance(20 * MINUTE);
  expect(await stored()).toBeUndefined();
});

it("gives the role although the card is refused, and posts it once that is mended", async () => {
  const { sim, guild, cards, hasRole, start, stored } = await streaming();
  cards.setOverwrite(guild.botRole, { deny: ["SendMessages"] });
  await start();
  expect([hasRole(), (await stored())[0].card.failure.obstacle]).toEqual([true, "missing-permission"]);
  cards.setOverwrite(guild.botRole, {});
  await sim.clock.run(sim.engine.announcer.resume(guild.id, cards.id));
  await sim.advance(SECOND);
  expect(isLive(onlyPost(cards))).toBe(true);
});

it.each(["user", "server"])("takes back the role and the card when the %s is erased", async (kind) => {
  const { sim, guild, member, cards, hasRole, start } = await streaming();
  await start();
  await sim.clock.run(sim.engine.eraser.erase({ kind, id: kind === "user" ? member.id : guild.id }));
  expect([hasRole(), cards.messages]).toEqual([false, []]);
  expect([...sim.rows.values()].join()).not.toContain(member.id);
});

it.each([
  ["is timed out", ({ member }) => member.timeOut(2 * HOUR)],
  ["loses the gate role", ({ guild, configure }) => configure({ gateRoleId: guild.createRole().id })],
  ["is in a server that wants no more cards", ({ configure }) => configure({ channelId: undefined })],
])("lets no more words onto the card of a member who %s", async (_, silence) => {
  const setting = await streaming();
  const { cards, start, stop, pass } = setting;
  await start();
  await silence(setting);
  await pass(15 * MINUTE);
  await start("Rude words");
  expect([isLive(onlyPost(cards)), onlyPost(cards).text.includes("Rude")]).toEqual([false, false]);
  await stop();
  await pass(10 * MINUTE);
  expect(onlyPost(cards).text).not.toContain("Rude");
});

it("closes the card when the grace runs out during an edit", async () => {
  const { sim, cards, start, stop } = await streaming();
  await start();
  await stop();
  await sim.advance(GRACE_MS - 3 * SECOND);
  sim.discord.inject({
    on: EDIT,
    before: () => new Promise((resolve) => sim.clock.after(5 * SECOND, resolve)),
  });
  await sim.configure(cards.guild.id, (record) => Object.assign(record, { locale: "ja" }));
  await sim.advance(MINUTE);
  expect(onlyPost(cards).embeds[0].footer.text).toContain(catalogues.ja.cards.ended);
});
