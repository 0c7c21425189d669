import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { setupCommand } from "../../src/cli/setup.js";
import { BOT_ARGUMENTS, openStage } from "../support/bot-process.js";
import { CTRL_C, DOWN, ENTER, hasTerminal, runInTerminal, UP } from "../support/terminal.js";

const MENU = "No more keys";

async function open(command: string, file?: (token: string) => string, variables = {}) {
  const stage = await openStage();
  onTestFinished(stage.close);
  const path = join(stage.directory, ".env");
  if (file) writeFileSync(path, file(stage.discord.token), { mode: 0o644 });
  const environment = { ...stage.bareEnvironment, ...variables };
  const terminal = runInTerminal([...BOT_ARGUMENTS, command], stage.directory, environment);
  return {
    ...stage,
    ...terminal,
    path,
    keys: stage.platforms.environment,
    saved: () => readFileSync(path, "utf8"),
  };
}

it("says what to do without a terminal", async () => {
  await expect(setupCommand()).rejects.toThrow(/needs a terminal.*\.env\.example.*onair doctor/);
});

describe.skipIf(!hasTerminal)("in a terminal", { timeout: 120_000 }, () => {
  it("leads from the first start to an announcement", async () => {
    const { on, screen, exited, discord, platforms, keys, saved, path } = await open("start", undefined, {
      POLL_INTERVAL_SECONDS: "1",
    });
    const guild = discord.createGuild({ name: "Moss Den" });
    const channel = guild.createChannel({ name: "streams" });
    await on("Bot token", "the-client-secret", ENTER);
    await on("Discord refused the token");
    await on("Type it again", ENTER);
    await on("Bot token", `Bot ${discord.token}`, ENTER);
    await on(MENU, ENTER);
    await on("https://dev.twitch.tv/console/apps");
    await on("Twitch client id", keys.TWITCH_CLIENT_ID, ENTER);
    await on("Twitch client secret", keys.TWITCH_CLIENT_SECRET, ENTER);
    await on("Twitch accepted the keys");
    await on(MENU, ENTER);
    await on("the dashboard", ENTER);
    await on(`https://discord.com/oauth2/authorize?client_id=${discord.botId}`);
    await on("Then run /watch add");

    await discord.waitFor(() => discord.commands.length > 0, 60_000);
    const { stage } = platforms.platform("twitch");
    const streamer = stage.add("mossfox");
    await guild.owner.run(channel, "watch add", { url: "twitch.tv/mossfox" });
    stage.goLive(streamer);
    await on("Posted");
    await on("channel: streams", CTRL_C);

    expect(await exited).toBe(0);
    expect(screen()).toMatch(/Posted.*streamer: mossfox.*server: Moss Den/);
    expect(saved()).toBe(
      `DISCORD_TOKEN=${discord.token}\nTWITCH_CLIENT_ID=${keys.TWITCH_CLIENT_ID}\nTWITCH_CLIENT_SECRET=${keys.TWITCH_CLIENT_SECRET}\n`,
    );
    expect(statSync(path).mode & 0o777).toBe(0o600);
    for (const secret of [discord.token, keys.TWITCH_CLIENT_SECRET]) expect(screen()).not.toContain(secret);
  });

  it("keeps what was checked, and no refused key, after Ctrl+C", async () => {
    const { on, exited, discord, keys, saved } = await open("setup");
    await on("Bot token", discord.token, ENTER);
    await on(MENU, DOWN, ENTER);
    await on("YouTube API key (", keys.YOUTUBE_API_KEY, ENTER);
    await on("YouTube accepted");
    await on(MENU, DOWN, ENTER);
    await on("Twitch client id", keys.TWITCH_CLIENT_ID, ENTER);
    await on("Twitch client secret", "wrong", ENTER);
    await on("Twitch said no");
    await on("Leave Twitch as it was", CTRL_C);
    await on("goes on from there");
    expect(await exited).toBe(1);
    expect(saved()).toBe(`DISCORD_TOKEN=${discord.token}\nYOUTUBE_API_KEY=${keys.YOUTUBE_API_KEY}\n`);
  });

  it("tries a list of hosts, and offers it for editing", async () => {
    const file = (token: string) => `DISCORD_TOKEN=${token}\n`;
    const { on, exited, discord, saved } = await open("setup", file);
    const [tube, films] = ["tube.peertube.example", "films.peertube.example"];
    await on("Keep this token?", ENTER);
    // The menu starts at its first choice, and then at its last.
    await on(MENU, UP, UP, UP, ENTER);
    await on("PeerTube instances, with commas between (leave empty", `${tube};`, ENTER);
    await on(`in place of "${tube};"`, "\x7f", ENTER);
    await on("Every host answers as PeerTube does.");
    await on("PeerTube (has hosts)", UP, UP, ENTER);
    await on("(Enter keeps it)", `,${films}`, ENTER);
    await on("Every host answers as PeerTube does.");
    await on(MENU, ENTER);
    await on("the dashboard", ENTER);
    expect(await exited).toBe(0);
    expect(saved()).toBe(`${file(discord.token)}PEERTUBE_HOSTS=${tube},${films}\n`);
  });

  it("changes only what it is told to when run again, and names what the environment overrides", async () => {
    const file = (token: string, secret = "old") =>
      `# Mine\nDISCORD_TOKEN=${token}\nTWITCH_CLIENT_SECRET=${secret} # rotated in May\nLOG_LEVEL=debug\n`;
    const { on, exited, discord, platforms, keys, saved, path } = await open("setup", file, {
      TWITCH_CLIENT_ID: "sandbox-twitch-id",
    });
    platforms.fail("twitch", "reset");
    await on("Keep this token?", ENTER);
    await on(MENU, DOWN, ENTER);
    await on("TWITCH_CLIENT_ID is set in the environment");
    await on("Twitch client id (Enter keeps it)", ENTER);
    await on("Twitch client secret", keys.TWITCH_CLIENT_SECRET, ENTER);
    await on("Could not reach Twitch");
    platforms.fail("twitch", undefined);
    await on("Save it unchecked", ENTER);
    await on("Twitch accepted");
    await on(MENU, ENTER);
    await on("the dashboard", UP, ENTER);
    await on("Its port", ENTER);
    await on("other computers", UP, ENTER);
    await on("your proxy", "https://onair.example", ENTER);
    await on("Invite the bot");
    expect(await exited).toBe(0);
    expect(saved()).toBe(
      `${file(discord.token, keys.TWITCH_CLIENT_SECRET)}DASHBOARD_PORT=8080\nDASHBOARD_URL=https://onair.example\n`,
    );
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });
});
