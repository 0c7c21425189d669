// A member's stream: one card, in time and with no ping, closed at its end, and the role for just as long.
import type { Account, History, Subscription } from "../history.js";
import { DELIVERY_MS, GRACE_MS, IN_FLIGHT_MS } from "../limits.js";
import { blockedSpans } from "../reach.js";
import { ALWAYS, checkpoints, FOR_EVER, overlaps, without } from "../spans.js";
import { faceAt, type Transcript, valueAt } from "../transcript.js";
import { about, type Findings, roleDeletedAt } from "./findings.js";

export const streamsOf = ({ shows }: History, account: Account) =>
  shows.flatMap((show) =>
    show.legs
      .filter((leg) => leg.account === account)
      .map(({ parts }) => ({ show, parts, from: parts[0].from, to: parts.at(-1).to })),
  );

export const memberStreamBreaches = (history: History, record: Transcript) =>
  history.subscriptions.flatMap((member) =>
    about(member.accounts[0].name, [...cards(history, record, member), ...role(history, record, member)]),
  );

/** The bot hears the gateway whatever becomes of the platforms. */
const troubles = (record: Transcript, destination?: Subscription["destination"]) => [
  ...blockedSpans(record, destination),
  { from: record.endedAt, to: FOR_EVER },
];

function* cards(
  history: History,
  record: Transcript,
  { accounts: [account], destination }: Subscription,
): Findings {
  const holes = troubles(record, destination);
  const deaf = record.troubles.filter(({ blinds }) => blinds === "all");
  const streams = streamsOf(history, account);
  const all = record.cards.filter((card) => card.account === account);
  for (const { at, pinged } of all) if (pinged || at < streams[0].from) yield ["ping or stray card", at];
  for (const [index, { parts, from, to }] of streams.entries()) {
    const own = all.filter(({ at }) => at >= from && at < (streams[index + 1]?.from ?? FOR_EVER));
    // A drop outlasts the grace if the bot saw it begin and was deaf when the member came back.
    const breaks = parts.slice(1).filter((part, before) => {
      const graceEnd = parts[before].to + GRACE_MS;
      return without([{ from: part.from, to: graceEnd }], deaf, DELIVERY_MS).length === 0;
    });
    const vanished = own.filter(
      ({ at, removedByModeratorAt: to }) =>
        to && without([{ from: at, to }], holes, DELIVERY_MS).length === 0,
    );
    if (own.length > 1 + breaks.length + vanished.length) yield ["repeat", own.at(-1).at];
    for (const { at } of own) if (at > to + IN_FLIGHT_MS) yield ["over, but announced as live", at];
    if (all.some(({ removedByModeratorAt }) => removedByModeratorAt)) continue;
    for (const at of checkpoints(parts, holes, DELIVERY_MS))
      if (!all.some((card) => faceAt(card, at)?.state === "live")) yield ["no live card", at];
  }
  for (const at of checkpoints(without([ALWAYS], streams, 0), holes, GRACE_MS + DELIVERY_MS))
    if (all.some((card) => faceAt(card, at)?.state === "live")) yield ["left live after the end", at];
}

function* role(history: History, record: Transcript, member: Subscription): Findings {
  const streams = streamsOf(history, member.accounts[0]);
  const isHeld = (at: number) => valueAt(record.liveRoles.get(member) ?? [], at);
  const onAir = overlaps(
    streams.flatMap(({ parts }) => parts),
    [{ from: 0, to: roleDeletedAt(record, "live") }],
  );
  for (const at of checkpoints(onAir, troubles(record), DELIVERY_MS)) if (!isHeld(at)) yield ["no role", at];
  for (const at of checkpoints(without([ALWAYS], streams, 0), troubles(record), GRACE_MS + DELIVERY_MS))
    if (isHeld(at)) yield ["left with the role", at];
}
