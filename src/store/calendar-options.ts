import { effectiveOptions, type GuildRecord, type Watch, type WatchOptions } from "./records/guild.js";

/**
 * A watch's options on a platform whose scheduled streams come from a calendar. A weekly calendar for every watched
 * channel would use up a server's 100 events, so the default `event` and `reminder` apply only with `schedules`.
 */
export function calendarOptions(
  guild: GuildRecord,
  watch: Pick<Watch, "options">,
  options = effectiveOptions(guild, watch),
): WatchOptions {
  if (options.schedules) return options;
  const { event = false, kinds = options.kinds.filter((kind) => kind !== "reminder") } = watch.options;
  return { ...options, event, kinds };
}

export function wantsSchedule({ event, kinds }: WatchOptions): boolean {
  return event || kinds.includes("reminder");
}
