import { afterEach, expect, it, vi } from "vitest";
import type { Finding } from "../../src/cli/doctor/finding.js";
import { doctorCommand } from "../../src/cli/doctor.js";
import { builtinPlugins } from "../../src/plugins/index.js";
import { DiscordSandbox } from "../../src/sandbox/discord/index.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { VirtualClock } from "../support/virtual-clock.js";

/** Stand-ins for every service, on which each plugin's sample channel exists. */
function setUp() {
  const clock = new VirtualClock();
  const platforms = new PlatformSandbox(clock);
  const discord = new DiscordSandbox({ clock });
  for (const plugin of builtinPlugins) {
    const id = plugin.match(plugin.sampleUrl ?? "")?.id ?? "";
    const isPermanent = /^(UC|ch\d)/.test(id);
    platforms.platform(plugin.name as "twitch").stage.add(id.replace("@", ""), isPermanent ? { id } : {});
  }
  const services = { discord: discord.fetch, platforms: platforms.fetch };
  const fetch: typeof globalThis.fetch = (input, init) =>
    (String(input).startsWith("https://discord.com/") ? services.discord : services.platforms)(input, init);
  const environment: Record<string, string> = { ...platforms.environment, DISCORD_TOKEN: discord.token };

  async function run(urls: string[], json: boolean) {
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    await clock.run(doctorCommand(urls, { json, environment, fetch, clock }));
    const text = log.mock.calls.join("\n");
    log.mockRestore();
    return text;
  }
  async function unwell(...urls: string[]) {
    const { ok, findings }: { ok: boolean; findings: Finding[] } = JSON.parse(await run(urls, true));
    expect(process.exitCode).toBe(ok ? undefined : 1);
    return { ok, findings: findings.filter(({ status }) => status !== "ok") };
  }
  return { platforms, discord, services, environment, run, unwell };
}

const finding = (subject: string, status: string, fix: RegExp) => ({
  subject,
  status,
  fix: expect.stringMatching(fix),
});

afterEach(() => {
  process.exitCode = undefined;
});

it("passes a sound set-up, with a line for each check", async () => {
  const { platforms, run } = setUp();
  const { stage } = platforms.platform("picarto");
  stage.goLive(stage.add("mossfox"));
  const lines = (await run(["picarto.tv/mossfox"], false)).split("\n").map((line) => line.split(/ {2,}/));
  expect(lines.map(([status, subject]) => [status, subject])).toEqual(
    [
      "Discord token",
      "Message Content intent",
      "User install",
      ...builtinPlugins.map(({ appearance }) => appearance.label),
      "picarto.tv/mossfox",
    ].map((subject) => ["ok", subject]),
  );
  expect(lines.at(-1)?.[2]).toBe("Found a live stream of mossfox.");
  expect(process.exitCode).toBeUndefined();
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
