import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
const PLUGIN_TEMPLATE = new URL("../templates/plugin", import.meta.url);

interface Command {
  args: string[];
  env?: Record<string, string>;
  /** The exit code that it should give. */
  status?: number;
}

/** What one server with 20 watches costs, and one `onair match`, each beside the least that it could. */
export async function smallHost(): Promise<Figure[]> {
  const spawns = [(rig: Rig) => rig.spawn(), (rig: Rig) => rig.spawnFloor()];
  const memory = await mediansInTurn(RESTS, spawns, memoryAtRest);
  const startUp = await mediansInTurn(LAUNCHES, spawns, processorTimeToConnect);
  return [
    againstFloor("Resident memory at rest", memory, 1.2, megabytes),
    againstFloor("Processor time from launch to the gateway", startUp, 1.3, duration),
    ...(await matchFigures()),
  ];
}

async function matchFigures(): Promise<Figure[]> {
  const { onair } = await builtPrograms();
  // Inside the built package, with no manifest of its own, it can import the package by name.
  const folder = join(onair, "../../../plugin");
  cpSync(PLUGIN_TEMPLATE, folder, { recursive: true, filter: (file) => !file.endsWith("package.json") });
  const plugin = join(folder, "index.js");
  const match = (...args: string[]): string[] => [onair, "match", ...args];
  const commands: Command[] = [
    { args: ["-e", "0"] },
    { args: match("https://www.twitch.tv/mossfox") },
    { args: match("--owncast-hosts", "cast.example", "https://cast.example") },
    { args: match("https://other.example/mossfox"), status: 1 },
    { args: match("https://www.twitch.tv/mossfox"), env: { ONAIR_PLUGINS: plugin } },
    { args: [plugin] },
  ];
  const [floor = Number.NaN, site, listed, unmatched, outside, pluginAlone = Number.NaN] =
    await mediansInTurn(MATCHES, commands, timeNode);
  const figure = (label: string, ms = Number.NaN): Figure =>
    againstFloor(`\`onair match\`: ${label}`, [ms, floor], 3, duration);
  return [
    figure("a built-in site's link", site),
    figure("a listed host's link", listed),
    figure("a link that nothing takes", unmatched),
    figure("with an outside plugin", outside),
    reported("That plugin's file, run by itself", `${times(pluginAlone / floor)} (${duration(pluginAlone)})`),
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

function timeNode({ args, env = {}, status: expected = 0 }: Command): number {
  const startedAt = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: tmpdir(), env });
  // A plugin that is skipped takes no time.
  if (status !== expected || stderr.includes("Skipped"))
    throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return performance.now() - startedAt;
}
