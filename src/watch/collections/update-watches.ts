import type { Watch } from "../../store/records/guild.js";
import type { ListedWatch } from "../watch-index.js";
import type { CollectionReaderOptions } from "./options.js";

/** Changes the stored watches of one team or category, in each server among `listed` that has it. */
export async function updateWatches(
  { plugin, guilds }: CollectionReaderOptions,
  listed: readonly ListedWatch[],
  channelId: string,
  change: (watch: Watch, everyWatch: readonly Watch[]) => void,
): Promise<void> {
  const isOwn = (watch: Watch): boolean => watch.platform === plugin.name && watch.channelId === channelId;
  for (const guildId of new Set(listed.filter(({ watch }) => isOwn(watch)).map((one) => one.guildId))) {
    await guilds.update(guildId, ({ watches }) => {
      for (const watch of watches.filter(isOwn)) change(watch, watches);
    });
  }
}
