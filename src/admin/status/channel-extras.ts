import { channelMention, messageLink, RESTJSONErrorCodes } from "discord.js";
import type { WatchReport } from "../../announce/reports/report.js";
import type { StuckExtra } from "../../announce/reports/stuck-extras.js";
import { linkTo } from "../../cards/embed.js";
import { escapeUserText, timeTag } from "../../cards/text.js";
import type { Texts } from "../../i18n/index.js";
import type { Notice, Pin, Renaming } from "../../store/records/delivery.js";
import { effectiveOptions, PINNED_TYPES, RENAMED_TYPES } from "../../store/records/guild.js";
import { failureOf } from "./failures.js";
import type { GuildView, Note } from "./notes.js";

const MAX_NAME_LENGTH = 200;

/** Where a watch's notices, pin and channel name stand, for those that it asks for. */
export function channelExtraLines(report: WatchReport, view: GuildView): string[] {
  const { watch, pin, renaming, notices = {} } = report;
  const { texts } = view;
  const words = texts.admin.extras;
  const options = effectiveOptions(view.record, watch);
  const latest = (type: Notice["type"]): string => noticeState(notices[type], view);
  const { labelled } = texts.cards;
  return [
    options.kinds.some((kind) => kind.endsWith("-change")) && labelled(words.latestChange, latest("change")),
    options.kinds.includes("clip") && labelled(words.latestClip, latest("clip")),
    options.pin &&
      PINNED_TYPES.includes(watch.destinationType) &&
      labelled(words.pin, words.pins[pin?.state ?? "off"]),
    options.rename &&
      RENAMED_TYPES.includes(watch.destinationType) &&
      labelled(words.name, nameState(renaming, texts)),
  ].filter((line) => line !== false);
}

/** What Discord refuses of them. A pin or a name may be stuck after its option was turned off. */
export function channelExtraFailures(
  { pin, renaming, notices = {} }: WatchReport,
  { texts }: GuildView,
): Note[] {
  const causes = [
    ["pin", pin && pinFailure(pin, texts)],
    ["rename", renaming && failureOf(renaming, texts)],
    ["kinds", notices.change && failureOf(notices.change.card, texts)],
    ["kinds", notices.clip && failureOf(notices.clip.card, texts)],
  ] as const;
  return causes.map(([option, cause]) => cause && texts.admin.status.extraFailed(option, cause));
}

export function stuckExtraNote(stuck: StuckExtra, texts: Texts): Note {
  const { kind, destinationId, notBefore } = stuck;
  const { stillPinned, stillRenamed, nameHeld } = texts.admin.extras;
  const heldUntil = kind === "name" ? notBefore : undefined;
  const cause =
    failureOf(stuck, texts) ?? (heldUntil === undefined ? undefined : nameHeld(timeTag(heldUntil)));
  return cause && (kind === "pin" ? stillPinned : stillRenamed)(channelMention(destinationId), cause);
}

function pinFailure(pin: Pin, texts: Texts): string | undefined {
  const isFull = pin.failure?.code === RESTJSONErrorCodes.MaximumNumberOfPinsReachedForTheChannel;
  return isFull ? texts.admin.extras.pinsFull : failureOf(pin, texts);
}

function noticeState(notice: Notice | undefined, { guild, texts: { admin } }: GuildView): string {
  if (!notice) return admin.extras.noNotice;
  const { message, gone, fingerprint } = notice.card;
  if (gone) return admin.extras.noticeDeleted;
  if (!message) return admin.status.outcomes[fingerprint ? "rejected" : "pending"];
  const link = linkTo(admin.status.seePost, messageLink(message.channelId, message.id, guild.id));
  return `${admin.extras.noticePosted(timeTag(notice.createdAt))} ${link}`;
}

function nameState(renaming: Renaming | undefined, { admin: { extras } }: Texts): string {
  const { current, overruled, failure, failingSince, notBefore } = renaming ?? {};
  const heldUntil = failure || failingSince ? undefined : notBefore;
  if (overruled) return extras.nameOverruled;
  const state = current
    ? extras.nameChanged(escapeUserText(current.usual, MAX_NAME_LENGTH))
    : extras.nameUsual;
  return heldUntil ? `${state} ${extras.nameHeld(timeTag(heldUntil))}` : state;
}
