import { expect, it } from "vitest";
import { owncast } from "../../src/plugins/index.js";
import { VirtualClock } from "../support/virtual-clock.js";
import { readReference, replay } from "./support.js";

// Nobody has recorded an Owncast server. These examples were built from its types.
const [live, offline] = readReference("platforms/owncast.md").match(/^\{"serverTime".*$/gm);
const poll = (status) =>
  owncast
    .configure({
      options: { hosts: ["live.example"] },
      clock: new VirtualClock(Date.parse("2026-03-01T11:10:01Z")),
      fetch: replay({ "/api/status": status, "/api/config": '{"name":"Moss Fox"}' }),
    })
    .listBroadcasts("live.example");

it("reads a live and an offline status", async () => {
  expect(await poll(live)).toMatchObject([
    { title: "Pond day", viewerCount: 12, startedAt: new Date("2026-03-01T11:00:05Z") },
  ]);
  expect(await poll(offline)).toEqual([]);
});
