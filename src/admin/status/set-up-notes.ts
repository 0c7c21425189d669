import { wantsUploads } from "../../announce/rules/filters.js";
import { everyPing } from "../../announce/rules/pings.js";
import { missingPermissions } from "../../discord/permissions.js";
import type { UnifiedClient } from "../../sdk/index.js";
import {
  effectiveOptions,
  HERE,
  type Kind,
  messageBeyondStreams,
  NOTICE_KINDS,
  STREAM_KINDS,
  type Watch,
} from "../../store/records/guild.js";
import type { GuildView, Note } from "./notes.js";
import { kindsInEffect } from "./platform-notes.js";

/** Limits that are no fault of the watch, so they are told when it is saved and not in its status. */
export function setUpNotes(
  watch: Watch,
  { guild, record, texts }: GuildView,
  platforms: UnifiedClient,
): Note[] {
  const { notes } = texts.admin.replies;
  const options = effectiveOptions(record, watch);
  const { onEnd, message } = options;
  const kinds = kindsInEffect(watch, record, platforms).filter(
    (kind) => !NOTICE_KINDS.some((notice) => notice === kind),
  );
  const hasStreams = kinds.some(isStream);
  const isForum = watch.destinationType === "forum";
  const pingsRole = everyPing(options).some((id) => id !== guild.id && id !== HERE);
  const removesCards = (hasStreams && onEnd === "delete") || kinds.includes("reminder");
  const channel = guild.channels.cache.get(watch.destinationId);
  const mayDeletePosts = missingPermissions(guild.members.me, ["ManageThreads"], channel).length === 0;
  const lacksText =
    (kinds.includes("reminder") && !options.reminderMessage) ||
    (wantsUploads({ ...options, kinds }) && !options.uploadMessage);
  return [
    pingsRole && (isForum || watch.destinationType === "thread") && notes.largeRole,
    isForum && removesCards && (mayDeletePosts ? notes.postDeleted : notes.postArchived),
    lacksText && messageBeyondStreams(watch, options) !== message && notes.messageForStreams,
  ];
}

function isStream(kind: Kind): boolean {
  return STREAM_KINDS.some((stream) => stream === kind);
}
