import { MINUTE, SECOND } from "../../../src/util/time.js";
import { momentsOf } from "../facts.js";
import {
  CRASH_POINTS,
  DISCORD_FAULTS,
  type History,
  type Mishap,
  PERMISSIONS,
  PLATFORM_FAULTS,
} from "../history.js";
import type { Random } from "../random.js";

type Setting = Omit<History, "mishaps">;

/** Faults come in bunches around the moments when the bot has work to do, since that is where they do harm. */
export function inventMishaps(random: Random, setting: Setting): Mishap[] {
  const legs = setting.shows.flatMap(({ legs }) => legs);
  const starts = legs.map(({ parts }) => parts[0]?.from ?? 0);
  const graceEnds = legs.map(({ parts }) => (parts.at(-1)?.to ?? 0) + 5 * MINUTE).filter(Number.isFinite);
  const moments = [...momentsOf(setting), ...starts, ...graceEnds];
  const near = (moment: number) =>
    Math.max(10 * SECOND, moment + random.between(-40 * SECOND, random.pick([0, 2 * MINUTE])));
  const faults = random
    .times(1, 4, () => random.pick(moments))
    .flatMap((moment) => random.times(1, 3, () => inventFault(random, near(moment), setting)));
  const deeds = possibleDeeds(random, setting, {
    aroundStart: () => near(random.pick(starts)),
    afterStart: () => random.pick(starts) + random.between(MINUTE, 4 * MINUTE),
  });
  return [...faults, ...deeds.filter(([probability]) => random.chance(probability)).map(([, deed]) => deed)];
}

/** What moderators and members could do in this setting, each with its probability. */
function possibleDeeds(
  random: Random,
  { accounts, destinations, server, shows, schedules, uploads }: Setting,
  { aroundStart, afterStart }: Record<"aroundStart" | "afterStart", () => number>,
): [probability: number, deed: Mishap][] {
  const { platform } = random.pick(accounts);
  const secrets = [...shows.flatMap(({ legs }) => legs), ...schedules, ...uploads].filter(
    ({ unlisted }) => unlisted,
  );
  return [
    [0.08, { at: aroundStart(), type: "lookups", platform, count: random.between(40, 120) }],
    [0.1, { at: aroundStart(), type: "paste", account: random.pick(accounts) }],
    [0.06, { at: aroundStart(), type: "delete-role", role: random.pick(["ping", "live"]) }],
    [server.hasBoard ? 0.1 : 0, { at: afterStart(), type: "delete-board" }],
    ...secrets.map(({ account }): [number, Mishap] => [0.8, { at: afterStart(), type: "paste", account }]),
    ...destinations.flatMap((destination): [number, Mishap][] => [
      [0.03, { at: afterStart(), type: "delete-channel", destination }],
      [destination.type === "forum" ? 0.25 : 0, { at: aroundStart(), type: "delete-tag", destination }],
      [destination.type === "forum" ? 0.25 : 0, { at: afterStart(), type: "lock-post", destination }],
      [
        destination.type === "announcement" ? 0.3 : 0,
        { at: afterStart(), type: "publish-card", destination },
      ],
    ]),
  ];
}

export function inventFault(random: Random, at: number, { accounts, destinations }: Setting): Mishap {
  const account = random.pick(accounts);
  const { platform } = account;
  const destination = random.pick(destinations);
  // Inside the nonce window, past it, and past the grace.
  const forMs =
    random.pick([random.between(1, 20), random.between(20, 280), random.between(320, 600)]) * SECOND;
  const downMs = random.chance(0.25) ? random.between(10 * MINUTE, 45 * MINUTE) : forMs;
  const skip = random.pick([0, 0, 1, 2, 3]);
  const crash = { at, type: "crash", point: random.pick(CRASH_POINTS), skip, forMs: downMs } as const;
  const request = {
    at,
    type: "request-fault",
    fault: random.pick(DISCORD_FAULTS),
    writesOnly: random.chance(0.7),
    times: random.pick([1, 1, 2, 5]),
  } as const;
  const outage = {
    at,
    type: "platform-fault",
    platform,
    fault: random.pick(PLATFORM_FAULTS),
    forMs,
  } as const;
  const deny = { at, type: "deny", destination, permission: random.pick(PERMISSIONS), forMs } as const;
  return random.pick<Mishap>([
    ...[crash, crash, crash, crash, request, request, request, outage, outage, deny, deny],
    { at, type: "dead-token", platform },
    { at, type: "rename", account },
    { at, type: "guild-outage", forMs: downMs },
    { at, type: "delete-card", destination },
    { at, type: "archive", destination },
    { at, type: "full-disk", skip, forMs },
  ]);
}
