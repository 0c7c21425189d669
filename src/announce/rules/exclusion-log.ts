import { LRUCache } from "lru-cache";
import type { Logger } from "../../sdk/index.js";
import { isOpen } from "../../store/records/channel.js";
import { maxEntries } from "../../util/max-entries.js";
import { exclusionOf, wantsUploads, withKind } from "./filters.js";
import type { ChannelWithWatch } from "./watched-channels.js";

const MAX_REMEMBERED = 10_000;

/** Logs why a watch leaves a stream or an upload out, once for each reason. No title is logged, as it may be private. */
export class ExclusionLog {
  readonly #logged = new LRUCache<string, true>(maxEntries(MAX_REMEMBERED));

  constructor(private readonly logger: Logger) {}

  note(guildId: string, { watch, options, record, channelKey }: ChannelWithWatch): void {
    const channelId = watch.destinationId;
    const streams = record.airings.filter(isOpen).map((airing) => ({ ...airing, id: airing.key }));
    const uploads = wantsUploads(options) ? record.uploads.map(withKind) : [];
    for (const item of [...streams, ...uploads]) {
      const reason = exclusionOf(options, item);
      const key = `${channelId} ${channelKey} ${item.id} ${reason}`;
      if (!reason || this.#logged.has(key)) continue;
      this.#logged.set(key, true);
      this.logger.info({ guildId, channelId, watched: channelKey, reason }, "Not announced");
    }
  }
}
