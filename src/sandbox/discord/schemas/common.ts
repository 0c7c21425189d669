import { z } from "zod";

export const snowflake = z.string().regex(/^\d{1,20}$/, "Value is not snowflake.");

/** Discord counts code points, not UTF-16 units. */
export function lengthOf(value: string | null | undefined): number {
  return value ? [...value].length : 0;
}

/** Text of `min` to `max` code points, once its outer whitespace is trimmed. */
export function text(min: number, max: number): z.ZodType<string> {
  return z
    .string()
    .trim()
    .refine((value) => !/\p{Surrogate}/u.test(value), "Must be valid Unicode.")
    .refine((value) => {
      const length = lengthOf(value);
      return length >= min && length <= max;
    }, `Must be between ${min} and ${max} in length.`);
}

export function url(max: number, schemes: readonly string[] = ["http", "https"]): z.ZodType<string> {
  const wellFormed = (value: string): boolean =>
    schemes.some((scheme) => value.startsWith(`${scheme}://`)) && !/\s/.test(value) && URL.canParse(value);
  return z.string().max(max).refine(wellFormed, "Not a well formed URL.");
}

export function allDifferent(values: readonly unknown[]): boolean {
  const given = values.filter((value) => value !== undefined && value !== null);
  return new Set(given).size === given.length;
}

/** Text that is not JSON stays as it is, for a schema to refuse. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
