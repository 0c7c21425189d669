import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { serve } from "../../src/sandbox/serve.js";
import { createProject, exec, pack, root, snapshot } from "./support.js";

const temporary = mkdtempSync(path.join(tmpdir(), "onair-consumer-"));
const project = path.join(temporary, "project");
const read = (file: string) => readFileSync(path.join(root, file), "utf8");
const write = (file: string, text: string) => writeFileSync(path.join(project, file), text);
const inProject = (line: string, variables = {}) => exec(project, line.split(" "), variables);

// Without the DOM library and with library checks on, so that our declarations must stand on their own.
const compile = (...files: string[]) =>
  inProject(`npx tsc --strict --module nodenext --lib es2023 --types node --outDir dist ${files.join(" ")}`);

beforeAll(async () => {
  const source = path.join(temporary, "source");
  await snapshot(source);
  const { dependencies, devDependencies } = JSON.parse(read("package.json"));
  const versions = { ...dependencies, ...devDependencies };
  const tools = ["zod", "typescript", "@types/node", "@unified-live/core"].map(
    (name) => `${name}@${versions[name]}`,
  );
  // Nothing here needs SQLite, so its addon is not built.
  await createProject(project, ["--ignore-scripts", await pack(source), ...tools]);
});
afterAll(() => rmSync(temporary, { recursive: true }));

it("compiles, tests and loads the plugin of the guide", async () => {
  const blocks = [...read("docs/writing-a-plugin.md").matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs)];
  for (const [, name, code] of blocks) write(name, code);
  await compile(...blocks.map(([, name]) => name));

  expect(await inProject("node --test --test-reporter=tap dist/lantern.test.js")).toMatch(
    /# pass 4\n# fail 0/,
  );
  expect(
    await inProject("npx onair match lantern.example/mossfox", { ONAIR_PLUGINS: "./dist/index.js" }),
  ).toBe("lantern\tchannel\tmossfox\n");
});

it("makes a new plugin that passes its test, type-checks and loads", async () => {
  await inProject("npx onair new-plugin my-site");
  expect(await inProject("npm test --prefix my-site")).toMatch(/pass 5\n\S+ fail 0/);
  await compile("--allowJs", "--noEmit", "my-site/index.test.js");
  expect(await inProject("npx onair match my-site.example/mossfox", { ONAIR_PLUGINS: "./my-site" })).toBe(
    "my-site\tchannel\tmossfox\n",
  );
});

it("makes a new plugin that passes its test outside any project", async () => {
  await exec(temporary, [path.join(project, "node_modules/.bin/onair"), "new-plugin", "far-site"]);
  expect(await exec(path.join(temporary, "far-site"), ["npm", "test"])).toMatch(/pass 5\n\S+ fail 0/);
});

it("runs a unified-live plugin with only its import changed", async () => {
  const source = read("tests/package/unified-live-style.ts");
  write("ours.ts", source);
  write("theirs.ts", source.replace('"onair-bot"', '"@unified-live/core"'));
  await compile("ours.ts");
  await compile("--skipLibCheck", "theirs.ts");

  const output = await inProject("node dist/ours.js");
  expect(output.trim().split("\n")).toEqual([
    "https://api.kite.example/items/5 Bearer t",
    "https://api.kite.example/items/5?key=k null",
    "AUTHENTICATION_INVALID",
  ]);
  expect(await inProject("node dist/theirs.js")).toBe(output);
});

it("types options and schemas", async () => {
  write(
    "types.ts",
    `import { argumentTypes, PlatformPlugin, validate } from "onair-bot";
    import { twitch } from "onair-bot/plugins";
    import { z } from "zod";
    const size = { help: "", type: argumentTypes.int } as const;
    PlatformPlugin.create({ name: "a", baseUrl: "", arguments: { size } }, {}).configure({ options: { size: "1" } });
    twitch.configure({ options: { clientID: "" } });
    validate.html().pipe(validate.xpathString("/")).pipe(validate.json(z.number())).parse("").length;
    document.title;`,
  );
  const report = await compile("types.ts").catch(({ message }) => message);
  expect(report.match(/^\S+\(\d+(?=,\d+\): error)/gm)).toEqual([
    "types.ts(5",
    "types.ts(6",
    "types.ts(7",
    "types.ts(8",
  ]);
});

it.each([
  [
    "the SDK",
    "--input-type=module --eval=import'onair-bot';import'onair-bot/plugins';import'onair-bot/testing'",
  ],
  ["onair match", "node_modules/.bin/onair match twitch.tv/mossfox"],
])("%s loads neither discord.js nor a database driver", async (_what, args) => {
  // The report names every file that ran, and its functions, which is how an inlined library shows.
  const coverage = mkdtempSync(path.join(temporary, "coverage-"));
  await inProject(`node ${args}`, { NODE_V8_COVERAGE: coverage });
  const loaded = await readFile(path.join(coverage, readdirSync(coverage)[0]), "utf8");
  expect(loaded.includes('"normaliseUrl"')).toBe(true);
  expect(
    loaded.match(/"GuildManager"|"SapphireClient"|node_modules\/(sqlite3|pg|bullmq)\//)?.[0],
  ).toBeUndefined();
});

it("prints a URL for a local HLS stream that ffprobe plays", async () => {
  const media = path.join(temporary, "media");
  mkdirSync(media);
  const encode =
    "ffmpeg -v error -f lavfi -i testsrc=duration=1:rate=10 -map 0 -map 0 -s:v:0 256x144 -s:v:1 640x360 " +
    "-c:v libx264 -pix_fmt yuv420p -b:v 200k -f hls -master_pl_name live.m3u8 -var_stream_map";
  await exec(media, [...encode.split(" "), "v:0 v:1", "variant%v.m3u8"]);
  const server = await serve(
    async ({ url }) => new Response(await readFile(path.join(media, path.basename(url)))),
  );
  onTestFinished(server.close);

  for (const [quality, height] of [
    ["best", 360],
    ["worst", 144],
  ]) {
    const url = await inProject(`npx onair streams ${server.origin}/live.m3u8 ${quality} --stream-url`);
    const probe = await inProject(`ffprobe -v error -count_frames -show_streams -of json ${url.trim()}`);
    expect(JSON.parse(probe).streams).toMatchObject([{ height, nb_read_frames: "10" }]);
  }
});
