import { createHash } from "node:crypto";

/** The same draws for the same seed, on any machine. */
export class Random {
  #draws = 0;

  constructor(private readonly seed: string) {}

  between(low: number, high: number): number {
    const bits = createHash("sha256")
      .update(`${this.seed} ${this.#draws++}`)
      .digest()
      .readUInt32BE();
    return low + ((bits + 0.5) / 2 ** 32) * (high - low);
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  /** Log-normal: two draws in three are within `factor` of the median. */
  around(median: number, factor: number): number {
    const normal = Math.sqrt(-2 * Math.log(this.between(0, 1))) * Math.cos(this.between(0, 2 * Math.PI));
    return median * factor ** normal;
  }

  /** Poisson: how often something happens that does so `mean` times on average. */
  occurrences(mean: number): number {
    let total = 0;
    for (let left = this.between(0, 1); left > Math.exp(-mean); left *= this.between(0, 1)) total++;
    return total;
  }

  pick<Item>(items: readonly Item[]): Item {
    const item = items[Math.floor(this.between(0, items.length))];
    if (item === undefined) throw new RangeError("There is nothing to pick from");
    return item;
  }
}
