import { expect, onTestFinished, test } from "vitest";
import { openCrashRig } from "../support/crash-rig.js";
import { isEnded } from "../support/scene.js";

test("a process that is killed while it posts neither repeats nor forgets, and still edits its cards", async () => {
  const rig = await openCrashRig(2, ["text"]);
  onTestFinished(rig.close);
  const [landed, lost] = rig.streamers;
  const cards = () => rig.streamers.flatMap(rig.cardsOf).flat();
  await rig.watchAll();

  await rig.goLiveAndKill(landed, "before the reply", 0, true);
  await rig.goLiveAndKill(lost, "before it lands", 0, false);
  expect(await rig.terminate()).toBe(0);
  rig.streamers.forEach(rig.end);
  rig.restart();
  await rig.waitFor(() => cards().every(isEnded));

  expect(cards().map(({ embeds, pinged }) => [embeds[0]?.title, pinged.roles])).toEqual([
    ["before the reply", [rig.role.id]],
    ["before it lands", [rig.role.id]],
  ]);
}, 120_000);
