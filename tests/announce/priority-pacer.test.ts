import { expect, it } from "vitest";
import { PriorityPacer } from "../../src/announce/job/priority-pacer.js";
import { sleep } from "../../src/sdk/index.js";
import { VirtualClock } from "../support/virtual-clock.js";

it("gives the next slot to a post, and keeps the pace", async () => {
  const clock = new VirtualClock(0);
  let reserved = 0;
  const pacer = new PriorityPacer(() => sleep(clock, 20 * ++reserved));
  const priorities = ["routine", "routine", "urgent"] as const;
  const times = priorities.map((priority) => pacer.take(priority).then(() => clock.now()));
  expect(await clock.run(Promise.all(times))).toEqual([40, 60, 20]);
});

it("lets posts and replies take turns, ahead of edits", async () => {
  const clock = new VirtualClock(0);
  let reserved = 0;
  const pacer = new PriorityPacer(() => sleep(clock, 20 * ++reserved));
  const callers = ["routine", "reply", "reply", "reply", "urgent", "urgent"] as const;
  const times = callers.map((caller) => pacer.take(caller).then(() => clock.now()));
  expect(await clock.run(Promise.all(times))).toEqual([120, 40, 80, 100, 20, 60]);
});

it("fails a caller whose slot could not be reserved", async () => {
  const pacer = new PriorityPacer(() => Promise.reject(new Error("Stopping")));
  await expect(pacer.take("routine")).rejects.toThrow("Stopping");
});
