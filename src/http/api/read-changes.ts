import type { Actor } from "../../admin/actor.js";
import { joinFilter } from "../../admin/filter-text.js";
import { parseGroup, parseOptions } from "../../admin/options.js";
import type { WatchEdit } from "../../admin/watch-editor.js";
import { requireRole } from "../../discord/roles.js";
import { WATCH_OPTIONS, type WatchOptions } from "../../store/records/guild.js";
import type { OptionName, Options } from "./contract/options.js";
import type { WatchChanges } from "./contract/watches.js";
import { atField } from "./faults.js";

/** Each option is read as the text that a command would give, so that it meets the same rules. */
export function readOptions(fields: Partial<Options>, { member }: Actor, prefix = ""): Partial<WatchOptions> {
  const parsed = WATCH_OPTIONS.map(({ name, type }) =>
    atField(`${prefix}${name}`, () => {
      const value = fields[name];
      if (value === undefined) return {};
      if ((type === "role" || type === "roles") && value)
        for (const id of [value].flat()) requireRole(member, String(id));
      const text = Array.isArray(value) ? joinFilter(value) : String(value ?? "");
      return parseOptions((asked) => (asked === name ? text : undefined));
    }),
  );
  return Object.assign({}, ...parsed);
}

export function withoutOptions(
  options: Partial<WatchOptions>,
  names: readonly OptionName[] = [],
): Partial<WatchOptions> {
  const kept = { ...options };
  for (const { key, name } of WATCH_OPTIONS) if (names.includes(name)) delete kept[key];
  return kept;
}

/** A null or an empty text clears the group, the member or the tag. */
export function readEdit(changes: WatchChanges, actor: Actor): WatchEdit {
  const { channel, member, tag, paused, reset = [] } = changes;
  const group = atField("group", () => parseGroup(changes.group ?? ""));
  const cleared = {
    ...(changes.group !== undefined && !group && { group: undefined }),
    ...(member === null && { memberId: undefined }),
    ...(tag !== undefined && !tag && { forumTagId: undefined }),
  };
  const revise: WatchEdit["revise"] = (watch) => ({
    ...watch,
    ...cleared,
    options: withoutOptions(watch.options, reset),
  });
  return {
    options: readOptions(changes, actor),
    moveTo: channel === undefined ? undefined : { id: channel },
    group,
    memberId: member ?? undefined,
    tag: tag ?? undefined,
    paused,
    revise: reset.length + Object.keys(cleared).length > 0 ? revise : undefined,
  };
}
