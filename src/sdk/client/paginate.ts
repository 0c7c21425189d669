import type { Page } from "../content.js";

/** Yields every item of a paged list, fetching a page only when it is needed. */
export async function* paginate<Item>(
  fetchPage: (cursor: string | undefined) => Promise<Page<Item>>,
): AsyncGenerator<Item, void> {
  const seen = new Set<string>();
  let cursor: string | undefined;
  do {
    if (cursor) seen.add(cursor);
    const page = await fetchPage(cursor);
    yield* page.items;
    cursor = page.hasMore ? page.cursor : undefined;
    // A platform that repeats a cursor would keep us here for ever.
  } while (cursor && !seen.has(cursor));
}
