import { footprintOf, type Footprint } from '../analysis/footprint';
import { lowestVoltage } from '../analysis/lowest-voltage';
import { sitePeaksKw } from '../analysis/peaks';
import { fleetSize } from '../analysis/summary';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { roundTo, sumOf } from '../solver/numbers';
import type { SweepAxis, SweepOutcome, SweepPoint } from './sweep';

export interface PointFigures extends Footprint {
  lowerBound: number | null;
  /** How far the cost may be above the best possible, as a share of the bound. Null without a bound above zero. */
  gap: number | null;
  buses: number;
  chargers: number;
  pvKw: number;
  storageKwh: number;
  /** The sum of the sites' metered peaks. */
  peakKw: number;
}

function measure(busCase: Case, plan: Plan): PointFigures {
  const { cost, lowerBound, chargers, sites } = plan;
  return {
    ...footprintOf(busCase, plan),
    lowerBound,
    gap: lowerBound !== null && lowerBound > 0 ? Math.max(0, cost.total / lowerBound - 1) : null,
    buses: fleetSize(busCase, plan),
    chargers: chargers.length,
    pvKw: sumOf(sites, (site) => site.pvKw),
    storageKwh: sumOf(sites, (site) => site.storageKwh),
    peakKw: sumOf([...sitePeaksKw(busCase, plan).values()], Number),
  };
}

/** Every chart asks for every point again as each new one comes in. */
const measured = new WeakMap<SweepOutcome, PointFigures>();

export function figuresOf({ state, outcome }: SweepPoint): PointFigures | undefined {
  if (!outcome?.plan) return undefined;
  if (!measured.has(outcome)) measured.set(outcome, measure(state.busCase, outcome.plan));
  return measured.get(outcome);
}

type Column = [name: string, cell: (point: SweepPoint) => string | number];

const rounded = (value = NaN, decimals: number) => (Number.isFinite(value) ? roundTo(value, decimals) : '');

const figure = (name: string, key: keyof PointFigures, decimals: number): Column => [
  name,
  (point) => rounded(figuresOf(point)?.[key] ?? NaN, decimals),
];

/** Scripts read these by name or by place, so a new one goes last. */
const COLUMNS: Column[] = [
  ['status', ({ outcome }) => outcome?.status ?? 'skipped'],
  figure('cost_per_day', 'costPerDay', 3),
  figure('lower_bound', 'lowerBound', 3),
  figure('gap', 'gap', 5),
  figure('buses', 'buses', 0),
  figure('chargers', 'chargers', 0),
  figure('pv_kw', 'pvKw', 1),
  figure('storage_kwh', 'storageKwh', 1),
  ['message', ({ outcome }) => outcome?.message ?? ''],
  figure('electric_buses', 'electricBuses', 0),
  figure('fuel_buses', 'fuelBuses', 0),
  figure('cost_per_km', 'costPerKm', 4),
  figure('co2_kg', 'co2Kg', 1),
  figure('peak_kw', 'peakKw', 1),
  [
    'lowest_voltage_pu',
    ({ state, outcome }) => (outcome?.plan ? rounded(lowestVoltage(state.busCase, outcome.plan, 'ac').pu, 5) : ''),
  ],
];

const DIESEL_COLUMN: Column = ['diesel_cost_per_day', ({ dieselCostPerDay }) => rounded(dieselCostPerDay, 3)];

/** One row a point. A point that was not reached is `skipped`. */
export function sweepTable(axes: readonly SweepAxis[], points: readonly SweepPoint[], { hasDiesel = false } = {}) {
  const columns = hasDiesel ? [...COLUMNS, DIESEL_COLUMN] : COLUMNS;
  return {
    header: [...axes.map(({ slider }) => slider.id), ...columns.map(([name]) => name)],
    rows: points.map((point) => [...point.values, ...columns.map(([, cell]) => cell(point))]),
  };
}
