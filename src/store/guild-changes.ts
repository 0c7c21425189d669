import { isDeepStrictEqual } from "node:util";
import { channelKey } from "./keys.js";
import type { Change } from "./records/activity.js";
import {
  type GuildRecord,
  WATCH_OPTIONS,
  type Watch,
  type WatchOption,
  type WatchOptions,
} from "./records/guild.js";

const MAX_NAMED_WATCHES = 5;

export type Author = Pick<Change, "userId" | "at">;
type Fields = Record<string, unknown>;

/** What an edit did to a server's record, in the terms of its commands. */
export function changesBetween(before: GuildRecord, after: GuildRecord, author: Author): Change[] {
  const keyOf = (watch: Watch): string => `${channelKey(watch)} ${watch.destinationId}`;
  const keptKeys = new Set(after.watches.map(keyOf));
  const earlier = new Map(before.watches.map((watch) => [keyOf(watch), watch]));
  const removed = before.watches.filter((watch) => !keptKeys.has(keyOf(watch)));
  const [added, changed, fields]: [Watch[], Watch[], Set<string>] = [[], [], new Set()];
  // A watch that left one destination as it came to another was moved.
  const takeMoved = (watch: Watch): Watch | undefined => {
    const index = removed.findIndex((other) => channelKey(other) === channelKey(watch));
    return index < 0 ? undefined : removed.splice(index, 1)[0];
  };
  for (const watch of after.watches) {
    const old = earlier.get(keyOf(watch)) ?? takeMoved(watch);
    const names = old ? changedFields(old, watch) : [];
    if (!old) added.push(watch);
    else if (names.length > 0) changed.push(watch);
    for (const name of names) fields.add(name);
  }
  const entry = (action: Change["action"], watches: Watch[], names: string[] = []): Change => ({
    ...author,
    action,
    count: watches.length,
    watches: watches
      .slice(0, MAX_NAMED_WATCHES)
      .map(({ platform, profile, destinationId }) => ({ platform, url: profile.url, destinationId })),
    fields: names,
  });
  return [
    entry(
      "settings",
      [],
      [
        ...differing(settingFields(before), settingFields(after)),
        ...changedOptions(before.defaults, after.defaults),
      ],
    ),
    entry("added", added),
    entry("changed", changed, [...fields]),
    entry("removed", removed),
  ].filter(({ count, fields }) => count + fields.length > 0);
}

function differing(before: Fields, after: Fields): string[] {
  return Object.keys(before).filter((name) => !isDeepStrictEqual(before[name], after[name]));
}

function changedFields(before: Watch, after: Watch): string[] {
  const own = ({ destinationId, forumTagId, memberId, group, paused }: Watch): Fields => ({
    channel: destinationId,
    tag: forumTagId,
    member: memberId,
    group,
    paused,
  });
  return [...differing(own(before), own(after)), ...changedOptions(before.options, after.options)];
}

function settingFields(guild: GuildRecord): Fields {
  const { locale, unfurl, board, managerRoleId, confirmedRoles } = guild;
  return {
    language: locale,
    "time-zone": guild.timeZone,
    unfurl,
    board,
    manager: managerRoleId,
    roles: confirmedRoles,
    streaming: guild.streaming,
    look: guild.look,
  };
}

function changedOptions(before: Partial<WatchOptions>, after: Partial<WatchOptions>): string[] {
  const differs = ({ key }: WatchOption): boolean =>
    before[key] !== after[key] && !isDeepStrictEqual(before[key], after[key]);
  return WATCH_OPTIONS.filter(differs).map(({ name }) => name);
}
