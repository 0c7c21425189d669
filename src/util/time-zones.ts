export const DEFAULT_TIME_ZONE = "UTC";

/** Most abbreviations are unsafe: the runtime takes `BST` for Dhaka, and `EST` for Panama, with no daylight saving. */
const AMBIGUOUS = /^(?!utc|gmt|cet|eet|jst)[a-z]{3}$/i;
const REGIONS = ["Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Pacific"];

/** A formatter is slow to make, so each zone in use keeps its own. */
const clocks = new Map<string, Intl.DateTimeFormat>();

/** What a clock in the zone shows, as `HH:MM`. A stored zone that this runtime lacks counts as the default. */
export function timeOfDay(time: number, timeZone = DEFAULT_TIME_ZONE): string {
  const clock = clocks.get(timeZone) ?? clockIn(timeZone);
  if (!clock) return timeOfDay(time);
  clocks.set(timeZone, clock);
  return clock.format(time);
}

/** The zone's proper name, from that name in any letter case or from its city alone. */
export function findTimeZone(typed: string): string | undefined {
  const name = typed.normalize("NFKC").trim().replace(/\s+/g, "_");
  const hasCity = (zone: string): boolean => zone.toLowerCase().endsWith(`/${name.toLowerCase()}`);
  if (AMBIGUOUS.test(name)) return undefined;
  // The runtime's list has some cities under an old name only, such as Calcutta and Kiev.
  const renamed = (): string | undefined =>
    REGIONS.map((region) => properName(`${region}/${name}`)).find(Boolean);
  return properName(name) ?? Intl.supportedValuesOf("timeZone").find(hasCity) ?? renamed();
}

/** The zones whose region or city starts with the text, after the one that it stands for. */
export function searchTimeZones(typed: string): string[] {
  const part = typed.trim().replace(/\s+/g, "_").toLowerCase();
  const similar = [DEFAULT_TIME_ZONE, ...Intl.supportedValuesOf("timeZone")].filter((zone) =>
    `/${zone.toLowerCase()}`.includes(`/${part}`),
  );
  const exact = findTimeZone(typed);
  return [...new Set(exact ? [exact, ...similar] : similar)];
}

function properName(timeZone: string): string | undefined {
  return clockIn(timeZone)?.resolvedOptions().timeZone;
}

function clockIn(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    return new Intl.DateTimeFormat("en-GB", {
      timeZone,
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
    });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
