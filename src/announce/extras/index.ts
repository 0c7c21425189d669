import type { GuildRecord, Watch } from "../../store/records/guild.js";
import { noticesExtra } from "../notices/notices.js";
import { boardExtra } from "./board.js";
import { eventExtra } from "./event.js";
import type { DestinationExtra, GuildExtra, PostExtra } from "./extra.js";
import { liveRoleExtra } from "./live-role.js";
import { memberStreamsExtra } from "./member-streams.js";
import { pinExtra } from "./pin.js";
import { publishExtra } from "./publish.js";
import { renameExtra } from "./rename.js";
import { threadExtra } from "./thread.js";

/** Every extra, in the order in which they run. */
export const EXTRAS: {
  post: readonly PostExtra[];
  destination: readonly DestinationExtra[];
  guild: readonly GuildExtra[];
} = {
  post: [threadExtra, publishExtra],
  destination: [noticesExtra, pinExtra, renameExtra],
  guild: [memberStreamsExtra, liveRoleExtra, boardExtra, eventExtra],
};

/** Whether the server as a whole shows anything of this watch's channel. */
export function concernsGuild(guild: GuildRecord, watch: Watch): boolean {
  return !watch.paused && EXTRAS.guild.some((extra) => extra.follows(guild, watch));
}
