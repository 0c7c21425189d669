import type { Broadcast } from "../sdk/index.js";
import type { Airing, ChannelRecord } from "../store/records/channel.js";
import { HOUR, MINUTE } from "../store/time.js";
import { withProfile, withRecording } from "./channel-updates.js";
import type { CheckerOptions } from "./checker.js";

/** Recordings take a while to appear, and many streams never get one. */
const RECORDING_RETRY_MS = [2 * MINUTE, 10 * MINUTE, 30 * MINUTE, 2 * HOUR];
const MOST_PROFILES_A_CALL = 100;

type AftercareOptions = Pick<CheckerOptions, "plugin" | "book" | "allowance" | "clock" | "logger" | "signal">;

/** Fetches what improves a card but must never delay one: the channel's current avatar, and the recording. */
export class Aftercare {
  /** By channel and airing, for as long as the airing is kept. */
  #attempts = new Map<string, { count: number; nextAt: number }>();

  constructor(private readonly options: AftercareOptions) {}

  /** Does what is due, as far as the budget has anything to spare. */
  async run(): Promise<void> {
    await this.#findRecordings();
    await this.#refreshProfiles();
  }

  async #findRecordings(): Promise<void> {
    const { plugin, book, clock, logger, signal } = this.options;
    if (!plugin.has("resolveArchive")) return;
    const previous = this.#attempts;
    this.#attempts = new Map();
    for (const [channelId, record] of book.entries()) {
      for (const airing of record.airings.filter(({ endedAt, recording }) => endedAt && !recording)) {
        const id = `${channelId} ${airing.key}`;
        const attempts = previous.get(id) ?? { count: 0, nextAt: 0 };
        this.#attempts.set(id, attempts);
        if (attempts.nextAt > clock.now() || !this.#pay()) continue;
        attempts.nextAt = clock.now() + (RECORDING_RETRY_MS[attempts.count++] ?? Number.POSITIVE_INFINITY);
        try {
          const archive = await plugin
            .withSignal(signal)
            .resolveArchive(toBroadcast(plugin.name, channelId, record, airing));
          if (archive) book.update(channelId, (current) => withRecording(current, airing.key, archive));
        } catch (error) {
          logger.debug({ err: error, platform: plugin.name }, "Could not look for a recording");
        }
      }
    }
  }

  async #refreshProfiles(): Promise<void> {
    const { plugin, book, clock, signal } = this.options;
    const freshSince = clock.now() - plugin.watching.retentionHours * HOUR;
    const stale = [...book.entries()]
      .filter(([, { airings, profileAt = 0 }]) => airings.length > 0 && profileAt < freshSince)
      .map(([channelId]) => channelId);
    const size = Math.min(plugin.batchSizes.channels, MOST_PROFILES_A_CALL);
    while (stale.length > 0 && this.#pay()) {
      const channelIds = stale.splice(0, size);
      const { values } = await plugin.withSignal(signal).batchGetChannels(channelIds);
      for (const id of channelIds) {
        const channel = values.get(id);
        // A failure waits for the next period too: the avatar that we have will do.
        book.update(id, (record) =>
          channel ? withProfile(record, channel, clock.now()) : { ...record, profileAt: clock.now() },
        );
      }
    }
  }

  /** It may overdraw by one call, since a poller that uses all of its income would never leave it any. */
  #pay(): boolean {
    const { allowance, clock, signal } = this.options;
    const canPay =
      !signal.aborted &&
      allowance.readyAt() <= clock.now() + 1 / allowance.callsPerMs &&
      allowance.callsPerMs > 0;
    if (canPay) allowance.spend();
    return canPay;
  }
}

function toBroadcast(
  platform: string,
  channelId: string,
  { profile }: ChannelRecord,
  airing: Airing,
): Broadcast {
  return {
    type: "broadcast",
    platform,
    id: airing.streamIds.at(-1) ?? airing.key,
    title: airing.title,
    description: "",
    tags: [],
    url: airing.url,
    channel: { id: channelId, name: profile?.name ?? "", url: profile?.url ?? airing.url },
    startedAt: new Date(airing.startedAt),
    startEstimated: airing.startEstimated,
    endedAt: airing.endedAt === undefined ? undefined : new Date(airing.endedAt),
    raw: undefined,
  };
}
