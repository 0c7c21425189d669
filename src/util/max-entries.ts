/** An `LRUCache`'s options for a limit on its entries. Its own `max` sets aside room for all of them at once. */
export function maxEntries(entries: number): { maxSize: number; sizeCalculation: () => number } {
  return { maxSize: entries, sizeCalculation: () => 1 };
}
