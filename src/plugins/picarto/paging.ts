import { numberedCursor, type Page } from "../../sdk/index.js";

/** Picarto's lists come whole, so a cursor is an offset into one. */
export function pageOf<Item>(all: Item[], cursor?: string, size = 20): Page<Item> {
  const start = numberedCursor("picarto", cursor) ?? 0;
  const end = start + size;
  const hasMore = end < all.length;
  return {
    items: all.slice(start, end),
    cursor: hasMore ? String(end) : undefined,
    total: all.length,
    hasMore,
  };
}
