import { HERE, KIND_ROLE_OPTIONS, type Kind, type WatchOptions } from "../../store/records/guild.js";
import { timeOfDay } from "../../util/time-zones.js";

/** Whom a post of this kind pings. A kind that has a role of its own, or none, pings nobody else. */
export function pingsFor(options: WatchOptions, kind: Kind): string[] {
  const own = roleOfKind(options, kind);
  if (own !== undefined) return own === null ? [] : [own];
  const { roleId, moreRoleIds, pingHere } = options;
  return [...new Set([...(pingHere ? [HERE] : []), ...(roleId ? [roleId] : []), ...moreRoleIds])];
}

/** Whom the options ping for any kind at all. */
export function everyPing(options: WatchOptions): string[] {
  const pings = pingsFor(options, "live");
  for (const { key } of KIND_ROLE_OPTIONS) {
    const roleId = options[key];
    if (roleId && !pings.includes(roleId)) pings.push(roleId);
  }
  return pings;
}

/** It goes by the clock on the wall, so the hours move with daylight saving. Their end is not part of them. */
export function isQuiet({ quietHours }: WatchOptions, timeZone: string | undefined, now: number): boolean {
  const [from, to] = quietHours.split("-");
  if (!from || !to) return false;
  const time = timeOfDay(now, timeZone);
  return from < to ? time >= from && time < to : time >= from || time < to;
}

function roleOfKind(options: WatchOptions, kind: Kind): string | null | undefined {
  const option = KIND_ROLE_OPTIONS.find((one) => one.pings === kind);
  const roleId = option && options[option.key];
  const isUpload = kind === "video" || kind === "short";
  return roleId === undefined && isUpload ? options.uploadRoleId : roleId;
}
