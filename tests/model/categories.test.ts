import { collectionId } from "../../src/store/collections.js";
import { HOUR, MINUTE, SECOND } from "../../src/util/time.js";
import type { Account } from "./history.js";
import { play } from "./play.js";
import { Random } from "./random.js";
import { clockTime } from "./spans.js";
import { inventTwitchFaults, isCalm, testSeeds } from "./twitch-faults.js";
import type { World } from "./world.js";

const WATCHED = ["Chess", "Art"];
/** A read of the category, a poll of the channel and a lagging listing. */
const NOTICED_MS = 4 * MINUTE;
/** A pick that Discord has not taken by then is dropped. */
const LAPSE_MS = 15 * MINUTE;

/** Each streamer is on air once or twice. A stream matches from its start, or comes to match after a while. */
function invent(seed: number) {
  const random = new Random(seed);
  const accounts = [..."abcdef"].map((letter): Account => ({ name: `${letter}fox`, platform: "twitch" }));
  const streams = accounts.flatMap((account) =>
    random.times(1, 2, (turn) => {
      const from = turn * 70 * MINUTE + random.between(2 * MINUTE, 25 * MINUTE);
      const lacks = random.pick([undefined, undefined, "category", "viewers"]);
      const matchesAt = from + (lacks ? random.between(3 * MINUTE, 10 * MINUTE) : 0);
      const to = matchesAt + random.between(10 * MINUTE, 20 * MINUTE);
      const reconnectsAt = random.chance(0.3) ? matchesAt + 6 * MINUTE : Number.POSITIVE_INFINITY;
      const category = random.pick([...WATCHED, ...WATCHED, "Music"]);
      return { account, title: `${account.name}${turn}`, category, lacks, from, matchesAt, reconnectsAt, to };
    }),
  );
  const moments = streams.map(({ matchesAt }) => matchesAt);
  const history = inventTwitchFaults(seed, random, { accounts, moments, until: 130 * MINUTE });
  return { history, streams, cap: random.pick([1, 2, 3, 30]) };
}

function stage(world: World, { history, streams, cap }: ReturnType<typeof invent>) {
  const { sim } = world;
  const { stage, directory } = sim.platforms.platform("twitch");
  const watches = WATCHED.map((name) =>
    sim.watchOf("twitch", world.streamer(history.accounts[0]), world.channel(history.destinations[0]), {
      channelId: collectionId("category", directory.addCategory(name)),
      options: { minViewers: 10, maxPerHour: cap },
      liveWhenAdded: undefined,
    }),
  );
  world.at(SECOND, () => sim.configure(world.guild.id, (guild) => guild.watches.push(...watches)));
  for (const { account, title, category, lacks, from, matchesAt, reconnectsAt, to } of streams) {
    const streamer = world.streamer(account);
    const matching = { title, category, viewers: 50 };
    const first = { ...matching, ...(lacks && { [lacks]: { category: "Music", viewers: 2 }[lacks] }) };
    world.at(from, () => stage.goLive(streamer, first));
    if (lacks) world.at(matchesAt, () => stage.change(streamer, matching));
    world.at(reconnectsAt, () => stage.goLive(streamer, matching));
    world.at(to, () => stage.end(streamer));
  }
}

async function judge(seed: number) {
  const plan = invent(seed);
  const { streams, cap } = plan;
  const { cards, troubles, restarts } = await play(plan.history, (world) => stage(world, plan));
  const cardsOf = ({ title }) => cards.filter(({ faces }) => faces[0]?.text.includes(title));
  const breaches: string[] = [];
  let owed = 0;
  for (const stream of streams) {
    const { title, category, matchesAt } = stream;
    const own = cardsOf(stream);
    const isWatched = WATCHED.includes(category);
    if (own.length > Number(isWatched)) breaches.push(`${title} has ${own.length} cards`);
    if (own.some(({ at }) => at < matchesAt)) breaches.push(`${title} was posted before it matched`);
    if (own.some(({ faces }) => faces.at(-1)?.state === "live")) breaches.push(`${title} never ended`);
    const rivals = streams.filter(
      (other) =>
        other !== stream &&
        other.category === category &&
        other.matchesAt < matchesAt + NOTICED_MS &&
        other.to > matchesAt - HOUR - MINUTE,
    );
    if (!isWatched || rivals.length >= cap || !isCalm(troubles, matchesAt, NOTICED_MS)) continue;
    owed++;
    if (!own.some(({ at }) => at <= matchesAt + NOTICED_MS))
      breaches.push(`${title} matched at ${clockTime(matchesAt)}, and was not posted in time`);
  }
  for (const category of WATCHED) {
    const posted = streams.filter((stream) => stream.category === category).flatMap(cardsOf);
    const times = posted.map(({ at }) => at).sort((one, other) => one - other);
    // The cap counts picks, and the first of them may have been held up on its way.
    const delayOf = (at: number) => (isCalm(troubles, at, 0) ? NOTICED_MS : LAPSE_MS);
    if (times.some((at, index) => (times[index + cap] ?? Number.POSITIVE_INFINITY) - at < HOUR - delayOf(at)))
      breaches.push(`${category} passed its cap of ${cap}: ${times.map(clockTime)}`);
  }
  return { breaches, owed, crashes: restarts.length };
}

testSeeds("a category's streams are posted once and within its cap, through faults", judge);
