import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DiscordSandbox, type DiscordSandboxOptions } from "../../src/sandbox/discord/index.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { systemClock } from "../../src/sdk/clock.js";

const roomy = { requests: 1000, perMs: 1000 };

/** Settings under which a stream is noticed within a second and has ended a second later. */
const QUICK = {
  POLL_INTERVAL_SECONDS: "1",
  OFFLINE_GRACE_SECONDS: "0",
  YOUTUBE_DAILY_QUOTA: "100000000",
};

/** Both stand-ins in real time, with channel limits and the YouTube quota out of the way. */
export async function openSandboxes(options: DiscordSandboxOptions = {}) {
  const discord = await new DiscordSandbox({ limits: { write: roomy, route: roomy }, ...options }).listen();
  const platforms = new PlatformSandbox(systemClock);
  platforms.platform("youtube").quota.limit = Number(QUICK.YOUTUBE_DAILY_QUOTA);
  const directory = await mkdtemp(join(tmpdir(), "onair-test-"));
  const environment: Record<string, string | undefined> = {
    ...platforms.environment,
    ...QUICK,
    DISCORD_TOKEN: discord.token,
    DISCORD_API_URL: discord.api,
    DATABASE_URL: `sqlite://${join(directory, "onair.sqlite")}`,
    BIND_ADDRESS: "127.0.0.1",
  };
  const close = async () => {
    await discord.close();
    await rm(directory, { recursive: true, force: true });
  };
  return { discord, platforms, directory, environment, close };
}

export type Sandboxes = Awaited<ReturnType<typeof openSandboxes>>;
