// What the bot keeps up in a destination while someone is live: the card's pin and the channel's name.
import type { Case } from "../case.js";
import { omissionOf } from "../facts.js";
import type { Destination, History } from "../history.js";
import { DELIVERY_MS, GRACE_MS, IN_FLIGHT_MS, RENAMES } from "../limits.js";
import { blindSpans, blockedSpans } from "../reach.js";
import { ALWAYS, checkpoints, FOR_EVER, overlaps, type Span, where, without } from "../spans.js";
import { type Card, faceAt, type Transcript, valueAt } from "../transcript.js";
import { about, type Findings } from "./findings.js";

export function pinAndNameBreaches(history: History, record: Transcript, cases: Case[]) {
  return [
    ...cases.flatMap((one) => one.cards.flatMap((card) => about(one, pin(one, card)))),
    ...history.destinations.flatMap((destination) => {
      const own = cases.filter(({ subscription }) => subscription.destination === destination);
      return about(destination.name, name(record, destination, own));
    }),
  ];
}

/** An unanswered request is waited out before the next, since it could undo it. */
const unreachable = (record: Transcript, destination: Destination): Span[] => [
  ...blockedSpans(record, destination).map(({ from, to }) => ({ from, to: to + IN_FLIGHT_MS })),
  { from: record.endedAt, to: FOR_EVER },
];

/** The card's own rules say when it must be live, so its pin is held against the card and the stream. */
function* pin(one: Case, card: Card): Findings {
  const { subscription, record, watched } = one;
  const { destination, options } = subscription;
  const { pins, faces, unpinnedByModeratorAt = FOR_EVER } = card;
  const mayBePinned = options.pin && destination.type !== "forum";
  for (const { at, value } of pins) {
    if (value && !mayBePinned) yield ["pinned unasked", at];
    if (value && at > unpinnedByModeratorAt) yield ["pinned against a moderator", at];
  }
  if (!mayBePinned) return;
  const holes = [...unreachable(record, destination), ...card.holds];
  const during = (state: string) =>
    where(
      { from: card.at, to: FOR_EVER },
      faces.map(({ at }) => at),
      (at) => faceAt(card, at)?.state === state,
    );
  const onAir = one.legs.flatMap((leg) => one.announceable(leg));
  const live = overlaps(during("live"), onAir);
  // Where a stream passes for a new broadcast, its new card is the one to be pinned.
  const successor = one.cards.find(
    ({ account, at }) => account === card.account && at > card.at && one.breaksBefore(at) > 0,
  );
  const owed = { from: 0, to: Math.min(unpinnedByModeratorAt, successor?.at ?? FOR_EVER) };
  for (const at of checkpoints(overlaps(live, [owed]), holes, DELIVERY_MS))
    if (!valueAt(pins, at)) yield ["not pinned", at];
  const over = [
    ...without(during("ended"), onAir, 0),
    ...overlaps(during("live"), [{ from: watched.to, to: FOR_EVER }]),
  ];
  for (const at of checkpoints(over, holes, DELIVERY_MS)) if (valueAt(pins, at)) yield ["left pinned", at];
  // A notice that Discord refuses to show or to delete is given up.
  const wasRefused = record.troubles.some(({ blocks }) => blocks === destination) || card.holds.length > 0;
  if (card.hasPinNotice && !wasRefused && card.removedByModeratorAt === undefined)
    yield ["notice of a pin left", record.endedAt];
}

function* name(record: Transcript, destination: Destination, cases: Case[]): Findings {
  const names = record.channelNames.get(destination) ?? [];
  const own = cases.filter(
    ({ subscription }) => subscription.options.rename && destination.type !== "thread",
  );
  const byModerator = record.deeds.filter(
    (deed) => deed.type === "name-channel" && deed.destination === destination,
  );
  const renames = names.slice(1).filter(({ at }) => !byModerator.some((deed) => deed.at === at));
  if (own.length === 0) {
    for (const { at } of renames) yield ["renamed unasked", at];
    return;
  }
  // The bot may learn of a rename only after a trouble, and counts it from then.
  const holes = unreachable(record, destination);
  const learntAt = (at: number) => without([{ from: at, to: FOR_EVER }], holes, 0)[0]?.from ?? FOR_EVER;
  const isLimited = (time: number) =>
    renames.filter(({ at }) => at <= time && time < learntAt(at) + RENAMES.perMs + DELIVERY_MS).length >=
    RENAMES.count;
  const legs = own.flatMap((one) => one.legs.map((leg) => ({ one, leg })));
  const overruledAt = Math.min(...byModerator.map(({ at }) => at));
  for (const { one, leg } of legs) {
    const spans = overlaps(one.announceable(leg), [{ from: 0, to: overruledAt }]);
    for (const at of checkpoints(spans, [...holes, ...leg.blind], leg.noticeMs + DELIVERY_MS)) {
      const isNamed = one.subscription.accounts.some((account) => valueAt(names, at)?.includes(account.name));
      if (!isNamed && !isLimited(at) && !one.runsOn) yield ["missing from the name", at];
    }
  }
  const wanted = legs.flatMap(({ one, leg }) => overlaps(one.wanted(leg), [{ from: 0, to: one.watched.to }]));
  const blind = legs.flatMap(({ leg }) => [
    ...blindSpans(record, leg.account.platform),
    ...omissionOf(leg.leg),
  ]);
  const waitMs = GRACE_MS + 2 * Math.max(...own.map((one) => one.noticeMs)) + DELIVERY_MS;
  // A moderator's rename is lost if one of the bot's is on its way just then.
  const isRaced = renames.some(({ at }) =>
    byModerator.some((deed) => at >= deed.at && at - deed.at < IN_FLIGHT_MS),
  );
  for (const at of checkpoints(without([ALWAYS], wanted, 0), [...holes, ...blind], waitMs)) {
    const usual = valueAt(names, byModerator.findLast((deed) => deed.at <= at)?.at ?? 0);
    if (valueAt(names, at) !== usual && !isLimited(at) && !isRaced) yield ["name not put back", at];
  }
}
