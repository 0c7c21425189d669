import type { PlatformName } from "../../../src/sandbox/platforms/index.js";
import type { StagedVideo } from "../../../src/sandbox/platforms/stage.js";
import { DAY, MINUTE, SECOND } from "../../../src/util/time.js";
import type { Account, History, Leg, Schedule, Show, Video } from "../history.js";
import type { Random } from "../random.js";
import { FOR_EVER, type Span } from "../spans.js";

export type Programme = Pick<History, "shows" | "schedules" | "uploads">;

/** The kinds that a running stream can turn into, and back from. */
const CLOSED_KINDS: Partial<Record<PlatformName, StagedVideo["kind"]>> = {
  youtube: "members-only",
  twitcasting: "members-only",
  niconico: "members-only",
  showroom: "members-only",
  chzzk: "members-only",
  soop: "members-only",
};

/** All that the streamers do. Each streamer is a list of accounts. */
export function inventProgramme(random: Random, streamers: Account[][], hasPush: boolean): Programme {
  const programme: Programme = { shows: [], schedules: [], uploads: [] };
  for (const accounts of streamers) {
    const account = accounts.find(({ platform }) => platform === "youtube");
    const isScheduled = account && random.chance(0.35);
    const shows = inventShows(random, accounts, isScheduled ? random.between(4, 9) * MINUTE : 0, hasPush);
    programme.shows.push(...shows);
    if (!account) continue;
    if (isScheduled) programme.schedules.push(inventSchedule(random, account, shows[0] as Show));
    else if (random.chance(0.35)) programme.schedules.push(inventUnkeptSchedule(random, account));
    if (random.chance(0.25))
      programme.uploads.push(...random.times(1, 2, (index) => inventUpload(random, account, index)));
  }
  return programme;
}

function inventShows(random: Random, accounts: Account[], leadMs: number, hasPush: boolean): Show[] {
  let start = leadMs + random.between(20 * SECOND, 2 * MINUTE);
  const count = random.pick([1, 1, 2]);
  return random.times(count, count, (index) => {
    const from = start;
    const to = from + random.pick([40 * SECOND, 4 * MINUTE, 7 * MINUTE, 12 * MINUTE]);
    const neverEnds = index === count - 1 && random.chance(0.3);
    const legs = accounts.map((account) => {
      const delay = random.between(0, Math.min(90 * SECOND, (to - from) / 2));
      const span = { from: from + delay, to: to + random.between(0, MINUTE) };
      const leg = inventLeg(random, account, span, hasPush);
      const endless = [leg.parts.at(-1), leg.shapes?.find((shape) => shape.to === span.to)];
      if (neverEnds) for (const last of endless) Object.assign(last ?? {}, { to: FOR_EVER });
      return leg;
    });
    start = to + MINUTE + random.between(12 * MINUTE, 14 * MINUTE);
    const changes = random.times(0, 2, () => random.between(from, to)).sort((a, b) => a - b);
    return { name: `${accounts[0]?.name}${index}`, legs, changes };
  });
}

function inventLeg(random: Random, account: Account, span: Span, hasPush: boolean): Leg {
  const { platform } = account;
  const whole = { account, parts: [{ ...span }] };
  const kind = CLOSED_KINDS[platform];
  if (platform === "youtube") {
    if (random.chance(0.22)) return { ...whole, unlisted: [inventSpell(random, span)] };
    if (random.chance(0.17)) return { ...whole, shapes: inventShapes(random, span) };
    if (random.chance(0.08)) return { ...whole, kinds: [{ at: 0, kind: "premiere" }] };
  }
  if (kind && random.chance(0.25)) {
    const { from, to } = inventSpell(random, span);
    const kinds: Leg["kinds"] = [
      { at: from, kind },
      { at: to, kind: "live" },
    ];
    return { ...whole, kinds };
  }
  if (platform === "niconico" && random.chance(0.3)) {
    // Only the stated start ends a waiting room, and that is given in whole seconds.
    const from = Math.floor(span.from / SECOND) * SECOND;
    return { account, parts: [{ ...span, from }], waitingRoomMs: Math.min(from - 5 * SECOND, 10 * MINUTE) };
  }
  if (["twitcasting", "bilibili"].includes(platform) && random.chance(0.25))
    return { ...whole, postdatedMs: random.between(2 * MINUTE, 30 * MINUTE) };
  if (platform === "twitch" && hasPush && random.chance(0.35))
    return { ...whole, omittedUntil: random.pick([span.from + 8 * MINUTE, FOR_EVER]) };
  return { account, parts: inventParts(random, span) };
}

function inventParts(random: Random, { from, to }: Span): Span[] {
  const dropAt = random.between(from + 5 * SECOND, to);
  const backAt = dropAt + random.between(2 * SECOND, random.pick([30, 100, 240]) * SECOND);
  if (backAt > to - 10 * SECOND || random.chance(0.45)) return [{ from, to }];
  return [{ from, to: dropAt }, ...inventParts(random, { from: backAt, to })];
}

/** All of `span`, its beginning, its end or its middle. */
function inventSpell(random: Random, { from, to }: Span): Span {
  const middle = Math.round((from + to) / 2);
  return {
    from: random.pick([0, random.between(from, middle)]),
    to: random.pick([FOR_EVER, random.between(middle + 1, to)]),
  };
}

function inventShapes(random: Random, { from, to }: Span): [Span, Span] {
  const second = from + random.between(SECOND, Math.min(110 * SECOND, (to - from) / 2));
  const early = random.between(second + SECOND, to - 1);
  const [firstEnd, secondEnd] = random.pick([
    [early, to],
    [to, early],
  ]);
  return [
    { from, to: firstEnd },
    { from: second, to: secondEnd },
  ];
}

/** The waiting room of a show, which starts early, late, or after being put off. */
function inventSchedule(random: Random, account: Account, show: Show): Schedule {
  const leg = show.legs.find((one) => one.account === account) as Leg;
  const start = leg.parts[0]?.from ?? 0;
  const publishedAt = random.between(5 * SECOND, MINUTE);
  const plans = [{ at: publishedAt, startsAt: wholeSeconds(start + random.between(-MINUTE, 4 * MINUTE)) }];
  if (random.chance(0.3)) {
    const at = random.between(publishedAt + SECOND, start - SECOND);
    plans.push({ at, startsAt: wholeSeconds(start + random.between(0, 8 * MINUTE)) });
  }
  // It may be announced in public, and unlisted before it starts.
  const [spell] = leg.unlisted ?? [];
  if (spell?.from === 0 && random.chance(0.7)) spell.from = random.between(publishedAt + SECOND, start - 1);
  return { name: show.name, account, publishedAt, plans, leg, unlisted: leg.unlisted };
}

/** A waiting room that is called off, unlisted, or put off until another day before or after its time. */
function inventUnkeptSchedule(random: Random, account: Account): Schedule {
  const publishedAt = random.between(5 * SECOND, MINUTE);
  const startsAt = wholeSeconds(publishedAt + random.between(4 * MINUTE, 7 * MINUTE));
  const at = startsAt + random.between(-2 * MINUTE, 4 * MINUTE);
  const plans = [{ at: publishedAt, startsAt }];
  const postponed = { plans: [...plans, { at, startsAt: startsAt + DAY }] };
  const fate = random.pick([
    postponed,
    postponed,
    { removedAt: at },
    { unlisted: [{ from: at, to: FOR_EVER }] },
  ]);
  return { name: `${account.name}plan`, account, publishedAt, plans, ...(fate as Partial<Schedule>) };
}

function inventUpload(random: Random, account: Account, index: number): Video {
  const publishedAt = random.between(20 * SECOND, 8 * MINUTE);
  const span = { from: publishedAt + SECOND, to: publishedAt + 8 * MINUTE };
  const fate = random.pick<Partial<Video>>([
    {},
    { removedAt: random.between(span.from, span.to) },
    { unlisted: [inventSpell(random, span)] },
  ]);
  return { name: `${account.name}upload${index}`, account, publishedAt, ...fate };
}

const wholeSeconds = (ms: number) => ms - (ms % SECOND);
