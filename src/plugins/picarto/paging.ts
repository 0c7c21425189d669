import { type Page, ValidationError } from "../../sdk/index.js";

/** Picarto's lists come whole, so a cursor is an offset into one. */
export function pageOf<Item>(all: Item[], cursor = "0", size = 20): Page<Item> {
  if (!/^\d+$/.test(cursor)) {
    const message = `"${cursor}" is not a cursor of this list`;
    throw new ValidationError("VALIDATION_INVALID_INPUT", message, { platform: "picarto" });
  }
  const end = Number(cursor) + size;
  const hasMore = end < all.length;
  return {
    items: all.slice(Number(cursor), end),
    cursor: hasMore ? String(end) : undefined,
    total: all.length,
    hasMore,
  };
}
