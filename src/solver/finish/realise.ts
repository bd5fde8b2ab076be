import type { Plan } from '../../model/plan';
import type { ChargerLayout } from '../problem/chargers';
import type { Duty } from '../problem/duty';
import type { Charging } from '../models/master';
import { sum, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import type { Run } from '../runtime/run';
import { assemblePlan } from './plan';
import { sessionsOf } from './sessions';
import type { TimePartition } from '../problem/time-partition';
import type { DispatchManner, DispatchedDay, Sizes } from './dispatch';

/** All that is decided once, for every scenario. */
export interface Decisions {
  duties: readonly Duty[];
  layout: ChargerLayout;
  charging: Charging;
  sizes: Sizes;
  storageDirections?: TimePartition['storageDirections'];
}

export interface DispatchedDays {
  /** By site and step. */
  loadKw: Float64Array[];
  sizes: Sizes;
  days: DispatchedDay[];
  holds: boolean;
  /** Of PV, storage and the expected bill. */
  energyCost: number;
}

/** A size below this only serves the trace of load that the master puts on idle sites. */
const MIN_SIZE = 5e-3;

/** Sizes to the watt, rounded up, with LP noise removed. */
function cleanSizes({ sites }: Problem, sizes: Sizes): Sizes {
  const clean = (size: keyof Sizes) =>
    sites.map((site, at) => {
      const rounded = sizes[size][at] < MIN_SIZE ? 0 : Math.ceil(sizes[size][at] * 1000 - 1e-4) / 1000;
      return Math.min(Math.max(rounded, site[size].lower), site[size].upper);
    });
  return { pvKw: clean('pvKw'), storageKwh: clean('storageKwh') };
}

export const sizesCost = ({ costs }: Problem, { pvKw, storageKwh }: Sizes): number =>
  sum(pvKw) * costs.pvPerKw + sum(storageKwh) * costs.storagePerKwh;

/** Dispatches every scenario at the case's own step. */
export async function dispatchDays(
  run: Run,
  loadKw: Float64Array[],
  roughSizes: Sizes,
  manner: DispatchManner = {},
): Promise<DispatchedDays> {
  const { problem } = run;
  const { scenarios } = problem.busCase;
  const sizes = cleanSizes(problem, roughSizes);
  const days = await Promise.all(
    scenarios.map((_, scenario) => run.task('fineDispatch', { scenario, loadKw, ...manner, ...sizes })),
  );
  if (!manner.isRough) run.reportSize('fine dispatch', days[0].size);
  const bill = sumOf(days, (day, scenario) => day.bill * scenarios[scenario].probability);
  return {
    loadKw,
    sizes,
    days,
    holds: days.every(({ failure }) => !failure),
    energyCost: sizesCost(problem, sizes) + bill,
  };
}

/** The same charging with as much more PV and storage as the failing scenarios need. More never harms the others. */
export async function toppedUpDays(
  run: Run,
  { loadKw, sizes, days }: DispatchedDays,
  manner: DispatchManner = {},
): Promise<DispatchedDays> {
  const needs = await Promise.all(
    days.flatMap(({ failure }, scenario) =>
      failure ? [run.task('toppedUpSizes', { scenario, loadKw, ...manner, ...sizes })] : [],
    ),
  );
  const largest = (size: keyof Sizes) =>
    sizes[size].map((value, site) => Math.max(value, ...needs.map((need) => need[size][site])));
  return dispatchDays(run, loadKw, { pvKw: largest('pvKw'), storageKwh: largest('storageKwh') }, manner);
}

export function planOf(
  run: Run,
  { duties, layout, charging }: Omit<Decisions, 'sizes'>,
  { sizes, days }: DispatchedDays,
): Plan {
  return run.timed('sessions', () => {
    const sessions = sessionsOf(run.problem, layout, charging);
    return assemblePlan(run.problem, { duties, charging, sessions, sizes, days });
  });
}
