import { ValidationError } from "../errors.js";
import { freeName } from "./naming.js";
import type { Stream, StreamSelection } from "./types.js";
import { type Weigh, weighDashName, weighName } from "./weight.js";

type Rankable = Pick<Stream, "url" | "representations"> & { type: string };
type Entry<Item> = readonly [name: string, stream: Item];

const DEFAULT_TYPES = ["hls", "http"];
const USABLE_NAME = /^[A-Za-z0-9_+[\\\]^`]+/;

/**
 * Gives each stream a name of its own, orders them from worst to best, and adds `worst` and `best`.
 * When the excludes leave nothing, those two are named `worst-unfiltered` and `best-unfiltered`.
 */
export function rankStreams<Item extends Rankable>(
  entries: Iterable<Entry<Item>>,
  { streamTypes, sortingExcludes = [] }: StreamSelection = {},
): Record<string, Item> {
  const offered = [...entries];
  const weigh = offered.every(([, stream]) => stream.representations) ? weighDashName : weighName;
  const filters =
    typeof sortingExcludes === "function"
      ? [sortingExcludes]
      : sortingExcludes.map((expression) => parseExclude(expression, weigh));

  const types = streamTypes ?? [...DEFAULT_TYPES, ...offered.map(([, stream]) => stream.type)];
  const named = nameUniquely(inPreferredOrder(offered, types));
  const ranked = [...named].sort(([a], [b]) => weigh(a).value - weigh(b).value);

  // A name that says nothing about quality, such as `audio_only`, wins only when it is alone.
  const candidates = ranked.filter(([name]) => ranked.length === 1 || weigh(name).value !== 0);
  const allowed = candidates.filter(([name]) => filters.every((keeps) => keeps(name)));
  const synonyms = allowed.length > 0 ? extremes(allowed, "") : extremes(candidates, "-unfiltered");
  return Object.fromEntries([...ranked, ...synonyms]);
}

function inPreferredOrder<Item extends Rankable>(
  entries: Entry<Item>[],
  types: readonly string[],
): Entry<Item>[] {
  const preference = ([, { type }]: Entry<Item>): number => types.indexOf(types.includes(type) ? type : "*");
  return entries.filter((entry) => preference(entry) >= 0).sort((a, b) => preference(a) - preference(b));
}

function nameUniquely<Item extends Rankable>(entries: Entry<Item>[]): Map<string, Item> {
  const named = new Map<string, Item>();
  for (const [offeredName, stream] of entries) {
    const base = offeredName.replace(/_alt$/, "");
    const holder = named.get(base);
    const wanted = holder && holder.type !== stream.type ? `${base}_${stream.type}` : base;
    const name = freeName(wanted, named)?.match(USABLE_NAME)?.[0];
    if (name) named.set(name.toLowerCase(), stream);
  }
  return named;
}

/** Turns `>480p` into a test that is false for the names it excludes. */
function parseExclude(expression: string, weigh: Weigh): (name: string) => boolean {
  const { operator = "=", quality } =
    /^(?<operator>[<>]=?)?(?<quality>[\w+]+)/.exec(expression)?.groups ?? {};
  if (!quality) {
    const message = `"${expression}" is not an exclude expression: write a quality such as 720p, >480p or <=1500k`;
    throw new ValidationError("VALIDATION_INVALID_INPUT", message);
  }
  const limit = weigh(quality);
  return (name) => {
    const { value, scale } = weigh(name);
    const relation = value === limit.value ? "=" : value < limit.value ? "<" : ">";
    return scale !== limit.scale || !operator.includes(relation);
  };
}

function extremes<Item>(ranked: Entry<Item>[], suffix: string): Entry<Item>[] {
  const [worst, best] = [ranked[0], ranked.at(-1)];
  if (!worst || !best) return [];
  return [
    [`worst${suffix}`, worst[1]],
    [`best${suffix}`, best[1]],
  ];
}
