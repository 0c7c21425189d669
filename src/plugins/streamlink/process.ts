import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { type Clock, NetworkError } from "../../sdk/index.js";
import { cleanUpByExit } from "./clean-up.js";
import { missingProgram, PLATFORM, unreadable } from "./errors.js";

const MAX_RUN_SECONDS = 30;
const MAX_OUTPUT_BYTES = 1024 * 1024;
/** What finds programs, proxies and certificates. No other variable is passed on, since the bot's hold its keys. */
const INHERITED =
  /^(?:PATH|PATHEXT|SYSTEMROOT|LANG|LC_ALL|TZ|(?:HTTPS?|ALL|NO)_PROXY|SSL_CERT_(?:FILE|DIR)|REQUESTS_CA_BUNDLE|PYTHON(?:PATH|USERBASE))$/i;
const IS_WINDOWS = process.platform === "win32";

export interface Exit {
  /** Null if a signal ended it. */
  code: number | null;
  output: string;
}

/** Runs a program with no shell, in an empty home folder, within limits on time and output. */
export async function runProcess(
  program: string,
  args: readonly string[],
  { clock, signal }: { clock: Clock; signal?: AbortSignal },
): Promise<Exit> {
  signal?.throwIfAborted();
  // Versions without `--no-config` read config files from the home folder, and all read plugins and `.netrc` there.
  const home = mkdtempSync(path.join(tmpdir(), "onair-streamlink-"));
  let child: ChildProcess | undefined;
  const cleanUp = cleanUpByExit(() => {
    if (child) kill(child);
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  });
  const limit = new AbortController();
  const cancelLimit = clock.after(MAX_RUN_SECONDS * 1000, () => {
    const message = `Streamlink did not answer within ${MAX_RUN_SECONDS} seconds`;
    limit.abort(new NetworkError(PLATFORM, "NETWORK_TIMEOUT", { message }));
  });
  const abort = (): void => limit.abort(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    child = start(program, args, home);
    return await exitOf(child, limit.signal);
  } catch (error) {
    throw isNotRunnable(error) ? missingProgram() : error;
  } finally {
    signal?.removeEventListener("abort", abort);
    cancelLimit();
    cleanUp();
  }
}

function start(program: string, args: readonly string[], home: string): ChildProcess {
  // A relative path is meant from the bot's folder.
  return spawn(path.basename(program) === program ? program : path.resolve(program), args, {
    cwd: home,
    env: environmentFor(home),
    stdio: ["ignore", "pipe", "ignore"],
    // In a group of its own, it can be killed with whatever it has started.
    detached: !IS_WINDOWS,
    windowsHide: true,
  });
}

function exitOf(child: ChildProcess, signal: AbortSignal): Promise<Exit> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    signal.addEventListener("abort", () => reject(signal.reason));
    child.on("error", reject);
    child.on("close", (code) => resolve({ code, output: Buffer.concat(chunks).toString() }));
    child.stdout?.on("data", (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= MAX_OUTPUT_BYTES) chunks.push(chunk);
      else reject(unreadable("Streamlink printed too much"));
    });
  });
}

function isNotRunnable(error: unknown): boolean {
  return error instanceof Error && "code" in error && /^E(?:NOENT|NOTDIR|ACCES)$/.test(String(error.code));
}

function kill(child: ChildProcess): void {
  child.stdout?.destroy();
  if (child.pid === undefined) return;
  try {
    if (IS_WINDOWS) child.kill("SIGKILL");
    else process.kill(-child.pid, "SIGKILL");
  } catch {
    // Nothing is left of its group.
  }
}

function environmentFor(home: string): NodeJS.ProcessEnv {
  return {
    // Python would look for what `pip install --user` installed in the empty folder.
    ...(process.platform === "linux" && { PYTHONUSERBASE: path.join(homedir(), ".local") }),
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
    HOME: home,
    USERPROFILE: home,
    APPDATA: home,
    TMPDIR: home,
  };
}
