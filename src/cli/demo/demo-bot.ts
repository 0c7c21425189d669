import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Bot, type BotOptions, startBot } from "../../app/bot.js";
import type { Environment } from "../../app/outside-plugins.js";
import { createDemoGuild, type DemoGuild } from "../../sandbox/demo-guild.js";
import { type Cast, castStreamers } from "../../sandbox/demo-streamers.js";
import { DiscordSandbox } from "../../sandbox/discord/index.js";
import { PlatformSandbox } from "../../sandbox/platforms/index.js";
import { systemClock } from "../../sdk/clock.js";
import { dashboardSettings, drawnPictures } from "./dashboard.js";

/** Settings of a real installation that must not reach the demo's bot. */
const NOT_INHERITED = ["PUBLIC_URL", "WEBHOOK_PORT", "HTTP_PORT", "SHARD_COUNT", "SHARD_IDS"];
const UNLIMITED_QUOTA = 100_000_000;

/** How the bot reaches the platforms. */
type Network = Pick<BotOptions, "environment" | "fetch" | "openSocket" | "dashboardPage">;

export interface DemoBot extends DemoGuild, Pick<Bot, "engine" | "failure" | "stop"> {
  discord: DiscordSandbox;
}

export function simulatedPlatforms(): Network & { cast: Cast; platforms: PlatformSandbox } {
  const platforms = new PlatformSandbox(systemClock);
  // Budgets hold whatever the poll interval, and the real quota would slow YouTube to a crawl.
  platforms.platform("youtube").quota.limit = UNLIMITED_QUOTA;
  const environment = {
    ...platforms.environment,
    YOUTUBE_DAILY_QUOTA: String(UNLIMITED_QUOTA),
    POLL_INTERVAL_SECONDS: "1",
    OFFLINE_GRACE_SECONDS: "2",
    LOG_LEVEL: process.env.LOG_LEVEL,
  };
  const { fetch, openSocket } = platforms;
  const cast = castStreamers(platforms, systemClock.now());
  return { environment, fetch, openSocket, dashboardPage: { middleware: drawnPictures }, cast, platforms };
}

/** Uses the real platforms, with the operator's own keys and at each platform's own pace. */
export function realPlatforms(environment: Environment): Network {
  const inherited = Object.entries(environment).filter(([name]) => !NOT_INHERITED.includes(name));
  // Twitch allows an application five conduits, and a run that keeps no data would leave one behind each time.
  return { environment: { ...Object.fromEntries(inherited), TWITCH_PUSH: "false" } };
}

/** Starts the real bot against a simulated Discord, with data that lasts until `stop`. */
export async function startDemoBot(network: Network, dashboardFiles?: string): Promise<DemoBot> {
  const directory = await mkdtemp(join(tmpdir(), "onair-demo-"));
  const discord = await new DiscordSandbox({ presence: true }).listen();
  const guild = createDemoGuild(discord);
  const environment = {
    ...network.environment,
    ...(await dashboardSettings()),
    MEMBER_STREAMS: "on",
    DISCORD_TOKEN: discord.token,
    DISCORD_API_URL: discord.api,
    DATABASE_URL: `sqlite://${join(directory, "onair.sqlite")}`,
    LOG_LEVEL: network.environment.LOG_LEVEL || "warn",
  };
  let bot: Bot | undefined;
  const stop = async (): Promise<void> => {
    await bot?.stop();
    await discord.close();
    await rm(directory, { recursive: true, force: true });
  };
  try {
    bot = await startBot({
      ...network,
      environment,
      dashboardPage: { ...network.dashboardPage, files: dashboardFiles },
    });
    const { engine, failure } = bot;
    const outcome = await Promise.race([discord.waitFor(() => discord.commands.length > 0), failure]);
    if (outcome instanceof Error) throw outcome;
    return { ...guild, discord, engine, failure, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
