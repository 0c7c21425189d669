import type { OptionInfo, OptionName, Options } from "../../http/api/contract/types.js";

/** The options that were touched, as typed. `RESET` goes back to the default. */
export type OptionEdits = Partial<Record<OptionName, unknown>>;
export const RESET = Symbol("reset");
/** Stands for a text that is no number, so that the API answers with the numbers that it takes. */
const OUT_OF_RANGE = -1;

/** Puts the edits in the API's terms. Whether they are valid is for the API to say. */
export function toRequest(
  edits: OptionEdits,
  infos: readonly OptionInfo[],
): { values: Partial<Options>; reset: OptionName[] } {
  const touched = infos.filter(({ name }) => name in edits);
  const set = touched.filter(({ name }) => edits[name] !== RESET);
  return {
    values: Object.fromEntries(set.map((info) => [info.name, tidy(info, edits[info.name])])),
    reset: touched.filter((info) => !set.includes(info)).map(({ name }) => name),
  };
}

function tidy({ type }: OptionInfo, value: unknown): unknown {
  if (type === "filter" || type === "languages")
    return (value as string[]).map((term) => term.trim()).filter(Boolean);
  if (type !== "minutes" && type !== "count") return value;
  // Japanese and Chinese keyboards type full-width digits.
  const text = String(value).normalize("NFKC").trim();
  return text && Number.isFinite(Number(text)) ? Number(text) : OUT_OF_RANGE;
}
