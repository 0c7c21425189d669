import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import type { Finding } from "../../src/cli/doctor/finding.js";
import { doctorCommand } from "../../src/cli/doctor.js";
import { builtinPlugins } from "../../src/plugins/index.js";
import { DiscordSandbox } from "../../src/sandbox/discord/index.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { readReport, replay } from "../support/replay.js";
import { VirtualClock } from "../support/virtual-clock.js";

const sampled = builtinPlugins.filter(({ sampleUrl }) => sampleUrl);

/** The bridge runs a real program, which the virtual clock would not wait for. */
const soundStatus = (subject: string) => (subject === "Streamlink" ? "off" : "ok");

let directory: string;

/** Stand-ins for every service, on which each plugin's sample channel exists. */
function setUp({ presence = false } = {}) {
  const clock = new VirtualClock();
  const platforms = new PlatformSandbox(clock);
  const discord = new DiscordSandbox({ clock, presence });
  for (const plugin of sampled) {
    const id = plugin.match(plugin.sampleUrl ?? "")?.id ?? "";
    const isPermanent = /^(UC|ch\d)/.test(id) || ["chzzk", "soop"].includes(plugin.name);
    platforms.platform(plugin.name as "twitch").stage.add(id.replace("@", ""), isPermanent ? { id } : {});
  }
  const services = { discord: discord.fetch, platforms: platforms.fetch };
  const fetch: typeof globalThis.fetch = (input, init) =>
    (String(input).startsWith("https://discord.com/") ? services.discord : services.platforms)(input, init);
  const environment: Record<string, string> = {
    ...platforms.environment,
    OWNCAST_HOSTS: platforms.platform("owncast").stage.add("mossfox").id,
    PEERTUBE_HOSTS: "tube.peertube.example",
    DISCORD_TOKEN: discord.token,
    DATABASE_URL: `sqlite://${directory}/data/onair.sqlite`,
  };

  async function run(urls: string[], json: boolean, report?: string) {
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    await clock.run(doctorCommand(urls, { json, report, environment, fetch, clock }));
    const text = log.mock.calls.join("\n");
    log.mockRestore();
    return text;
  }
  async function unwell(...urls: string[]) {
    const { ok, findings }: { ok: boolean; findings: Finding[] } = JSON.parse(await run(urls, true));
    expect(process.exitCode).toBe(ok ? undefined : 1);
    return { ok, findings: findings.filter(({ subject, status }) => status !== soundStatus(subject)) };
  }
  return { clock, platforms, discord, services, environment, run, unwell };
}

const finding = (subject: string, status: string, fix: RegExp) => ({
  subject,
  status,
  fix: expect.stringMatching(fix),
});

beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), "onair-doctor-"));
});

afterEach(() => {
  rmSync(directory, { recursive: true });
  process.exitCode = undefined;
});

it("passes a sound set-up, with a line for each check", async () => {
  const { platforms, run } = setUp();
  const { stage } = platforms.platform("picarto");
  stage.goLive(stage.add("mossfox"));
  const lines = (await run(["picarto.tv/mossfox"], false)).split("\n").map((line) => line.split(/ {2,}/));
  expect(lines.flatMap(([status, subject]) => (status ? [[status, subject]] : []))).toEqual(
    [
      "Database",
      "Discord token",
      "Message Content intent",
      "User install",
      ...sampled.map(({ appearance }) => appearance.label),
      "Owncast at live1.owncast.example",
      "PeerTube at tube.peertube.example",
      "Streamlink",
      "picarto.tv/mossfox",
    ].map((subject) => [soundStatus(subject), subject]),
  );
  expect(lines.at(-1)?.[2]).toBe("Found a live stream of mossfox.");
  expect(process.exitCode).toBeUndefined();
  expect(existsSync(join(directory, "data"))).toBe(false);
});

it("names the listed host that fails, and the list that a link needs", async () => {
  const { platforms, environment, unwell } = setUp();
  environment.PEERTUBE_HOSTS = "tube.peertube.example, films.peertube.example, live1.owncast.example";
  platforms.failHost("films.peertube.example", "reset");
  expect(
    (await unwell("far.peertube.example/c/moss")).findings.filter(({ status }) => status === "failed"),
  ).toMatchObject([
    finding("PeerTube at films.peertube.example", "failed", /PEERTUBE_HOSTS/),
    finding("PeerTube at live1.owncast.example", "failed", /runs PeerTube/),
    finding(
      "far.peertube.example/c/moss",
      "failed",
      /far.peertube.example with PeerTube, add it to PEERTUBE_HOSTS/,
    ),
  ]);
});

it("does not fail over a platform, an intent or user installs being off", async () => {
  const { discord, services, environment, platforms, unwell } = setUp();
  discord.setMessageContent(false);
  services.discord = async (input, init) => {
    const application = (await (await discord.fetch(input, init)).json()) as object;
    return Response.json({ ...application, integration_types_config: { 0: {} } });
  };
  environment.YOUTUBE_API_KEY = "";
  expect(await unwell()).toMatchObject({
    ok: true,
    findings: [
      finding("Message Content intent", "warning", /applications\/\d+\/bot/),
      finding("User install", "warning", /applications\/\d+\/installation/),
      finding("YouTube", "off", /Set YOUTUBE_API_KEY/),
    ],
  });
  expect(platforms.calls("youtube")).toBe(0);
});

it.each([
  ["on", true, /^ok +Presence intent/],
  ["on", false, /^warning +Presence intent .*Turn on Presence Intent at \S+\/bot/s],
  ["voice", false, /^$/],
])("with MEMBER_STREAMS=%s and the Presence intent %s, says %s", async (value, presence, line) => {
  const { environment, run } = setUp({ presence });
  environment.MEMBER_STREAMS = value;
  expect((await run([], false)).match(/\w+ +Presence intent.*/s)?.[0] ?? "").toMatch(line);
  expect(process.exitCode).toBeUndefined();
});

it.each([
  ["DISCORD_TOKEN", "", "Discord token"],
  ["DISCORD_TOKEN", "wrong-secret", "Discord token"],
  ["TWITCH_CLIENT_SECRET", "wrong-secret", "Twitch"],
  ["YOUTUBE_API_KEY", "wrong-secret", "YouTube"],
  ["KICK_CLIENT_SECRET", "wrong-secret", "Kick"],
  ["TWITCASTING_CLIENT_SECRET", "wrong-secret", "TwitCasting"],
])("names %s in the fix when it is '%s'", async (variable, value, subject) => {
  const { environment, unwell } = setUp();
  environment[variable] = value;
  const report = await unwell();
  expect(report).toMatchObject({ ok: false, findings: [finding(subject, "failed", new RegExp(variable))] });
  expect(JSON.stringify(report)).not.toContain("wrong-secret");
});

it("reports every fault in one run, each with its own fix", async () => {
  const { platforms, services, environment, unwell } = setUp();
  Object.assign(environment, {
    LOG_LEVEL: "loud",
    ONAIR_PLUGINS: "./no-such-plugin.js",
    YOUTUBE_API_KEY: "",
  });
  services.discord = () => Promise.reject(new TypeError("fetch failed"));
  platforms.fail("twitch", "hang");
  platforms.fail("bilibili", "rate-limit");
  platforms.fail("niconico", "html");
  const links = ["picarto.tv/nobody", "youtube.com/@mossfox", "https://unrelated.example/"];
  expect(await unwell(...links)).toMatchObject({
    ok: false,
    findings: [
      finding("Setting", "failed", /\.env/),
      finding("Plugin", "failed", /ONAIR_PLUGINS/),
      finding("Discord token", "failed", /connection/),
      finding("Twitch", "failed", /firewall/),
      finding("YouTube", "off", /YOUTUBE_API_KEY/),
      finding("Bilibili", "failed", /Wait/),
      finding("Niconico", "failed", /Update/),
      finding("picarto.tv/nobody", "failed", /browser/),
      finding("youtube.com/@mossfox", "failed", /YOUTUBE_API_KEY/),
      finding("https://unrelated.example/", "failed", /onair plugins/),
    ],
  });
});

it("fails a platform whose lookups work but whose polling does not", async () => {
  const { platforms, services, unwell } = setUp();
  services.platforms = async (input, init) =>
    String(input).includes("/online") ? new Response("<html>") : platforms.fetch(input, init);
  expect(await unwell()).toMatchObject({ ok: false, findings: [finding("Picarto", "failed", /Update/)] });
});

it("hides a secret that a service or a link repeats", async () => {
  const { platforms, environment, run } = setUp();
  const { DISCORD_TOKEN: token = "", YOUTUBE_API_KEY: key = "" } = environment;
  platforms.platform("bilibili").stage.add("77", { name: key });
  const text = await run([`live.bilibili.com/77?token=${token}`], false);
  expect(text).toMatch(/77\?token=\[redacted\] +Found \[redacted\], offline/);
});

it("tries Twitch's links without a key, and says where to get one", async () => {
  const { environment, unwell } = setUp();
  Object.assign(environment, { TWITCH_CLIENT_ID: "", TWITCH_CLIENT_SECRET: "" });
  expect(await unwell("twitch.tv/twitch")).toMatchObject({
    ok: true,
    findings: [
      { ...finding("Twitch", "off", /dev\.twitch\.tv/), detail: expect.stringContaining("Links work") },
    ],
  });
});

it.each([
  ["DISCORD_TOKNE", "DISCORD_TOKEN"],
  ["discord_token", "DISCORD_TOKEN"],
  ["DISCORD_BOT_TOKEN", "DISCORD_TOKEN"],
  ["TWITCH_SECRET", "TWITCH_CLIENT_SECRET"],
  ["YOUTUBE_APIKEY", "YOUTUBE_API_KEY"],
  ["POLL_INTERVALL_SECOND", "POLL_INTERVAL_SECONDS"],
  ["UNOFICIAL_ROUTES", "UNOFFICIAL_ROUTES"],
  ["ONAIR_PLUGIN", "ONAIR_PLUGINS"],
])("takes %s for %s, and does not show its value", async (typed, meant) => {
  const { environment, run } = setUp();
  Object.assign(environment, { [meant]: "", [typed]: "private-value" });
  const text = await run([], false);
  expect(text).toContain(`does not read ${typed}. Did you mean ${meant}?`);
  expect(text).not.toContain("private-value");
});

it.each([
  ["http://onair.example", true],
  ["https://onair.example", false],
  ["http://localhost:8080", false],
])("warns of a dashboard at %s: %s", async (url, warns) => {
  const { environment, unwell } = setUp();
  Object.assign(environment, { DASHBOARD_PORT: "8080", DASHBOARD_URL: url });
  const findings = warns ? [{ subject: "Dashboard", status: "warning" }] : [];
  expect(await unwell()).toMatchObject({ ok: true, findings });
});

it("leaves other programs' variables alone", async () => {
  const { environment, run } = setUp();
  const others =
    "PATH PORT HTTP_HOST HTTP_PROXY HTTPS_PORT PUBLIC_API_URL DATABASE_USER TWITTER_CLIENT_ID SLACK_CLIENT_ID DISCORD_WEBHOOK_URL DISCORD_TOKEN2 npm_config_loglevel";
  Object.assign(environment, { TWITCH_CLIENT_ID: "", KICK_CLIENT_ID: "" });
  for (const name of others.split(" ")) environment[name] = "1";
  expect(await run([], false)).not.toContain("Did you mean");
});

it.each([
  [-90_000, 0, /warning +Clock +This host is 90 seconds ahead of/],
  [90_000, 0, /warning +Clock +This host is 90 seconds behind/],
  [0, 14_000, /ok +Clock/],
])("compares the clock with a reply dated %i ms on that takes %i ms", async (offset, delay, line) => {
  const { clock, discord, services, run } = setUp();
  services.discord = async (input, init) => {
    const response = await discord.fetch(input, init);
    response.headers.set("Date", new Date(clock.now() + offset).toUTCString());
    await new Promise((resolve) => clock.after(delay, resolve));
    return response;
  };
  expect(await run([], false)).toMatch(line);
});

/** Runs doctor with a report, which must hold none of the keys and must replay to the errors that doctor showed. */
async function reportOf({ run, environment }, links = []) {
  const file = join(directory, "report.json");
  const shown = await run(links, false, file);
  const [report, text] = [readReport(file), readFileSync(file, "utf8")];
  // A listed host that failed is in its own link.
  const hidden = Object.entries(environment).filter(([name]) => !name.endsWith("_HOSTS"));
  for (const [name, value] of hidden) if (value) expect(text, name).not.toContain(value);
  for (const failure of report.failures) {
    expect(shown).toContain(failure.error.message);
    await expect(replay(report, failure)).rejects.toMatchObject(failure.error);
  }
  return { text, platforms: report.failures.map(({ platform }) => platform).sort() };
}

it.each(["server-error", "html", "malformed", "rate-limit", "hang", "reset"])(
  "reports every platform's %s so that it replays",
  async (fault) => {
    const world = setUp();
    const names = [...sampled.map(({ name }) => name), "owncast", "peertube"].sort();
    for (const name of names) world.platforms.fail(name, fault);
    expect((await reportOf(world)).platforms).toEqual(names);
  },
);

it("reports a fault in each platform's last reply, with the sound replies before it", async () => {
  const world = setUp();
  const last = /helix\/streams|livestreams|current_live|\/online/;
  world.services.platforms = async (input, init) =>
    last.test(String(input)) ? Response.json({ data: 7 }) : world.platforms.fetch(input, init);
  expect((await reportOf(world)).platforms).toEqual(expect.arrayContaining(["kick", "picarto", "twitch"]));
});

it("reports a challenge to a keyless lookup", async () => {
  const world = setUp();
  Object.assign(world.environment, { TWITCH_CLIENT_ID: "", TWITCH_CLIENT_SECRET: "" });
  world.platforms.platform("twitch").graphql.refused = { field: "stream", with: "challenge" };
  expect((await reportOf(world)).platforms).toEqual(["twitch"]);
});

it("keeps tokens, cookies, signed addresses and the host's address out of a report", async () => {
  const world = setUp();
  let token = "";
  world.services.platforms = async (input, init) => {
    if (!String(input).includes("helix/streams")) return world.platforms.fetch(input, init);
    token = init.headers.Authorization.replace("Bearer ", "");
    const body = {
      data: "a changed shape",
      echo: [token, "hush-cookie", world.environment.TWITCH_CLIENT_ID, "from 203.0.113.9 or 2001:db8::9"],
      refresh_token: 'hush"hush',
      nested: JSON.stringify({ signature: "hush", user_ip: "hush" }),
      page: '<a data-props="{&quot;csrfToken&quot;:&quot;hush&quot;}"><meta name="csrf-token" content="hush">',
      playlist: "https://cdn.example/v1/hush.m3u8",
      signed: "https://cdn.example/videoplayback/expire/1/ei/hush/lsig/hush",
      query: "?expires=1&sign=hush&oi=hush",
      jwt: "eyJhbGciOiJhush.hush.hush",
    };
    return Response.json(body, {
      headers: { "Set-Cookie": "unique=hush-cookie; Path=/", "X-Client": "hush" },
    });
  };
  const { text, platforms } = await reportOf(world);
  expect(platforms).toEqual(["twitch"]);
  expect(text).toContain("a changed shape");
  for (const secret of [token, "hush", "203.0.113", "2001:db8"]) expect(text).not.toContain(secret);
});

it("never writes a report over a file, and still shows the findings", async () => {
  const file = join(directory, "notes.txt");
  writeFileSync(file, "mine");
  expect(await setUp().run([], false, file)).toMatch(/ok +Twitch.*failed +Report +Not saved/s);
  expect(readFileSync(file, "utf8")).toBe("mine");
});

it("reports a listed host that fails, and not the rest of its list", async () => {
  const world = setUp();
  world.environment.PEERTUBE_HOSTS = "tube.peertube.example, films.peertube.example";
  world.platforms.failHost("films.peertube.example", "html");
  expect((await reportOf(world)).platforms).toEqual(["peertube"]);
  expect(readFileSync(join(directory, "report.json"), "utf8")).not.toContain("//tube.peertube.example");
});
