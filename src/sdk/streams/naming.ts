const MAX_ALTERNATIVES = 2;

/** `name` if it is free, then `name_alt` and `name_alt2`. After those there is no name left. */
export function freeName(name: string, taken: ReadonlyMap<string, unknown>): string | undefined {
  if (!taken.has(name)) return name;
  const alternative = `${name}_alt`;
  const count = [...taken.keys()].filter((other) => other.startsWith(alternative)).length;
  if (count >= MAX_ALTERNATIVES) return undefined;
  return count === 0 ? alternative : `${alternative}${count + 1}`;
}

/** Bitrates are named by their first two digits, so that a name survives small changes in the encoder. */
export function roundToTwoDigits(value: number): number {
  if (value <= 0) return 0;
  const step = 10 ** (Math.trunc(Math.log10(value)) - 1);
  return roundHalfEven(value / step) * step;
}

/** Rounds as Python does, which Streamlink's names depend on. */
export function roundHalfEven(value: number): number {
  return value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}
