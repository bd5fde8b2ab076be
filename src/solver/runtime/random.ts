/** A seeded xorshift generator, so that a search can be repeated. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed ^ 0x5bd1e995, 0x9e3779b1) || 1;
    for (let round = 0; round < 8; round++) this.share();
  }

  /** From 0 up to, but not including, 1. */
  share(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 4294967296;
  }

  below(count: number): number {
    return (this.share() * count) | 0;
  }

  /** A seed for another generator. */
  seed(): number {
    return this.below(2 ** 30);
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = [...items];
    for (let index = result.length - 1; index > 0; index--) {
      const other = this.below(index + 1);
      [result[index], result[other]] = [result[other], result[index]];
    }
    return result;
  }
}
