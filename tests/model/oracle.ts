import { MINUTE, SECOND } from "../../src/store/time.js";
import { detailsAt, type History, type Show, type Subscription } from "./history.js";
import {
  BELIEVED_MS,
  DELIVERY_MS,
  GRACE_MS,
  LATE_MS,
  NONCE_WINDOW_MS,
  noticeMs,
  UNSEEN_END_MS,
} from "./limits.js";
import { Sight } from "./sight.js";
import { clockTime, overlap, type Span, without } from "./spans.js";
import type { Card, Transcript } from "./transcript.js";

const FOR_EVER = Number.POSITIVE_INFINITY;
/** An unanswered request may still arrive for this long, and a forum post waits it out. */
const IN_FLIGHT_MS = MINUTE;
const MOST_INVALID_REQUESTS = 40;

export type Breach = [rule: string, detail: string];

/** Holds what members saw against what really happened. It knows nothing of how the bot works. */
export function judge(history: History, record: Transcript) {
  const cases = history.subscriptions.flatMap((subscription) => {
    const shows = history.shows.filter(({ legs }) =>
      legs.some(({ account }) => subscription.accounts.includes(account)),
    );
    const own: Case[] = [];
    for (const show of shows) own.push(new Case(show, subscription, history, record, own));
    return own;
  });
  const strays = record.cards.filter((card) => !cases.some(({ cards }) => cards.includes(card)));
  const breaches: Breach[] = [
    ...cases.flatMap((one) =>
      [...one.breaches()].map(([rule, at]): Breach => [rule, `${one} at ${clockTime(at)}`]),
    ),
    ...strays.map(({ at }): Breach => ["stray card", clockTime(at)]),
  ];
  if (record.invalidRequests > MOST_INVALID_REQUESTS)
    breaches.push(["forbidden requests", String(record.invalidRequests)]);
  return { breaches, cases };
}

type Findings = Generator<[rule: string, at: number]>;

/** One show, in one destination. */
class Case {
  readonly legs: Sight[];
  readonly watched: Span;
  readonly #blocked: Span[];
  readonly #index: number;

  /** `series` is the subscription's cases, in order. */
  constructor(
    readonly show: Show,
    readonly subscription: Subscription,
    history: History,
    readonly record: Transcript,
    private readonly series: readonly Case[],
  ) {
    const { accounts, destination } = subscription;
    this.#index = series.length;
    this.watched = record.watched.get(subscription) ?? { from: FOR_EVER, to: FOR_EVER };
    const unwatched = [
      { from: 0, to: this.watched.from },
      { from: record.endedAt, to: FOR_EVER },
    ];
    this.legs = show.legs
      .filter(({ account }) => accounts.includes(account))
      .map((leg) => {
        const blind = record.troubles.filter(
          ({ blinds }) => blinds === "all" || blinds === leg.account.platform,
        );
        return new Sight(leg, [...blind, ...unwatched], noticeMs(leg.account.platform, history));
      });
    const waitMs = destination.type === "forum" ? IN_FLIGHT_MS : 0;
    this.#blocked = record.troubles
      .filter(({ blocks }) => blocks === "all" || blocks === destination)
      .map(({ from, to }) => ({ from, to: Math.max(to, from + waitMs) }));
  }

  toString() {
    return `${this.show.name} in ${this.subscription.destination.name}`;
  }

  get from() {
    return Math.min(...this.legs.map(({ from }) => from));
  }

  get to() {
    return Math.max(...this.legs.map(({ to }) => to));
  }

  get cards() {
    return this.record.cards.filter((card) => this.#concerns(card, this.from, this.#next?.from));
  }

  /** The times by which a card is owed: a leg was live, in sight and deliverable for long enough. */
  get deadlines() {
    return this.legs.flatMap((leg) => {
      const length = leg.noticeMs + DELIVERY_MS;
      const spans = leg.parts.map((part) => overlap(part, this.watched));
      return without(leg.looks(spans), this.#blocked, length).map(({ from }) => from + length);
    });
  }

  *breaches(): Findings {
    yield* this.#repeats();
    yield* this.#misses();
    for (const card of this.cards) {
      yield* this.#falseAlarms(card);
      yield* this.#pings(card);
      yield* this.#earlyEnds(card);
      yield* this.#ending(card);
    }
    yield* this.#staleCards();
    yield* this.#followUps();
  }

  *#repeats(): Findings {
    for (const [index, card] of this.cards.entries()) {
      const unproven = this.cards.slice(0, index).filter((earlier) => this.#vanishedUnseen(earlier, card));
      if (index > this.#breaksBefore(card.at) + unproven.length) yield ["repeat", card.at];
    }
  }

  *#misses(): Findings {
    const due = Math.min(...this.deadlines);
    const cards = [...this.cards, ...(this.#runsOn ? (this.#previous?.cards ?? []) : [])];
    if (due < FOR_EVER && !cards.some(({ at }) => at <= due)) yield ["miss", due];
  }

  *#falseAlarms(card: Card): Findings {
    const { at } = card;
    const leg = this.#legOf(card);
    const inFlightMs = this.#isTroubled({ from: at - IN_FLIGHT_MS, to: at }) ? IN_FLIGHT_MS : SECOND;
    const sinceEnd = { from: leg.to, to: at - inFlightMs };
    const couldKnow =
      leg.looks([sinceEnd]).length > 0 ||
      sinceEnd.to - sinceEnd.from > BELIEVED_MS + leg.noticeMs ||
      this.record.restarts.some((time) => time > sinceEnd.from + leg.noticeMs && time < sinceEnd.to);
    if (couldKnow) yield ["over, but announced as live", at];
    if (at < this.watched.from || at - inFlightMs > this.watched.to) yield ["not watched", at];
  }

  *#pings(card: Card): Findings {
    const { at, pinged } = card;
    if (this.#runsOn) return;
    // The card may be about any leg that has begun, and pings if one of them deserves it.
    const begun = this.legs.filter(({ from }) => from <= at);
    const isLate = begun.every((leg) => at - leg.startKnownAt(at) > LATE_MS + IN_FLIGHT_MS);
    const wasLive = begun.every((leg) => leg.startKnownAt(at) < this.watched.from);
    if (pinged && isLate) yield ["late ping", at];
    if (pinged && wasLive) yield ["ping for a stream that was already live", at];
    if (!pinged && this.from > this.watched.from + SECOND && at - this.from < LATE_MS - SECOND)
      yield ["no ping", at];
  }

  *#earlyEnds(card: Card): Findings {
    const leg = this.#legOf(card);
    const isLeftOut = (time: number) => this.#breaksBefore(time) > 0;
    for (const { at, state } of card.faces) {
      const isClosed = state === "ended" || (state === "deleted" && card.removedByModeratorAt === undefined);
      const earliest = this.#isTogether ? this.to : leg.to;
      if (isClosed && at < earliest && !isLeftOut(at + GRACE_MS)) yield ["ended while live", at];
    }
  }

  *#ending(card: Card): Findings {
    const length = GRACE_MS + 2 * this.#noticeMs + DELIVERY_MS;
    const next = this.#next;
    const isCarriedOn = next ? next.#runsOn : false;
    const [calm] = this.#calm([{ from: Math.max(this.to, card.at), to: FOR_EVER }], length);
    if (!calm || isCarriedOn || card.removedByModeratorAt !== undefined) return;
    // Without its watch a card follows the server's defaults.
    const isWatched = this.watched.to === FOR_EVER;
    const wanted = this.subscription.onEnd === "delete" ? ["deleted"] : ["ended"];
    for (const at of [calm.from + length, this.record.endedAt]) {
      const { state = "" } = faceAt(card, at) ?? {};
      if (!(isWatched ? wanted : [...wanted, "ended"]).includes(state))
        yield [`left ${state} after the end`, at];
    }
    const shownMs = durationOn(card);
    if (shownMs === undefined || this.#runsOn) return;
    const leg = this.#legOf(card);
    const isWhole = this.#breaksBefore(FOR_EVER) === 0 && isWatched;
    const least = isWhole ? leg.lastSeenBefore(FOR_EVER) - leg.startKnownAt(card.at) : 0;
    const most = this.to - this.from + UNSEEN_END_MS + 2 * this.#noticeMs;
    if (shownMs < least - 2 * SECOND || shownMs > most) yield ["wrong duration", this.record.endedAt];
  }

  /** Once every leg has been live and unchanged for a calm while, a card says so, under today's title and name. */
  *#staleCards(): Findings {
    const renames = this.record.renames.filter(({ account }) => this.subscription.accounts.includes(account));
    const changes = [...this.show.changes, ...renames.map(({ at }) => at)].map((at) => ({
      from: at,
      to: at + 1,
    }));
    const length = this.#noticeMs + DELIVERY_MS;
    if (this.#runsOn) return;
    for (const { from, to } of this.#calm(without(this.#allLive, changes, 0), length)) {
      for (const at of [from + length, to - 1]) {
        const cards = this.cards.filter((card) => card.at <= at);
        if (
          cards.length === 0 ||
          cards.some(({ removedByModeratorAt = FOR_EVER }) => removedByModeratorAt <= at)
        )
          continue;
        const { title } = detailsAt(this.show, at);
        const names = this.legs.map(({ account }) => {
          return renames.findLast((one) => one.account === account && one.at <= at)?.name ?? account.name;
        });
        const isTrue = (card: Card) => {
          const { state, text = "" } = faceAt(card, at) ?? {};
          return (
            state === "live" && text.includes(title) && names.some((name) => text.includes(`**${name}**`))
          );
        };
        if (!cards.some(isTrue)) yield ["stale live card", at];
      }
    }
  }

  *#followUps(): Findings {
    const all = this.series.flatMap(({ cards }) => cards);
    const sent = this.record.followUps.filter((card) => this.#concerns(card, 0));
    if (this.#next) return;
    const isMeddled = [...all, ...sent].some(
      ({ removedByModeratorAt }) => removedByModeratorAt !== undefined,
    );
    const ended = all.filter((card) => card.faces.some(({ state }) => state === "ended"));
    const wanted = this.subscription.onEnd === "follow-up" ? ended.length : 0;
    const owed = this.watched.to === FOR_EVER ? wanted : 0;
    if (sent.some(({ pinged }) => pinged)) yield ["follow-up with a ping", this.record.endedAt];
    if (!isMeddled && sent.length > wanted) yield ["repeated follow-up", this.record.endedAt];
    if (!isMeddled && sent.length < owed) yield ["missed follow-up", this.record.endedAt];
  }

  get #previous() {
    return this.series[this.#index - 1];
  }

  get #next() {
    return this.series[this.#index + 1];
  }

  get #noticeMs() {
    return Math.max(...this.legs.map(({ noticeMs }) => noticeMs));
  }

  /** With no start time, a show looks like the one before unless the pause between them was seen. */
  get #runsOn(): boolean {
    const previous = this.#previous;
    return this.legs.some((leg) => {
      if (!previous || leg.hasStartTime) return false;
      return leg.looks([{ from: previous.to, to: this.from }], GRACE_MS + 2 * leg.noticeMs).length === 0;
    });
  }

  get #allLive() {
    return this.legs.reduce(
      (spans, { parts }) => spans.flatMap((span) => parts.map((part) => overlap(span, part))),
      [this.watched],
    );
  }

  /** Its legs were seen live at once, at a time when a card could show that. */
  get #isTogether() {
    return (
      this.legs.length === 1 ||
      (!this.#runsOn && this.#calm(this.#allLive, this.#noticeMs + DELIVERY_MS).length > 0)
    );
  }

  /** How many times, before `time`, the show can pass for a new broadcast. */
  #breaksBefore(time: number) {
    const drops = this.legs.flatMap(({ unbridged }) => unbridged).filter(({ from }) => from <= time);
    return drops.length + (this.#isTogether ? 0 : this.legs.length - 1);
  }

  /** A card deleted before the bot could learn of it is, past the nonce window, like one that never arrived. */
  #vanishedUnseen({ at, removedByModeratorAt: to }: Card, again: Card) {
    const hasNonce = this.subscription.destination.type !== "forum" && again.at - at < NONCE_WINDOW_MS;
    if (to === undefined || hasNonce || !this.#isTroubled({ from: at - 1, to: at + SECOND })) return false;
    return without([{ from: at, to }], this.#blocked, DELIVERY_MS).length === 0;
  }

  #isTroubled(span: Span) {
    return this.#blocked.some(({ from, to }) => from <= span.to && to >= span.from);
  }

  #calm(spans: Span[], length: number) {
    return without(spans, [...this.#blocked, ...this.legs.flatMap(({ blind }) => blind)], length);
  }

  #concerns({ destination, account, at }: Card, from: number, to = FOR_EVER) {
    const { subscription } = this;
    return (
      destination === subscription.destination &&
      subscription.accounts.includes(account) &&
      at >= from &&
      at < to
    );
  }

  #legOf(card: Card) {
    return this.legs.find(({ account }) => account === card.account) as Sight;
  }
}

const faceAt = ({ faces }: Card, time: number) => faces.findLast(({ at }) => at <= time);

function durationOn({ faces }: Card) {
  const [, shown] = faces.at(-1)?.text.match(/^Duration\n(.*)$/m) ?? [];
  const units: { [unit: string]: number } = { h: 60 * MINUTE, m: MINUTE, s: SECOND };
  const amounts = [...(shown?.matchAll(/(\d+) ?([hms])/g) ?? [])];
  return shown
    ? amounts.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (units[unit] ?? 0), 0)
    : undefined;
}
