// The streamers of a history are members here, whose Discord status follows their streams. Nobody watches their channels.
import { expect, test } from "vitest";
import { applySightings, SIGHTING_INTERVAL_MS } from "../../src/announce/rules/member-sightings.js";
import { SECOND } from "../../src/util/time.js";
import { detailsAt } from "./facts.js";
import type { History, Subscription } from "./history.js";
import { inventHistory } from "./invent/index.js";
import { inventMishaps } from "./invent/mishaps.js";
import { GRACE_MS } from "./limits.js";
import { play } from "./play.js";
import { Random } from "./random.js";
import { memberStreamBreaches, streamsOf } from "./rules/member-streams.js";
import { FOR_EVER, isWithin } from "./spans.js";
import { tell } from "./story.js";
import type { World } from "./world.js";

const { SEED } = process.env;
const SEEDS = SEED ? [Number(SEED)] : Array.from({ length: 60 }, (_, seed) => seed);

/** A subscription that is never added gives each account a member, whose role the witness notes. */
function ofMembers(seed: number): History {
  const history = inventHistory(seed);
  const destination = { name: "streams", type: "text" } as const;
  const subscriptions = history.accounts.map(
    (account): Subscription => ({
      destination,
      accounts: [account],
      options: {},
      hasLiveRole: true,
      addAt: FOR_EVER,
    }),
  );
  const server = { hasBoard: false, managesThreads: false };
  const setting = {
    ...history,
    server,
    destinations: [destination],
    subscriptions,
    schedules: [],
    uploads: [],
    clips: [],
  };
  return { ...setting, mishaps: inventMishaps(new Random(seed + 3_000_000), setting) };
}

/** Reports who is streaming as the gateway does: after a start, a change or a failure, and every few minutes. */
function playGateway(world: World) {
  const { sim, history, guild, roles, members } = world;
  const channelId = world.channel(history.destinations[0]).id;
  for (const [{ accounts }, member] of members) member.nick = accounts[0].name;
  let last: { engine: object; said: string; at: number } | undefined;
  const report = async () => {
    const seen = new Map();
    for (const [{ accounts }, { id }] of members) {
      const stream = streamsOf(history, accounts[0]).find(({ parts }) =>
        parts.some((part) => isWithin(part, world.now)),
      );
      if (stream) seen.set(id, { status: detailsAt(stream.show, world.now) });
    }
    const { engine } = sim;
    const said = JSON.stringify([...seen]);
    if (last?.engine === engine && last.said === said && world.now - last.at < SIGHTING_INTERVAL_MS) return;
    last = { engine, said, at: world.now };
    await sim.configure(guild.id, (record) => {
      record.streaming = { roleId: roles.live.id, channelId, status: true, voice: false };
    });
    await engine.announcer.reviseMemberStreams(guild.id, (streams) =>
      applySightings(streams, seen, { now: sim.botNow(), graceMs: GRACE_MS }),
    );
  };
  const tick = () => {
    report().catch(() => (last = undefined));
    sim.clock.after(2 * SECOND, tick);
  };
  tick();
}

test("members who stream get one card and their role, whatever goes wrong", {
  timeout: 200_000,
}, async () => {
  let [cards, crashes] = [0, 0];
  for (const seed of SEEDS) {
    const history = ofMembers(seed);
    const record = await play(history, playGateway);
    const breaches = memberStreamBreaches(history, record);
    expect.soft(breaches, `Seed ${seed}:\n${tell(history, record)}`).toEqual([]);
    cards += record.cards.length;
    crashes += record.restarts.length;
  }
  if (!SEED) expect(Math.min(cards, crashes)).toBeGreaterThan(SEEDS.length / 2);
});
