import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test } from "vitest";
import { PLATFORM_NAMES } from "../../src/sandbox/platforms/index.js";
import { HOUR, isEnded, MINUTE } from "../support/scene.js";
import { Simulation } from "../support/simulation.js";

const STREAMS_A_DAY = 6;
/** By then the bounded lists are full, the stand-ins' included. */
const FIRST_STEADY_DAY = 15;
/** All but this one, which holds 500 recordings and is a few dozen bytes longer for each. */
const SLOW_TO_FILL = "plugin:kick:recording-slugs";

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

async function heapBytes(sim: Simulation) {
  // Requests are freed by finalizers, which run between collections.
  for (let round = 0; round < 4; round++) {
    collectGarbage();
    await sim.advance(0);
  }
  return process.memoryUsage().heapUsed;
}

test("a month without a restart takes no more memory and storage than half a month", async () => {
  const sim = await new Simulation({ settings: { pollIntervalSeconds: 300 } }).start();
  onTestFinished(() => sim.crash());
  const rooms = [1, 2, 3].map(() => sim.discord.createGuild().createChannel());
  const cast = PLATFORM_NAMES.map((name) => ({
    name,
    stage: sim.stage(name),
    streamer: sim.stage(name).add("mossfox"),
  }));
  for (const { name, streamer } of cast) for (const room of rooms) await sim.watch(name, streamer, room);

  const days = [];
  for (let day = 1; day <= 30; day++) {
    for (let stream = 0; stream < STREAMS_A_DAY; stream++) {
      for (const { stage, streamer } of cast) stage.goLive(streamer, { title: `Stream ${stream}` });
      await sim.advance(20 * MINUTE);
      for (const { stage, streamer } of cast) stage.end(streamer);
      await sim.advance((24 * HOUR) / STREAMS_A_DAY - 20 * MINUTE);
    }
    for (const room of rooms) {
      expect(room.posts.map(isEnded)).toEqual(Array(STREAMS_A_DAY * cast.length).fill(true));
      room.log.clear();
    }
    const storedBytes = [...sim.rows]
      .filter(([key]) => key !== SLOW_TO_FILL)
      .reduce((sum, row) => sum + Buffer.byteLength(row.join("")), 0);
    days.push({ day, rows: sim.rows.size, storedBytes, heapBytes: await heapBytes(sim) });
  }

  console.table(days.filter(({ day }) => day % 5 === 0));
  const [steady, ...later] = days.slice(FIRST_STEADY_DAY - 1);
  for (const day of later) {
    expect(day.rows).toBe(steady.rows);
    expect(day.storedBytes).toBeLessThan(steady.storedBytes * 1.001);
    expect(day.heapBytes - steady.heapBytes).toBeLessThan(1_000_000);
  }
});
