import { ValidationError } from "../errors.js";

/** Reads a cursor that is a page's number or an offset. There is none for the first page. */
export function numberedCursor(platform: string, cursor: string | undefined): number | undefined {
  if (cursor === undefined) return undefined;
  if (/^\d{1,15}$/.test(cursor)) return Number(cursor);
  throw new ValidationError("VALIDATION_INVALID_INPUT", `"${cursor}" is not a cursor of this list`, {
    platform,
  });
}
