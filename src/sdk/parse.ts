import { z } from "zod";
import { ParseError } from "./errors.js";

/** Parses outside data, or throws a `ParseError` that names the platform and the path of the fault. */
export function parseWith<Value>(platform: string, schema: z.ZodType<Value>, data: unknown): Value {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = z.core.toDotPath(issue?.path ?? []) || "the top level";
  throw new ParseError(platform, "PARSE_RESPONSE", {
    message: `unexpected reply at ${path}: ${issue?.message}`,
    cause: result.error,
  });
}
