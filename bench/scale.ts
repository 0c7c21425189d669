import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { channelKey } from "../src/store/keys.js";
import { locate } from "../src/store/location.js";
import { openSqlite, readSqlite } from "../src/store/sqlite.js";
import { SECOND } from "../src/util/time.js";
import type { Vitals } from "./support/bot.js";
import {
  againstFloor,
  atMost,
  count,
  duration,
  exactly,
  type Figure,
  megabytes,
  reported,
  sum,
  times,
  under,
} from "./support/figures.js";
import { Fleet, type FleetRun, MIN_RUN_MS, WATCHES_PER_SERVER } from "./support/fleet.js";
import { Rig } from "./support/rig.js";

const SERVERS = 2500;
const MAX_GROWTH = 12;

interface Run extends FleetRun {
  postsOwed: number;
  offlineWrites: number;
}

/** One process on SQLite with 50,000 watches, and the same with a tenth of them. */
export async function scale(): Promise<Figure[]> {
  const small = await measure(SERVERS / 10);
  const large = await measure(SERVERS);
  const floorBytes = await measureFloor(SERVERS);
  const growth = (label: string, of: (run: Run) => number, unit: (value: number) => string): Figure => ({
    ...atMost(`Ten times the watches: ${label}`, of(large) / of(small), MAX_GROWTH, times),
    measured: `${times(of(large) / of(small))} (${unit(of(small))} to ${unit(of(large))})`,
  });
  return [
    reported("Servers and watches", `${count(SERVERS)} and ${count(SERVERS * WATCHES_PER_SERVER)}`),
    under("Peak resident memory", vital("peakResidentBytes")(large), 300e6, megabytes),
    againstFloor("Against a bare client", [vital("peakResidentBytes")(large), floorBytes], 1.5, megabytes),
    atMost("From connecting to an answered command", large.connectToReadyMs, 5 * SECOND, duration),
    under("Event-loop delay, p99", vital("loopDelayP99Ms")(large), 50, duration),
    reported("Event-loop delay, longest", duration(vital("longestStallMs")(large))),
    exactly("Store writes for channels that stay offline", large.offlineWrites, 0),
    exactly(`Posts missed or repeated, of ${count(large.postsOwed)}`, large.missed + large.repeated, 0),
    growth("process start to an answered command", (run) => run.startToReadyMs, duration),
    growth("processor time", vital("cpuMs"), duration),
    growth("peak resident memory", vital("peakResidentBytes"), megabytes),
    growth("live heap", vital("heapBytes"), megabytes),
  ];
}

function vital(name: keyof Vitals): (run: Run) => number {
  return ({ vitals }) => sum(vitals.map((process) => process[name]));
}

function measure(servers: number): Promise<Run> {
  return Rig.use(async (rig) => {
    const fleet = new Fleet(rig, servers);
    await rig.save();
    const writtenKeys = await logWrites(rig.databaseUrl);
    const run = await fleet.run();
    const offline = fleet.streamers.filter(({ live }) => !live);
    const keys = new Set(
      offline.map(({ id }) => `channel:${channelKey({ platform: "twitch", channelId: id })}`),
    );
    const offlineWrites = (await writtenKeys()).filter((key) => keys.has(key)).length;
    return { ...run, postsOwed: fleet.postsOwed, offlineWrites };
  });
}

/** The peak resident memory of a bare client in those servers, over as long a run. */
function measureFloor(servers: number): Promise<number> {
  return Rig.use(async (rig) => {
    new Fleet(rig, servers);
    const floor = rig.spawnFloor();
    await Promise.all([floor.connected(), sleep(MIN_RUN_MS)]);
    return (await floor.vitals()).peakResidentBytes;
  });
}

/** Has SQLite itself note each write, so that the count does not rest on the bot's word. */
async function logWrites(databaseUrl: string): Promise<() => Promise<string[]>> {
  const location = locate(databaseUrl);
  if (location.kind !== "sqlite") throw new Error("Writes are logged on SQLite only");
  const database = await openSqlite(location.path);
  await database.query("CREATE TABLE written (key TEXT)");
  for (const [event, row] of Object.entries({ INSERT: "NEW", UPDATE: "NEW", DELETE: "OLD" })) {
    await database.query(
      `CREATE TRIGGER log_${event} AFTER ${event} ON keyv BEGIN INSERT INTO written VALUES (${row}.key); END`,
    );
  }
  await database.close();
  return async () => {
    const reader = await readSqlite(location.path);
    const rows = await reader.query("SELECT key FROM written").finally(() => reader.close());
    return z
      .array(z.object({ key: z.string() }))
      .nonempty()
      .parse(rows)
      .map(({ key }) => key);
  };
}
