import type { BotOptions } from "../app/bot.js";
import { loadEnvironment } from "../app/environment.js";
import type { Environment } from "../app/outside-plugins.js";
import { favourSmallMemory } from "./memory-flags.js";
import { stopRequested } from "./signals.js";

/** This is longer than a request to Discord may take, so that a post under way is recorded. */
const MAX_SHUTDOWN_MS = 15_000;

export type Network = Pick<BotOptions, "fetch" | "openSocket">;

export async function startCommand(network: Network = {}): Promise<void> {
  favourSmallMemory();
  let environment: Environment = loadEnvironment();
  if (!environment.DISCORD_TOKEN?.trim() && process.stdin.isTTY && process.stdout.isTTY) {
    const { guideSetup } = await import("./setup.js");
    ({ environment } = await guideSetup(network));
  }
  const stopping = stopRequested();
  const { startBot } = await import("../app/bot.js");
  const bot = await startBot({ environment, ...network });
  // One plugin's stray promise must not end every server's announcements.
  process.on("unhandledRejection", (err) => bot.logger.error({ err }, "Unhandled rejection"));
  process.on("uncaughtException", (err) => {
    bot.logger.fatal({ err }, "Uncaught exception");
    process.exit(1);
  });

  const failure = await Promise.race([stopping, bot.failure]);
  bot.logger.info("Stopping");
  // An outside plugin may leave a timer or a socket open.
  setTimeout(() => process.exit(), MAX_SHUTDOWN_MS).unref();
  await bot.stop();
  if (failure) throw failure;
}
