import { termsOf, type LpBuilder } from '../lp/builder';
import type { Interval } from '../problem/intervals';
import { range } from '../numbers';

export interface LayerColumns {
  /** The power that the layer's chargers have together. */
  capacityKw: number;
  /** By interval, then by the bus's place in it. */
  kwh: number[][];
}

export const hoursOf = ({ start, end }: { start: number; end: number }): number => (end - start) / 60;

/**
 * Eqs. 5–21, for given duties: in each interval a present bus takes at most one charger's worth of each layer, and all
 * buses together at most the layer's capacity. Both limits are bounds, set later, so that chargers can change without
 * a new model.
 */
export function addCharging(lp: LpBuilder, intervals: readonly Interval[], layerCount: number): LayerColumns[] {
  return range(layerCount).map(() => {
    const capacityKw = lp.column(() => 'capacityKw', { upper: 0 });
    const kwh = intervals.map((interval) => {
      const columns = interval.stays.map(() => lp.column(() => 'chargedKwh', { upper: 0 }));
      if (columns.length > 1) lp.atMost(() => 'chargers', [...termsOf(columns), [capacityKw, -hoursOf(interval)]], 0);
      return columns;
    });
    return { capacityKw, kwh };
  });
}
