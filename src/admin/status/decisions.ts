import { messageLink } from "discord.js";
import type { Decision } from "../../announce/reports/decisions.js";
import type { WatchReport } from "../../announce/reports/report.js";
import { type Timing, timingOf } from "../../announce/rules/wanted-event.js";
import { linkTo } from "../../cards/embed.js";
import { codeList, escapeUserText, timeTag } from "../../cards/text.js";
import type { Texts } from "../../i18n/index.js";
import type { UnifiedClient } from "../../sdk/index.js";
import type { TrackedEvent } from "../../store/records/guild-features.js";
import { MINUTE } from "../../util/time.js";
import { causeOf, failureOf } from "./failures.js";
import type { GuildView } from "./notes.js";
import { optionsInEffect } from "./platform-notes.js";

const MAX_QUOTE_LENGTH = 160;
const MAX_SCHEDULED = 3;
const EXCLUSIONS: readonly Decision["outcome"][] = [
  "unlisted",
  "kind-off",
  "filtered-category",
  "filtered-title",
];

export interface StatusView extends GuildView {
  now: number;
}

/** Whether Discord refused any part of it. */
export function hasFailed(decision: Decision | undefined): boolean {
  const { outcome, failure, followUpFailure } = decision ?? {};
  return outcome === "rejected" || outcome === "ping-failed" || Boolean(failure ?? followUpFailure);
}

/** A stream is posted only once the platform has confirmed it, which a failing check does not. */
export function streamLine({ decision }: WatchReport, isCheckFailing: boolean, view: StatusView): string {
  const words = view.texts.admin.status;
  if (!decision) return words.noDecision;
  const isUnconfirmed = decision.outcome === "pending" && isCheckFailing;
  const result = isUnconfirmed ? words.unconfirmed : explain(decision, view);
  return lineOn(words.latestStream, decision, result, view.texts);
}

export function uploadLines({ upload }: WatchReport, view: StatusView): string[] {
  const { texts } = view;
  return upload ? [lineOn(texts.admin.status.latestUpload, upload, explain(upload, view), texts)] : [];
}

/** The scheduled streams nearest in time, each with its reminder and event if the watch asks for them. */
export function scheduleLines(
  { watch, scheduled }: WatchReport,
  view: StatusView,
  platforms: UnifiedClient,
): string[] {
  const { record, texts, now } = view;
  const words = texts.admin.status;
  const options = optionsInEffect(watch, record, platforms);
  const wantsReminders = options.kinds.includes("reminder");
  if (!wantsReminders && !options.event) return [];
  const distanceOf = ({ at = Number.MAX_SAFE_INTEGER }: Decision): number => Math.abs(at - now);
  return scheduled
    .toSorted((one, other) => distanceOf(one.reminder) - distanceOf(other.reminder))
    .slice(0, MAX_SCHEDULED)
    .flatMap(({ reminder, event }) => {
      const { at, outcome } = reminder;
      if (EXCLUSIONS.includes(outcome))
        return lineOn(words.scheduled, reminder, explain(reminder, view), texts);
      if (at === undefined) return lineOn(words.scheduled, reminder, words.noTime, texts);
      const forReminder = reminderOutcome(reminder, at, at - options.reminderMinutes * MINUTE, view);
      const forEvent = eventOutcome(event, timingOf(at, now), texts);
      return [
        lineOn(words.scheduled, reminder, "", texts),
        ...(wantsReminders ? [`- ${texts.cards.labelled(words.reminder, forReminder)}`] : []),
        ...(options.event ? [`- ${texts.cards.labelled(words.event, forEvent)}`] : []),
      ];
    });
}

function reminderOutcome(decision: Decision, startAt: number, dueAt: number, view: StatusView): string {
  const { reminders } = view.texts.admin.status;
  const isWaiting = decision.outcome === "pending" || decision.outcome === "paused";
  if (isWaiting && view.now >= startAt) return reminders.missed;
  return isWaiting && view.now < dueAt ? reminders.due(timeTag(dueAt)) : explain(decision, view);
}

function eventOutcome(event: TrackedEvent | undefined, timing: Timing, texts: Texts): string {
  const { events } = texts.admin.status;
  const failure = event && failureOf(event, texts);
  if (failure) return failure;
  if (event?.state === "over") return events.closed;
  return event?.id ? events.listed : events[timing];
}

function lineOn(label: string, { title, at }: Decision, result: string, { admin, cards }: Texts): string {
  if (title === undefined) return cards.labelled(label, result);
  const name = escapeUserText(title, MAX_QUOTE_LENGTH) || cards.untitled;
  const heading = admin.status.item(name, at === undefined ? undefined : timeTag(at));
  return cards.labelled(label, `${heading} ${result}`).trimEnd();
}

function explain(decision: Decision, { guild, texts, now }: StatusView): string {
  const words = texts.admin.status;
  const { outcome, message, failure, isUnanswered, heldUntil = 0, followUpFailure } = decision;
  const refusal = failure && causeOf(failure, texts);
  return [
    failedValue(decision, texts),
    words.outcomes[outcome],
    refusal && (outcome === "rejected" ? refusal : words.cardStale(refusal)),
    message && isUnanswered && words.unanswered,
    heldUntil > now && words.cardHeld(timeTag(heldUntil)),
    followUpFailure && words.followUpFailed(causeOf(followUpFailure, texts)),
    message && linkTo(words.seePost, messageLink(message.channelId, message.id, guild.id)),
  ]
    .filter(Boolean)
    .join(" ");
}

/** What an option was held against. The title is quoted in any case. */
function failedValue({ outcome, kind, category = "" }: Decision, { admin }: Texts): string | undefined {
  if (outcome === "kind-off" && kind) return admin.status.kindIs(codeList([kind]));
  if (outcome !== "filtered-category") return undefined;
  const name = escapeUserText(category, MAX_QUOTE_LENGTH);
  return name ? admin.status.categoryIs(name) : admin.status.noCategory;
}
