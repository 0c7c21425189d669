import { twitch } from "../src/plugins/twitch/index.js";
import type { PlatformSandbox } from "../src/sandbox/platforms/index.js";
import { chunk } from "../src/sdk/concurrency.js";
import { UnifiedClient } from "../src/sdk/index.js";
import {
  atLeast,
  atMost,
  count,
  duration,
  exactly,
  type Figure,
  over,
  percentile,
  reported,
  times,
} from "./support/figures.js";
import { twitchKeys, twurple, unifiedLive, withPlatforms } from "./support/peers.js";

const CHANNELS = 5000;
const LIVE = 2000;
/** With the warm-up they fit in one minute's rate limit. */
const ROUNDS = 9;
const WARM_UP_ROUNDS = 3;

/** Makes a client, and a function that returns the live streams that it finds. */
type Contender = (platforms: PlatformSandbox) => (ids: string[]) => Promise<unknown[]>;

interface Round {
  ms: number;
  found: number;
  calls: number;
}

const onair: Contender = (platforms) => {
  const plugin = twitch.configure({ options: twitchKeys(platforms), fetch: platforms.fetch });
  const client = UnifiedClient.create({ plugins: [plugin] });
  return async (ids) => [...(await client.batchGetBroadcasts("twitch", ids)).values.values()].flat();
};

const unifiedLiveBatch: Contender = (platforms) => {
  const client = unifiedLive(platforms);
  return async (ids) => [...(await client.batchGetBroadcasts("twitch", ids)).values.values()].flat();
};

const twurpleBatched: Contender = (platforms) => {
  const { streams } = twurple(platforms);
  return async (ids) =>
    (await Promise.all(ids.map((id) => streams.getStreamByUserIdBatched(id)))).filter(Boolean);
};

/** The fastest way to have twurple find them all. */
const twurpleByHand: Contender = (platforms) => {
  const { streams } = twurple(platforms);
  return async (ids) => {
    const pages = await Promise.all(
      chunk(ids, 100).map((userId) => streams.getStreams({ userId, limit: 100 })),
    );
    return pages.flatMap(({ data }) => data);
  };
};

export function sweep(): Promise<Figure[]> {
  return withPlatforms(async (platforms) => {
    const ids = stageChannels(platforms);
    const enter = (contender: Contender): Entrant => new Entrant(platforms, contender(platforms));
    const field = [
      enter(onair),
      enter(unifiedLiveBatch),
      enter(twurpleBatched),
      enter(twurpleByHand),
    ] as const;
    // They share the stand-in, but each has an application's rate limit.
    platforms.platform("twitch").pointsPerMinute *= field.length;
    // In turns, so that a busy moment of the machine costs them all alike.
    for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++)
      for (const entrant of field) await entrant.sweep(ids);
    return compare(...field);
  });
}

function compare(ours: Entrant, unified: Entrant, batched: Entrant, byHand: Entrant): Figure[] {
  const twurpleMs = Math.min(batched.median("ms"), byHand.median("ms"));
  return [
    reported("Onair", ours.summary),
    reported("unified-live, `batchGetBroadcasts`", unified.summary),
    reported("twurple, `getStreamByUserIdBatched`", batched.summary),
    reported("twurple, `getStreams` in hundreds", byHand.summary),
    exactly("Live streams found", ours.median("found"), LIVE),
    atMost("Calls", ours.median("calls"), 50),
    atLeast("Speed against unified-live", unified.median("ms") / ours.median("ms"), 5, times),
    over("Speed against the faster use of twurple", twurpleMs / ours.median("ms"), 1, times),
  ];
}

function stageChannels(platforms: PlatformSandbox): string[] {
  const { stage } = platforms.platform("twitch");
  const streamers = Array.from({ length: CHANNELS }, (_, index) => stage.add(`streamer${index}`));
  for (const streamer of streamers.filter((_, index) => (index * LIVE) % CHANNELS < LIVE))
    stage.goLive(streamer, { category: "Chess" });
  return streamers.map(({ id }) => id);
}

class Entrant {
  readonly #rounds: Round[] = [];

  constructor(
    private readonly platforms: PlatformSandbox,
    private readonly findLive: ReturnType<Contender>,
  ) {}

  get summary(): string {
    return `${duration(this.median("ms"))}, ${count(this.median("found"))} found, ${this.median("calls")} calls`;
  }

  async sweep(ids: string[]): Promise<void> {
    const [startedAt, callsBefore] = [performance.now(), this.platforms.calls("twitch")];
    const { length: found } = await this.findLive(ids);
    const ms = performance.now() - startedAt;
    this.#rounds.push({ ms, found, calls: this.platforms.calls("twitch") - callsBefore });
  }

  median(key: keyof Round): number {
    const values = this.#rounds.slice(WARM_UP_ROUNDS).map((round) => round[key]);
    return percentile(values, 50);
  }
}
