import { MINUTE, SECOND } from "../../src/util/time.js";

/** The distance of every stand-in. */
export const ROUND_TRIP_MS = 50;

/** One line of a benchmark's table. Without a target it is only reported. */
export interface Figure {
  label: string;
  measured: string;
  target?: { text: string; isMet: boolean };
}

type Unit = (value: number) => string;

export const count: Unit = (value) => Math.round(value).toLocaleString("en-US");
export const megabytes: Unit = (bytes) => `${count(bytes / 1e6)} MB`;
export const percent: Unit = (share) => `${+(100 * share).toFixed(1)}%`;
export const times: Unit = (ratio) => `${+ratio.toFixed(2)}×`;
export const duration: Unit = (ms) => {
  if (ms < SECOND) return `${count(ms)} ms`;
  return ms < 2 * MINUTE ? `${+(ms / SECOND).toFixed(1)} s` : `${+(ms / MINUTE).toFixed(1)} min`;
};

export function reported(label: string, measured: string): Figure {
  return { label, measured };
}

function judged(relation: string, holds: (value: number, limit: number) => boolean) {
  return (label: string, value: number, limit: number, unit: Unit = count): Figure => ({
    label,
    measured: unit(value),
    target: { text: `${relation} ${unit(limit)}`.trim(), isMet: holds(value, limit) },
  });
}

export const exactly = judged("", (value, limit) => value === limit);
export const atMost = judged("at most", (value, limit) => value <= limit);
export const atLeast = judged("at least", (value, limit) => value >= limit);
export const under = judged("under", (value, limit) => value < limit);
export const over = judged("over", (value, limit) => value > limit);

/** Ours as a multiple of the floor's, both from one run. */
export function againstFloor(label: string, measured: readonly number[], limit: number, unit: Unit): Figure {
  const [ours = Number.NaN, floor = Number.NaN] = measured;
  return {
    ...atMost(label, ours / floor, limit, times),
    measured: `${times(ours / floor)} (${unit(ours)} against ${unit(floor)})`,
  };
}

/** By nearest rank. NaN for no values, which meets no target. */
export function percentile(values: readonly number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((rank / 100) * values.length) - 1] ?? Number.NaN;
}

export function spread(delays: readonly number[]): string {
  const [median, p95, longest] = [50, 95, 100].map((rank) => duration(percentile(delays, rank)));
  return `median ${median}, p95 ${p95}, longest ${longest} (of ${count(delays.length)})`;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
