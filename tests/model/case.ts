import { SECOND } from "../../src/util/time.js";
import { changesOf, detailsOn, isUnlisted, kindAt, omissionOf, wants } from "./facts.js";
import type { History, Show, Subscription } from "./history.js";
import { DELIVERY_MS, GRACE_MS, NONCE_WINDOW_MS, noticeMs, OMITTED } from "./limits.js";
import { blindSpans, blockedSpans, watchedSpan } from "./reach.js";
import { Sight } from "./sight.js";
import { FOR_EVER, overlaps, type Span, where, without } from "./spans.js";
import type { Card, Transcript } from "./transcript.js";

/** One show in one destination: its cards, and what could be known and done about it when. */
export class Case {
  readonly legs: Sight[];
  readonly watched: Span;
  readonly #blocked: Span[];
  readonly #index: number;

  /** `series` is the subscription's cases, in order. */
  constructor(
    readonly show: Show,
    readonly subscription: Subscription,
    readonly history: History,
    readonly record: Transcript,
    readonly series: readonly Case[],
  ) {
    const { accounts, destination } = subscription;
    this.#index = series.length;
    this.watched = watchedSpan(record, subscription);
    this.legs = show.legs
      .filter(({ account }) => accounts.includes(account))
      .map((leg) => {
        const { platform } = leg.account;

        const blind = [...blindSpans(record, platform), { from: 0, to: this.watched.from }];
        return new Sight(leg, [...blind, ...omissionOf(leg)], noticeMs(platform, history));
      });
    this.#blocked = blockedSpans(record, destination);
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
    return this.record.cards.filter((card) => this.concerns(card, this.from, this.next?.from));
  }

  /** When a leg, drops included, was public and what the watch asks for. */
  wanted({ leg, from, to }: Sight) {
    const { show, subscription } = this;
    return where(
      { from, to },
      changesOf(show, leg),
      (at) => !isUnlisted(leg, at) && wants(subscription, kindAt(leg, at), detailsOn(leg, show, at)),
    );
  }

  /** When a leg was on air, wanted and watched. */
  announceable(leg: Sight) {
    return overlaps(overlaps(leg.parts, this.wanted(leg)), [this.watched]);
  }

  /** The times by which a card is owed: a leg was announceable, in sight and deliverable for long enough. */
  get deadlines() {
    return this.legs.flatMap((leg) => {
      const length = leg.noticeMs + DELIVERY_MS;
      return without(leg.looks(this.announceable(leg)), this.#blocked, length).map(
        ({ from }) => from + length,
      );
    });
  }

  get previous() {
    return this.series[this.#index - 1];
  }

  get next() {
    return this.series[this.#index + 1];
  }

  get noticeMs() {
    return Math.max(...this.legs.map(({ noticeMs }) => noticeMs));
  }

  /** With no start time, a show looks like the one before unless the pause between them was seen. */
  get runsOn(): boolean {
    const previous = this.previous;
    return this.legs.some((leg) => {
      if (!previous || leg.hasStartTime) return false;
      return leg.looks([{ from: previous.to, to: this.from }], GRACE_MS + 2 * leg.noticeMs).length === 0;
    });
  }

  /** When every leg was on air in public. */
  get allLive() {
    return this.legs.reduce(
      (spans, { parts, leg }) => without(overlaps(spans, parts), leg.unlisted ?? [], 0),
      [this.watched],
    );
  }

  /** Its legs were seen live at once, at a time when a card could show that. */
  get isTogether() {
    const together = this.legs.reduce((spans, leg) => overlaps(spans, this.announceable(leg)), this.allLive);
    return (
      this.legs.length === 1 || (!this.runsOn && this.calm(together, this.noticeMs + DELIVERY_MS).length > 0)
    );
  }

  /** The legs left out of the listing that the bot lost sight of before it could note that. They seem to end. */
  get forgottenLegs() {
    return this.legs.filter(({ leg, account, from }) => {
      const early = { from, to: from + OMITTED.storedMs };
      return leg.omittedUntil && overlaps([early], blindSpans(this.record, account.platform)).length > 0;
    });
  }

  /** How many times, before `time`, the show can pass for a new broadcast. */
  breaksBefore(time: number) {
    const drops = this.legs.flatMap(({ unbridged }) => unbridged).filter(({ from }) => from <= time);
    return drops.length + this.forgottenLegs.length + (this.isTogether ? 0 : this.legs.length - 1);
  }

  /** A card deleted before the bot could learn of it is, past the nonce window, like one that never arrived. */
  vanishedUnseen({ at, removedByModeratorAt: to }: Card, again: Card) {
    const hasNonce = this.subscription.destination.type !== "forum" && again.at - at < NONCE_WINDOW_MS;
    if (to === undefined || hasNonce || !this.isTroubled({ from: at - 1, to: at + SECOND })) return false;
    return without([{ from: at, to }], this.#blocked, DELIVERY_MS).length === 0;
  }

  isTroubled(span: Span) {
    return this.#blocked.some(({ from, to }) => from <= span.to && to >= span.from);
  }

  /** When the bot could not see a leg or reach the destination, or could not change one of `cards`. */
  hindrances(cards: Card[] = []) {
    return [
      ...this.#blocked,
      ...this.legs.flatMap(({ blind }) => blind),
      ...cards.flatMap(({ holds }) => holds),
    ];
  }

  calm(spans: Span[], length: number, cards: Card[] = []) {
    return without(spans, this.hindrances(cards), length);
  }

  concerns({ destination, account, at }: Card, from: number, to = FOR_EVER) {
    const { subscription } = this;
    return (
      destination === subscription.destination &&
      subscription.accounts.includes(account) &&
      at >= from &&
      at < to
    );
  }

  legOf(card: Card) {
    return this.legs.find(({ account }) => account === card.account) as Sight;
  }
}
