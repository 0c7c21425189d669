import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { startEngine } from "../../src/app/engine.js";
import { isPublicAddress, publicOnly } from "../../src/app/public-only.js";
import { parseSettings } from "../../src/app/settings.js";
import { LocalCoordinator } from "../../src/coordination/local/coordinator.js";
import { systemClock as clock } from "../../src/sdk/clock.js";
import { PlatformPlugin } from "../../src/sdk/index.js";
import { silentLogger as logger } from "../../src/sdk/logger.js";
import { openMemoryDatabase } from "../support/memory-database.js";

// Other addresses are only judged. The one place that a request can go is this file's own server.
it.each([
  ...[
    "0.0.0.0",
    "10.1.2.3",
    "100.100.100.200",
    "127.9.9.9",
    "168.63.129.16",
    "169.254.169.254",
    "172.31.255.255",
    "192.168.0.1",
  ],
  ...["224.0.0.1", "255.255.255.255", "::", "::1", "fd00:ec2::254", "fe80::1", "fe80::1%eth0", "ff02::1"],
  ...[
    "::ffff:127.0.0.1",
    "::ffff:a00:1",
    "::7f00:1",
    "64:ff9b::a9fe:a9fe",
    "2002:7f00:1::",
    "not an address",
  ],
])("%s is not public", (address) => expect(isPublicAddress(address)).toBe(false));

it.each([
  "203.0.113.7",
  "172.32.0.1",
  "100.128.0.1",
  "2001:db8::1",
  "::ffff:203.0.113.7",
  "64:ff9b::cb00:7107",
])("%s is public", (address) => expect(isPublicAddress(address)).toBe(true));

let connections = 0;
const server = createServer((_request, response) => response.setHeader("Connection", "close").end("Inside"));
await once(server.on("connection", () => connections++).listen(0, "127.0.0.1"), "listening");
const { port } = server.address();
const OWN = `http://127.0.0.1:${port}`;
afterAll(() => server.close());
beforeEach(() => {
  connections = 0;
});

const anyHost = PlatformPlugin.create(
  {
    name: "anywhere",
    baseUrl: OWN,
    hosts: ["*"],
    matchers: [{ pattern: /^(?<id>http.*)$/, type: "content" }],
  },
  {
    getContent: async (rest, path) => ({
      title: (await rest.request({ method: "GET", path, responseType: "text" })).data,
      channel: {},
    }),
    getChannel: async (rest, url) => ({ name: await (await rest.fetch(url)).text() }),
  },
);
const REFUSED = { code: "UNAVAILABLE", reason: "the link leads to a private address" };

describe("a plugin that declares any host", () => {
  const toOwnServer = (_hostname, { all }, done) =>
    all ? done(null, [{ address: "127.0.0.1", family: 4 }]) : done(null, "127.0.0.1", 4);
  /** The public site is played here, and redirects to its query. */
  const network = async (url, init) => {
    const { hostname, search } = new URL(url);
    if (hostname !== "public.example") return fetch(url, init);
    return search ? Response.redirect(search.slice(1)) : new Response("Outside");
  };
  const guarded = anyHost.configure({
    fetch: network,
    guardAnyHost: (inner, platform) => publicOnly(inner, platform, toOwnServer),
  });

  it.each([
    OWN,
    `http://2130706433:${port}`,
    `http://[::ffff:127.0.0.1]:${port}`,
    `http://inward.example:${port}`,
  ])("does not connect to %s, directly, after a redirect or through its own fetch", async (url) => {
    await expect(guarded.getContent(url)).rejects.toMatchObject(REFUSED);
    await expect(guarded.getContent(`https://public.example/?${url}`)).rejects.toMatchObject(REFUSED);
    await expect(guarded.getChannel(url)).rejects.toMatchObject(REFUSED);
    expect(connections).toBe(0);
  });

  it("reaches a public site, and its own API wherever that is", async () => {
    expect(await guarded.getContent("https://public.example/")).toMatchObject({ title: "Outside" });
    expect(await guarded.getContent("/status")).toMatchObject({ title: "Inside" });
  });
});

describe("in the bot", () => {
  async function lookUp(environment) {
    const database = openMemoryDatabase(new Map());
    const coordinator = new LocalCoordinator(database, clock, logger);
    onTestFinished(() => coordinator.close());
    const { settings } = parseSettings(environment);
    const { lookups } = await startEngine({
      settings,
      plugins: [anyHost],
      backend: { database, coordinator },
      clock,
      logger,
    });
    return lookups.ask("anywhere", (api) => api.getContent(OWN));
  }

  it("a link to this host is refused", async () => {
    await expect(lookUp({})).rejects.toMatchObject(REFUSED);
    expect(connections).toBe(0);
  });

  it("the operator can allow it", async () => {
    expect(await lookUp({ ALLOW_PRIVATE_ADDRESSES: "true" })).toMatchObject({ title: "Inside" });
  });
});
