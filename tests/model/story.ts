import type { History, Leg, Schedule, Show, Subscription, Video } from "./history.js";
import { clockTime, type Span } from "./spans.js";
import { type Card, messagesOf, type Transcript } from "./transcript.js";

type Line = [at: number, text: string];

/** A run as a timeline, for whoever must find out what went wrong. */
export function tell(history: History, record: Transcript) {
  const { network, pollSeconds, skewMs, server } = history;
  const lines: Line[] = [
    ...[...record.watched].flatMap(([subscription, span]) => watchLines(subscription, span)),
    ...history.shows.flatMap(showLines),
    ...[...history.schedules, ...history.uploads].flatMap(videoLines),
    ...record.deeds.map(
      ({ at, ...deed }): Line => [
        at,
        `! ${Object.values(deed)
          .map((part) => part.name ?? part)
          .join(" ")}`,
      ],
    ),
    ...history.mishaps.flatMap(({ type, at }): Line[] => (type === "dead-token" ? [[at, `! ${type}`]] : [])),
    ...record.troubles.map(({ from, to, what }): Line => [from, `! ${what}, until ${clockTime(to)}`]),
    ...messagesOf(record).flatMap(cardLines),
    ...(history.clips ?? []).map(({ name, at }): Line => [at, `${name} is made`]),
    ...record.cards.flatMap(({ destination, pins }) =>
      pins.slice(1).map(({ at, value }): Line => [at, `  pin in ${destination.name}: ${value}`]),
    ),
    ...[...record.channelNames].flatMap(([{ name }, names]) =>
      names.slice(1).map(({ at, value }): Line => [at, `  name of ${name}: ${value}`]),
    ),
    ...record.events.slice(1).map(({ at, value }): Line => {
      return [at, `  events: ${value.map(({ name, startsAt }) => `${name} at ${clockTime(startsAt)}`)}`];
    }),
    ...[...record.liveRoles].flatMap(([subscription, timeline]) =>
      timeline
        .slice(1)
        .map(({ at, value }): Line => [at, `  live role of ${nameOf(subscription)}: ${value}`]),
    ),
  ];
  const timeline = lines.filter(([at]) => Number.isFinite(at)).sort(([a], [b]) => a - b);
  return [
    JSON.stringify({ ...network, pollSeconds, skewMs, ...server }),
    ...timeline.map(([at, text]) => `${clockTime(at)} ${text}`),
  ].join("\n");
}

const spanLines = (spans: readonly Span[] | undefined, begins: string, ends: string) =>
  (spans ?? []).flatMap(({ from, to }): Line[] => [
    [from, begins],
    [to, ends],
  ]);

const nameOf = ({ accounts, destination }: Subscription) =>
  `${accounts.map(({ name }) => name).join("+")} in ${destination.name}`;

function watchLines(subscription: Subscription, span: Span) {
  const { destination, options, hasTag, hasLiveRole } = subscription;
  const settings = JSON.stringify({
    ...options,
    pings: subscription.pings,
    quiet: subscription.quiet,
    redesignAt: subscription.redesignAt,
    hasTag: hasTag || undefined,
    hasLiveRole: hasLiveRole || undefined,
  });
  const name = nameOf(subscription);
  return spanLines([span], `watch ${name} (${destination.type}) ${settings}`, `unwatch ${name}`);
}

const showLines = ({ name, legs, changes, slip }: Show) => [
  ...legs.flatMap((leg) => legLines(`${name}: ${leg.account.name}`, leg)),
  ...changes.map((at): Line => [at, `${name}: new title and category`]),
  ...spanLines(slip ? [slip] : [], `${name}: wrong ${slip?.fields.join(" and ")}`, `${name}: changed back`),
];

function legLines(
  who: string,
  { account, parts, shapes, kinds = [], unlisted, postdatedMs, waitingRoomMs, omittedUntil }: Leg,
) {
  const quirks = [
    postdatedMs && `, dated ${clockTime(postdatedMs)} later`,
    waitingRoomMs && `, after a waiting room of ${clockTime(waitingRoomMs)}`,
    omittedUntil && `, left out of the listing until ${clockTime(omittedUntil)}`,
  ];
  return [
    ...spanLines(
      shapes ?? parts,
      `${who} is on air on ${account.platform}${quirks.join("")}`,
      `${who} is off air`,
    ),
    ...spanLines(unlisted, `${who} is unlisted`, `${who} is public`),
    ...kinds.map(({ at, kind }): Line => [at, `${who} is ${kind}`]),
  ];
}

function videoLines({ name, publishedAt, removedAt, unlisted, plans = [], leg }: Video & Partial<Schedule>) {
  const life = { from: publishedAt, to: removedAt ?? Number.POSITIVE_INFINITY };
  return [
    ...spanLines([life], `${name} is published`, `${name} is removed`),
    ...spanLines(leg ? [] : unlisted, `${name} is unlisted`, `${name} is public`),
    ...plans.map(({ at, startsAt }): Line => [at, `${name} is planned for ${Math.round(startsAt / 1000)} s`]),
  ];
}

const cardLines = ({ destination, faces, pinged }: Card, number: number) =>
  faces.map(({ at, state, text, marks }, index): Line => {
    const verb = index > 0 ? "edit" : `POST${pinged ? " with ping" : ""}`;
    const words = text.replace(/\s*<.*?>\s*|\(http.*?\)|\n/g, " ");
    return [at, `  ${destination.name} #${number} ${verb}, ${[state, ...marks].join(", ")}: ${words}`];
  });
