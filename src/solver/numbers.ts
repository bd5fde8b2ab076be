export function range(count: number): number[] {
  const indices = [];
  for (let index = 0; index < count; index++) indices.push(index);
  return indices;
}

export function sumOf<Item>(items: Iterable<Item>, valueOf: (item: Item, index: number) => number): number {
  let total = 0;
  let index = 0;
  for (const item of items) total += valueOf(item, index++);
  return total;
}

export const sum = (values: Iterable<number>): number => sumOf(values, (value) => value);

/** The first position in a rising list whose value is at least `value`. The search asks too often for d3's bisector. */
export function firstAtLeast(rising: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const roundTo = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
