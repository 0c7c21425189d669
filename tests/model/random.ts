/** A seeded source of choices (xorshift, after scrambling the seed). */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    for (let turn = 0; turn < 8; turn++) this.next();
  }

  readonly next = () => {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  };

  /** A whole number, bounds included. */
  between(least: number, most: number) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number) {
    return this.next() < probability;
  }

  pick<const Item>(items: readonly Item[]) {
    return items[this.between(0, items.length - 1)] as Item;
  }

  times<Item>(least: number, most: number, make: (index: number) => Item) {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }
}
