// What the bot keeps up for the whole server: the board and live roles follow the streams, events the schedules.
import type { Case } from "../case.js";
import { changesOf, detailsAt, lifeOf, omissionOf, plannedStartAt } from "../facts.js";
import type { History, Schedule } from "../history.js";
import { DELIVERY_MS, EVENT_NOTICE_MS, GRACE_MS, noticeMs, ROLE_WAIT_MS } from "../limits.js";
import { blindSpans, blockedSpans, watchedSpan } from "../reach.js";
import { ALWAYS, checkpoints, cutAt, FOR_EVER, overlaps, type Span, without } from "../spans.js";
import { type Transcript, valueAt } from "../transcript.js";
import { about, type Findings, roleDeletedAt } from "./findings.js";
import { wantedSchedule } from "./videos.js";

export function showcaseBreaches(history: History, record: Transcript, cases: Case[]) {
  const [board] = record.boards;
  const onBoard = history.shows.flatMap((show) => {
    const own = cases.filter((one) => one.show === show && one.subscription.destination.type !== "chat");
    const timeline = (board?.faces ?? []).map(({ at, text }) => ({ at, value: text }));
    const until = board?.removedByModeratorAt ?? FOR_EVER;
    const isShown = (at: number) => valueAt(timeline, at)?.includes(show.name) ?? false;
    const isCurrent = (at: number) => valueAt(timeline, at)?.includes(detailsAt(show, at).title) ?? false;
    const doubled = timeline.filter(
      ({ value }) => show.legs[0]?.shapes && show.legs.length === 1 && value.split(show.name).length > 2,
    );
    return about(show.name, [
      ...follows("the board", own, { isShown, isCurrent, until, changes: timeline }),
      ...doubled.map(({ at }): [string, number] => ["twice on the board", at]),
    ]);
  });
  const roles = [...record.liveRoles].flatMap(([subscription, changes]) => {
    const own = cases.filter((one) => one.subscription === subscription);
    const isShown = (at: number) => valueAt(changes, at) ?? false;
    const until = roleDeletedAt(record, "live");
    const waits = record.restarts.map((from) => ({ from, to: from + ROLE_WAIT_MS }));
    return about(
      own[0],
      follows("the live role", own, { isShown, isCurrent: isShown, until, changes, waits }),
    );
  });
  const secondBoards = record.boards
    .slice(1)
    .filter(() => board?.removedByModeratorAt === undefined || isSettled(record, board.at));
  return [
    ...(history.server.hasBoard ? onBoard : []),
    ...about(
      "board",
      secondBoards.map(({ at }) => ["second board", at]),
    ),
    ...roles,
    ...history.schedules.flatMap((schedule) => about(schedule.name, events(history, record, schedule))),
  ];
}

/** Whether the bot heard back about what it posted at that time. */
const isSettled = (record: Transcript, time: number) =>
  !blockedSpans(record).some(({ from, to }) => from <= time + DELIVERY_MS && to >= time);

interface Sign {
  isShown(at: number): boolean;
  isCurrent(at: number): boolean;
  changes: { at: number }[];
  /** When a moderator deleted it. */
  until: number;
  /** When it may not be put up. */
  waits?: Span[];
}

/** A sign that must be up while one of these shows is live and wanted, and down at other times. */
function* follows(
  what: string,
  cases: Case[],
  { isShown, isCurrent, changes, until, waits = [] }: Sign,
): Findings {
  const [first] = cases;
  if (!first) return;
  const blocked = [...blockedSpans(first.record), { from: until, to: FOR_EVER }];
  const legs = cases.flatMap((one) => one.legs.map((leg) => ({ one, leg })));
  for (const { one, leg } of legs) {
    const steady = cutAt(one.announceable(leg), changesOf(one.show, leg.leg));
    // A simulcast has one title, which may be that of its slower platform.
    for (const at of checkpoints(steady, [...blocked, ...waits, ...leg.blind], leg.noticeMs + DELIVERY_MS))
      if (!(one.show.legs.length > 1 ? isShown : isCurrent)(at) && !one.runsOn)
        yield [`missing from ${what}`, at];
  }
  const wanted = legs.flatMap(({ one, leg }) => overlaps(one.wanted(leg), [{ from: 0, to: one.watched.to }]));
  const earliest = Math.min(...wanted.map(({ from }) => from));
  for (const { at } of changes) if (at < earliest && isShown(at)) yield [`unwanted, but given ${what}`, at];
  const blind = legs.flatMap(({ leg }) => [
    ...blindSpans(first.record, leg.account.platform),
    ...omissionOf(leg.leg),
  ]);
  const waitMs = GRACE_MS + 2 * Math.max(...cases.map((one) => one.noticeMs)) + DELIVERY_MS;
  for (const at of checkpoints(without([ALWAYS], wanted, 0), [...blocked, ...blind], waitMs))
    if (isShown(at)) yield [`left with ${what}`, at];
}

function* events(history: History, record: Transcript, schedule: Schedule): Findings {
  const { account, name, plans, leg } = schedule;
  const subscriptions = history.subscriptions.filter(
    ({ accounts, options }) => options.event && accounts.includes(account),
  );
  const eventsAt = (at: number) =>
    (valueAt(record.events, at) ?? []).filter((event) => event.name.startsWith(name) && event.endsAt > at);
  const holes = [...blockedSpans(record), ...blindSpans(record, account.platform)];
  const waitMs = noticeMs(account.platform, history) + DELIVERY_MS;
  const leadMs = EVENT_NOTICE_MS + Math.abs(history.skewMs);
  const ahead = plans.flatMap(({ at, startsAt }, index): Span[] =>
    overlaps([{ from: at, to: plans[index + 1]?.at ?? FOR_EVER }], [{ from: 0, to: startsAt - leadMs }]),
  );
  const wanted = subscriptions.flatMap((one) =>
    overlaps(wantedSchedule(one, schedule), [watchedSpan(record, one)]),
  );
  for (const at of checkpoints(overlaps(wanted, ahead), holes, waitMs)) {
    const [event, ...others] = eventsAt(at);
    if (event?.startsAt !== plannedStartAt(schedule, at))
      yield [event ? "event at the wrong time" : "no event", at];
    if (others.length > 0) yield ["second event", at];
  }
  // An event goes on through its stream.
  const life = { ...lifeOf(schedule), ...(leg && { to: leg.parts.at(-1)?.to ?? 0 }) };
  const allowed = subscriptions.flatMap((one) => overlaps([life], [watchedSpan(record, one)]));
  const endMs = leg ? GRACE_MS + 2 * waitMs - DELIVERY_MS : waitMs;
  for (const at of checkpoints(without([ALWAYS], allowed, 0), holes, endMs))
    if (eventsAt(at).length > 0) yield ["event left over", at];
}
