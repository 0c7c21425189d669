import { expect, it } from "vitest";
import { peertube } from "../../src/plugins/index.js";
import { readReference, replay } from "./support.js";

// Nobody has recorded a PeerTube live. This example was built from the server's types.
const [list] = /^\{"total":1,.*?\]\}\}\]\}$/ms.exec(readReference("platforms/peertube.md"));

it("reads a channel's list of lives", async () => {
  const plugin = peertube.configure({
    options: { hosts: ["tube.example"] },
    fetch: replay({ "isLive=true": list }),
  });
  expect(await plugin.listBroadcasts("tube.example/c/mossfox_live")).toMatchObject([
    {
      title: "Pond day",
      url: "https://tube.example/w/37dXkQm2VbLpTzHw8RfNcA",
      channel: { name: "Moss Fox", url: "https://tube.example/c/mossfox_live" },
      category: undefined,
      viewerCount: 12,
      startedAt: new Date("2026-03-01T11:00:05.120Z"),
      thumbnail: { url: "https://tube.example/lazy-static/previews/x.jpg" },
    },
  ]);
});
