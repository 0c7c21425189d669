import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "../src/util/time.js";
import type { Bot } from "./support/bot.js";
import { builtPrograms } from "./support/build.js";
import {
  againstFloor,
  duration,
  type Figure,
  megabytes,
  percentile,
  reported,
  times,
} from "./support/figures.js";
import { Fleet } from "./support/fleet.js";
import { Rig } from "./support/rig.js";

const REST_AFTER_MS = 45 * SECOND;
const RESTS = 3;
const LAUNCHES = 9;
const MATCHES = 31;

/** What one server with 20 watches costs, and one `onair match`, each beside the least that it could. */
export async function smallHost(): Promise<Figure[]> {
  const { onair } = await builtPrograms();
  const spawns = [(rig: Rig) => rig.spawn(), (rig: Rig) => rig.spawnFloor()];
  const commands = [
    [onair, "match", "https://www.twitch.tv/mossfox"],
    [onair, "match", "https://video.example/index.m3u8"],
    ["-e", "0"],
  ];
  const memory = await mediansInTurn(RESTS, spawns, memoryAtRest);
  const startUp = await mediansInTurn(LAUNCHES, spawns, processorTimeToConnect);
  const [siteMs = Number.NaN, otherMs = Number.NaN, nodeMs = Number.NaN] = await mediansInTurn(
    MATCHES,
    commands,
    timeNode,
  );
  return [
    againstFloor("Resident memory at rest", memory, 1.2, megabytes),
    againstFloor("Processor time from launch to the gateway", startUp, 1.3, duration),
    againstFloor("`onair match URL`", [siteMs, nodeMs], 3, duration),
    reported("`onair match URL`, loading every plugin", `${times(otherMs / nodeMs)} (${duration(otherMs)})`),
  ];
}

/** Taking turns spreads a busy moment of the machine over both. */
async function mediansInTurn<Subject>(
  rounds: number,
  subjects: readonly Subject[],
  measure: (subject: Subject) => Promise<number> | number,
): Promise<number[]> {
  const runs = subjects.map((subject) => ({ subject, values: [] as number[] }));
  for (let round = 0; round < rounds; round++)
    for (const { subject, values } of runs) values.push(await measure(subject));
  return runs.map(({ values }) => percentile(values, 50));
}

function memoryAtRest(spawn: (rig: Rig) => Bot): Promise<number> {
  return inOneServer(async (rig) => {
    const bot = spawn(rig);
    await Promise.all([bot.connected(), sleep(REST_AFTER_MS)]);
    return (await bot.vitals()).residentBytes;
  });
}

function processorTimeToConnect(spawn: (rig: Rig) => Bot): Promise<number> {
  return inOneServer(async (rig) => {
    const bot = spawn(rig);
    await bot.connected();
    return (await bot.vitals()).cpuMs;
  });
}

function inOneServer(work: (rig: Rig) => Promise<number>): Promise<number> {
  return Rig.use(async (rig) => {
    new Fleet(rig, 1);
    await rig.save();
    return work(rig);
  });
}

function timeNode(args: string[]): number {
  const startedAt = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: tmpdir(), env: {} });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return performance.now() - startedAt;
}
