/** A stretch of time, in milliseconds since the history began. */
export interface Span {
  from: number;
  to: number;
}

export const FOR_EVER = Number.POSITIVE_INFINITY;

export const overlap = (a: Span, b: Span): Span => ({
  from: Math.max(a.from, b.from),
  to: Math.min(a.to, b.to),
});

/** What is left of `spans` without `holes`, in pieces at least `length` long. */
export function without(spans: readonly Span[], holes: readonly Span[], length: number) {
  const cut = (pieces: readonly Span[], hole: Span) =>
    pieces
      .flatMap(({ from, to }) => [
        { from, to: Math.min(to, hole.from) },
        { from: Math.max(from, hole.to), to },
      ])
      .filter(({ from, to }) => to > from);
  return holes.reduce(cut, spans).filter(({ from, to }) => to - from >= length);
}

export const clockTime = (ms: number) => new Date(ms).toISOString().slice(11, 23);
