// The small messages beside the cards: one for a change of title or category, and one for a clip.
import { SECOND } from "../../../src/util/time.js";
import type { Case } from "../case.js";
import { detailsAt, detailsOn, editsOf, kindsOf, SLIP, wants } from "../facts.js";
import type { Clip, History, Subscription } from "../history.js";
import { clipNoticeMs, DELIVERY_MS, IN_FLIGHT_MS, SETTLE_MS } from "../limits.js";
import { blindSpans, blockedSpans, watchedSpan } from "../reach.js";
import { overlaps, type Span, without } from "../spans.js";
import type { Card, Transcript } from "../transcript.js";
import { about, type Findings } from "./findings.js";

/** The platform's clock is known to the bot only this well. */
const CLOCK_DOUBT_MS = 10 * SECOND;

export function noticeBreaches(history: History, record: Transcript, cases: Case[]) {
  const claimed = new Set<Card>();
  const found = [
    ...cases.flatMap((one) => about(one, changes(one, claimed))),
    ...history.subscriptions.flatMap((subscription) =>
      (history.clips ?? []).flatMap((clip) =>
        about(clip.name, clips(history, record, subscription, clip, claimed)),
      ),
    ),
  ];
  const all = [...record.changes, ...record.clips];
  return [
    ...found,
    ...about(
      "a notice",
      all.filter((one) => !claimed.has(one)).map(({ at }) => ["stray notice", at]),
    ),
    ...about(
      "a notice",
      all.filter(({ pinged }) => pinged).map(({ at }) => ["pinged notice", at]),
    ),
  ];
}

const says = ({ faces }: Card, text: string) => faces[0]?.text.includes(text);
const showsSlip = (card: Card) => says(card, SLIP.title) || says(card, SLIP.category);
const isWhole = (spans: readonly Span[], span: Span) =>
  overlaps(spans, [span]).some(({ from, to }) => from === span.from && to === span.to);
/** A message that was deleted before the bot could learn of it is like one that never arrived. */
const isRepeat = (earlier: Card[]) =>
  earlier.some(({ removedByModeratorAt }) => removedByModeratorAt === undefined);

function* changes(one: Case, claimed: Set<Card>): Findings {
  const { show, subscription, record, legs } = one;
  if (!kindsOf(subscription).includes("title-change")) return;
  const own = record.changes.filter((card) => one.concerns(card, one.from, one.next?.from));
  // Without its embed a notice does not say which change it is about.
  for (const card of own) if (card.faces[0]?.state === "bare" || one.runsOn) claimed.add(card);
  // A notice of the title also shows the category of the moment, without announcing it.
  const announcesSlip = (card: Card) =>
    kindsOf(subscription).includes("category-change") ? showsSlip(card) : says(card, SLIP.title);
  const overdue = own.find((card) => announcesSlip(card) && isOverdue(one, card, own));
  for (const card of own.filter(announcesSlip))
    if (card !== overdue) yield ["notice of what never settled", card.at];
  const correction = correctionOf(one, own, overdue);
  if (correction) claimed.add(correction);
  const wantsStreams = kindsOf(subscription).some((kind) => /live|premiere|members/.test(kind));
  const meant = { ...show, slip: undefined };
  for (const at of show.changes) {
    const details = detailsAt(meant, at);
    const notices = own.filter((card) => card.at >= at + SETTLE_MS && says(card, details.title));
    for (const card of notices) claimed.add(card);
    const ofLives = { ...subscription, options: { ...subscription.options, kinds: ["live"] } };
    const passes = show.legs.some((leg) => wants(ofLives, "live", detailsOn(leg, meant, at)));
    if (!passes && notices[0]) yield ["notice of what is filtered out", notices[0].at];
    // The platforms of a simulcast are told of together, unless one of them was out of sight meanwhile.
    for (const [order, card] of notices.entries()) {
      const isCalm = isWhole(one.calm([one.watched], 0), { from: at, to: card.at });
      // Owncast has no categories, so its notice leaves the new one untold.
      const tellsAll = ({ account }: Card) =>
        account?.platform !== "owncast" || !kindsOf(subscription).includes("category-change");
      const earlier = notices.slice(0, order).filter((other) => other !== overdue);
      if (isRepeat(earlier.filter((other) => other.account === card.account || (isCalm && tellsAll(other)))))
        yield ["second notice", card.at];
    }

    const [leg] = legs;
    if (!leg || legs.length > 1 || leg.leg.shapes || one.runsOn || !wantsStreams) continue;
    const dueAt = at + leg.noticeMs + SETTLE_MS + DELIVERY_MS;
    const span = { from: at - leg.noticeMs - IN_FLIGHT_MS, to: dueAt };
    const isAlone = editsOf(show).filter((other) => other >= span.from && other <= dueAt).length === 1;
    const hasPlace = one.cards.every(({ removedByModeratorAt }) => removedByModeratorAt === undefined);
    const isOwed = isAlone && hasPlace && isWhole(one.calm(one.announceable(leg), 0, one.cards), span);
    if (isOwed && !notices.some((card) => card.at <= dueAt)) yield ["no notice", dueAt];
  }
}

/** The first notice of a change that has waited its longest, and so takes along whatever else has changed. */
function isOverdue({ show }: Case, notice: Card, notices: Card[]) {
  const at = show.changes.findLast((change) => change + 2 * SETTLE_MS <= notice.at);
  return at !== undefined && notices.find((card) => card.at > at) === notice;
}

/** The way back from a slip is news, once, if the slip was told or is what changes were counted from. */
function correctionOf(one: Case, notices: Card[], overdue: Card | undefined) {
  const { show, cards, legs } = one;
  const { slip } = show;
  if (!slip) return undefined;
  // Each shape is a stream of its own, and a stream joins its card only once it may be announced.
  const isUnseenBefore = legs.some((leg) =>
    [leg, ...(leg.leg.shapes ?? []), ...one.announceable(leg)].some(
      ({ from }) => from < slip.to && leg.looks([{ from, to: slip.from }]).length === 0,
    ),
  );
  const wasUnanswered = cards.some(({ at }) => one.isTroubled({ from: at - 1, to: at + SECOND }));
  const beganWithSlip = overdue || cards.some(showsSlip) || isUnseenBefore || wasUnanswered;
  return beganWithSlip ? notices.find(({ at }) => at >= slip.to + SETTLE_MS) : undefined;
}

function* clips(
  history: History,
  record: Transcript,
  subscription: Subscription,
  { account, name, at }: Clip,
  claimed: Set<Card>,
): Findings {
  const { accounts, destination, options } = subscription;
  if (!accounts.includes(account) || !kindsOf(subscription).includes("clip")) return;
  const watched = watchedSpan(record, subscription);
  const own = record.clips.filter((card) => card.destination === destination && card.account === account);
  for (const card of own) if (card.faces[0]?.state === "bare") claimed.add(card);
  const cards = own.filter((card) => says(card, name));
  for (const [order, card] of cards.entries()) {
    claimed.add(card);
    if (at < watched.from - CLOCK_DOUBT_MS) yield ["old clip", card.at];
    if (isRepeat(cards.slice(0, order))) yield ["second card of a clip", card.at];
  }
  const span = { from: at - IN_FLIGHT_MS, to: at + clipNoticeMs(history) + DELIVERY_MS };
  const holes = [...blindSpans(record, account.platform), ...blockedSpans(record, destination)];
  // Members' lookups come before clips.
  const isCrowded = record.deeds.some(({ type }) => type === "lookups");
  const isOwed =
    !options.categoryFilter &&
    !options.titleFilter &&
    !isCrowded &&
    isWhole(without([watched], holes, 0), span);
  if (isOwed && !cards.some((card) => card.at <= span.to)) yield ["no card of a clip", span.to];
}
