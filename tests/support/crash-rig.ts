import { setTimeout as sleep } from "node:timers/promises";
import { ChannelType } from "discord-api-types/v10";
import type { Channel, Fault } from "../../src/sandbox/discord/index.js";
import type { Streamer } from "../../src/sandbox/platforms/stage.js";
import { openStage } from "./bot-process.js";

export type KillPoint = "before it lands" | "before the reply" | "in flight" | "at random";

/** Long enough for a process to start on a busy machine, and for a forum post to wait out a lost request. */
const PATIENCE_MS = 120_000;

/** A real bot process on a SQLite file, announcing to a channel, a thread and a forum, and ways to kill it. */
export async function openCrashRig(streamerCount: number, types: readonly ("text" | "thread" | "forum")[]) {
  const stage = await openStage({ latencyMs: 20 });
  const { discord } = stage;
  const twitch = stage.platforms.platform("twitch");
  const guild = discord.createGuild();
  const role = guild.createRole({ name: "fans", mentionable: true });
  const lobby = guild.createChannel();
  const rooms = types.map((type) => {
    if (type === "thread") return lobby.createThread();
    return guild.createChannel({ type: type === "forum" ? ChannelType.GuildForum : ChannelType.GuildText });
  });
  const streamers = Array.from({ length: streamerCount }, (_, index) => twitch.stage.add(`mossfox${index}`));
  const spawn = () => stage.spawn({ TWITCH_PUSH: "false" });
  const waitFor = (probe: () => unknown) => discord.waitFor(probe, PATIENCE_MS);
  let bot = spawn();

  /** Whatever the bot posted about a streamer, by room. */
  const cardsOf = (streamer: Streamer) =>
    rooms.map((room: Channel) =>
      [room, ...room.threads]
        .flatMap(({ posts }) => posts)
        .filter(({ embeds }) => embeds[0]?.author?.name === streamer.name),
    );

  function forgetNonces() {
    const { windowMs } = discord.nonces;
    discord.nonces.windowMs = 0;
    discord.nonces.find("");
    discord.nonces.windowMs = windowMs;
  }

  return {
    streamers,
    role,
    cardsOf,
    waitFor,
    close: stage.close,
    end: (streamer: Streamer) => twitch.stage.end(streamer),
    terminate: () => bot.kill("SIGTERM"),
    restart() {
      bot = spawn();
    },

    async watchAll() {
      await bot.logged("Connected to Discord");
      await waitFor(() => discord.commands.length > 0);
      for (const streamer of streamers) {
        // One member may run only so many commands a minute.
        const admin = guild.createMember({ permissions: ["ManageGuild"] });
        const url = twitch.channelUrl(streamer);
        for (const channel of rooms) await admin.run(lobby, "watch add", { url, role, channel });
      }
      // Twitch gives start times in whole seconds.
      await sleep(1000);
    },

    /** Starts a stream, kills the bot while it posts that to `rooms[room]`, and starts a new one. */
    async goLiveAndKill(streamer: Streamer, point: KillPoint, room: number, pastNonceWindow: boolean) {
      let land = () => {};
      const landing = new Promise<void>((resolve) => (land = resolve));
      await new Promise((killed) => {
        const kill = () => bot.kill().then(killed);
        const faults: Record<KillPoint, Fault> = {
          "before it lands": { before: kill, outcome: "drop" },
          "before the reply": { after: kill },
          "in flight": { before: () => kill().then(() => landing) },
          "at random": { before: () => void sleep(Math.random() * 80).then(kill) },
        };
        discord.inject({
          on: ({ route, params, body }) =>
            route.startsWith("POST") &&
            params.channel === rooms[room]?.id &&
            JSON.stringify(body).includes(`**${streamer.name}**`),
          ...faults[point],
        });
        twitch.stage.goLive(streamer, { title: point });
      });
      // What the dead process had sent gets there first.
      await sleep(50);
      if (pastNonceWindow) forgetNonces();
      bot = spawn();
      const quickRooms = () => cardsOf(streamer).filter((_, index) => !rooms[index]?.isForum);
      await waitFor(() => quickRooms().every((cards) => cards.length > 0));
      land();
    },
  };
}
