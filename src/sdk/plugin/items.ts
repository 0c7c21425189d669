import type { z } from "zod";
import type { BatchResult } from "../content.js";
import { ParseError } from "../errors.js";
import { parseWith } from "../parse.js";
import { batchOf } from "./batch.js";

export interface BatchReader<Value> {
  /** Finds the id that an item answers, even when the rest of the item is malformed. */
  idOf: z.ZodType<string>;
  schema: z.ZodType<Value>;
  /** The value of an id that the list leaves out. Without it, such an id is not found. */
  whenAbsent?: () => Value;
}

/**
 * Builds a batch method's result from the list that a platform answered.
 * A malformed item fails its own id, and one that names no id puts every unanswered id in doubt.
 */
export function readBatch<Value>(
  platform: string,
  ids: readonly string[],
  items: readonly unknown[],
  { idOf, schema, whenAbsent }: BatchReader<Value>,
): BatchResult<Value> {
  const byId = new Map(items.map((item) => [idOf.safeParse(item).data, item]));
  return batchOf(platform, ids, (id) => {
    if (byId.has(id)) return parseWith(platform, schema, byId.get(id));
    if (byId.has(undefined))
      throw new ParseError(platform, "PARSE_RESPONSE", { message: "an item has no id" });
    return whenAbsent?.();
  });
}
