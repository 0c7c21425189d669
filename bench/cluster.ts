import { startPostgres } from "../tests/cluster/postgres.js";
import type { Vitals } from "./support/bot.js";
import { count, duration, exactly, type Figure, megabytes, percent, reported } from "./support/figures.js";
import { Fleet, type FleetRun } from "./support/fleet.js";
import { Rig } from "./support/rig.js";

const SERVERS = 5000;
const ONE_PROCESS = [{ SHARD_COUNT: "6" }];
const TWO_PROCESSES = ["0,1,2", "3,4,5"].map((ids) => ({ SHARD_COUNT: "6", SHARD_IDS: ids }));

/** 100,000 watches on PostgreSQL, in one process and in two that split the shards. */
export async function cluster(): Promise<Figure[]> {
  const postgres = await startPostgres();
  try {
    const one = await measure(await postgres.createDatabase(), ONE_PROCESS);
    const two = await measure(await postgres.createDatabase(), TWO_PROCESSES);
    return compare(one, two);
  } finally {
    await postgres.remove();
  }
}

function measure(databaseUrl: string, processes: Record<string, string>[]): Promise<FleetRun> {
  return Rig.use(async (rig) => {
    const fleet = new Fleet(rig, SERVERS);
    await rig.save();
    return fleet.run(processes);
  }, databaseUrl);
}

function compare(one: FleetRun, two: FleetRun): Figure[] {
  const both = (label: string, show: (run: FleetRun) => string): Figure =>
    reported(label, `one: ${show(one)}; two: ${show(two)}`);
  const each = (label: string, name: keyof Vitals, unit: (value: number) => string): Figure =>
    both(label, ({ vitals }) => vitals.map((process) => unit(process[name])).join(" and "));
  return [
    both("From connecting to an answered command", (run) => duration(run.connectToReadyMs)),
    both("From starting to the last post", (run) => duration(run.catchUpMs)),
    each("Peak resident memory", "peakResidentBytes", megabytes),
    each("Processor time", "cpuMs", duration),
    each("Event-loop delay, p99", "loopDelayP99Ms", duration),
    both("Twitch calls a minute", (run) => count(run.twitchCallsPerMinute)),
    both("Discord requests refused", (run) => percent(run.refusedShare)),
    exactly("One process: posts missed or repeated", one.missed + one.repeated, 0),
    exactly("Two processes: posts missed or repeated", two.missed + two.repeated, 0),
  ];
}
