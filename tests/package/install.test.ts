import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { createProject, exec, pack, snapshot } from "./support.js";

// Each install builds the SQLite addon where no prebuilt one can be downloaded, which takes minutes.
it.each([
  ["npm pack", pack],
  ["a git URL", async (source: string) => `git+${pathToFileURL(source)}`],
])("the demo plays its three jobs when installed from %s", async (_origin, publish) => {
  const temporary = mkdtempSync(path.join(tmpdir(), "onair-install-"));
  onTestFinished(() => rmSync(temporary, { recursive: true }));
  const [source, project] = ["source", "project"].map((name) => path.join(temporary, name));
  await snapshot(source);
  await createProject(project, [await publish(source)]);

  expect(await exec(project, ["npx", "onair", "demo", "--once"])).toMatch(/twitch\.tv/);
});
