import { z } from "zod";
import { checkDepth, InvalidInput, parsedText } from "./limits.js";

/** Parses JSON text, then checks the value against `schema`. */
export function json<Output = unknown>(schema?: z.ZodType<Output>): z.ZodType<Output, string> {
  return parsedText("JSON", parseJson).pipe(schema ?? z.custom<Output>());
}

/** Parses `a=1&b=2`, with or without the `?`, into an object. Of a repeated key the last value stays. */
export function queryString<Output = Record<string, string>>(
  schema?: z.ZodType<Output>,
): z.ZodType<Output, string> {
  const parse = (text: string): unknown => Object.fromEntries(new URLSearchParams(text));
  return parsedText("query string", parse).pipe(schema ?? z.custom<Output>());
}

/** Searches text for `pattern` and gives its groups, by name and by number, to `schema`. */
export function regex<Output = Record<string, string | undefined>>(
  pattern: RegExp,
  schema?: z.ZodType<Output>,
): z.ZodType<Output, string> {
  // With these flags a pattern would remember where its last search stopped.
  const stateless = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
  const search = (text: string): unknown => {
    const match = stateless.exec(text);
    if (!match) throw new InvalidInput(`nothing matches ${pattern}`);
    return { ...[...match], ...match.groups };
  };
  return parsedText("text", search).pipe(schema ?? z.custom<Output>());
}

type UrlPart = "protocol" | "host" | "hostname" | "port" | "pathname" | "search" | "hash";

/** Checks an absolute URL and those of its parts that have a schema. The text is returned unchanged. */
export function url(parts: Partial<Record<UrlPart, z.ZodType>> = {}): z.ZodType<string, string> {
  const partsSchema = z.object(parts);
  return z.string().superRefine((text, context) => {
    const parsed = URL.canParse(text) ? new URL(text) : undefined;
    if (!parsed?.host) return context.addIssue("Invalid URL");
    for (const { path, message } of partsSchema.safeParse(parsed).error?.issues ?? []) {
      context.addIssue({ code: "custom", path, message });
    }
  });
}

function parseJson(text: string): unknown {
  checkJsonDepth(text);
  try {
    return JSON.parse(text);
  } catch {
    // The engine's message quotes the input, which may hold a token.
    throw new InvalidInput("the syntax is wrong");
  }
}

function checkJsonDepth(text: string): void {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === "\\") index++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === "[" || character === "{") checkDepth(++depth);
    else if (character === "]" || character === "}") depth--;
  }
}

/** Reads `2026-03-01 20:00:05`, which names no zone, as a time at `offset`, such as `+09:00`. */
export function localTime(offset: `${"+" | "-"}${string}`): z.ZodType<Date, string> {
  return parsedText("local time", (text) => {
    const clockTime = text.replace(" ", "T");
    // `Date` would take February 30 for a day in March.
    if (new Date(`${clockTime}Z`).toJSON()?.slice(0, 19) !== clockTime) {
      throw new InvalidInput("expected a time like 2026-03-01 20:00:05");
    }
    return new Date(clockTime + offset);
  });
}
