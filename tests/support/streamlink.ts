import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const PLAYBACK_TOKEN = "playback-token-7f3a";

export const hls = (name: string) => ({
  type: "hls",
  url: `https://edge.lantern.example/${name}.m3u8?token=${PLAYBACK_TOKEN}`,
  headers: { Cookie: `session=${PLAYBACK_TOKEN}` },
});

export const live = (metadata = {}) => ({ metadata, streams: { "360p": hls("360"), "720p": hls("720") } });

/** A folder that lasts for one test. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "onair-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes a program named streamlink that runs `command` with its own arguments added. */
export function writeProgram(folder: string, command: string[]) {
  const program = path.join(folder, "streamlink");
  const words = command.map((word) => `'${word.replaceAll("'", `'\\''`)}'`);
  writeFileSync(program, `#!/bin/sh\nexec ${words.join(" ")} "$@"\n`, { mode: 0o755 });
  return program;
}

/** Installs the stand-in program for one test. A channel is offline until it is `set`. */
export function installStreamlink(version = "5.2.1") {
  const folder = temporaryFolder();
  const stateFile = path.join(folder, "state.json");
  const state = { version, channels: {} };
  const update = (change: Partial<typeof state>) => {
    writeFileSync(`${stateFile}.new`, JSON.stringify(Object.assign(state, change)));
    renameSync(`${stateFile}.new`, stateFile);
  };
  update({});
  writeFileSync(`${stateFile}.runs`, "");
  const script = fileURLToPath(new URL("streamlink-program.mjs", import.meta.url));
  const runs = (flag?: string): { args: string[]; env: Record<string, string>; pids: number[] }[] =>
    readFileSync(`${stateFile}.runs`, "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter(({ args }) => !flag || args.includes(flag));
  return {
    folder,
    program: writeProgram(folder, [process.execPath, script, stateFile]),
    set: (name: string, channel: object) => update({ channels: { ...state.channels, [name]: channel } }),
    upgrade: (version: string) => update({ version }),
    runs,
  };
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container, nothing may collect an orphan that has died.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
