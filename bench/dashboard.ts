import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { bundleDashboard } from "../scripts/bundle.mjs";
import type { WatchPage } from "../src/http/api/contract/types.js";
import type { Channel } from "../src/sandbox/discord/index.js";
import { SECOND } from "../src/util/time.js";
import { signIn } from "../tests/support/dashboard-client.js";
import { freePort } from "../tests/support/free-port.js";
import { addPushWatches, MAX_PUSH_P95_MS, timeStarts } from "./push.js";
import { builtPrograms } from "./support/build.js";
import {
  atMost,
  count,
  duration,
  exactly,
  type Figure,
  percentile,
  reported,
  spread,
  under,
} from "./support/figures.js";
import { Rig } from "./support/rig.js";

const WATCHES = 500;
/** Each is watched in many channels, since subscribing to 500 would take minutes. */
const STREAMERS = 20;
const MAX_SCRIPT_BYTES = 100_000;
const MAX_REQUEST_MS = 300;
const BETWEEN_ROUNDS_MS = 3 * SECOND;

interface Run {
  delays: number[];
  listMs: number[];
  changeMs: number[];
}

/** The `push` benchmark twice, the second time beside an admin who lists and changes a full server again and again. */
export async function dashboard(): Promise<Figure[]> {
  const kilobytes = (bytes: number): string => `${count(bytes / 1000)} KB`;
  const script = under("Script, compressed", await scriptBytes(), MAX_SCRIPT_BYTES, kilobytes);
  const quiet = await Rig.use((rig) => run(rig, false));
  const { delays, listMs, changeMs } = await Rig.use((rig) => run(rig, true));
  return [
    script,
    atMost("List 500 watches, median", percentile(listMs, 50), MAX_REQUEST_MS, duration),
    atMost("Change 500 watches, median", percentile(changeMs, 50), MAX_REQUEST_MS, duration),
    reported("List", spread(listMs)),
    reported("Change", spread(changeMs)),
    atMost("Event to post meanwhile, p95", percentile(delays, 95), MAX_PUSH_P95_MS, duration),
    reported("Event to post meanwhile", spread(delays)),
    reported("Event to post with no admin", spread(quiet.delays)),
    exactly("Posts meanwhile", delays.length, quiet.delays.length),
  ];
}

/** Bundles the page where the built bot looks for it. */
async function scriptBytes(): Promise<number> {
  const folder = join((await builtPrograms()).bot, "../../dashboard");
  await bundleDashboard(folder);
  return gzipSync(await readFile(join(folder, "app.js"))).length;
}

async function run(rig: Rig, hasAdmin: boolean): Promise<Run> {
  const watches = addPushWatches(rig);
  const channel = rig.addServer();
  const streamers = Array.from({ length: STREAMERS }, (_, index) => rig.twitch.stage.add(`offline${index}`));
  for (let index = 0; index < WATCHES / STREAMERS; index++) {
    const destination = channel.guild.createChannel();
    for (const streamer of streamers) rig.watch(streamer, destination);
  }
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  await rig.save();
  rig.spawn({ DASHBOARD_PORT: String(port), DASHBOARD_URL: origin, BIND_ADDRESS: "127.0.0.1" });
  await rig.ready();
  await rig.subscribed(watches.length + STREAMERS);

  const done = new AbortController();
  const [delays, times] = await Promise.all([
    timeStarts(rig, watches).finally(() => done.abort()),
    hasAdmin ? keepEditing(origin, channel, done.signal) : { listMs: [], changeMs: [] },
  ]);
  return { delays, ...times };
}

async function keepEditing(
  origin: string,
  channel: Channel,
  done: AbortSignal,
): Promise<Omit<Run, "delays">> {
  const { call } = await signIn(origin, channel.guild.owner, channel);
  const path = `/servers/${channel.guild.id}/watches`;
  const times: Omit<Run, "delays"> = { listMs: [], changeMs: [] };
  const timed = async (into: number[], method: string, body?: object): Promise<WatchPage["watches"]> => {
    // This takes Discord's round trips, whenever the member's rights are due to be fetched again.
    await call("GET", "/session");
    const startedAt = performance.now();
    const reply = await call(method, body ? path : `${path}?limit=${WATCHES}`, body);
    into.push(performance.now() - startedAt);
    if (reply.body.watches?.length !== WATCHES) throw new Error(JSON.stringify(reply.body));
    return reply.body.watches;
  };
  for (let round = 1; !done.aborted; round++) {
    const watches = (await timed(times.listMs, "GET")).map(({ id, version }) => ({ id, version }));
    await timed(times.changeMs, "PATCH", { watches, changes: { cooldown: round } });
    await sleep(BETWEEN_ROUNDS_MS);
  }
  return times;
}
