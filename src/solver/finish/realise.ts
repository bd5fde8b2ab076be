import type { Plan } from '../../model/plan';
import type { Basis } from '../lp/model';
import { sumOf } from '../numbers';
import { sizesCost } from '../problem/costs';
import { stepLoadsKw, type Decisions } from '../problem/decisions';
import { expectedDays, type Problem } from '../problem/problem';
import { bySize, type Sizes } from '../problem/sizes';
import type { Run } from '../runtime/run';
import { DISPATCH, TOP_UP, type DispatchedDay, type DispatchManner } from './dispatch';
import { assemblePlan } from './plan';

/** Every scenario at the case's own step. */
export interface DispatchedDays {
  /** By site and step. */
  loadKw: Float64Array[];
  /** With the peaks that the days really reach. */
  sizes: Sizes;
  days: DispatchedDay[];
  isFeasible: boolean;
  /** Of the sizes and the expected bill. */
  energyCost: number;
}

/** A size below this only serves the trace of load that the master puts on idle sites. */
const MIN_SIZE = 5e-3;

/** Sizes to the watt, rounded up, with LP noise removed. */
function cleanSizes({ sites }: Problem, sizes: Sizes): Sizes {
  return bySize((size) =>
    sites.map((site, at) => {
      const rounded = sizes[size][at] < MIN_SIZE ? 0 : Math.ceil(sizes[size][at] * 1000 - 1e-4) / 1000;
      return Math.min(Math.max(rounded, site[size].lower), site[size].upper);
    }),
  );
}

const largest = (all: readonly number[][]): number[] =>
  all[0].map((_, site) => Math.max(...all.map((own) => own[site])));

export async function dispatchDays(
  run: Run,
  loadKw: Float64Array[],
  roughSizes: Sizes,
  manner: DispatchManner = {},
  bases: readonly Basis[] = [],
): Promise<DispatchedDays> {
  const { problem } = run;
  const given = cleanSizes(problem, roughSizes);
  const days = await Promise.all(
    problem.days.map((_, scenario) =>
      run.task(DISPATCH, { scenario, loadKw, sizes: given, basis: bases[scenario], ...manner }),
    ),
  );
  if (!manner.isRough) run.reportSize('fine dispatch', days[0].size);
  const sizes = { ...given, peakKw: largest(days.map(({ peakKw }) => peakKw)) };
  const bill = sumOf(expectedDays(problem), ({ weight }, scenario) => weight * days[scenario].bill);
  const isFeasible = days.every(({ failure }) => !failure);
  return { loadKw, sizes, days, isFeasible, energyCost: sizesCost(problem, sizes) + bill };
}

/** The same charging with as much more PV and storage as any failing scenarios need. More never harms the others. */
export async function toppedUpDays(
  run: Run,
  dispatched: DispatchedDays,
  manner: DispatchManner = {},
): Promise<DispatchedDays> {
  const { loadKw, sizes, days, isFeasible } = dispatched;
  if (isFeasible) return dispatched;
  const needs = await Promise.all(
    days.flatMap(({ failure }, scenario) =>
      failure ? [run.task(TOP_UP, { scenario, loadKw, sizes, ...manner })] : [],
    ),
  );
  const enough = bySize((size) => largest([sizes, ...needs].map((each) => each[size])));
  const bases = days.map(({ basis }) => basis);
  return dispatchDays(run, loadKw, enough, manner, bases);
}

/** The plan for some charging just as it is, with more PV and storage if need be. Undefined if even that fails. */
export async function realise(run: Run, decisions: Decisions, manner: DispatchManner): Promise<Plan | undefined> {
  const first = await dispatchDays(run, stepLoadsKw(run.problem, decisions.charging), decisions.sizes, manner);
  const dispatched = await toppedUpDays(run, first, { isRough: manner.isRough });
  return dispatched.isFeasible ? planOf(run, decisions, dispatched) : undefined;
}

export const planOf = (run: Run, decisions: Decisions, { sizes, days }: DispatchedDays): Plan =>
  run.timed('sessions', () => assemblePlan(run.problem, { ...decisions, sizes }, days));
