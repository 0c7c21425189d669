import { execFile } from "node:child_process";
import {
  copyFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { bundleProgram } from "../../scripts/bundle-program.mjs";
import { openStage } from "../support/bot-process.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = realpathSync(mkdtempSync(join(tmpdir(), "onair-build-")));
const bot = join(folder, "dist/bot/main.js");

beforeAll(async () => {
  copyFileSync(join(root, "package.json"), join(folder, "package.json"));
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  await bundleProgram(join(folder, "dist"), { "bot/main": join(root, "tests/support/bot-main.ts") });
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

async function start(variables = {}, nodeOptions: string[] = []) {
  const stage = await openStage();
  onTestFinished(stage.close);
  const channel = stage.discord.createGuild().createChannel();
  const process = stage.spawn({ TWITCH_PUSH: "false", ...variables }, [...nodeOptions, bot]);
  await process.logged("Connected to Discord");
  await stage.discord.waitFor(() => stage.discord.commands.length > 0);
  return { ...stage, channel, process };
}

test("the built bot announces a stream without loading a library that it has no use for", async () => {
  const lister = join(folder, "list-modules.cjs");
  writeFileSync(lister, `process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));`);
  const { platforms, channel, process } = await start({}, ["--require", lister]);
  const twitch = platforms.platform("twitch");
  const streamer = twitch.stage.add("mossfox");
  await channel.guild.owner.run(channel, "watch add", { url: twitch.channelUrl(streamer) });
  twitch.stage.goLive(streamer, { title: "Pond day" });
  await channel.waitForPost(({ text }) => text.includes("Pond day"));

  expect(await process.kill("SIGTERM")).toBe(0);
  const loaded = [...process.output().matchAll(/node_modules[\\/]((?:@[\w-]+[\\/])?[\w.-]+)/g)].map(
    ([, name]) => name,
  );
  expect(loaded).toContain("sqlite3");
  const unwanted = [
    "@xmldom/xmldom",
    "xpath",
    "tough-cookie",
    "pg",
    "pino-pretty",
    "prom-client",
    "discord.js",
    "undici",
  ];
  expect(unwanted.filter((name) => loaded.includes(name))).toEqual([]);
}, 60_000);

test("an outside plugin shares the SDK's classes, and a logged failure names source lines", async () => {
  const plugin = join(folder, "lantern.js");
  writeFileSync(
    plugin,
    `import { NotFoundError, PlatformPlugin } from "onair-bot";
    export default PlatformPlugin.create(
      { name: "lantern", baseUrl: "https://lantern.example", matchers: [
        { type: "channel", pattern: /^https:\\/\\/lantern\\.example\\/(?<id>\\w+)$/ },
        { pattern: /^https:\\/\\/lantern\\.example\\/broken$/, resolve() { throw new Error("No such luck"); } },
      ] },
      { async getChannel(_rest, id) { throw new NotFoundError("lantern", id); } },
    );`,
  );
  const { channel, process } = await start({ ONAIR_PLUGINS: plugin });
  const resolve = (url) => channel.guild.owner.run(channel, "stream resolve", { url });

  expect((await resolve("https://lantern.example/nobody")).text).toContain("has nothing at that link");
  await resolve("https://lantern.example/broken");
  await process.logged("No such luck");
  const [, file, line] = /at tryMatcher \((.+?\.ts):(\d+):\d+\)/.exec(process.output()) ?? [];
  expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain("matcher.resolve(");
}, 60_000);

test("the built program matches a link without loading a built-in plugin, and takes their flags", async () => {
  const match = async (args: string[], variables = {}) => {
    // Its report lists every file that ran.
    const coverage = mkdtempSync(join(folder, "coverage-"));
    const options = { cwd: folder, env: { ...variables, NODE_V8_COVERAGE: coverage } };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ["dist/cli/main.js", "match", ...args],
      options,
    );
    const report = readFileSync(join(coverage, readdirSync(coverage)[0]), "utf8");
    return { stdout, hasSdk: report.includes("ZodType"), hasPlugins: report.includes("directPlugin") };
  };
  const links = ["--json", "twitch.tv/mossfox", "cast.example", "other.example"];
  const stdout = `{"platform":"twitch","type":"channel","id":"mossfox"}
{"platform":"owncast","type":"channel","id":"cast.example"}
null
`;
  const hosts = { OWNCAST_HOSTS: "cast.example" };
  expect(await match(links, hosts)).toEqual({ stdout, hasSdk: false, hasPlugins: false });
  const flags = ["--owncast-hosts", "cast.example", "--peertube-hosts=tube.example"];
  expect(await match([...flags, ...links])).toEqual({ stdout, hasSdk: false, hasPlugins: false });
  expect(await match([...flags, "--twitch-client-id", "a", ...links])).toEqual({
    stdout,
    hasSdk: true,
    hasPlugins: true,
  });

  writeFileSync(
    join(folder, "other-twitch.js"),
    `import { PlatformPlugin } from "onair-bot";
    export default PlatformPlugin.create({ name: "twitch", baseUrl: "https://a.example", matchUrl: () => null }, {});`,
  );
  expect(await match(links, { ...hosts, ONAIR_PLUGINS: "./other-twitch.js" })).toEqual({
    stdout: stdout.replace(/.*/, "null"),
    hasSdk: true,
    hasPlugins: false,
  });
}, 60_000);

test("the package carries the licences of what it inlines", () => {
  const notices = readFileSync(join(folder, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  expect(notices).toMatch(/== discord\.js [\d.]+ \(Apache-2\.0\)\s+Apache License/);
  // This package has no licence file.
  expect(notices).toMatch(/== @sapphire\/result [\d.]+ \(MIT\)\s+.*github\.com/);
});
