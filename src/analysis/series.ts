export type Series = ArrayLike<number>;

export function total<Item>(items: readonly Item[], amount: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}

/** The step-by-step sum of several series. */
export function addSeries(all: readonly Series[], steps: number): Float64Array {
  const sum = new Float64Array(steps);
  for (const series of all) for (let step = 0; step < steps; step++) sum[step] += series[step];
  return sum;
}

export function energyKwh(powerKw: Series, stepMinutes: number): number {
  let sum = 0;
  for (let step = 0; step < powerKw.length; step++) sum += powerKw[step];
  return (sum * stepMinutes) / 60;
}

export interface Extreme {
  index: number;
  value: number;
}

function extreme(series: Series, sign: 1 | -1, margin: number): Extreme {
  let best = { index: 0, value: NaN };
  for (let index = 0; index < series.length; index++) {
    const value = series[index];
    // The margin makes the first of a run of equal values win over floating-point noise.
    if (sign * (value - best.value) > margin || (Number.isNaN(best.value) && !Number.isNaN(value)))
      best = { index, value };
  }
  return best;
}

/** The first highest value. NaN is passed over, and is the answer only if there is nothing else. */
export const highest = (series: Series, margin = 1e-9) => extreme(series, 1, margin);
export const lowest = (series: Series, margin = 1e-9) => extreme(series, -1, margin);

/** The series with each run of `length` values replaced by their mean. */
export function blockMeans(series: Series, length: number): Float64Array {
  const means = Float64Array.from(series);
  for (let start = 0; start < means.length; start += length) {
    const block = means.subarray(start, start + length);
    block.fill(block.reduce((sum, value) => sum + value) / block.length);
  }
  return means;
}
