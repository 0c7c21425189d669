import { collectionId } from "../../src/store/collections.js";
import { HOUR, MINUTE, SECOND } from "../../src/util/time.js";
import type { Account } from "./history.js";
import { play } from "./play.js";
import { Random } from "./random.js";
import { clockTime } from "./spans.js";
import { faceAt, valueAt } from "./transcript.js";
import { inventTwitchFaults, isCalm, testSeeds } from "./twitch-faults.js";
import type { World } from "./world.js";

const REMINDER_MS = 15 * MINUTE;
/** A read of the schedule in the hour before an entry, and a delivery. */
const NOTICED_MS = 3 * MINUTE;
const MOVED_BY_MS = 25 * MINUTE;
const CALLED_OFF = ["cancelled", "deleted", "vacation"] as const;

/** Each streamer has one entry, which they keep, miss, move or call off. */
function invent(seed: number) {
  const random = new Random(seed);
  const accounts = [..."abc"].map((letter): Account => ({ name: `${letter}fox`, platform: "twitch" }));
  const entries = accounts.map((account) => {
    const plannedAt = random.between(35, 55) * MINUTE;
    const fate = random.pick(["kept", "kept", "missed", "moved", "moved", ...CALLED_OFF]);
    const isCalledOff = CALLED_OFF.some((one) => one === fate);
    const changesAt = plannedAt - random.between(MINUTE, 30 * MINUTE);
    const startAt = plannedAt + (fate === "moved" ? MOVED_BY_MS : 0);
    const airsAt = isCalledOff || fate === "missed" ? undefined : startAt + random.between(-10, 30) * MINUTE;
    const title = `Finals of ${account.name}`;
    return { account, title, fate, isCalledOff, plannedAt, changesAt, startAt, airsAt };
  });
  const moments = entries.flatMap(({ changesAt, startAt, airsAt = startAt }) => [
    0,
    changesAt,
    startAt - REMINDER_MS,
    airsAt,
  ]);
  const history = inventTwitchFaults(seed, random, { accounts, moments, until: 3 * HOUR + 20 * MINUTE });
  return { history, entries, asTeam: random.chance(0.4) };
}

function stage(world: World, { history, entries, asTeam }: ReturnType<typeof invent>) {
  const { sim, epoch } = world;
  const { stage, directory, schedules } = sim.platforms.platform("twitch");
  const streamers = history.accounts.map((account) => world.streamer(account));
  const watchOf = (streamer, extra = {}) =>
    sim.watchOf("twitch", streamer, world.channel(history.destinations[0]), {
      options: { event: true, kinds: ["live", "reminder"] },
      ...extra,
    });
  const channelId = collectionId("team", directory.addTeam("foxes", streamers).id);
  const watches = asTeam
    ? [watchOf(streamers[0], { channelId, memberCount: streamers.length })]
    : streamers.map((streamer) => watchOf(streamer));
  world.at(SECOND, () => sim.configure(world.guild.id, (guild) => guild.watches.push(...watches)));
  for (const { account, title, fate, plannedAt, changesAt, startAt, airsAt } of entries) {
    const streamer = world.streamer(account);
    const segment = schedules.add(streamer, epoch + plannedAt, { title });
    const schedule = schedules.of(streamer);
    const changes = {
      moved: () => Object.assign(segment, { startAt: epoch + startAt }),
      cancelled: () => segment.cancelled.add(0),
      deleted: () => schedule.segments.pop(),
      vacation: () => Object.assign(schedule, { vacation: { from: epoch, until: epoch + 5 * HOUR } }),
    };
    world.at(changesAt, () => changes[fate]?.());
    if (airsAt === undefined) continue;
    world.at(airsAt, () => stage.goLive(streamer, { title }));
    world.at(airsAt + 20 * MINUTE, () => stage.end(streamer));
  }
}

async function judge(seed: number) {
  const plan = invent(seed);
  const record = await play(plan.history, (world) => stage(world, plan));
  const { troubles, events, endedAt } = record;
  const breaches: string[] = [];
  let owed = 0;
  for (const { account, title, fate, isCalledOff, changesAt, startAt, airsAt } of plan.entries) {
    const check = (holds: boolean, what: string) => holds || breaches.push(`${title} (${fate}) ${what}`);
    const reminders = record.reminders.filter((reminder) => reminder.account === account);
    const eventsAt = (time: number) => (valueAt(events, time) ?? []).filter(({ name }) => name === title);
    const isRemindedAt = (time: number) =>
      reminders.some((reminder) => faceAt(reminder, time)?.state === "scheduled");
    check(reminders.length <= 1, `has ${reminders.length} reminders`);
    check(record.cards.filter((card) => card.account === account).length <= 1, "has two cards");
    for (const { at } of events) check(eventsAt(at).length <= 1, `has two events at ${clockTime(at)}`);
    check(!isRemindedAt(endedAt), "keeps its reminder for ever");
    check(eventsAt(endedAt).length === 0, "keeps its event for ever");

    const dueAt = isCalledOff ? changesAt : startAt - REMINDER_MS;
    const settledAt = dueAt + NOTICED_MS;
    if (isCalm(troubles, dueAt, NOTICED_MS)) {
      owed++;
      const starts = eventsAt(settledAt).map(({ startsAt }) => startsAt);
      check(`${starts}` === (isCalledOff ? "" : `${startAt}`), `has events for [${starts.map(clockTime)}]`);
      if (isCalledOff) check(!isRemindedAt(settledAt), "is still reminded of");
      else
        check(
          reminders.some(({ at }) => at <= settledAt),
          "has no reminder",
        );
    }
    if (airsAt !== undefined && isCalm(troubles, airsAt, NOTICED_MS))
      check(!isRemindedAt(airsAt + NOTICED_MS), "keeps its reminder on air");
  }
  return { breaches, owed, crashes: record.restarts.length };
}

testSeeds("a Twitch schedule's entries get one reminder and one event, through faults", judge);
