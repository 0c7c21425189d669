import { expect, onTestFinished, test } from "vitest";
import { type KillPoint, openCrashRig } from "../support/crash-rig.js";
import { isEnded } from "../support/scene.js";

const KILLS = Number(process.env.KILLS ?? 100);
const ROOMS = ["text", "thread", "forum"] as const;

/** Goes through every mix of point, room and side of the nonce window. */
function planFor(round: number) {
  const pastNonceWindow = round % 2 === 0;
  const room = Math.floor(round / 2) % ROOMS.length;
  const points: KillPoint[] = ["before the reply", "before it lands", "at random"];
  // Held until the next process has posted. That is the nonce's case, and a forum post has none.
  if (!pastNonceWindow && ROOMS[room] !== "forum") points.unshift("in flight");
  return [points[Math.floor(round / 6) % points.length] as KillPoint, room, pastNonceWindow] as const;
}

test(`${KILLS} kills during deliveries give no repeat and no miss`, { timeout: 3_600_000 }, async () => {
  const rig = await openCrashRig(KILLS, ROOMS);
  onTestFinished(rig.close);
  const isEverywhere = (streamer) => rig.cardsOf(streamer).every((cards) => cards.length > 0);
  await rig.watchAll();

  for (const [round, streamer] of rig.streamers.entries()) {
    await rig.goLiveAndKill(streamer, ...planFor(round));
    // So that the next kill may also fall among edits.
    rig.streamers.slice(0, round).filter(isEverywhere).forEach(rig.end);
  }
  // The counts below say more than a timeout would.
  await rig.waitFor(() => rig.streamers.every(isEverywhere)).catch(() => {});
  rig.streamers.forEach(rig.end);
  const slots = () => rig.streamers.flatMap(rig.cardsOf);
  await rig.waitFor(() => slots().flat().every(isEnded)).catch(() => {});

  const cards = slots().flat();
  const figures = {
    cards: cards.length,
    repeats: slots().filter(({ length }) => length > 1).length,
    misses: slots().filter(({ length }) => length === 0).length,
    unpinged: cards.filter(({ pinged }) => pinged.roles.length === 0).length,
    leftLive: cards.filter((card) => !isEnded(card)).length,
  };
  console.log({ kills: KILLS, ...figures });
  expect(figures).toEqual({ cards: KILLS * ROOMS.length, repeats: 0, misses: 0, unpinged: 0, leftLive: 0 });
});
