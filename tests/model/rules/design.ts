// A watch's own card and pings: shown as designed, heard by just those who were chosen, and never in quiet hours.
import { DAY, MINUTE } from "../../../src/util/time.js";
import type { Case } from "../case.js";
import type { History, Subscription } from "../history.js";
import { DELIVERY_MS, IN_FLIGHT_MS } from "../limits.js";
import { checkpoints, FOR_EVER, overlaps } from "../spans.js";
import { type Card, faceAt, type Transcript } from "../transcript.js";
import { about, type Findings, roleDeletedAt } from "./findings.js";

const LIVE_MARKS = [
  '"title":"Tonight:',
  '"description":"Playing ',
  "\\nfor ",
  '"thumbnail":{"url":"https://pictures.example',
  "Our club · ",
  "https://shop.example/",
];

/** Whether it was quiet when the bot chose the ping of a card that arrived at `at`. Near an edge, either may be so. */
export function quietnessAt({ quiet }: Subscription, { skewMs }: History, at: number) {
  if (!quiet) return "loud";
  const isQuiet = (time: number) => (((time - quiet.from) % DAY) + DAY) % DAY < quiet.to - quiet.from;
  // Quiet hours begin and end on a whole minute, by the bot's clock.
  const [first, last] = [at + skewMs - IN_FLIGHT_MS - MINUTE, at + skewMs + MINUTE].map(isQuiet);
  if (first !== last) return "either";
  return first ? "quiet" : "loud";
}

export const designBreaches = (history: History, record: Transcript, cases: Case[]) => [
  ...cases.flatMap((one) => one.cards.flatMap((card) => about(one, looks(one, card)))),
  ...history.subscriptions.flatMap((subscription) =>
    about(subscription.destination.name, posts(subscription, history, record)),
  ),
];

function* looks(one: Case, card: Card): Findings {
  const { subscription, record, watched } = one;
  const redesignedAt = record.redesigned.get(subscription) ?? FOR_EVER;
  const shown = overlaps(one.allLive, [
    { from: Math.max(card.at, redesignedAt), to: card.removedByModeratorAt ?? FOR_EVER },
  ]);
  for (const at of checkpoints(shown, one.hindrances([card]), one.noticeMs + DELIVERY_MS)) {
    const face = faceAt(card, at);
    if (face?.state === "live" && !face.source.includes(`"color":${0xabcdef}`)) yield ["old design", at];
  }
  if (!subscription.options.cardTitle) return;
  // Without its watch a card follows the server's defaults.
  for (const { at, state, source, text } of card.faces.filter((face) => face.at < watched.to)) {
    if (
      state === "live" &&
      (!LIVE_MARKS.every((mark) => source.includes(mark)) || text.includes("Category\n"))
    )
      yield ["not the admin's card", at];
    const isSummary = state === "ended" && text.includes("Duration");
    if (isSummary && text.includes("goodbye") === (subscription.options.onEnd === "follow-up"))
      yield ["end message missing or misplaced", at];
  }
}

function* posts(subscription: Subscription, history: History, record: Transcript): Findings {
  const { pings, options, accounts } = subscription;
  const redesignedAt = record.redesigned.get(subscription) ?? FOR_EVER;
  const isOwn = ({ destination, account }: Card) =>
    destination === subscription.destination && accounts.includes(account);
  for (const [type, words] of [
    ["cards", ""],
    ["reminders", "is coming"],
    ["uploads", "fresh upload"],
  ] as const) {
    for (const { at, audience, faces } of record[type].filter(isOwn)) {
      if (options.cardTitle && faces[0] && !faces[0].text.includes(words)) yield ["not the admin's text", at];
      if (audience.length === 0) continue;
      if (quietnessAt(subscription, history, at) === "quiet") yield ["ping in quiet hours", at];
      const usual = [
        at < roleDeletedAt(record, "ping") && "fans",
        pings?.friends && "friends",
        pings?.here && "here",
      ];
      const isOfKind = type !== "cards" && pings?.nightOwls;
      const owed = isOfKind ? ["night owls"] : usual.filter((name) => typeof name === "string");
      const allowed = !isOfKind && at >= redesignedAt ? [...owed, "latecomers"] : owed;
      if (!owed.every((name) => audience.includes(name)) || !audience.every((name) => allowed.includes(name)))
        yield [`pinged ${audience.join(", ")}`, at];
    }
  }
}
