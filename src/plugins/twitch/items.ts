import { z } from "zod";
import { type BatchResult, ParseError, type UnifiedLiveError } from "../../sdk/index.js";

/** Reads the items of a list, leaving out those that do not fit `schema`. */
export function readItems<Item, Value>(
  items: readonly unknown[],
  schema: z.ZodType<Item>,
  map: (item: Item, raw: unknown) => Value,
): Value[] {
  return items.flatMap((raw) => {
    const parsed = schema.safeParse(raw);
    return parsed.success ? [map(parsed.data, raw)] : [];
  });
}

export interface BatchReader<Item, Value> {
  platform: string;
  /** Finds the id that an item answers, even when the rest of it is malformed. */
  idSchema: z.ZodType<string>;
  schema: z.ZodType<Item>;
  map(item: Item, raw: unknown): Value;
  /** The value of an id that the reply leaves out. Without it, such an id is not found. */
  whenAbsent?(): Value;
}

/** A malformed item is an error for its own id. One without an id puts every unanswered id in doubt. */
export function readBatch<Item, Value>(
  ids: readonly string[],
  items: readonly unknown[],
  { platform, idSchema, schema, map, whenAbsent }: BatchReader<Item, Value>,
): BatchResult<Value> {
  const values = new Map<string, Value>();
  const faults = new Map<string | undefined, UnifiedLiveError>();
  for (const raw of items) {
    const id = idSchema.safeParse(raw).data;
    const parsed = schema.safeParse(raw);
    if (id !== undefined && parsed.success) values.set(id, map(parsed.data, raw));
    else {
      const path = z.core.toDotPath(parsed.error?.issues[0]?.path ?? []) || "the top level";
      faults.set(
        id,
        new ParseError(platform, "PARSE_RESPONSE", { message: `an item is malformed at ${path}` }),
      );
    }
  }
  const errors = new Map<string, UnifiedLiveError>();
  for (const id of ids.filter((asked) => !values.has(asked))) {
    const fault = faults.get(id) ?? faults.get(undefined);
    if (fault) errors.set(id, fault);
    else if (whenAbsent) values.set(id, whenAbsent());
  }
  return { values, errors };
}
