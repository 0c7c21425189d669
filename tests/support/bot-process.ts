import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { serveRelay } from "./relay.js";
import { openSandboxes, type Sandboxes } from "./sandboxes.js";

const LOADER = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const MAIN = fileURLToPath(new URL("bot-main.ts", import.meta.url));

/** What follows `node` to run `onair start` against the stand-ins. */
export const BOT_ARGUMENTS = ["--import", LOADER, MAIN];

function spawnBot(
  { directory, environment }: Sandboxes,
  variables: Record<string, string | undefined>,
  args: string[],
) {
  const child = spawn(process.execPath, args, {
    cwd: directory,
    env: { PATH: process.env.PATH, ...environment, ...variables },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  const exited = once(child, "close").then(([code]) => code as number | null);
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => {
      output += data;
      child.emit("output");
    });
  }
  return {
    child,
    exited,
    output: () => output,
    /** Waits for a text in its log, and fails if it exits first. */
    async logged(text: string) {
      while (!output.includes(text)) {
        const hasExited = await Promise.race([
          once(child, "output").then(() => false),
          exited.then(() => true),
        ]);
        if (hasExited && !output.includes(text))
          throw new Error(`The bot exited before "${text}":\n${output}`);
      }
    },
    /** Sends the signal and returns the exit code. */
    kill(signal: NodeJS.Signals = "SIGKILL") {
      child.kill(signal);
      return exited;
    },
  };
}

export type BotProcess = ReturnType<typeof spawnBot>;

/** Both stand-ins, served to real bot processes. `close` kills any that are left. */
export async function openStage(options?: Parameters<typeof openSandboxes>[0]) {
  const sandboxes = await openSandboxes(options);
  const relay = await serveRelay(sandboxes.platforms);
  const bots: BotProcess[] = [];
  return {
    ...sandboxes,
    /** The ways to both stand-ins, and nothing else: no token, no key. */
    bareEnvironment: { DISCORD_API_URL: sandboxes.discord.api, PLATFORM_RELAY: relay.origin },
    spawn(variables: Record<string, string | undefined> = {}, args = BOT_ARGUMENTS) {
      const bot = spawnBot(sandboxes, { PLATFORM_RELAY: relay.origin, ...variables }, args);
      bots.push(bot);
      return bot;
    },
    async close() {
      await Promise.all(bots.map((bot) => bot.kill()));
      await relay.close();
      await sandboxes.close();
    },
  };
}
