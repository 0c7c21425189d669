import { describe, expect, it } from "vitest";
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

const [TUBE, FILMS] = ["tube.peertube.example", "films.peertube.example"];

/** `mossfox` is watched on the first instance, and a crowd on the second. */
async function twoInstances(size: number, options = {}) {
  const world = await scene("peertube", {}, options);
  const { sim, guild, stage } = world;
  const crowdChannel = guild.createChannel();
  const crowd = Array.from({ length: size }, (_, index) =>
    stage.add(`owl${index}`, { id: `${FILMS}/c/owl${index}_channel` }),
  );
  await sim.configure(guild.id, ({ watches }) =>
    watches.push(...crowd.map((each) => sim.watchOf("peertube", each, crowdChannel))),
  );
  await sim.advance(2 * MINUTE);
  const statusOf = ({ id }) => sim.engine.watcher.status({ platform: "peertube", channelId: id });
  const callsTo = (host) => sim.platforms.requests.filter(({ url }) => url.host === host).length;
  return { ...world, crowd, crowdChannel, statusOf, callsTo };
}

it.each(["hang", "reset", "rate-limit", "html"] as const)(
  "holds up no other host during a host's %s, and catches up after it",
  async (fault) => {
    const { sim, channel, stage, streamer, crowd, crowdChannel, statusOf, callsTo } = await twoInstances(40);
    stage.goLive(crowd[0]);
    await sim.advance(NOTICED);
    sim.platforms.failHost(FILMS, fault);
    await sim.advance(MINUTE);
    sim.platforms.requests.length = 0;
    await sim.advance(10 * MINUTE);
    expect(callsTo(TUBE)).toBe(20);
    expect(callsTo(FILMS), "800 when it is well").toBeLessThan(160);
    expect(await statusOf(crowd[1])).toMatchObject({ host: FILMS, problem: { retryAt: expect.any(Number) } });
    expect((await statusOf(streamer)).problem).toBeUndefined();
    expect(sim.logs).toMatchObject([{ fields: { host: FILMS } }]);

    stage.goLive(streamer);
    stage.goLive(crowd[1]);
    await sim.advance(31 * SECOND);
    onlyPost(channel);
    expect(isLive(onlyPost(crowdChannel))).toBe(true);

    sim.platforms.failHost(FILMS, undefined);
    await sim.advance(MINUTE);
    expect(crowdChannel.posts.map(isLive)).toEqual([true, true]);
  },
);

it("slows only the crowded host to fit its limit", async () => {
  const { sim, streamer, crowd, statusOf } = await twoInstances(210);
  expect((await statusOf(crowd[0])).expectedDelayMs).toBe(MINUTE);
  expect((await statusOf(streamer)).expectedDelayMs).toBe(30 * SECOND);
  expect(sim.logs).toEqual([]);
});

it("finds a recording while another host hangs over many", async () => {
  const { sim, channel, stage, streamer, crowd } = await twoInstances(40);
  const { settings } = sim.platforms.platform("peertube");
  for (const each of crowd) {
    settings.set(each.id, { savesNoReplay: true });
    stage.goLive(each);
  }
  await sim.advance(NOTICED);
  stage.goLive(streamer);
  await sim.advance(NOTICED);
  for (const each of crowd) stage.end(each);
  await sim.advance(MINUTE);
  stage.end(streamer);
  await sim.advance(5 * MINUTE);
  sim.platforms.failHost(FILMS, "hang");
  await sim.advance(2 * MINUTE);
  expect(isEnded(onlyPost(channel))).toBe(true);
  expect((await sim.engine.store.channels.get(`peertube:${streamer.id}`)).airings[0].recording).toBeDefined();
});

it("ends nothing and calls nothing while a host is off the list, and goes on when it is back", async () => {
  const environment = {};
  const { sim, stage, crowd, crowdChannel, statusOf, callsTo } = await twoInstances(1, { environment });
  const restartWith = async (hosts) => {
    await sim.stop();
    environment.PEERTUBE_HOSTS = hosts;
    sim.platforms.requests.length = 0;
    await sim.start();
  };
  stage.goLive(crowd[0]);
  await sim.advance(NOTICED);

  await restartWith(TUBE);
  await sim.advance(3 * HOUR);
  expect(isLive(onlyPost(crowdChannel))).toBe(true);
  expect(callsTo(FILMS)).toBe(0);
  expect(await statusOf(crowd[0])).toMatchObject({ host: FILMS, problem: { code: "HOST_NOT_LISTED" } });
  expect(sim.logs).toEqual([]);

  await restartWith(`${TUBE},${FILMS}`);
  await sim.advance(NOTICED);
  stage.end(crowd[0]);
  await sim.advance(GRACE_OVER);
  expect(isEnded(onlyPost(crowdChannel))).toBe(true);
});

it("pings for a stream on an Owncast server whose clock is hours behind", async () => {
  const { sim, channel, role, stage, streamer } = await scene("owncast");
  sim.platforms.platform("owncast").settings.set(streamer.id, { clockAheadMs: -5 * HOUR });
  stage.goLive(streamer);
  await sim.advance(10 * MINUTE);
  stage.end(streamer);
  await sim.advance(GRACE_OVER);
  expect(onlyPost(channel).pinged.roles).toEqual([role.id]);
  expect(onlyPost(channel).text).toMatch(/Duration\n10 min/);
});

it("takes a proxy's 404 for an Owncast server that is down, not for one that is gone", async () => {
  const { sim, channel, stage, streamer, report } = await scene("owncast");
  stage.goLive(streamer);
  await sim.advance(NOTICED);
  stage.remove(streamer);
  await sim.advance(2 * HOUR);
  expect(isLive(onlyPost(channel))).toBe(true);
  expect((await report()).isGone).toBe(false);
  const { problem } = await sim.engine.watcher.status({ platform: "owncast", channelId: streamer.id });
  expect(problem).toMatchObject({ code: "NETWORK_CONNECTION" });
});

describe("a server that is switched off just after its stream", () => {
  async function switchedOff() {
    const world = await scene("owncast");
    const { sim, stage, streamer } = world;
    stage.goLive(streamer);
    await sim.advance(10 * MINUTE);
    stage.end(streamer);
    await sim.advance(MINUTE);
    sim.platforms.failHost(streamer.id, "reset");
    return world;
  }

  it("gets its summary after an hour", async () => {
    const { sim, channel } = await switchedOff();
    await sim.advance(55 * MINUTE);
    expect(isLive(onlyPost(channel))).toBe(true);
    await sim.advance(10 * MINUTE);
    expect(isEnded(onlyPost(channel))).toBe(true);
    expect(onlyPost(channel).text).toMatch(/Duration\n10 min/);
  });

  it("gets no second card if the stream had in fact come back", async () => {
    const { sim, channel, stage, streamer } = await switchedOff();
    stage.goLive(streamer);
    await sim.advance(2 * HOUR);
    sim.platforms.failHost(streamer.id, undefined);
    await sim.advance(NOTICED);
    expect(isLive(onlyPost(channel))).toBe(true);
  });
});

it("keeps room on a host for other members when one has had more than their share", async () => {
  const { sim, streamer } = await scene("peertube");
  const lookUp = (userId, url) => sim.engine.lookups.by({ userId, guildId: null }).channelOf(url);
  for (let index = 0; index < 100; index++) lookUp("busy", `${TUBE}/c/nobody${index}`).catch(() => undefined);
  await sim.advance(0);
  const askedAt = sim.clock.now();
  await sim.clock.run(lookUp("other", streamer.id));
  expect(sim.clock.now()).toBe(askedAt);
});
