import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { run } from "../../src/cli/program.js";

const root = realpathSync(fileURLToPath(new URL("../..", import.meta.url)));
const require = createRequire(import.meta.url);
const FILES = ["index.js", "index.test.js", "package.json", "replies.js"];
let directory: string;

beforeEach(() => {
  directory = realpathSync(mkdtempSync(path.join(tmpdir(), "onair-new-plugin-")));
  process.chdir(directory);
});
afterEach(() => {
  process.chdir(root);
  process.exitCode = undefined;
  vi.restoreAllMocks();
  rmSync(directory, { recursive: true });
});

async function newPlugin(name: string) {
  const [out, error] = (["log", "error"] as const).map((to) => vi.spyOn(console, to).mockReturnValue());
  await run(["new-plugin", "--", name]);
  return { out: out.mock.calls.join("\n"), error: error.mock.calls.join("\n"), code: process.exitCode };
}

/** Installs the sources as the package, so that nothing has to be built. */
function installSources() {
  const installed = "node_modules/onair-bot";
  const exports = { ".": "./src/sdk/index.ts", "./testing": "./src/sdk/testing/index.ts" };
  mkdirSync(installed, { recursive: true });
  writeFileSync(`${installed}/package.json`, JSON.stringify({ type: "module", exports }));
  symlinkSync(path.join(root, "src"), `${installed}/src`, "junction");
  symlinkSync(path.dirname(require.resolve("zod/package.json")), "node_modules/zod", "junction");
}

it("makes a plugin whose own test passes, and says what to do next", async () => {
  installSources();
  const { out, code } = await newPlugin("night-owl2");
  expect(code).toBeUndefined();
  expect(out).toContain("npm test --prefix night-owl2");
  expect(out).toContain(`add ${path.join(directory, "night-owl2")} to ONAIR_PLUGINS`);
  expect(readdirSync("night-owl2")).toEqual(FILES);
  expect(readFileSync("night-owl2/index.js", "utf8")).toContain('label: "Night Owl2"');
  for (const file of FILES) expect(readFileSync(`night-owl2/${file}`, "utf8")).not.toMatch(/lantern/i);

  const args = [
    "--import",
    pathToFileURL(require.resolve("tsx")).href,
    "--test-reporter=tap",
    "index.test.js",
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: "night-owl2" });
  expect(stdout).toMatch(/# pass 5\n# fail 0/);
});

it("fills an empty folder, and links what the plugin could not import from there", async () => {
  mkdirSync("kite");
  expect((await newPlugin("kite")).out).toContain("links to this installation's onair-bot and zod");
  expect(realpathSync("kite/node_modules/onair-bot")).toBe(root);
  expect(JSON.parse(readFileSync("kite/node_modules/zod/package.json", "utf8")).name).toBe("zod");
});

it.each([
  ...["", "Kite", "my site", "my_site", "7tv", "-kite", "kite-", "../kite", "a/b", "凧", "k".repeat(31)].map(
    (name) => [name, "cannot name a plugin"],
  ),
  ["twitch", "is a built-in plugin"],
  ["hls", "is a built-in plugin"],
])("refuses the name %j", async (name, reason) => {
  expect(await newPlugin(name)).toMatchObject({ code: 1, out: "", error: expect.stringContaining(reason) });
  expect(readdirSync(".")).toEqual([]);
});

it.each([
  ["kite/index.js", "already has files"],
  ["kite/.env", "already has files"],
  ["kite", "is a file"],
])("leaves %s as it is", async (file, reason) => {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, "mine");
  const before = readdirSync(".", { recursive: true });
  expect(await newPlugin("kite")).toMatchObject({ code: 1, error: expect.stringContaining(reason) });
  expect(readdirSync(".", { recursive: true })).toEqual(before);
  expect(readFileSync(file, "utf8")).toBe("mine");
});
