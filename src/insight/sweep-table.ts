import { roundTo, sumOf } from '../solver/numbers';
import type { SweepAxis, SweepPoint } from './sweep';

export interface PointFigures {
  costPerDay: number;
  lowerBound: number | null;
  /** How far the cost may be above the best possible, as a share of the bound. Null without a bound above zero. */
  gap: number | null;
  buses: number;
  chargers: number;
  pvKw: number;
  storageKwh: number;
}

export function figuresOf({ state, outcome }: SweepPoint): PointFigures | undefined {
  if (!outcome?.plan) return undefined;
  const { cost, lowerBound, buses, chargers, sites } = outcome.plan;
  return {
    costPerDay: cost.total,
    lowerBound,
    gap: lowerBound !== null && lowerBound > 0 ? Math.max(0, cost.total / lowerBound - 1) : null,
    buses: state.busCase.fixed?.buses ?? buses.length,
    chargers: chargers.length,
    pvKw: sumOf(sites, (site) => site.pvKw),
    storageKwh: sumOf(sites, (site) => site.storageKwh),
  };
}

/** Scripts read these names, so they never change. */
const COLUMNS: [name: string, figure: keyof PointFigures, decimals: number][] = [
  ['cost_per_day', 'costPerDay', 3],
  ['lower_bound', 'lowerBound', 3],
  ['gap', 'gap', 5],
  ['buses', 'buses', 0],
  ['chargers', 'chargers', 0],
  ['pv_kw', 'pvKw', 1],
  ['storage_kwh', 'storageKwh', 1],
];

/** One row a point. A point that was not reached is `skipped`. */
export function sweepTable(axes: readonly SweepAxis[], points: readonly SweepPoint[]) {
  return {
    header: [...axes.map(({ slider }) => slider.id), 'status', ...COLUMNS.map(([name]) => name), 'message'],
    rows: points.map((point) => {
      const figures = figuresOf(point);
      const cells = COLUMNS.map(([, figure, decimals]) => {
        const value = figures?.[figure];
        return typeof value === 'number' ? roundTo(value, decimals) : '';
      });
      return [...point.values, point.outcome?.status ?? 'skipped', ...cells, point.outcome?.message ?? ''];
    }),
  };
}
