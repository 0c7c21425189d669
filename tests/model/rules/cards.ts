// A stream's card: posted once and in time, with at most one ping, and true.
import { MINUTE, SECOND } from "../../../src/util/time.js";
import type { Case } from "../case.js";
import { changesOf, detailsAt, isUnlisted, kindAt } from "../facts.js";
import { DELIVERY_MS, FIRST_LOOK_MS, GRACE_MS, IN_FLIGHT_MS, LATE_MS, UNSEEN_END_MS } from "../limits.js";
import { mayBelieve, sentAt } from "../reach.js";
import { checkpoints, cutAt, FOR_EVER, isWithin, overlaps } from "../spans.js";
import { type Card, type Face, faceAt } from "../transcript.js";
import { quietnessAt } from "./design.js";
import { about, type Findings, isTakenDown, roleDeletedAt } from "./findings.js";

const KIND_LABELS: Record<string, RegExp> = {
  live: /🔴/u,
  premiere: /🎬/u,
  "members-only": /🔒/u,
  rerun: /🔁/u,
};

export const cardBreaches = (one: Case) =>
  [
    ...[repeats, misses, staleCards, followUps].map((rule) => rule(one)),
    ...one.cards.flatMap((card) =>
      [falseAlarms, pings, extras, earlyEnds, ending].map((rule) => rule(one, card)),
    ),
  ].flatMap((findings) => about(one, findings));

function* repeats(one: Case): Findings {
  for (const [index, card] of one.cards.entries()) {
    const earlier = one.cards.slice(0, index);
    const excused =
      one.breaksBefore(card.at) + earlier.filter((other) => one.vanishedUnseen(other, card)).length;
    if (index > excused) yield ["repeat", card.at];
    if (card.pinged && earlier.filter(({ pinged }) => pinged).length > excused)
      yield ["second ping", card.at];
  }
}

function* misses(one: Case): Findings {
  const due = Math.min(...one.deadlines);
  const cards = [...one.cards, ...(one.runsOn ? (one.previous?.cards ?? []) : [])];
  if (due < FOR_EVER && !cards.some(({ at }) => at <= due)) yield ["miss", due];
}

function* falseAlarms(one: Case, card: Card): Findings {
  const { at, destination } = card;
  const leg = one.legOf(card);
  const times = { sent: sentAt(one.record, destination, at), arrived: at };
  if (!mayBelieve(one.record, leg, [leg], times)) yield ["over, but announced as live", at];
  else if (!mayBelieve(one.record, leg, one.wanted(leg), times)) yield ["unwanted, but announced", at];
  if (at < one.watched.from || times.sent > one.watched.to) yield ["not watched", at];
}

function* pings(one: Case, card: Card): Findings {
  const { at, pinged } = card;
  if (one.runsOn || card.destination.type === "chat") return;
  const skewMs = Math.abs(one.history.skewMs);
  // The card may be about any leg that has begun, and pings if one of them deserves it.
  const begun = one.legs.filter(({ from }) => from <= at);
  // A stream that starts to match midway is news from when the bot finds that out.
  const newsTimes = begun.map((leg) => {
    const matchedAt = one.wanted(leg).findLast(({ from }) => from <= at)?.from ?? leg.from;
    return matchedAt > leg.from ? at : leg.startKnownAt(at) + leg.startDoubtMs;
  });
  const sinceLastPing = Math.min(
    ...one.series.flatMap(({ cards }) =>
      cards.filter((other) => other.pinged && other.at < at).map((other) => at - other.at),
    ),
  );
  const cooldownMs = (one.subscription.options.cooldownMinutes ?? 0) * MINUTE;
  if (pinged) {
    if (newsTimes.every((time) => at - time > LATE_MS + IN_FLIGHT_MS + skewMs)) yield ["late ping", at];
    if (newsTimes.every((time) => time < one.watched.from) && wasSeenLiveWhenAdded(one))
      yield ["ping for a stream that was already live", at];
    // The bot cannot know of a ping whose card was deleted before it learnt that the card had arrived.
    const earlier = [...(one.previous?.cards ?? []), ...one.cards.filter((other) => other.at < at)];
    if (
      sinceLastPing < cooldownMs - IN_FLIGHT_MS &&
      !earlier.some((other) => one.vanishedUnseen(other, card))
    )
      yield ["ping in the cooldown", at];
    return;
  }
  const isCoolingDown = cooldownMs > 0 && sinceLastPing < cooldownMs + IN_FLIGHT_MS;
  const isFresh = one.from > one.watched.from + SECOND && at - one.from < LATE_MS - SECOND - skewMs;
  const isLoud = quietnessAt(one.subscription, one.history, at) === "loud";
  if (isFresh && isLoud && !isCoolingDown && at < roleDeletedAt(one.record, "ping")) yield ["no ping", at];
}

/** A watch added during a drop was added to an offline channel, and a late first look has only the clock to go by. */
function wasSeenLiveWhenAdded({ legs, watched, history }: Case) {
  const first = { from: watched.from, to: watched.from + FIRST_LOOK_MS };
  return legs.every(
    (leg) =>
      (leg.from > watched.from || leg.parts.some((part) => isWithin(part, watched.from))) &&
      (history.skewMs >= 0 || leg.looks(overlaps([first], leg.parts)).length > 0),
  );
}

function* extras(one: Case, card: Card): Findings {
  const { options, hasTag, destination } = one.subscription;
  const isTagDeleted = one.record.deeds.some(
    (deed) => deed.type === "delete-tag" && deed.destination === destination,
  );
  const owed: [Face["marks"][number], boolean | undefined][] = [
    ["thread", options.thread],
    ["published", options.publish],
    ["notify button", options.notifyButton],
    ["stop button", destination.type === "chat"],
    ["tag", hasTag && !isTagDeleted],
  ];
  const shown = overlaps(one.allLive, [{ from: card.at, to: card.removedByModeratorAt ?? FOR_EVER }]);
  for (const at of checkpoints(shown, one.hindrances([card]), one.noticeMs + DELIVERY_MS)) {
    const face = faceAt(card, at);
    if (face?.state !== "live") continue;
    for (const [mark, isOn] of owed) if (isOn && !face.marks.includes(mark)) yield [`no ${mark}`, at];
    if (options.message && !face.text.includes("presents")) yield ["not the admin's message", at];
  }
}

function* earlyEnds(one: Case, card: Card): Findings {
  const legs = one.isTogether ? one.legs : [one.legOf(card)];
  // A card cannot say how a stream goes on that nobody may see.
  const earliest = Math.max(
    ...legs.map(({ leg, to }) => Math.min(to, leg.unlisted?.find(({ from }) => from > 0)?.from ?? to)),
  );
  // Hiding an unlisted stream does not wait for a public leg that the bot has had no chance to find.
  const mustHide = (at: number) =>
    isUnlisted(one.legOf(card).leg, at) &&
    legs.every((leg) => isUnlisted(leg.leg, at) || leg.looks([{ from: leg.from, to: at }]).length === 0);
  for (const { at, state } of card.faces) {
    const isClosed = state === "ended" || (state === "deleted" && card.removedByModeratorAt === undefined);
    if (isClosed && at < earliest && !mustHide(at) && one.breaksBefore(at + GRACE_MS) === 0)
      yield ["ended while live", at];
  }
}

/** By when a card must have its final form, if the bot ever had the calm to see to that. */
function endDueAt(one: Case, card: Card) {
  // Without its watch a card is looked at once a minute.
  const length = GRACE_MS + 2 * one.noticeMs + DELIVERY_MS + (one.watched.to === FOR_EVER ? 0 : MINUTE);
  const [calm] = one.calm([{ from: Math.max(one.to, card.at), to: FOR_EVER }], length, [card]);
  return calm && !one.next?.runsOn ? calm.from + length : FOR_EVER;
}

function* ending(one: Case, card: Card): Findings {
  const dueAt = endDueAt(one, card);
  if (dueAt === FOR_EVER || card.removedByModeratorAt !== undefined) return;
  // Without its watch a card follows the server's defaults.
  const isWatched = one.watched.to === FOR_EVER;
  const isDeleted = one.subscription.options.onEnd === "delete";
  for (const at of [dueAt, one.record.endedAt]) {
    const face = faceAt(card, at);
    const isRight = isDeleted && isTakenDown(card, face, one.history);
    if (!isRight && (face?.state !== "ended" || (isDeleted && isWatched)))
      yield [`left ${face?.state} after the end`, at];
  }
  const shownMs = durationOn(card);
  if (shownMs === undefined || one.runsOn) return;
  const leg = one.legOf(card);
  const doubtMs = Math.abs(one.history.skewMs);
  const isWhole = one.breaksBefore(FOR_EVER) === 0 && isWatched && !leg.leg.unlisted;
  const least = isWhole ? leg.lastSeenBefore(FOR_EVER) - leg.startKnownAt(card.at) - leg.startDoubtMs : 0;
  const most = one.to - one.from + UNSEEN_END_MS + 2 * one.noticeMs;
  if (shownMs < least - 2 * SECOND - doubtMs || shownMs > most + doubtMs)
    yield ["wrong duration", one.record.endedAt];
}

/** Once every leg has been live and unchanged for a calm while, a card says so, with today's title, kind and name. */
function* staleCards(one: Case): Findings {
  if (one.runsOn || one.forgottenLegs.length > 0) return;
  const renames = one.record.renames.filter(({ account }) => one.subscription.accounts.includes(account));
  const changes = [
    ...one.legs.flatMap(({ leg }) => changesOf(one.show, leg)),
    ...renames.map(({ at }) => at),
  ];
  const steady = cutAt(one.allLive, changes);
  for (const at of checkpoints(steady, one.hindrances(one.cards), one.noticeMs + DELIVERY_MS)) {
    const cards = one.cards.filter((card) => card.at <= at);
    if (cards.length === 0 || cards.some(({ removedByModeratorAt = FOR_EVER }) => removedByModeratorAt <= at))
      continue;
    const { title } = detailsAt(one.show, at);
    const isTrue = (card: Card) => {
      const { state, text = "" } = faceAt(card, at) ?? {};
      const showsALeg = one.legs.some(({ account, leg }) => {
        const name = renames.findLast((one) => one.account === account && one.at <= at)?.name ?? account.name;
        return text.includes(`**${name}**`) && KIND_LABELS[kindAt(leg, at)]?.test(text);
      });
      return state === "live" && text.includes(title) && showsALeg;
    };
    if (!cards.some(isTrue)) yield ["stale live card", at];
  }
}

function* followUps(one: Case): Findings {
  const sent = one.record.followUps.filter((card) => one.concerns(card, 0));
  const [nextCard] = one.next?.cards ?? [];
  // In a forum a follow-up goes into its own card's post.
  if (nextCard && !one.next?.runsOn && nextCard.destination.type !== "forum") {
    const own = sent.filter(({ faces }) => faces[0]?.text.includes(one.show.name));
    for (const { at } of own)
      if (
        sentAt(one.record, nextCard.destination, at) > nextCard.at ||
        (at > nextCard.at && !one.isTroubled({ from: at - 1, to: at }))
      )
        yield ["follow-up under the next stream's card", at];
  }
  // Follow-ups are counted once for the whole series.
  if (one.next) return;
  const all = one.series.flatMap(({ cards }) => cards);
  const isMeddled = [...all, ...sent].some(({ removedByModeratorAt }) => removedByModeratorAt !== undefined);
  const isOn = one.subscription.options.onEnd === "follow-up";
  const ended = all.filter(({ faces }) => isOn && faces.some(({ state }) => state === "ended"));
  // One that is overdue when the next stream begins may be left out, and a stream that ends unlisted gets none.
  const owed = one.series.filter((other) => {
    const last = other.legs.some(({ leg, to }) => isUnlisted(leg, to)) ? undefined : other.cards.at(-1);
    return (
      isOn && last && one.watched.to === FOR_EVER && endDueAt(other, last) < (other.next?.from ?? FOR_EVER)
    );
  });
  if (sent.some(({ pinged }) => pinged)) yield ["follow-up with a ping", one.record.endedAt];
  if (!isMeddled && sent.length > ended.length) yield ["repeated follow-up", one.record.endedAt];
  if (!isMeddled && sent.length < owed.length) yield ["missed follow-up", one.record.endedAt];
}

function durationOn({ faces }: Card) {
  const [, shown] = faces.at(-1)?.text.match(/^Duration\n(.*)$/m) ?? [];
  const units: { [unit: string]: number } = { h: 60 * MINUTE, m: MINUTE, s: SECOND };
  const amounts = [...(shown?.matchAll(/(\d+) ?([hms])/g) ?? [])];
  return shown
    ? amounts.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (units[unit] ?? 0), 0)
    : undefined;
}
