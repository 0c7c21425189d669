// @ts-check
import { createTokenBucketStrategy, PlatformPlugin } from "onair-bot";
import { channelReply, liveReply } from "./replies.js";

// lantern.example and its API are invented. Put your site's addresses and routes in their place.
export default PlatformPlugin.create(
  {
    // Watches are stored under this name, so it must never change.
    name: "lantern",
    // `rest.request` reaches this host only. List any others in `hosts`.
    baseUrl: "https://api.lantern.example/v1",
    matchers: [
      {
        name: "channel",
        type: "channel",
        pattern: /^https?:\/\/(?:www\.)?lantern\.example\/(?!search\b)(?<id>\w+)\/?(?:[?#]|$)/,
      },
    ],
    metadata: { description: "Live streams on Lantern.", urls: ["lantern.example"], type: "live" },
    appearance: { label: "Lantern", colour: 0xf5a623 },
    watching: { intervalSeconds: 30, channelUrlPrefix: "https://lantern.example/" },
    // `onair doctor` looks this link up.
    sampleUrl: "https://lantern.example/mossfox",
    rateLimitStrategy: createTokenBucketStrategy({
      platform: "lantern",
      global: { requests: 60, perMs: 60_000 },
    }),
  },
  {
    // It gets the name from a link, or later the permanent id that it returned.
    async getChannel(rest, nameOrId) {
      const path = `/users/${encodeURIComponent(nameOrId)}`;
      return (await rest.request({ method: "GET", path, schema: channelReply })).data;
    },
    // An empty list means that the channel is known to be offline. Let every failure throw.
    async listBroadcasts(rest, channelId) {
      const path = `/users/${encodeURIComponent(channelId)}/live`;
      return (await rest.request({ method: "GET", path, schema: liveReply })).data;
    },
  },
);
