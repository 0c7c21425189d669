import { ChannelType } from "discord-api-types/v10";
import type { Guild } from "./discord/index.js";
import type { Show } from "./page/client/protocol.js";
import type { StreamerControls } from "./page/index.js";

/** Adds two members whom the page can set streaming: one by Discord's status, and one with Go Live in voice. */
export function memberStreamers(guild: Guild): StreamerControls[] {
  const [bramble, otter] = [
    guild.createMember({ name: "Bramble" }).activity,
    guild.createMember({ name: "Otter" }).activity,
  ];
  const lounge = guild.createChannel({ name: "voice-lounge", type: ChannelType.GuildVoice });
  let show: Show = { title: "Speedrunning the library", category: "Puzzles" };
  return [
    {
      view: () => ({ name: "Bramble (Streaming status)", links: [], show, live: Boolean(bramble.presence) }),
      stream(next): void {
        show = next;
        bramble.stream({
          name: "Twitch",
          details: show.title,
          state: show.category,
          url: "https://www.twitch.tv/brambleruns",
        });
      },
      end: () => bramble.goOffline(),
    },
    {
      view: () => ({
        name: "Otter (Go Live in voice)",
        links: [],
        show: { title: "", category: "" },
        isUntitled: true,
        live: Boolean(otter.voiceState),
      }),
      stream: () => otter.joinVoice(lounge, { isLive: true }),
      end: () => otter.leaveVoice(),
    },
  ];
}
