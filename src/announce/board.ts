import { boardCard } from "../cards/board.js";
import type { Part } from "../cards/inputs.js";
import { isOpen } from "../store/records/channel.js";
import { Courier } from "./courier.js";
import { DiscordRefusal } from "./discord-api.js";
import { exclusionOf } from "./filters.js";
import type { WatchedEntry } from "./roster.js";
import { attempt, type Showcase } from "./showcase.js";

/** What a watch's channel has on air, as far as the watch wants to know. */
export function liveParts({ record, options, source }: WatchedEntry): Part[] {
  return record.airings
    .filter((airing) => isOpen(airing) && !exclusionOf(options, airing))
    .map((airing) => ({ ...source, airing }));
}

/** Keeps the one message that lists who is live. */
export async function reconcileBoard(showcase: Showcase): Promise<void> {
  const { run, guildId, guild, record, entries, save } = showcase;
  const courier = new Courier(run, save);

  const old = record.board;
  if (old && (old.createdAt !== guild.board?.createdAt || old.destinationId !== guild.board.destinationId)) {
    await courier.remove(old, { guildId, channelId: old.destinationId }).catch((error: unknown) => {
      // A place that we can no longer reach must not keep the board from its new one.
      if (!(error instanceof DiscordRefusal)) throw error;
    });
    record.board = undefined;
  }
  if (!guild.board) return;

  record.board ??= { ...guild.board };
  const { board } = record;
  const address = { guildId, channelId: board.destinationId };
  const card = boardCard(broadcastsOf(entries), board.createdAt, {
    locale: guild.locale,
    ageRestricted: false,
  });
  await attempt(showcase, "board", board, async () => {
    await courier.recover(board, address, new Set());
    await courier.send(board, address, ["board", board.createdAt], card);
    await courier.update(board, address, card);
  });
}

/** Each broadcast once, however many watches it has. Those that share a card share an entry. */
function broadcastsOf(entries: readonly WatchedEntry[]): Part[][] {
  const airings = new Map<string, { part: Part; group: string | undefined }>();
  for (const entry of entries) {
    const { group, destinationId } = entry.watch;
    for (const part of liveParts(entry)) {
      const id = `${part.airing.url} ${part.airing.key}`;
      airings.set(id, { part, group: airings.get(id)?.group ?? (group && `${destinationId} ${group}`) });
    }
  }
  const broadcasts = new Map<string, Part[]>();
  for (const [id, { part, group = id }] of airings)
    broadcasts.set(group, [...(broadcasts.get(group) ?? []), part]);
  return [...broadcasts.values()];
}
