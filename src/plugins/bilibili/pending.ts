import { z } from "zod";
import {
  type BatchResult,
  validate as base,
  NotFoundError,
  type Thumbnail,
  UnifiedLiveError,
} from "../../sdk/index.js";

export * from "../../sdk/index.js";

function image(width: number, height: number): z.ZodType<Thumbnail | undefined> {
  return z
    .string()
    .transform((text) => text.replace(/^(?:http:)?\/\//, "https://"))
    .pipe(z.url({ protocol: /^https$/ }))
    .transform((url) => ({ url, width, height }))
    .optional()
    .catch(undefined);
}

function readable<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.array(z.unknown()).transform((all) =>
    all.flatMap((each) => {
      const result = item.safeParse(each);
      return result.success ? [result.data] : [];
    }),
  );
}

export const validate = { ...base, image, readable };

export function batchOf<Value>(
  platform: string,
  ids: string[],
  read: (id: string) => Value | undefined,
): BatchResult<Value> {
  const values = new Map<string, Value>();
  const errors = new Map<string, UnifiedLiveError>();
  for (const id of ids) {
    try {
      const value = read(id);
      if (value === undefined) errors.set(id, new NotFoundError(platform, id));
      else values.set(id, value);
    } catch (error) {
      if (!(error instanceof UnifiedLiveError)) throw error;
      errors.set(id, error);
    }
  }
  return { values, errors };
}
